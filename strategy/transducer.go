package strategy

import (
	"context"
	"maps"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

// A Transducer is a subsequential transducer: a partial function from words to
// words. It writes its initial output, then the output of each arc that it takes,
// then the final output of the state where the input ends.
type Transducer struct{ common }

// A TransducerTable is a transducer as plain values.
type TransducerTable struct {
	Start   string
	Initial []string // written before any input
	Arcs    []Arc
	// Final has the final output of each state where an input may end. If it is
	// nil, the input may end anywhere, with no more output, as in a Mealy machine.
	Final map[string][]string
}

// An Arc is a transition on one input letter. In a DFA it has no output.
type Arc struct {
	From   string
	Input  string
	Output []string
	To     string
}

// NewTransducer builds a transducer. No two arcs from one state may share their input.
func NewTransducer(table TransducerTable) (*Transducer, error) {
	const name = "the transducer"
	space, built, err := table.build(fault.Pos{File: name})
	if err != nil {
		return nil, err
	}
	t := &Transducer{}
	t.hold(space, built, name, format.JSON)
	return t, nil
}

func (table TransducerTable) build(at fault.Pos) (*automata.Space, *automata.Transducer, error) {
	space := automata.NewSpace(context.Background(), fault.Limits{})
	t := &automata.Transducer{In: space.In, Out: space.Out, Initial: space.Out.Word(table.Initial)}
	numbers := map[string]automata.State{}
	number := func(name string) automata.State {
		if _, ok := numbers[name]; !ok {
			numbers[name] = automata.State(t.Size())
			t.States = append(t.States, automata.TransducerState{Name: name, Final: table.Final == nil})
		}
		return numbers[name]
	}
	t.Start = number(table.Start)
	for _, arc := range table.Arcs {
		from, in := number(arc.From), space.In.Add(arc.Input)
		if _, taken := t.Step(from, in); taken {
			return nil, nil, at.Errorf("state %q has two arcs on %q: the machine must be deterministic", arc.From, arc.Input)
		}
		t.SetArc(from, automata.Arc{In: in, To: number(arc.To), Out: space.Out.Word(arc.Output)})
	}
	for _, name := range slices.Sorted(maps.Keys(table.Final)) {
		q, ok := numbers[name]
		if !ok {
			return nil, nil, at.Errorf("the final state %q is neither the start nor on an arc", name)
		}
		t.States[q].Final, t.States[q].FinalOutput = true, space.Out.Word(table.Final[name])
	}
	_, noState := numbers[""]
	_, noInput := space.In.Find("")
	if _, noOutput := space.Out.Find(""); noState || noInput || noOutput {
		return nil, nil, at.Errorf("the start, each state and each letter need a name")
	}
	return space, t, nil
}

func (t *Transducer) transducer() *automata.Transducer {
	return t.inside().Machine.(*automata.Transducer)
}

// Start returns the name of the first state.
func (t *Transducer) Start() string { return t.name(t.transducer().Start) }

// Inputs returns the input letters.
func (t *Transducer) Inputs() []string { return t.transducer().In.Letters() }

// Table lists the arcs, state by state.
func (t *Transducer) Table() TransducerTable { return t.tableOf(t.transducer()) }

func (c *common) tableOf(t *automata.Transducer) TransducerTable {
	table := TransducerTable{Start: c.name(t.Start), Initial: t.Out.Spell(t.Initial), Final: map[string][]string{}}
	for q, state := range t.States {
		from := c.name(automata.State(q))
		for _, arc := range state.Arcs {
			table.Arcs = append(table.Arcs, Arc{from, t.In.Name(arc.In), t.Out.Spell(arc.Out), c.name(arc.To)})
		}
		if state.Final {
			table.Final[from] = t.Out.Spell(state.FinalOutput)
		}
	}
	return table
}

// Step follows the arc from a state on a letter, and reports whether there is one.
func (t *Transducer) Step(state, letter string) (output []string, next string, ok bool) {
	return t.follow(t.transducer(), state, letter)
}

func (c *common) follow(t *automata.Transducer, state, letter string) (output []string, next string, ok bool) {
	q, isState := c.inside().State(state)
	in, isLetter := t.In.Find(letter)
	if arc, ok := t.Step(q, in); isState && isLetter && ok {
		return t.Out.Spell(arc.Out), c.name(arc.To), true
	}
	return nil, "", false
}

// Apply returns the image of a word, and reports whether it has one.
func (t *Transducer) Apply(word ...string) (image []string, ok bool) {
	return apply(t.transducer(), word)
}

func apply(t *automata.Transducer, letters []string) ([]string, bool) {
	word := make(automata.Word, len(letters))
	for i, name := range letters {
		var known bool
		if word[i], known = t.In.Find(name); !known {
			return nil, false
		}
	}
	image, ok := t.Apply(word)
	return t.Out.Spell(image), ok
}
