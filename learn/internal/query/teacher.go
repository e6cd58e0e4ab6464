// Package query holds what all learners share: the teacher, which is their only
// way to the target, and the parts of an observation table.
package query

import (
	"context"
	"fmt"

	"github.com/stratmin/stratmin/internal/automata"
)

// A Target is the function to be learned, however it is known: as a machine, or
// as a running program.
type Target interface {
	// Apply returns the image of w.
	Apply(ctx context.Context, w automata.Word) (Answer, error)
	// Differ looks for a word of bound on which h is not the target.
	Differ(ctx context.Context, h *automata.Transducer, bound automata.DFA) (w automata.Word, found bool, err error)
}

// Known returns the target whose function is t. Its equivalence query is exact.
func Known(t *automata.Transducer) Target { return known{t} }

type known struct{ t *automata.Transducer }

func (k known) Apply(_ context.Context, w automata.Word) (Answer, error) {
	output, defined := k.t.Apply(w)
	return Answer{defined, output}, nil
}

func (k known) Differ(ctx context.Context, h *automata.Transducer, bound automata.DFA) (automata.Word, bool, error) {
	return automata.Differ(ctx, k.t, h, bound)
}

// An Answer is the image of a word. The zero Answer is the paper's ⊥.
type Answer struct {
	Defined bool
	Output  automata.Word
}

// A Teacher answers the queries of one learner about a target, within an upper
// bound. It caches and counts them.
type Teacher struct {
	Bound   automata.DFA       // the paper's Up
	In, Out *automata.Alphabet // a black box may add to Out as it answers

	target       Target
	known        map[string]Answer
	equivalences int
}

// NewTeacher returns a teacher for target on bound, whose alphabets it uses.
func NewTeacher(target Target, bound automata.DFA) *Teacher {
	return &Teacher{Bound: bound, In: bound.In, Out: bound.Out, target: target, known: map[string]Answer{}}
}

// Member is the membership query. A word outside the bound is the learner's bug,
// and never reaches the target.
func (t *Teacher) Member(ctx context.Context, w automata.Word) (Answer, error) {
	key := automata.Key(w)
	if answer, ok := t.known[key]; ok || ctx.Err() != nil {
		return answer, ctx.Err()
	}
	if !t.Bound.Accepts(w) {
		return Answer{}, fmt.Errorf("internal error: a query about %q, which is outside the upper bound", t.In.Spell(w))
	}
	answer, err := t.target.Apply(ctx, w)
	if err == nil {
		t.known[key] = answer
	}
	return answer, err
}

// Counterexample is the equivalence query: it looks for a word of the bound on
// which h is wrong.
func (t *Teacher) Counterexample(ctx context.Context, h *automata.Transducer) (w automata.Word, found bool, err error) {
	t.equivalences++
	return t.target.Differ(ctx, h, t.Bound)
}

// Queries returns the counts so far. A word asked twice counts once.
func (t *Teacher) Queries() Queries {
	return Queries{Membership: len(t.known), Equivalence: t.equivalences}
}

// Queries counts what a learner has asked.
type Queries struct{ Membership, Equivalence int }
