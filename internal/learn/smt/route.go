package smt

// This file offers z3 to the learners.

import (
	"context"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit"
	"github.com/stratmin/stratmin/internal/learn/sat"
	"github.com/stratmin/stratmin/internal/strategy"
)

// A Method is a learner that has yet to be given its route.
type Method func(context.Context, *learn.Teacher, fit.Route, learn.Env) (*strategy.Transducer, error)

// Learner returns the method with z as its solver. It does not use Env.SAT.
func (z *Z3) Learner(method Method) learn.Learner {
	return func(ctx context.Context, teacher *learn.Teacher, env learn.Env) (*strategy.Transducer, error) {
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
	return confirmed{newEquations(r.z, shape), r.second.Open(shape)}
}

// confirmed asks for a second opinion on each "unsat", as a false one would end
// in a false claim of minimality.
type confirmed struct {
	first  *equations
	second fit.Encoding
}

func (c confirmed) Require(ctx context.Context, p fit.Prefix) {
	c.first.Require(ctx, p)
	c.second.Require(ctx, p)
}

func (c confirmed) Exclude(p fit.Pattern) {
	c.first.Exclude(p)
	c.second.Exclude(p)
}

func (c confirmed) Solve(ctx context.Context) (*fit.Model, error) {
	model, err := c.first.Solve(ctx)
	if model != nil || err != nil {
		return model, err
	}
	if model, err = c.second.Solve(ctx); model != nil {
		return nil, fault.Inputf("the solver %s called satisfiable equations unsatisfiable", c.first.z.path)
	}
	return nil, err
}
