package check

// This file checks a controller against a GR(1) specification. It visits only the
// positions that the controller reaches, and works out the rules anew in each.

import (
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/gr1"
	"github.com/stratmin/stratmin/internal/graph/cycle"
)

// A Realization is what Realizes has learned of a controller that wins.
type Realization struct {
	// Plays runs on the plays of the controller. After them it takes any round that
	// the opponent may start, so it is the assumption to compare another machine under.
	Plays *automata.Automaton
	// DeadEnd is a round after which the opponent has no move, or False.
	DeadEnd bdd.Node
}

// Realizes checks that every refinement of m, with every choice of successors,
// answers and wins on every play that spec and the assumption allow. Who names m
// in the message, given the state that is to blame.
func Realizes(space *automata.Space, who func(automata.State) string, m *automata.Mealy, spec *gr1.Spec, assumption *automata.Automaton) (Realization, error) {
	remembered := spec.Remembered()
	r := &realizer{
		walk: newWalk(space, m.Size()+1, triple{m.Start, 0, assumption.Start}), who: who, m: m, spec: spec, assumption: assumption,
		remembered: remembered,
		forgotten:  space.Set(slices.DeleteFunc(space.Signals(), func(v bdd.Var) bool { return slices.Contains(remembered, v) })),
		lasts:      automata.NewNumbering(space, checkPos.File, bdd.False),
		colors:     automata.NewNumbering(space, checkPos.File, automata.StateSet("")),
		pieces:     map[bdd.Node][]piece{},
	}
	r.Plays = automata.NewSafety(spec.File)
	for here := automata.State(0); int(here) < len(r.visits); here++ {
		if err := r.expand(here); err != nil {
			return Realization{}, err
		}
	}
	left := automata.State(len(r.visits)) // where a play has left those of m
	for q, rounds := range r.leaving {
		if rounds != bdd.False {
			r.Plays.Transitions[q] = append(r.Plays.Transitions[q], automata.Transition{Label: rounds, To: left})
		}
	}
	r.Plays.Transitions = append(r.Plays.Transitions, nil)
	return r.Realization, r.checkLiveness()
}

// A realizer walks triples of a state of m, the number of the last round, and a
// state of the assumption.
type realizer struct {
	*walk
	Realization
	who        func(automata.State) string
	m          *automata.Mealy
	spec       *gr1.Spec
	assumption *automata.Automaton

	remembered []bdd.Var
	forgotten  bdd.Set
	lasts      *automata.Numbering[bdd.Node] // over the remembered signals; False before the first round
	demands    []demand                      // by last round
	pieces     map[bdd.Node][]piece

	leaving []bdd.Node // by visit: the rounds that the opponent may start, and m does not make
	colors  *automata.Numbering[automata.StateSet]
	edges   []cycle.Edge
	rounds  []bdd.Node // by edge
}

// A demand is what the rules ask of one round.
type demand struct {
	allowed, legal bdd.Node
	marks          []bdd.Node // the opponent's liveness rules, then the controller's
}

// A piece is a set of rounds that agree on all that is remembered.
type piece struct {
	rounds bdd.Node
	last   automata.State
}

func (r *realizer) demand(last automata.State) demand {
	for i := len(r.demands); i <= int(last); i++ {
		meaning := r.spec.After(r.space.Manager, r.lasts.Keys[i])
		if i == 0 {
			r.demands = append(r.demands, demand{allowed: meaning.All(r.spec.EnvInit), legal: meaning.All(r.spec.SysInit)})
			continue
		}
		marks := meaning.Each(slices.Concat(r.spec.EnvLiveness, r.spec.SysLiveness))
		r.demands = append(r.demands, demand{meaning.All(r.spec.EnvTrans), meaning.All(r.spec.SysTrans), marks})
	}
	return r.demands[last]
}

func (r *realizer) expand(here automata.State) error {
	s, at := r.space, r.visits[here].triple
	d, assumed := r.demand(at.result), r.assumption.Transitions[at.assumption]
	var edges []automata.Edge
	if int(at.reference) < r.m.Size() {
		edges = r.m.Choices(at.reference)
	}
	asked := s.And(d.allowed, s.Enabled(assumed))
	if asked == bdd.False && r.DeadEnd == bdd.False {
		r.DeadEnd = max(r.visits[here].via[0], bdd.True)
	}
	r.Plays.Transitions = append(r.Plays.Transitions, nil)
	unanswered, leaving := asked, asked
	for _, e := range edges {
		if !s.Meet(asked, e.In) {
			continue
		}
		given := s.And(asked, e.Label)
		if !s.Implies(given, d.legal) {
			return r.broken(here, given, e.To)
		}
		unanswered, leaving = s.Diff(unanswered, e.In), s.Diff(leaving, given)
		if e.To == automata.Free {
			e.To = automata.State(r.m.Size())
		}
		for _, t := range assumed {
			for _, p := range r.cut(s.And(given, t.Label)) {
				to := r.reach(visit{triple{e.To, p.last, t.To}, here, round{p.rounds, bdd.True}})
				r.Plays.Transitions[here] = append(r.Plays.Transitions[here], automata.Transition{Label: p.rounds, To: to})
				r.addEdges(here, to, p.rounds, d.marks, 0, "")
			}
		}
	}
	if r.leaving = append(r.leaving, leaving); unanswered != bdd.False {
		return r.failureAt(here, unanswered, r.blame(at.reference)+" has no answer at the end of this play, which "+r.spec.File+" allows")
	}
	return nil
}

func (r *realizer) blame(q automata.State) string {
	if q == automata.Free || int(q) == r.m.Size() {
		q = r.m.Start
	}
	return r.who(q)
}

// cut splits rounds by what is remembered of them.
func (r *realizer) cut(rounds bdd.Node) []piece {
	pieces, ok := r.pieces[rounds]
	if !ok {
		for last := range r.space.Points(r.space.Exists(rounds, r.forgotten), r.remembered) {
			pieces = append(pieces, piece{r.space.And(rounds, last), r.lasts.Of(last)})
		}
		r.pieces[rounds] = pieces
	}
	return pieces
}

// addEdges adds an edge for each set of marks that some of the rounds have. Of the
// marks before next, they all have just those in seen.
func (r *realizer) addEdges(from, to automata.State, rounds bdd.Node, marks []bdd.Node, next int, seen automata.StateSet) {
	for i := next; i < len(marks); i++ {
		if !r.space.Meet(rounds, marks[i]) {
			continue
		}
		if !r.space.Implies(rounds, marks[i]) {
			r.addEdges(from, to, r.space.Diff(rounds, marks[i]), marks, i+1, seen)
			rounds = r.space.And(rounds, marks[i])
		}
		seen = seen.With(automata.State(i))
	}
	const edgesPerState = 8
	r.space.Must(r.space.Limits.CheckStates(checkPos, len(r.edges)/edgesPerState))
	r.edges = append(r.edges, cycle.Edge{From: from, To: to, Color: int32(r.colors.Of(seen)), ID: int32(len(r.rounds))})
	r.rounds = append(r.rounds, rounds)
}

// broken names the first rule that one of the given rounds breaks.
func (r *realizer) broken(here automata.State, given bdd.Node, to automata.State) error {
	last, section, rules := r.visits[here].result, "SYS_TRANS", r.spec.SysTrans
	if last == 0 {
		section, rules = "SYS_INIT", r.spec.SysInit
	}
	meanings := r.spec.After(r.space.Manager, r.lasts.Keys[last]).Each(rules)
	i := slices.IndexFunc(meanings, func(legal bdd.Node) bool { return !r.space.Implies(given, legal) })
	return r.failureAt(here, r.space.Diff(given, meanings[i]),
		fmt.Sprintf("%s loses: the last round of this play breaks %s (%s:%d)", r.blame(to), section, r.spec.File, rules[i].Line))
}

// checkLiveness looks for a cycle that meets all the opponent's liveness rules, and
// misses one of the controller's.
func (r *realizer) checkLiveness() error {
	graph := cycle.Graph{Size: len(r.visits), Edges: r.edges}
	for _, set := range r.colors.Keys {
		var marks []int
		for mark := range set.All() {
			marks = append(marks, int(mark))
		}
		graph.Colors = append(graph.Colors, marks)
	}
	for i, goal := range r.spec.SysLiveness {
		lost := &automata.Condition{Op: automata.All, Args: []*automata.Condition{{Op: automata.Fin, Mark: len(r.spec.EnvLiveness) + i}}}
		for mark := range r.spec.EnvLiveness {
			lost.Args = append(lost.Args, &automata.Condition{Op: automata.Inf, Mark: mark})
		}
		for part := range graph.Meeting(lost, r.space.Poll) {
			tour := cycle.Tour(part)
			play := r.playTo(tour[0].From)
			for _, e := range tour {
				play = append(play, round{r.rounds[e.ID], bdd.True})
			}
			who := r.blame(r.visits[tour[0].From].reference)
			return failure(r.space, fmt.Sprintf("%s loses: this play stops meeting SYS_LIVENESS (%s:%d)", who, r.spec.File, goal.Line), play, len(tour))
		}
	}
	return nil
}
