package search

// This file finds Moore machines with the searches for Mealy machines, as package
// moore describes.

import (
	"cmp"
	"context"
	"fmt"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/recode/moore"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/winning"
)

const mooreTarget = "the strategy, with one more input that asks for the output of its state"

const ownPlays = "  This counts all inputs that are possible for some outputs of the strategy. A machine's own outputs may rule some out."

func (p signals) minimizeMoore(ctx context.Context, s *Search) error {
	q := moore.NewQuestion(p.Space)
	known := q.Encode(p.Target) // nil if the strategy's outputs need the inputs
	env := cover.Env{SAT: s.SAT, Given: cmp.Or(q.Encode(p.Mealy.Trim()), known), AtLeast: s.raise}
	env.Offer = func(in *automata.Space, m *automata.Mealy, final bool) error {
		space, m := q.Decode(in, m, p.Mealy.Signals)
		m = moore.Decide(space, space.Complete(m))
		return s.offer(space, m, final, func() error { return p.Check(space, m, s.KeepWinning) })
	}
	if known != nil { // a result to fall back on, as a game may outgrow the limits
		start := env.Given
		if s.KeepWinning || p.Mealy.HasChoices() {
			if quick, _ := cover.Quick(q.Space, known); quick.Size() < start.Size() {
				start = quick
			}
		}
		if err := env.Offer(q.Space, start, false); err != nil {
			return err
		}
	}
	solution, err := p.mooreGame(s, q)
	switch {
	case err != nil:
		return err
	case solution == nil:
		if !s.usesCover() {
			s.Target = mooreTarget
		}
		asked := signals{&instance.Signals{Common: &instance.Common{Space: q.Space}, Mealy: env.Given, Target: known}}
		return asked.keepOutputs(ctx, s, env)
	case known == nil:
		known = q.Encode(solution.MooreStrategy(q))
		if err := env.Offer(q.Space, known, false); err != nil {
			return err
		}
	}
	s.Queries, err = winning.Learn(ctx, q.Space, solution, known, env)
	return err
}

// mooreGame solves the game that a result must win. There is none if the strategy
// alone says what to do. It fails if no Moore machine will do.
func (p signals) mooreGame(s *Search, q *moore.Question) (*arena.Solution, error) {
	switch {
	case s.KeepWinning:
		return p.MooreSolution()
	case !p.Mealy.HasChoices():
		err := moore.Possible(p.Space, p.Target)
		if err != nil && p.WatchesOpenOutputs() {
			err = fmt.Errorf("%w\n%s", err, ownPlays)
		}
		return nil, err
	case !s.usesCover():
		return nil, fault.Inputf("on a strategy with a choice of successors, --moore works with the learner graybox and a SAT solver only")
	}
	return arena.SolveMovingFirst(q, arena.FromStrategy(p.Space, p.Mealy, p.Bounding), "no Moore machine keeps to the strategy's choices")
}

func (p letters) minimizeMoore(ctx context.Context, s *Search) error {
	l, err := moore.AskLetters(p.Transducer, p.Target, p.Bound, p.OnEntering)
	if err != nil {
		return err
	}
	space := *p.Space
	space.In = l.Target.In
	asked := letters{
		Letters: &instance.Letters{Common: &instance.Common{Space: &space}, Transducer: l.Strategy, Target: l.Target, Bound: l.Bound},
		relay: func(t *automata.Transducer, final bool) error {
			return p.offer(ctx, s, p.Space.Fork(ctx), l.Decode(t), final)
		},
	}
	if err := asked.relay(l.Strategy, false); err != nil {
		return err
	}
	if s.LearnerOnly {
		s.Target = mooreTarget
	}
	return asked.keepOutputs(ctx, s)
}
