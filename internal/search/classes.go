package search

// This file lets a learner of transducers work on a controller, with classes of
// inputs for letters.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/learn"
)

const mostClasses = 4096

func (p signals) learnOverClasses(ctx context.Context, s *Search, env cover.Env) error {
	fixed, mostProvable, err := p.fixOutputs(ctx, s, env)
	if err != nil {
		return err
	}
	classes := recode.Classes(p.Space, fixed, mostClasses)
	if classes == nil {
		return fault.Limitf("%s lists the classes of inputs, and there are more than %d", s.Learning.Learner, mostClasses)
	}
	options, target := s.Learning, recode.Spell(p.Space, fixed, classes)
	options.Progress = func(lowerBound int) { s.raise(min(lowerBound, mostProvable)) }
	learned, err := s.learn(ctx, automata.NewSpace(ctx, p.Space.Limits), learn.Known(publish.Transducer(target)), target.Domain(), options)
	if err != nil {
		return err
	}
	if !recode.IsMealy(learned) {
		return errors.New("internal error: the learner's result is no Mealy machine")
	}
	m, err := recode.Unspell(p.Space, fault.Pos{}, learned)
	if err != nil {
		return err
	}
	m.Signals = p.Target.Signals
	return env.Offer(p.Space, m, true)
}

// fixOutputs returns the target with one output for each word, as a transducer
// needs. A bad choice costs states, so the outputs are those of a small machine.
// Other outputs may allow a smaller one still. So a lower bound for the fixed target
// holds for the problem only up to mostProvable.
func (p signals) fixOutputs(ctx context.Context, s *Search, env cover.Env) (fixed *automata.Mealy, mostProvable int, err error) {
	fixed = p.Space.Decide(p.Target)
	leftOpen := p.Mealy.HasChoices() || !slices.EqualFunc(fixed.Edges, p.Target.Edges, slices.Equal)
	if s.LearnerOnly && !leftOpen {
		return fixed, math.MaxInt, nil
	}
	small, mostProvable := cover.Quick(p.Space, p.Target)
	if p.Mealy.HasChoices() { // the target has only the first of each
		mostProvable = 1
	}
	if !s.LearnerOnly {
		s.raise(mostProvable)
		err = env.Offer(p.Space, small, false)
	}
	if err != nil || !leftOpen {
		return fixed, math.MaxInt, err
	}
	if !s.LearnerOnly && s.isExact() && mostProvable < small.Size() && !p.Mealy.HasChoices() {
		// An exact learner promises a minimal result, so it needs the outputs of one.
		if small, err = p.minimal(ctx, env); err != nil {
			return nil, 0, err
		}
	}
	s.Target = fmt.Sprintf("the strategy, with its open outputs fixed as in a machine of size %d that was found beforehand", small.Size())
	return arena.UpperBound(p.Space, p.Space.Decide(p.Space.Complete(small)), p.PossibleInputs()), mostProvable, nil
}

// minimal returns a smallest controller, and offers none as final.
func (p signals) minimal(ctx context.Context, env cover.Env) (least *automata.Mealy, err error) {
	offer := env.Offer
	env.Offer = func(space *automata.Space, m *automata.Mealy, final bool) error {
		if final {
			least = m
		}
		return offer(space, m, false)
	}
	err = cover.Learn(ctx, cover.NewTeacher(p.Space, p.Target), env)
	return least, err
}
