// Package vilar is Vilar's query learner for subsequential transducers: L* with
// outputs. It does not see the upper bound, and learns the canonical transducer
// of the target with polynomially many queries.
//
// As in Algorithm 1 of Berthon, Boiret, Pérez and Raskin, the suffixes of a
// counterexample become columns. The rows of P then stay distinct, so the table
// is always ≡-consistent.
package vilar

import (
	"context"
	"fmt"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// Learn is a query.Learner. It asks about any word, so the teacher's bound must
// be automata.Universal, and its target undefined outside the real bound.
func Learn(ctx context.Context, teacher *query.Teacher, env query.Env) (*automata.Transducer, error) {
	t := table{teacher: teacher, env: env, rows: []*row{{}}, suffixes: query.NewSuffixes()}
	t.promote(t.rows[0])
	for {
		h, err := t.hypothesis(ctx)
		if err != nil {
			return nil, err
		}
		w, found, err := teacher.Counterexample(ctx, h)
		if err != nil {
			return nil, err
		}
		if !found {
			t.env.Tracef("equivalence query, %d states: accepted", h.Size())
			return h, nil
		}
		t.env.Tracef("equivalence query, %d states: counterexample %s", h.Size(), teacher.In.Show(w))
		if !t.suffixes.Add(w) {
			return nil, fmt.Errorf("internal error: the counterexample %s is already in the table", teacher.In.Show(w))
		}
	}
}

type table struct {
	teacher  *query.Teacher
	env      query.Env
	rows     []*row         // P ∪ PΣ
	prefixes []*row         // P
	suffixes query.Suffixes // S
}

type row struct {
	query.Row
	word     automata.Word
	children []*row // by letter, for a row of P
}

// promote moves r to P.
func (t *table) promote(r *row) {
	for a := range automata.Letter(t.teacher.In.Size()) {
		r.children = append(r.children, &row{word: append(slices.Clip(r.word), a)})
	}
	t.prefixes, t.rows = append(t.prefixes, r), append(t.rows, r.children...)
}

// fill asks for the cells that r lacks.
func (t *table) fill(ctx context.Context, r *row) error {
	for _, suffix := range t.suffixes.Words[len(r.Cells):] {
		cell, err := t.teacher.Member(ctx, slices.Concat(r.word, suffix))
		if err != nil {
			return err
		}
		r.Add(cell)
	}
	return ctx.Err()
}

// hypothesis makes the table closed and lcp-consistent, and reads it off.
func (t *table) hypothesis(ctx context.Context) (*automata.Transducer, error) {
	for {
		states, err := t.close(ctx)
		if err != nil {
			return nil, err
		}
		w, found := t.lcpWitness()
		if !found {
			return t.transducer(states), nil
		}
		t.env.Tracef("not lcp-consistent: add %s to S", t.teacher.In.Show(w))
		t.suffixes.Add(w)
	}
}

// close fills the table and adds to P until each row with a defined cell has its
// class there. It returns the state of each class.
func (t *table) close(ctx context.Context) (map[string]automata.State, error) {
	states := map[string]automata.State{}
	for q, r := range t.prefixes {
		if err := t.fill(ctx, r); err != nil {
			return nil, err
		}
		states[r.Class()] = automata.State(q)
	}
	for i := 0; i < len(t.rows); i++ { //nolint:intrange // the loop adds rows
		r := t.rows[i]
		if err := t.fill(ctx, r); err != nil {
			return nil, err
		}
		if _, ok := states[r.Class()]; r.Live && !ok {
			t.env.Tracef("not closed: add %s to P", t.teacher.In.Show(r.word))
			states[r.Class()] = automata.State(len(t.prefixes))
			t.promote(r)
		}
	}
	return states, nil
}

// lcpWitness looks for a suffix which shows that a row of P writes too early.
func (t *table) lcpWitness() (automata.Word, bool) {
	for _, r := range t.prefixes {
		for a, child := range r.children {
			if child.Live && !r.Begins(child.LCP) {
				i := slices.IndexFunc(child.Cells, func(cell query.Answer) bool { return cell.Defined && !r.Begins(cell.Output) })
				return slices.Concat(automata.Word{automata.Letter(a)}, t.suffixes.Words[i]), true
			}
		}
	}
	return nil, false
}

func (t *table) transducer(states map[string]automata.State) *automata.Transducer {
	h := &automata.Transducer{In: t.teacher.In, Out: t.teacher.Out, Initial: t.prefixes[0].LCP}
	for _, r := range t.prefixes {
		var s automata.TransducerState
		if empty := r.Cells[0]; empty.Defined {
			s.Final, s.FinalOutput = true, empty.Output[len(r.LCP):]
		}
		for a, child := range r.children {
			if child.Live {
				s.Arcs = append(s.Arcs, automata.Arc{In: automata.Letter(a), To: states[child.Class()], Out: child.LCP[len(r.LCP):]})
			}
		}
		h.States = append(h.States, s)
	}
	return h
}
