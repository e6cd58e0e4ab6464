package smt

// This file offers z3 to the learners.

import (
	"context"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

// A Method is a learner that has yet to be given its route.
type Method func(context.Context, *learn.Teacher, fit.Route, learn.Env) (*automata.Transducer, error)

// Learner returns the method with z as its solver. It does not use Env.SAT.
func (z *Z3) Learner(method Method) learn.Learner {
	return func(ctx context.Context, teacher *learn.Teacher, env learn.Env) (*automata.Transducer, error) {
		if err := z.probe(ctx); err != nil {
			return nil, err
		}
		second := sat.Builtin()
		defer second.Close()
		return method(ctx, teacher, route{z, fit.SAT(second)}, env)
	}
}

type route struct {
	z      *Z3
	second fit.Route
}

func (r route) Open(shape fit.Shape) fit.Encoding {
	return newEquations(r.z, shape, r.second.Open(shape))
}
