package smt

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/solver/z3"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/fit/fittest"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// The mock is right about the trivial equation that tests it, and about no other.
func TestWrongAnswersAreCaught(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the mock is a shell script")
	}
	for _, c := range []struct{ name, answer, want string }{
		{"denies", "unsat", "called satisfiable equations unsatisfiable"},
		{"invents a state", "sat 7 0 1 1", "does not satisfy"},
		{"drops a final state", "sat 1 0 0 1", "does not satisfy"},
		{"repeats itself", "sat 1 0 1 1", "does not satisfy"},
	} {
		t.Run(c.name, func(t *testing.T) {
			dir := t.TempDir()
			script := "#!/bin/sh\n" + `case "$(cat)" in *'"abc"'*) echo sat 2;; *) echo ` + c.answer + ";; esac\n"
			if err := os.WriteFile(filepath.Join(dir, "z3"), []byte(script), 0o700); err != nil {
				t.Fatal(err)
			}
			t.Setenv("PATH", dir+string(os.PathListSeparator)+os.Getenv("PATH"))
			mock, err := z3.Find()
			if err != nil {
				t.Fatal(err)
			}
			s := lettertest.Space("a")
			sample := fit.NewSample(s.In, s.Out)
			sample.Add(nil, query.Answer{Defined: true, Output: automata.Word{0}})
			oracle := fit.NewOracle(sample, Encoder(mock, fittest.Engine(t)), query.Env{})
			_, _, err = oracle.CompetingMinGen(t.Context(), automata.Universal(s.In, s.Out))
			lettertest.MustFail(t, err, fault.ErrInput, c.want)
		})
	}
}
