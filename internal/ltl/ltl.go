// Package ltl turns safety formulas of linear temporal logic into deterministic
// automata, by progression: a state is what the formula still demands, and a
// round rewrites that demand.
//
// Demands are decision diagrams over extra variables, one for each subformula
// that can be left for later. Equal demands are then equal nodes, so the
// construction ends; in the worst case it is doubly exponential.
package ltl

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
)

// firstDemand puts the extra variables below all signals.
const firstDemand bdd.Var = 1 << 30

// Safety returns an automaton whose infinite runs are the models of a formula
// over known signals. Some of its states may be dead ends.
func Safety(space *automata.Space, at fault.Pos, source string) (*automata.Automaton, error) {
	f, err := Parse(space, at, source)
	if err != nil {
		return nil, err
	}
	t, start := translate(space, f)
	if t.liveness {
		return nil, at.Errorf("this promises that something happens in the end (F, U or M, or a negated G, W or R). " +
			"Such a liveness formula bounds no finite play; it belongs in the game. Here, use W, R or a bounded F[0:n]")
	}
	a := automata.NewSafety(at.File)
	states := automata.NewNumbering(space, at.File, start)
	for _, demand := range states.All() {
		var transitions []automata.Transition
		for _, c := range t.cut(t.progress(demand), map[bdd.Node][]outcome{}) {
			transitions = append(transitions, automata.Transition{Label: c.round, To: states.Of(c.demand)})
		}
		a.Transitions = append(a.Transitions, transitions)
	}
	return a, nil
}

// Boolean returns the rounds that satisfy a formula with no temporal operator.
func Boolean(space *automata.Space, at fault.Pos, source string) (bdd.Node, error) {
	f, err := (&parser{space: space, at: at, rest: source, boolean: true}).formula()
	if err != nil {
		return bdd.False, err
	}
	t, start := translate(space, f)
	if t.temporal {
		return bdd.False, at.Errorf("%q speaks of more than one round", source)
	}
	return t.progress(start), nil
}

type signed struct {
	*term
	positive bool
}

// A meaning says what a formula demands in two ways.
type meaning struct {
	whole bdd.Node // over demands on this round
	step  bdd.Node // over this round's signals and demands on the next
}

type translator struct {
	*automata.Space
	meanings   map[signed]meaning
	atoms      map[bdd.Node]bdd.Node // the demand for each set of rounds
	steps      []bdd.Node            // by demand variable
	progressed map[bdd.Node]bdd.Node
	temporal   bool
	liveness   bool
}

// translate also returns what f demands at the start.
func translate(space *automata.Space, f *Formula) (*translator, bdd.Node) {
	t := &translator{Space: space, meanings: map[signed]meaning{}, atoms: map[bdd.Node]bdd.Node{}, progressed: map[bdd.Node]bdd.Node{}}
	return t, t.meaning(rewrite(space, f), true).whole
}

// demand returns a new variable, whose step is yet to be set.
func (t *translator) demand() (variable bdd.Node, index int) {
	t.steps = append(t.steps, bdd.False)
	return t.Literal(firstDemand+bdd.Var(len(t.steps)-1), true), len(t.steps) - 1
}

func (t *translator) meaning(f *term, positive bool) meaning {
	m, ok := t.meanings[signed{f, positive}]
	if !ok {
		m = t.newMeaning(f, positive)
		t.meanings[signed{f, positive}] = m
	}
	return m
}

func (t *translator) newMeaning(f *term, positive bool) meaning {
	switch f.op {
	case Signal:
		if positive {
			return t.atom(f.rounds)
		}
		return t.atom(f.rounds.Not())
	case Not:
		return t.meaning(f.left, !positive)
	case And, Or:
		join := t.Or
		if f.op == And == positive {
			join = t.And
		}
		l, r := t.meaning(f.left, positive), t.meaning(f.right, positive)
		return meaning{join(l.whole, r.whole), join(l.step, r.step)}
	}
	t.temporal, t.liveness = true, t.liveness || f.op != Next && !positive
	self, i := t.demand()
	l := t.meaning(f.left, positive)
	step := l.whole
	switch f.op {
	case WeakUntil:
		step = t.Or(t.meaning(f.right, positive).step, t.And(l.step, self))
	case Release:
		step = t.And(t.meaning(f.right, positive).step, t.Or(l.step, self))
	}
	t.steps[i] = step
	return meaning{self, step}
}

func (t *translator) atom(rounds bdd.Node) meaning {
	if rounds.Constant() {
		return meaning{rounds, rounds}
	}
	if t.atoms[rounds] == bdd.False {
		self, i := t.demand()
		t.atoms[rounds], t.steps[i] = self, rounds
	}
	return meaning{t.atoms[rounds], rounds}
}

// progress replaces each variable of a demand by its step. Negation has been
// pushed into the atoms, so a demand only grows with its variables.
func (t *translator) progress(demand bdd.Node) bdd.Node {
	if demand.Constant() {
		return demand
	}
	step, ok := t.progressed[demand]
	if !ok {
		v, low, high := t.Branch(demand)
		step = t.Or(t.progress(low), t.And(t.steps[v-firstDemand], t.progress(high)))
		t.progressed[demand] = step
	}
	return step
}

type outcome struct{ round, demand bdd.Node }

// cut lists the demands that a step can leave, each with the rounds that do.
func (t *translator) cut(step bdd.Node, known map[bdd.Node][]outcome) []outcome {
	if step == bdd.False || known[step] != nil {
		return known[step]
	}
	v, low, high := firstDemand, step, step
	if step != bdd.True {
		v, low, high = t.Branch(step)
	}
	if v >= firstDemand {
		return []outcome{{bdd.True, step}}
	}
	var outcomes []outcome
	place := map[bdd.Node]int{}
	for value, branch := range [...]bdd.Node{low, high} {
		for _, o := range t.cut(branch, known) {
			o.round = t.And(t.Literal(v, value == 1), o.round)
			if i, ok := place[o.demand]; ok {
				outcomes[i].round = t.Or(outcomes[i].round, o.round)
			} else {
				place[o.demand], outcomes = len(outcomes), append(outcomes, o)
			}
		}
	}
	known[step] = outcomes
	return outcomes
}
