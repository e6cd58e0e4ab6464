package smt

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/learn"
	"github.com/stratmin/stratmin/internal/learn/fit"
)

func TestFindSaysHowToInstall(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := Find()
	lettertest.MustFail(t, err, fault.ErrInput, "apt install z3")
}

// passesProbe starts a mock that is right about the trivial equation only.
const passesProbe = `question=$(cat); case "$question" in *'"abc"'*) echo sat 2; exit;; esac; `

func mock(t *testing.T, script string) *Z3 {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the mock is a shell script")
	}
	path := filepath.Join(t.TempDir(), "z3")
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	return &Z3{path: path, patience: time.Minute}
}

// compete has z look for a competitor to the function that maps ε to x.
func compete(ctx context.Context, z *Z3) error {
	s := lettertest.Space("a")
	_, err := z.Learner(func(ctx context.Context, _ *learn.Teacher, r fit.Route, env learn.Env) (*automata.Transducer, error) {
		sample := fit.NewSample(s.In, s.Out)
		sample.Add(nil, learn.Answer{Defined: true, Output: automata.Word{0}})
		_, _, err := fit.NewOracle(sample, r, env).CompetingMinGen(ctx, automata.Universal(s.In, s.Out))
		return nil, err
	})(ctx, nil, learn.Env{})
	return err
}

func TestBrokenSolversAreCaught(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"dies", "echo out of memory >&2; exit 3", "(exit status 3): out of memory"},
		{"denies everything", "echo unsat", "wrong answer to a trivial equation"},
		{"dies later", passesProbe + "exit 9", "exit status 9"},
		{"gives up", passesProbe + "echo unknown", ": unknown"},
		{"stops short", passesProbe + "echo sat 1", "neither a model nor"},
		{"denies later", passesProbe + "echo unsat", "called satisfiable equations unsatisfiable"},
		{"invents a state", passesProbe + "echo sat 7 0 1 1", "does not satisfy"},
		{"drops a final state", passesProbe + "echo sat 1 0 0 1", "does not satisfy"},
		{"repeats itself", passesProbe + "echo sat 1 0 1 1", "does not satisfy"},
	} {
		t.Run(c.name, func(t *testing.T) {
			lettertest.MustFail(t, compete(t.Context(), mock(t, c.script)), fault.ErrInput, c.want)
		})
	}
}

func TestHangingSolverIsEnded(t *testing.T) {
	z := mock(t, "sleep 600")
	z.patience = 50 * time.Millisecond
	lettertest.MustFail(t, compete(t.Context(), z), fault.ErrInput, "hangs")

	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if err := compete(ctx, mock(t, passesProbe+"sleep 600")); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func FuzzParseAnswer(f *testing.F) {
	f.Add("sat\n1\n0\n", uint8(2))
	f.Add("sat\n(- 1)\n", uint8(2))
	f.Add("unsat\n(error \"no model\")\n", uint8(1))
	f.Fuzz(func(t *testing.T, answer string, terms uint8) {
		values, sat, ok := parseAnswer(answer, int(terms))
		if sat && (!ok || len(values) != int(terms)) || slices.ContainsFunc(values, func(n int) bool { return n < 0 }) {
			t.Errorf("got %v, %v, %v", values, sat, ok)
		}
	})
}
