package cover

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A Teacher knows the target as a graph of configurations, so one answer serves
// all the words that reach a configuration. It counts the queries.
type Teacher struct {
	space   *automata.Space
	target  *automata.Mealy
	asked   []bool // by configuration
	queries Queries
}

// NewTeacher returns a teacher for a target that is trim and already restricted
// to its upper bound.
func NewTeacher(space *automata.Space, target *automata.Mealy) *Teacher {
	return &Teacher{space: space, target: target, asked: make([]bool, target.Size())}
}

// Queries returns the counts so far. Asking about a configuration counts once.
func (t *Teacher) Queries() Queries { return t.queries }

// row is the membership query: how the target answers each input in c.
func (t *Teacher) row(c automata.State) []automata.Edge {
	if !t.asked[c] {
		t.asked[c] = true
		t.queries.Membership++
	}
	return t.target.Edges[c]
}

func (t *Teacher) askAll() {
	for c := range t.target.Size() {
		t.row(automata.State(c))
	}
}

func (t *Teacher) mergeEqualConfigurations() {
	t.askAll()
	t.target = t.space.Quotient(t.target)
}

// counterexamples is the equivalence query. It returns the configurations along
// the shortest words on which h is wrong, and stops once it has the wanted number
// of them that are not known yet.
func (t *Teacher) counterexamples(h *automata.Mealy, known map[automata.State]int, wanted int) []automata.State {
	t.queries.Equivalence++
	type visit struct {
		config, state automata.State
		parent        int32
	}
	var found []automata.State
	visits := []visit{{t.target.Start, h.Start, -1}}
	seen, reported := newPairSet(t.target.Size()), map[int32]bool{-1: true}
	seen.add(t.target.Start, h.Start)
	for i := int32(0); int(i) < len(visits) && wanted > 0; i++ {
		t.space.Poll()
		here := visits[i]
		agrees := t.step(t.target.Edges[here.config], h, here.state, func(config, state automata.State) {
			if seen.add(config, state) {
				visits = append(visits, visit{config, state, i})
			}
		})
		for at := i; !agrees && !reported[at]; at = visits[at].parent {
			reported[at], found = true, append(found, visits[at].config)
			if _, ok := known[visits[at].config]; !ok {
				wanted--
			}
		}
	}
	return found
}

// step reports whether the state q of h agrees with a row, and passes on the
// successors of the edges that do.
func (t *Teacher) step(row []automata.Edge, h *automata.Mealy, q automata.State, next func(config, state automata.State)) bool {
	var answers []automata.Edge
	if q != automata.Free {
		answers = h.Edges[q]
	}
	s := t.space
	for _, e := range row {
		open := e.In
		for i := 0; i < len(answers) && open != bdd.False; i++ {
			if a := answers[i]; s.Meet(open, a.In) {
				if s.Meet(s.Diff(e.In, e.Label), a.Label) {
					return false
				}
				if open = s.Diff(open, a.In); e.To != automata.Free {
					next(e.To, a.To)
				}
			}
		}
		if s.Meet(open, e.Label.Not()) {
			return false
		}
		if open != bdd.False && e.To != automata.Free {
			next(e.To, automata.Free)
		}
	}
	return true
}

// A pairSet holds pairs of a configuration and a state. Nearly every
// configuration meets one state only, and then costs no hashing.
type pairSet struct {
	first  []automata.State // offset so that 0 is none
	others map[[2]automata.State]bool
}

func newPairSet(configurations int) pairSet {
	return pairSet{make([]automata.State, configurations), map[[2]automata.State]bool{}}
}

// add reports whether the pair is new.
func (p pairSet) add(c, q automata.State) bool {
	code := q - automata.Free + 1
	switch {
	case p.first[c] == 0:
		p.first[c] = code
	case p.first[c] == code || p.others[[2]automata.State{c, q}]:
		return false
	default:
		p.others[[2]automata.State{c, q}] = true
	}
	return true
}

// Queries counts what a search has asked its teacher.
type Queries struct{ Membership, Equivalence int }
