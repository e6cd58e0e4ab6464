package check

// This file gives LTL formulas their meaning by a tableau: a nondeterministic
// automaton whose states are sets of obligations, each unfolded by the textbook's
// expansion laws. The learners' translation, in package ltl, is deterministic and
// rewrites the formula first. The two have only the syntax tree in common.

import (
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/ltl"
)

// An obligation is a subformula, or its negation, that must hold from this round on.
type obligation struct {
	*ltl.Formula
	negated bool
	elapsed int // the rounds by which the range of an X, F or G has moved closer
}

// A future is a state of the tableau.
type future struct {
	rounds      bdd.Node          // the obligations with no temporal operator, joined
	obligations automata.StateSet // the numbers of the others
}

// A branch is one way to meet an obligation.
type branch struct {
	now  bdd.Node
	then future
}

type tableau struct {
	*automata.Space
	numbers  *automata.Numbering[obligation]
	unfolded map[obligation][]branch
}

// models returns an automaton whose infinite runs are the models of some safety
// formulas. It would read a liveness operator as its weak form, and so err on the
// side of checking more plays.
func models(space *automata.Space, formulas []*ltl.Formula) *automata.Automaton {
	t := tableau{space, automata.NewNumbering(space, "the check", obligation{}), map[obligation][]branch{}}
	start := future{rounds: bdd.True}
	for _, f := range formulas {
		start.obligations = start.obligations.With(t.numbers.Of(obligation{Formula: f}))
	}
	a, states := automata.NewSafety(""), automata.NewNumbering(space, "the check", start)
	for _, f := range states.All() {
		branches := atOnce(f.rounds)
		for o := range f.obligations.All() {
			branches = t.both(branches, t.unfold(t.numbers.Keys[o]))
		}
		var transitions []automata.Transition
		for _, b := range branches {
			transitions = append(transitions, automata.Transition{Label: b.now, To: states.Of(b.then)})
		}
		a.Transitions = append(a.Transitions, transitions)
	}
	return a
}

func (t tableau) unfold(o obligation) []branch {
	branches, known := t.unfolded[o]
	if !known {
		branches = t.applyLaw(o)
		t.unfolded[o] = branches
	}
	return branches
}

func (t tableau) applyLaw(o obligation) []branch {
	// Under a negation, each connective turns into its dual.
	and, or := t.both, t.either
	if o.negated {
		and, or = or, and
	}
	is := func(f *ltl.Formula) []branch { return t.unfold(obligation{Formula: f, negated: o.negated}) }
	not := func(f *ltl.Formula) []branch { return t.unfold(obligation{Formula: f, negated: !o.negated}) }
	switch o.Op {
	case ltl.True, ltl.False:
		if (o.Op == ltl.True) == o.negated {
			return nil
		}
		return atOnce(bdd.True)
	case ltl.Signal:
		return atOnce(t.Literal(o.Var, !o.negated))
	case ltl.Not:
		return not(o.Left)
	case ltl.And:
		return and(is(o.Left), is(o.Right))
	case ltl.Or:
		return or(is(o.Left), is(o.Right))
	case ltl.Implies:
		return or(not(o.Left), is(o.Right))
	case ltl.Iff:
		return or(and(is(o.Left), is(o.Right)), and(not(o.Left), not(o.Right)))
	case ltl.Xor:
		return or(and(is(o.Left), not(o.Right)), and(not(o.Left), is(o.Right)))
	case ltl.Until, ltl.WeakUntil:
		return or(is(o.Right), and(is(o.Left), t.postpone(o)))
	case ltl.Release, ltl.StrongRelease:
		return and(is(o.Right), or(is(o.Left), t.postpone(o)))
	}
	// X, F and G speak of a range of rounds. One with no end stays as it is once begun.
	later := o
	if o.elapsed < o.From || o.To != ltl.Unbounded {
		later.elapsed++
	}
	switch {
	case o.elapsed == o.To:
		return is(o.Left)
	case o.elapsed < o.From:
		return t.postpone(later)
	case o.Op == ltl.Eventually:
		return or(is(o.Left), t.postpone(later))
	}
	return and(is(o.Left), t.postpone(later))
}

func atOnce(rounds bdd.Node) []branch { return []branch{{rounds, future{rounds: bdd.True}}} }

// postpone leaves o for the next round.
func (t tableau) postpone(o obligation) []branch {
	if o.elapsed > 0 && o.elapsed == o.To { // the last round of a range
		if last := t.unfold(o); len(last) == 1 && last[0].then == (future{rounds: bdd.True}) {
			return []branch{{bdd.True, future{rounds: last[0].now}}}
		}
	}
	return []branch{{bdd.True, future{bdd.True, automata.StateSet("").With(t.numbers.Of(o))}}}
}

func (t tableau) both(left, right []branch) []branch {
	var all []branch
	for _, l := range left {
		for _, r := range right {
			if t.Poll(); t.Meet(l.now, r.now) {
				then := future{t.And(l.then.rounds, r.then.rounds), union(l.then.obligations, r.then.obligations)}
				all = append(all, branch{t.And(l.now, r.now), then})
			}
		}
		t.Must(t.Limits.CheckStates(checkPos, len(all)))
	}
	return t.merge(all)
}

// either could just join the lists. It also drops the choice between two branches
// where one will do, which keeps the usual assumptions deterministic.
func (t tableau) either(left, right []branch) []branch {
	all := append([]branch(nil), left...)
	for _, r := range right {
		for i, l := range all {
			if t.Poll(); !t.Meet(l.now, r.now) {
				continue
			}
			switch {
			case t.asksNoMore(l.then, r.then):
				r.now = t.Diff(r.now, l.now)
			case t.asksNoMore(r.then, l.then):
				all[i].now = t.Diff(l.now, r.now)
			case l.then.obligations == r.then.obligations:
				all = append(all, branch{t.And(l.now, r.now), future{t.Or(l.then.rounds, r.then.rounds), l.then.obligations}})
				all[i].now, r.now = t.Diff(l.now, r.now), t.Diff(r.now, l.now)
			}
		}
		all = append(all, r)
	}
	return t.merge(all)
}

func (t tableau) asksNoMore(f, than future) bool {
	return union(than.obligations, f.obligations) == than.obligations && t.Implies(than.rounds, f.rounds)
}

// merge keeps one branch for each future, and none that is impossible.
func (t tableau) merge(branches []branch) (merged []branch) {
	place := map[future]int{}
	for _, b := range branches {
		if i, ok := place[b.then]; ok {
			merged[i].now = t.Or(merged[i].now, b.now)
		} else if b.now != bdd.False && b.then.rounds != bdd.False {
			place[b.then], merged = len(merged), append(merged, b)
		}
	}
	return merged
}

func union(a, b automata.StateSet) automata.StateSet {
	for q := range b.All() {
		a = a.With(q)
	}
	return a
}
