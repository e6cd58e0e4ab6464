package search

// This file finds the witness of a lower bound, once the search has ended.

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/search/witness"
)

// keepWitness hears of the cliques that package cover finds anyway.
func (s *Search) keepWitness(w witness.Witness) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if w.Size > s.witness.Size {
		s.witness = w
	}
}

// Witness returns pairwise incompatible situations: as many as the lower bound, if
// it finds them. The search must have kept the outputs.
func (s *Search) Witness(ctx context.Context, p instance.Instance) (witness.Witness, error) {
	if s.witness.Size > 0 {
		return s.witness, nil
	}
	best, atLeast := s.Best()
	if atLeast > 1 && ctx.Err() == nil {
		if w, err := findWitness(p, best, atLeast); !fault.OutOfResources(err) {
			return w, err
		}
	}
	_, overSignals := p.(*instance.Signals)
	return witness.OfStart(overSignals), nil
}

// findWitness serves the learners of words, which keep no clique.
func findWitness(p instance.Instance, best Best, atLeast int) (_ witness.Witness, err error) {
	defer bdd.Catch(&err)
	if p, ok := p.(*instance.Signals); ok {
		if p.Mealy.HasChoices() { // the target is only its first choice
			return witness.OfStart(true), nil
		}
		c := cover.FindClique(p.Space, p.Target)
		c.Members = c.Members[:min(atLeast, len(c.Members))]
		return witness.OfSignals(c), nil
	}
	l, result := p.(*instance.Letters), best.Machine.(*automata.Transducer)
	if l.IsDFA() && l.Assumed.Transducer == nil && atLeast == result.Size() {
		return witness.OfMinimalDFA(l.Bounded(), result), nil
	}
	return witness.Find(l.Bounded(), l.Target, result, atLeast), nil
}
