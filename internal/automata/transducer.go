package automata

import (
	"cmp"
	"encoding/binary"
	"slices"
	"strconv"
)

// A Letter is a number in an Alphabet, from 0.
type Letter int32

// A Word is a sequence of letters. Words are shared, so never change one.
type Word []Letter

// Key returns a string that identifies w, for use in maps.
func Key(w Word) string {
	key := make([]byte, 0, len(w))
	for _, l := range w {
		key = binary.AppendUvarint(key, uint64(l))
	}
	return string(key)
}

// An Alphabet numbers letters in the order in which they are first named.
type Alphabet struct {
	names  []string
	byName map[string]Letter
}

// Add returns the letter with this name, which it adds if new.
func (a *Alphabet) Add(name string) Letter {
	l, ok := a.byName[name]
	if !ok {
		if a.byName == nil {
			a.byName = map[string]Letter{}
		}
		l = Letter(len(a.names))
		a.byName[name], a.names = l, append(a.names, name)
	}
	return l
}

// Find returns the letter with this name, if there is one.
func (a *Alphabet) Find(name string) (Letter, bool) {
	l, ok := a.byName[name]
	return l, ok
}

// Size returns the number of letters.
func (a *Alphabet) Size() int { return len(a.names) }

// Name returns the name of a letter.
func (a *Alphabet) Name(l Letter) string { return a.names[l] }

// Letters returns the names of all letters, in order.
func (a *Alphabet) Letters() []string { return slices.Clone(a.names) }

// Spell returns the names of the letters of w.
func (a *Alphabet) Spell(w Word) []string {
	names := make([]string, len(w))
	for i, l := range w {
		names[i] = a.names[l]
	}
	return names
}

// A Transducer is a subsequential transducer: a partial function from words to
// words. It writes Initial, then the output of each arc that it takes, then the
// final output of the state where the input ends. It has at least one state.
type Transducer struct {
	In, Out *Alphabet
	Start   State
	Initial Word
	States  []TransducerState
}

// TransducerState is one state of a Transducer.
type TransducerState struct {
	Name        string // "" if it has only its number
	Arcs        []Arc  // sorted by input, at most one for each
	Final       bool
	FinalOutput Word
}

// An Arc is a transition of a Transducer or, with no output, of a DFA.
type Arc struct {
	In  Letter
	To  State
	Out Word
}

// Size returns the number of states.
func (t *Transducer) Size() int { return len(t.States) }

// Name returns what the file calls q, or else "q" and its number.
func (t *Transducer) Name(q State) string {
	return cmp.Or(t.States[q].Name, "q"+strconv.Itoa(int(q)))
}

func (s *TransducerState) search(a Letter) (int, bool) {
	return slices.BinarySearchFunc(s.Arcs, a, func(arc Arc, a Letter) int { return cmp.Compare(arc.In, a) })
}

// Step returns the arc that leaves q on a, if there is one.
func (t *Transducer) Step(q State, a Letter) (Arc, bool) {
	if i, ok := t.States[q].search(a); ok {
		return t.States[q].Arcs[i], true
	}
	return Arc{}, false
}

// Stuck is the state of a run that has found no arc.
const Stuck State = -1

// Follow is Step for a run that goes on: a missing arc leads to Stuck, for good.
func (t *Transducer) Follow(q State, a Letter) Arc {
	if q != Stuck {
		if arc, ok := t.Step(q, a); ok {
			return arc
		}
	}
	return Arc{To: Stuck}
}

// After returns the state to which w leads from q, or Stuck.
func (t *Transducer) After(q State, w ...Letter) State {
	for i := 0; i < len(w) && q != Stuck; i++ {
		q = t.Follow(q, w[i]).To
	}
	return q
}

// SetArc makes arc the one that leaves q on its input.
func (t *Transducer) SetArc(q State, arc Arc) {
	s := &t.States[q]
	if i, ok := s.search(arc.In); ok {
		s.Arcs[i] = arc
	} else {
		s.Arcs = slices.Insert(s.Arcs, i, arc)
	}
}

// Apply returns the image of w, and whether w is in the domain.
func (t *Transducer) Apply(w Word) (Word, bool) {
	q, out := t.Start, slices.Clone(t.Initial)
	for _, a := range w {
		arc, ok := t.Step(q, a)
		if !ok {
			return nil, false
		}
		q, out = arc.To, append(out, arc.Out...)
	}
	if !t.States[q].Final {
		return nil, false
	}
	return append(out, t.States[q].FinalOutput...), true
}

// A DFA is a transducer whose outputs are ignored: its language is the domain.
// A missing arc rejects.
type DFA struct{ *Transducer }

// Domain returns the DFA of the words on which t is defined.
func (t *Transducer) Domain() DFA { return DFA{t} }

// Accepts reports whether w is in the language of d.
func (d DFA) Accepts(w Word) bool {
	_, ok := d.Apply(w)
	return ok
}
