package search

import (
	"context"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lineage"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/instance"
)

// inheritNames names the states of the best machine after those that they replace.
// A name is not worth a result, so past a limit the states keep their numbers.
func (s *Search) inheritNames(ctx context.Context, p instance.Instance) {
	best, _ := s.Best()
	// Nobody has seen the states of a circuit, or of a strategy that was just found.
	if given := p.Given(); best.Machine == nil || given.Solved || given.Document.Circuit != nil {
		return
	}
	naming, cancel := fault.Overtime(ctx, 200*time.Millisecond)
	defer cancel()
	best.Space.Watch(naming)
	defer best.Space.Watch(ctx)
	if named, err := withNames(best, p); err == nil {
		s.mu.Lock()
		defer s.mu.Unlock()
		s.best.Machine = named
	}
}

func withNames(best Best, p instance.Instance) (_ automata.Machine, err error) {
	defer bdd.Catch(&err)
	switch p := p.(type) {
	case *instance.Signals:
		if m := best.Machine.(*automata.Mealy); m != p.Mealy {
			return lineage.OverSignals(best.Space, p.Mealy, p.Target, m).Named(), nil
		}
	case *instance.Letters:
		if t := best.Machine.(*automata.Transducer); t != p.Transducer {
			return lineage.OverLetters(best.Space, p.Transducer, p.Target, t).Named(), nil
		}
	}
	return best.Machine, nil
}
