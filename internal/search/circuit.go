package search

// This file minimizes latches and gates in place of states.

import (
	"context"
	"errors"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/circuit/gates"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/gr1/shrink"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/winning"
)

// smallestCircuit is Minimize for latches and gates.
func (s *Search) smallestCircuit(ctx context.Context, given instance.Instance) (err error) {
	defer bdd.Catch(&err)
	p, ok := given.(*instance.Signals)
	if !ok {
		return fault.Inputf("--size circuit needs a controller over signals; `stratmin convert -o FILE.hoa` numbers the letters of a Mealy machine")
	}
	if p.Moore {
		return fault.Inputf("--size circuit may read the inputs of a round into its outputs, so it cannot keep a Moore machine; use --size states")
	}
	for _, v := range p.Space.Inputs() { // as a circuit would, and a fork may not
		if _, err := p.Space.Declare(p.Document.At(), p.Space.Name(v), automata.Input); err != nil {
			return err
		}
	}
	start := p.Circuit()
	s.keep(Best{p.Space, p.Mealy, start})
	untouched := p.Space.Fork(ctx)
	return s.keepChecked(ctx, func(ctx context.Context, found func(*circuit.Circuit)) (*circuit.Circuit, error) {
		return signals{p}.findCircuit(ctx, s, start, found)
	}, func(ctx context.Context, c *circuit.Circuit) (_ Best, err error) {
		defer bdd.Catch(&err)
		space := untouched.Fork(ctx)
		m, err := circuit.ToMealy(space, c, "the result")
		if err != nil {
			return Best{}, err
		}
		m.Signals = p.Mealy.Signals
		return Best{space, m, c}, p.Check(space, m, s.KeepWinning)
	})
}

// ShrinkUnlisted is Minimize for a circuit whose states are too many to list. Its
// result has no machine.
func (s *Search) ShrinkUnlisted(ctx context.Context, given *circuit.Circuit, limits fault.Limits) error {
	s.keep(Best{Circuit: given})
	return s.keepChecked(ctx, func(ctx context.Context, found func(*circuit.Circuit)) (*circuit.Circuit, error) {
		return gates.Shrink(ctx, given, found), nil
	}, func(ctx context.Context, c *circuit.Circuit) (Best, error) {
		if check.NoPath(given) == nil && check.NoPath(c) != nil {
			return Best{}, fault.Limitf("it has a path from an input to an output, which the given one has not")
		}
		return Best{Circuit: c}, check.Equivalent(ctx, limits, c, given)
	})
}

func (p signals) findCircuit(ctx context.Context, s *Search, given *circuit.Circuit, found func(*circuit.Circuit)) (_ *circuit.Circuit, err error) {
	defer bdd.Catch(&err)
	p.Space.Watch(ctx)
	problem := gates.Problem{Signals: p.Mealy.Signals}
	switch {
	case s.KeepWinning && p.GR1 != nil:
		err = p.poseGR1(&problem, found)
	case s.KeepWinning:
		err = p.poseWinning(s, &problem, found)
	default:
		small, atLeast := cover.Quick(p.Space, p.Target)
		if !p.Mealy.HasChoices() { // of which the target has only the first
			s.raise(atLeast)
		}
		target := p.Space.Quotient(p.Target)
		problem.Arena, problem.Machines = gates.ArenaOf(p.Space, target), []*automata.Mealy{small, target}
	}
	if err != nil {
		return nil, err
	}
	table := gates.Table(p.Space.Context(), p.Space, problem.Machines[0])
	if found(table); given != nil {
		const large = 200 // a smaller circuit gains more from the search as a whole
		if large < given.Size() && given.Size() < table.Size() {
			given = gates.Shrink(ctx, given, found)
		}
		problem.Circuits = []*circuit.Circuit{given}
	}
	return gates.Minimize(p.Space, problem, found)
}

// poseWinning fills in the arena and some machines that win it. Large machines make
// poor starts, so it shrinks them while that pays.
func (p signals) poseWinning(s *Search, problem *gates.Problem, found func(*circuit.Circuit)) error {
	solution, err := p.Solution()
	if err != nil {
		return err
	}
	const mostRounds, fewStates = 6, 12
	small := p.Target
	for round, gains := 0, true; round < mostRounds && gains; round++ {
		smaller, atLeast, err := winning.Quick(p.Space, solution, small)
		if err != nil {
			return err
		}
		s.raise(atLeast)
		gains = smaller.Size() > max(fewStates, atLeast) && 8*smaller.Size() < 7*small.Size()
		small = smaller
		found(gates.Table(p.Space.Context(), p.Space, small))
	}
	problem.Arena = solution.Region(p.Space)
	problem.Machines = []*automata.Mealy{small, p.Space.Quotient(p.Target), p.Space.Quotient(solution.Strategy(p.Space, problem.Signals))}
	return nil
}

// poseGR1 asks for the outputs of one small winning machine, as the arena of a
// specification is mostly too large to play on.
func (p signals) poseGR1(problem *gates.Problem, found func(*circuit.Circuit)) error {
	small, _ := cover.Quick(p.Space, p.Target)
	found(gates.Table(p.Space.Context(), p.Space, small))
	if err := p.PruneGR1(); err != nil {
		return err
	}
	small, err := shrink.Shrink(p.GR1.Game, small, func(*automata.Mealy) error { return nil })
	if err != nil && !errors.Is(err, fault.ErrLimit) {
		return err
	}
	target := p.Space.Quotient(arena.UpperBound(p.Space, small, p.GR1.Along(small)))
	problem.Arena, problem.Machines = gates.ArenaOf(p.Space, target), []*automata.Mealy{small}
	return nil
}
