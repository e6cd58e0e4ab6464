package certificate

// This file fills the table of a controller over signals. An entry is the set of
// outputs allowed in the last round, and two rows conflict in a column where their
// sets are disjoint: a machine in one state would give both the same answer.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// Signals is a controller, and an automaton that runs on the plays that count.
type Signals struct {
	Space      *automata.Space
	Strategy   *automata.Mealy
	Assumption *automata.Automaton // it may be nondeterministic
}

// A run is where the strategy and the assumption may be after an input word.
type run struct {
	state   automata.State
	assumed automata.StateSet
}

// A step is the effect of an input on a numbered set of runs.
type step struct {
	outputs bdd.Node // False if the input cannot come, or need not be answered
	to      int
}

// stuck numbers the empty set of runs, which no input leaves.
const stuck = 0

type signalTable struct {
	Signals
	hasChoices bool
	signals    []bdd.Var
	numbers    map[string]int // of the inputs
	inputs     []bdd.Node
	runs       [][]run
	runNumbers map[string]int
	steps      [][]*step // by set of runs and input; nil until needed
	situations []int
	entries    [][]bdd.Node
	size       tableSize
}

// Table implements Subject.
func (s Signals) Table(c *Certificate) (Table, error) {
	if c.Signals == nil {
		return nil, fault.Inputf("the certificate speaks of letters, and the strategy of signals")
	}
	t := &signalTable{
		Signals: s, hasChoices: s.Strategy.HasChoices(), entries: make([][]bdd.Node, len(c.Situations)),
		numbers: map[string]int{}, runs: [][]run{stuck: nil}, runNumbers: map[string]int{}, steps: [][]*step{stuck: nil},
	}
	for _, name := range c.Signals {
		v, err := s.Space.Lookup(fault.Pos{}, name)
		switch {
		case err != nil:
			return nil, err
		case s.Space.IsOutput(v):
			return nil, fault.Inputf("the signal %q is an output, not an input", name)
		case slices.Contains(t.signals, v):
			return nil, fault.Inputf("the signal %q is listed twice", name)
		}
		t.signals = append(t.signals, v)
	}
	start := t.number([]run{{s.Strategy.Start, automata.StateSet("").With(s.Assumption.Start)}})
	for _, situation := range c.Situations {
		inputs, err := t.read(situation)
		if err != nil {
			return nil, err
		}
		t.situations = append(t.situations, t.follow(start, inputs).to)
	}
	return t, nil
}

// read numbers the inputs of a word. An input signal that is not listed is low.
func (t *signalTable) read(w Word) ([]int, error) {
	numbers := make([]int, len(w))
	for i, input := range w {
		if _, ok := t.numbers[input]; !ok {
			if len(input) != len(t.signals) || strings.Trim(input, "01") != "" {
				return nil, fault.Inputf("the input %q must have a 0 or 1 for each of the %d signals", input, len(t.signals))
			}
			var round bdd.Cube
			for _, v := range t.Space.Inputs() {
				place := slices.Index(t.signals, v)
				round = append(round, bdd.Literal{Var: v, Value: place >= 0 && input[place] == '1'})
			}
			t.numbers[input], t.inputs = len(t.inputs), append(t.inputs, t.Space.Cube(round))
		}
		numbers[i] = t.numbers[input]
	}
	return numbers, nil
}

func (t *signalTable) number(runs []run) int {
	key := fmt.Sprintf("%x", runs)
	if _, ok := t.runNumbers[key]; !ok {
		t.runNumbers[key], t.runs = len(t.runs), append(t.runs, runs)
		t.steps = append(t.steps, nil)
	}
	return t.runNumbers[key]
}

// follow returns the last step of a word.
func (t *signalTable) follow(from int, inputs []int) step {
	last := step{bdd.False, from}
	for _, input := range inputs {
		t.Space.Poll()
		if last.to == stuck {
			return step{bdd.False, stuck}
		}
		if missing := input + 1 - len(t.steps[last.to]); missing > 0 {
			t.Space.Must(t.size.add(8 * missing))
			t.steps[last.to] = append(t.steps[last.to], make([]*step, missing)...)
		}
		known := t.steps[last.to]
		if known[input] == nil {
			known[input] = new(t.step(t.runs[last.to], t.inputs[input]))
		}
		last = *known[input]
	}
	return last
}

// step allows an input only if every run does. A result may follow any one of
// them, so it may give the outputs of any.
func (t *signalTable) step(runs []run, input bdd.Node) step {
	var next []run
	outputs := bdd.False
	for _, r := range runs {
		if r.state == automata.Free {
			return step{bdd.False, stuck}
		}
		answered := false
		for _, e := range t.Strategy.Choices(r.state) {
			allowed := t.Space.At(e.Label, input)
			if allowed == bdd.False {
				continue
			}
			sets := t.assumedAfter(r.assumed, input, allowed)
			if sets == nil {
				return step{bdd.False, stuck}
			}
			for _, assumed := range sets {
				if after := (run{e.To, assumed}); !slices.Contains(next, after) {
					next = append(next, after)
				}
			}
			answered, outputs = true, t.Space.Or(outputs, allowed)
		}
		if !answered {
			return step{bdd.False, stuck}
		}
	}
	return step{outputs, t.number(next)}
}

// assumedAfter returns where the assumption may be after a round, or nil if it is
// broken. A word counts if it keeps the assumption for some outputs of the strategy.
// Where the strategy has choices, a result is held only to its own plays, so the
// word must keep it for all outputs.
func (t *signalTable) assumedAfter(assumed automata.StateSet, input, outputs bdd.Node) (sets []automata.StateSet) {
	var some automata.StateSet
	var each automata.Splitter
	for q := range assumed.All() {
		for _, move := range t.Assumption.Transitions[q] {
			if kept := t.Space.And(t.Space.At(move.Label, input), outputs); kept != bdd.False {
				if some = some.With(move.To); t.hasChoices {
					each.Add(t.Space, kept, move.To)
				}
			}
		}
	}
	if some != "" && !t.hasChoices {
		return []automata.StateSet{some}
	}
	for _, block := range each.Blocks {
		sets, outputs = append(sets, block.To), t.Space.Diff(outputs, block.Label)
	}
	if outputs != bdd.False {
		return nil
	}
	return sets
}

func (t *signalTable) Add(continuation Word) error {
	inputs, err := t.read(continuation)
	if err != nil {
		return err
	}
	for row, situation := range t.situations {
		t.entries[row] = append(t.entries[row], t.follow(situation, inputs).outputs)
	}
	return t.size.add(8 * len(t.situations))
}

func (t *signalTable) Conflict(a, b int) []int {
	t.Space.Poll()
	for column, x := range t.entries[a] {
		if y := t.entries[b][column]; x != bdd.False && y != bdd.False && !t.Space.Meet(x, y) {
			return []int{column}
		}
	}
	return nil
}

func (t *signalTable) Entry(row, column int) string {
	const alternatives = 4
	outputs, all := t.entries[row][column], t.Space.Outputs()
	if len(all) < 3 || outputs == bdd.False || outputs != t.Space.Point(outputs, all) {
		return t.Space.Formula(outputs, alternatives)
	}
	return t.spellPoint(outputs, all, "only ")
}

func (t *signalTable) Spell(input string) string {
	return t.spellPoint(t.inputs[t.numbers[input]], t.signals, "")
}

// spellPoint names the signals that are high, and the values of integers.
func (t *signalTable) spellPoint(point bdd.Node, signals []bdd.Var, prefix string) string {
	var names []string
	cube := t.Space.Pick(point)
	for _, v := range t.Space.Variables(signals) {
		if value := v.Value(cube); v.Integer {
			names, prefix = append(names, fmt.Sprintf("%s = %d", v.Name, value)), ""
		} else if value == 1 {
			names = append(names, v.Name)
		}
	}
	if names == nil {
		return "all low"
	}
	return prefix + strings.Join(names, ", ")
}
