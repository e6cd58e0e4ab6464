package fit

// This file fills a sample by membership queries.

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// An Asker puts membership queries to a teacher and keeps the answers.
type Asker struct {
	*Sample
	teacher *query.Teacher
	delayed bool // some output is delayed, so the sample will never be sequential
}

// NewAsker returns an asker with an empty sample.
func NewAsker(teacher *query.Teacher) *Asker {
	return &Asker{Sample: NewSample(teacher.In, teacher.Out), teacher: teacher}
}

// Ask returns the image of w, a word of the bound. For as long as the target
// looks like a strategy it asks about the prefixes of w too, which keeps the
// sample sequential.
func (a *Asker) Ask(ctx context.Context, w automata.Word) (query.Answer, error) {
	end := a.descend(w)
	if err := a.fill(ctx, end, w); err != nil {
		return query.Answer{}, err
	}
	for u := end.parent; u != nil && !a.delayed && end.live; u = u.parent {
		if w = w[:len(w)-1]; !u.asked && a.teacher.Bound.Accepts(w) {
			if err := a.fill(ctx, u, w); err != nil {
				return query.Answer{}, err
			}
		}
		a.delayed = !u.sequential()
	}
	return end.answer, nil
}

func (a *Asker) fill(ctx context.Context, u *node, w automata.Word) error {
	if u.asked {
		return ctx.Err()
	}
	answer, err := a.teacher.Member(ctx, w)
	if err == nil {
		u.record(answer)
	}
	return err
}
