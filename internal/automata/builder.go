package automata

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/fault"
)

// A Builder puts a Transducer together from the named states and the arcs of a
// file, in any order. It refuses what no file may hold: too many states, and two
// arcs on one input.
type Builder struct {
	*Transducer // its arcs are unsorted until Finish

	limits fault.Limits
	number map[string]State
	lines  map[entry]int
	bytes  int // that the arcs would take in a plain file
}

// NewBuilder returns a builder with no states, over the letters of s.
func (s *Space) NewBuilder() *Builder {
	return &Builder{
		Transducer: &Transducer{In: s.In, Out: s.Out},
		limits:     s.Limits, number: map[string]State{}, lines: map[entry]int{},
	}
}

// State returns the state with this name, which it adds if new.
func (b *Builder) State(at fault.Pos, name string) (State, error) {
	q, ok := b.number[name]
	if !ok {
		if err := b.limits.CheckStates(at, b.Size()+1); err != nil {
			return 0, err
		}
		q = State(b.Size())
		b.number[name], b.States = q, append(b.States, TransducerState{Name: name})
	}
	return q, nil
}

// AddArc adds an arc that leaves from.
func (b *Builder) AddArc(at fault.Pos, from State, arc Arc) error {
	if line, ok := b.lines[entry{from, arc.In}]; ok {
		return at.Errorf("state %q has a second transition on %q (the first is on line %d): the machine must be deterministic",
			b.States[from].Name, b.In.Name(arc.In), line)
	}
	b.lines[entry{from, arc.In}] = at.Line
	b.States[from].Arcs = append(b.States[from].Arcs, arc)
	return b.charge(at, 6+2*len(arc.Out))
}

// SetFinal makes q final, with an output.
func (b *Builder) SetFinal(at fault.Pos, q State, out Word) error {
	b.States[q].Final, b.States[q].FinalOutput = true, out
	return b.charge(at, 2*len(out))
}

// charge stops a short file that describes a huge machine by sharing its labels.
func (b *Builder) charge(at fault.Pos, bytes int) error {
	b.bytes += bytes
	return b.limits.CheckFileSize(at, b.bytes)
}

// Finish returns the transducer.
func (b *Builder) Finish() *Transducer {
	b.sortArcs()
	return b.Transducer
}

func (t *Transducer) sortArcs() {
	for _, s := range t.States {
		slices.SortFunc(s.Arcs, func(x, y Arc) int { return cmp.Compare(x.In, y.In) })
	}
}

// Word returns the word with these letters, and adds those that are new.
func (a *Alphabet) Word(names []string) Word {
	var w Word
	for _, name := range names {
		w = append(w, a.Add(name))
	}
	return w
}
