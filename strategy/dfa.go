package strategy

import (
	"context"
	"maps"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/regex"
)

// A DFA accepts words of named letters. A missing arc rejects.
type DFA struct{ common }

// A DFATable is a DFA as plain values.
type DFATable struct {
	Start string
	Arcs  []Arc
	Final []string
}

const dfaName = "the DFA"

// NewDFA builds a DFA. No two arcs from one state may share their input.
func NewDFA(table DFATable) (*DFA, error) {
	final := map[string][]string{}
	for _, name := range table.Final {
		final[name] = nil
	}
	at := fault.Pos{File: dfaName}
	space, built, err := TransducerTable{Start: table.Start, Arcs: table.Arcs, Final: final}.build(at)
	if err != nil {
		return nil, err
	}
	if space.Out.Size() > 0 {
		return nil, at.Errorf("an arc writes %q, but a DFA has no outputs", space.Out.Name(0))
	}
	d := &DFA{}
	d.hold(space, built.Domain(), dfaName, format.JSON)
	return d, nil
}

// CompileRegex returns the smallest DFA for a regular expression over the given
// letters, such as "(open read* close)*".
func CompileRegex(expr string, letters ...string) (_ *DFA, err error) {
	defer bdd.Catch(&err)
	space := automata.NewSpace(context.Background(), fault.Limits{})
	space.In.Word(letters)
	compiled, err := regex.Compile(space, expr)
	if err != nil {
		return nil, err
	}
	d := &DFA{}
	d.hold(space, compiled, dfaName, format.JSON)
	return d, nil
}

func (d *DFA) transducer() *automata.Transducer { return d.inside().Machine.(automata.DFA).Transducer }

// Start returns the name of the first state.
func (d *DFA) Start() string { return d.name(d.transducer().Start) }

// Inputs returns the letters.
func (d *DFA) Inputs() []string { return d.transducer().In.Letters() }

// Table lists the arcs, state by state.
func (d *DFA) Table() DFATable {
	table := d.tableOf(d.transducer())
	return DFATable{table.Start, table.Arcs, slices.Sorted(maps.Keys(table.Final))}
}

// Step follows the arc from a state on a letter, and reports whether there is one.
func (d *DFA) Step(state, letter string) (next string, ok bool) {
	_, next, ok = d.follow(d.transducer(), state, letter)
	return next, ok
}

// Accepts reports whether a word leads to a final state.
func (d *DFA) Accepts(word ...string) bool {
	_, ok := apply(d.transducer(), word)
	return ok
}
