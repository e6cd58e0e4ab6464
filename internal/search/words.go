package search

// This file minimizes a transducer with a learner, after the reductions that need none.

import (
	"cmp"
	"context"
	"fmt"

	"github.com/stratmin/stratmin/internal/handle/publish"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/learn"
)

func (p letters) learnWords(ctx context.Context, s *Search) error {
	if !s.LearnerOnly {
		if settled, err := p.reduce(ctx, s); settled || err != nil {
			return err
		}
	}
	t, err := s.learn(ctx, p.Space, learn.Known(publish.Transducer(p.Target)), p.Bound, s.Learning)
	if err != nil {
		return err
	}
	return p.offer(ctx, s, p.Space, t, true)
}

// reduce leaves a result to fall back on. If that is minimal, it settles the
// problem, unless a learner other than the default was asked for.
func (p letters) reduce(ctx context.Context, s *Search) (settled bool, err error) {
	t, atLeast, err := p.Transducer.Reduce(ctx, p.Bound, p.Target)
	if err != nil {
		return false, err
	}
	s.raise(atLeast)
	settled = atLeast == t.Size() && s.Learning.Learner == "graybox"
	err = p.offer(ctx, s, p.Space, cmp.Or(recode.Sequential(t, p.Bound), t), settled)
	if settled && s.Learning.Trace != nil {
		fmt.Fprintf(s.Learning.Trace, "merging equal states gives the size %d, which is minimal\n", t.Size())
	}
	return settled, err
}
