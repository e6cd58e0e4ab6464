package graybox

import (
	"context"
	"errors"
	"strconv"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit/fittest"
)

// Package frugal compares both learners with brute force.

func TestData(t *testing.T) {
	env := learn.Env{SAT: fittest.Engine(t)}
	for _, name := range fittest.Cases(t) {
		t.Run(name, func(t *testing.T) { fittest.Load(t, name).Solve(t, Learn, env) })
	}
}

func examples(p fittest.Problem, words []automata.Word) (all []Example) {
	for _, w := range words {
		all = append(all, Example{w, p.Answer(w)})
	}
	return all
}

func TestFitAgreesWithBruteForce(t *testing.T) {
	engine := fittest.Engine(t)
	for seed := range 150 {
		t.Run(strconv.Itoa(seed), func(t *testing.T) {
			p, proven := fittest.Random(seed), 0
			words := p.Draw(seed)
			got, err := Fit(t.Context(), p.Target.In, p.Target.Out, examples(p, words),
				learn.Env{SAT: engine, AtLeast: func(states int) { proven = states }})
			if err != nil {
				t.Fatal(err)
			}
			p.MustFit(t, got, words)
			if want := p.Smallest(words).Size(); got.Size() != want || proven != want {
				t.Errorf("%d states with %d proven, want %d", got.Size(), proven, want)
			}
		})
	}
}

func TestFitKeepsAResultWhenStopped(t *testing.T) {
	p := fittest.Strategy(lettertest.Rand(1), 6, 3, 2)
	words := p.Words(4)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	got, err := Fit(ctx, p.Target.In, p.Target.Out, examples(p, words), learn.Env{SAT: fittest.Engine(t)})
	if !errors.Is(err, context.Canceled) {
		t.Fatalf("got the error %v", err)
	}
	p.MustFit(t, got, words)
}

func TestFitRefusesContradictions(t *testing.T) {
	s := lettertest.Space("a")
	_, err := Fit(t.Context(), s.In, s.Out, []Example{{automata.Word{0}, learn.Answer{Defined: true}}, {Input: automata.Word{0}}}, learn.Env{})
	lettertest.MustFail(t, err, fault.ErrInput, "the input a two different images")
}

func BenchmarkLearn(b *testing.B) {
	p, env := fittest.Strategy(lettertest.Rand(0), 16, 8, 4), learn.Env{SAT: fittest.Engine(b)}
	for b.Loop() {
		p.Solve(b, Learn, env)
	}
}
