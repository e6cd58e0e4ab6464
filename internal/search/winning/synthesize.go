package winning

// This file is the search from below: bounded synthesis on a sample of the
// positions, which grows by those that a losing hypothesis has reached.

import (
	"context"
	"errors"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/search/cover"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

type synthesizer struct {
	*player
	fitter  *cover.Fitter
	sampled []bool
	queries cover.Queries // a sampled position is one membership query
}

func (s *search) newSynthesizer(space *automata.Space) *synthesizer {
	y := &synthesizer{player: &player{board: s.board, space: space}, sampled: make([]bool, len(s.Positions))}
	y.fitter = cover.NewFitter(space, cover.Spec{
		Signals: s.signals, Start: s.Start, Incompatible: s.incompatible, Anchors: s.anchors,
		Edges:    func(at position) []automata.Edge { return s.edges[at] },
		Inputs:   func(at position) bdd.Node { return s.Positions[at].Inputs },
		Progress: func(f *sat.Formula, size int) cover.Progress { return newRanks(s.board, y.sampled, f, size) },
	}, s.env.SAT)
	// Positions are numbered from the start outwards, and a small arena is read whole.
	const first = 24
	for at := range position(min(first, len(s.Positions))) {
		y.sample(at)
	}
	for _, anchor := range s.anchors {
		for _, at := range anchor {
			y.sample(at)
		}
	}
	return y
}

func (y *synthesizer) sample(at position) {
	if !y.sampled[at] {
		y.sampled[at] = true
		y.queries.Membership++
		y.fitter.Sample(at)
	}
}

// within returns a winning controller of at most size states, or nil if there is none.
func (y *synthesizer) within(ctx context.Context, size int) (*automata.Mealy, error) {
	for {
		m, err := y.fitter.Fit(ctx, size)
		if m == nil {
			return nil, err
		}
		y.queries.Equivalence++
		if c := newController(y.space, m); y.wins(c) {
			return y.machine(c, y.positionsByState(c)), nil
		}
		// Growing by a fixed share keeps the number of rounds logarithmic.
		before := y.queries.Membership
		for i := 0; i < len(y.visits) && y.queries.Membership <= before+before/3; i++ {
			y.sample(y.visits[i].at)
		}
		if y.queries.Membership == before {
			return nil, errors.New("internal error: a hypothesis loses inside its sample")
		}
	}
}
