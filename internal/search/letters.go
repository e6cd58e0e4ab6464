package search

// This file hands a problem over letters to the learner that was chosen.

import (
	"context"

	"github.com/stratmin/stratmin/internal/arena"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/winning"
	"github.com/stratmin/stratmin/internal/search/witness"
)

type letters struct {
	*instance.Letters
	// relay, unless nil, takes the offers, as this problem only stands in for another.
	relay func(t *automata.Transducer, final bool) error
}

func (p letters) minimize(ctx context.Context, s *Search) error {
	if p.Moore && !s.KeepWinning {
		return p.minimizeMoore(ctx, s)
	}
	s.keep(Best{Space: p.Space, Machine: p.Transducer})
	if s.KeepWinning {
		return p.keepWinning(ctx, s)
	}
	return p.keepOutputs(ctx, s)
}

func (p letters) keepOutputs(ctx context.Context, s *Search) error {
	sequential := recode.Sequential(p.Target, p.Bound)
	if sequential != nil && s.usesCover() {
		return p.learnCoded(ctx, s, sequential)
	}
	return p.learnWords(ctx, s)
}

func (p letters) offer(ctx context.Context, s *Search, space *automata.Space, t *automata.Transducer, final bool) error {
	if p.relay != nil {
		return p.relay(t, final)
	}
	return s.offer(p.Space, t, final, func() error { return p.Check(ctx, space, t, s.KeepWinning) })
}

// learnCoded minimizes a target with no final outputs as a Mealy machine.
func (p letters) learnCoded(ctx context.Context, s *Search, target *automata.Transducer) error {
	space := automata.NewSpace(ctx, p.Space.Limits)
	code := recode.NewCode(space, target)
	teacher := cover.NewTeacher(space, code.Encode(space, target))
	defer func() { s.Queries = teacher.Queries() }()
	env := p.decoding(ctx, s, code.Decode)
	env.Given = code.Encode(space, recode.Sequential(p.Transducer, p.Bound))
	env.Clique = func(c cover.Clique) { s.keepWitness(witness.OfCodedLetters(p.Space.In, c, code.Input)) }
	return cover.Learn(ctx, teacher, env)
}

// decoding connects a search over signals to this problem, by decoding what it offers.
func (p letters) decoding(ctx context.Context, s *Search, decode func(*automata.Space, *automata.Mealy) *automata.Transducer) cover.Env {
	return cover.Env{SAT: s.SAT, AtLeast: s.raise, Offer: func(space *automata.Space, m *automata.Mealy, final bool) error {
		return p.offer(ctx, s, p.Space.Fork(ctx), decode(space, m), final)
	}}
}

// keepWinning finds a small controller for a game in turns, by coding its moves
// as signals.
func (p letters) keepWinning(ctx context.Context, s *Search) error {
	known := recode.Sequential(p.Target, p.Bound)
	if p.Turns == nil || known == nil {
		return fault.Inputf("--keep winning cannot shrink a strategy that looks ahead; use --keep outputs")
	}
	space := automata.NewSpace(ctx, p.Space.Limits)
	coded := p.BoundedTurns().Encode(space, known)
	solution, err := arena.Solve(space, coded.Arena)
	if err != nil {
		return err
	}
	s.Queries, err = winning.Learn(ctx, space, solution, coded.Known, p.decoding(ctx, s, coded.Decode))
	return err
}
