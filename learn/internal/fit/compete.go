package fit

// This file is CompetingMinGen. It fixes one candidate, and has the solver find
// another that leaves the relation built so far. That one either competes or enlarges
// the relation, which is finite. So "no competitor" is the solver's proof that none is
// left, and no witness has its length bounded.

import (
	"context"
	"errors"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
)

// A Competitor shows that the smallest transducers that fit the sample are not
// all equal on the bound.
type Competitor struct {
	Word automata.Word // of the bound; two of them differ on it
	// Rival maps Word otherwise than the first candidate does or, if Unpinned,
	// accepts it through a part that is free to write anything.
	Rival    *Candidate
	Unpinned bool
}

// CompetingMinGen returns a candidate with the fewest states and, unless all such
// are equal on bound, a competitor.
func (o *Oracle) CompetingMinGen(ctx context.Context, bound automata.DFA) (*Candidate, *Competitor, error) {
	first, err := o.MinGen(ctx)
	if err != nil {
		return nil, nil, err
	}
	h := first.Transducer()
	ref, err := newReference(ctx, h, bound)
	if err != nil {
		return nil, nil, err
	}
	k := competitorSearch{search: o.search, relation: newRelation(ref, first.Shape)}
	rival, err := k.rival(ctx, first)
	if rival == nil {
		return first, nil, err
	}
	competitor, err := witness(ctx, h, rival, bound)
	return first, competitor, err
}

// A competitorSearch looks for one competitor.
type competitorSearch struct {
	*search
	relation *relation
	escape   *escape // nil until the first candidate has run
	cycles   [][]int
	late     []pattern
}

// rival returns c or another candidate that competes with the reference, or nil.
func (k *competitorSearch) rival(ctx context.Context, c *Candidate) (*Candidate, error) {
	var err error
	for ; c != nil; c, err = k.next(ctx) {
		known := len(k.relation.configs)
		reached := k.relation.extend(ctx, c)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if reached == nil {
			return c, nil
		}
		grown := len(k.relation.configs) > known
		if grown {
			if err := k.restart(ctx); err != nil {
				return nil, err
			}
		}
		if !k.ruleOutCycles(c, reached) && !grown {
			return nil, errWrongModel()
		}
		for _, p := range c.latePatterns() {
			k.late = append(k.late, p)
			p.exclude(k.encoding)
		}
	}
	return nil, err
}

// restart encodes everything anew, as a larger relation opens paths that were ruled out.
func (k *competitorSearch) restart(ctx context.Context) error {
	k.encoding = k.encode(k.Shape)
	for i := 0; i < len(k.prefixes) && ctx.Err() == nil; i++ {
		k.encoding.Require(ctx, k.prefixes[i])
	}
	obligations, err := k.relation.obligations(ctx)
	if err != nil {
		return err
	}
	k.escape = demandEscape(ctx, k.encoding, len(k.relation.configs), obligations)
	for _, set := range k.cycles {
		k.escape.support(set)
	}
	for _, p := range k.late {
		p.exclude(k.encoding)
	}
	return ctx.Err()
}

// ruleOutCycles reports whether c has a stray cycle that is new.
func (k *competitorSearch) ruleOutCycles(c *Candidate, reached map[int]bool) bool {
	known := len(k.cycles)
	for _, set := range k.escape.strayCycles(c, reached) {
		if !slices.ContainsFunc(k.cycles, func(old []int) bool { return slices.Equal(old, set) }) {
			k.cycles = append(k.cycles, set)
			k.escape.support(set)
		}
	}
	return len(k.cycles) > known
}

// witness finds the word on which c competes with h.
func witness(ctx context.Context, h *automata.Transducer, c *Candidate, bound automata.DFA) (*Competitor, error) {
	w, differ, err := automata.Differ(ctx, h, c.Transducer(), bound)
	if differ || err != nil {
		return &Competitor{Word: w, Rival: c}, err
	}
	w, unpinned, err := automata.Differ(ctx, h, c.Completion(), bound)
	if !unpinned && err == nil {
		err = errors.New("internal error: a candidate neither competes nor equals the first")
	}
	return &Competitor{Word: w, Rival: c, Unpinned: true}, err
}
