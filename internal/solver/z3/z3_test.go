package z3

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
)

func TestFindSaysHowToInstall(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	_, err := Find()
	lettertest.MustFail(t, err, fault.ErrInput, "apt install z3")
}

// passesProbe starts a mock that is right about the trivial equation only.
const passesProbe = `question=$(cat); case "$question" in *'"abc"'*) echo sat 2; exit;; esac; `

func mock(t *testing.T, script string) *Solver {
	t.Helper()
	if runtime.GOOS == "windows" {
		t.Skip("the mock is a shell script")
	}
	path := filepath.Join(t.TempDir(), "z3")
	if err := os.WriteFile(path, []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	return &Solver{path: path, patience: time.Minute}
}

func solve(ctx context.Context, z *Solver) error {
	_, _, err := z.Solve(ctx, "(declare-const n Int)", []string{"n", "(+ n 1)"})
	return err
}

func TestBrokenSolversAreCaught(t *testing.T) {
	for _, c := range []struct{ name, script, want string }{
		{"dies", "echo out of memory >&2; exit 3", "(exit status 3): out of memory"},
		{"denies everything", "echo unsat", "wrong answer to a trivial equation"},
		{"dies later", passesProbe + "exit 9", "exit status 9"},
		{"gives up", passesProbe + "echo unknown", ": unknown"},
		{"stops short", passesProbe + "echo sat 1", "neither a model nor"},
	} {
		t.Run(c.name, func(t *testing.T) {
			lettertest.MustFail(t, solve(t.Context(), mock(t, c.script)), fault.ErrInput, c.want)
		})
	}
}

func TestHangingSolverIsEnded(t *testing.T) {
	z := mock(t, "sleep 600")
	z.patience = 50 * time.Millisecond
	lettertest.MustFail(t, solve(t.Context(), z), fault.ErrInput, "hangs")

	ctx, cancel := context.WithTimeout(t.Context(), 200*time.Millisecond)
	defer cancel()
	if err := solve(ctx, mock(t, passesProbe+"sleep 600")); !errors.Is(err, context.DeadlineExceeded) {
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
