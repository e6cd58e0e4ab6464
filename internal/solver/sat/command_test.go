package sat

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/fault"
)

// solveWith gives a shell script a formula whose only model is 1, 2, -3.
func solveWith(t *testing.T, script string) (bool, error) {
	if _, err := exec.LookPath("sh"); err != nil || runtime.GOOS == "windows" {
		t.Skip("the mock solvers are shell scripts")
	}
	path := filepath.Join(t.TempDir(), "solver")
	if err := os.WriteFile(path, []byte(script), 0o600); err != nil {
		t.Fatal(err)
	}
	e, err := Command("sh '" + path + "'")
	if err != nil {
		t.Fatal(err)
	}
	defer e.Close()
	f := e.NewFormula()
	f.Add(f.Var())
	f.Add(f.Var().Not())
	return f.Solve(t.Context())
}

func TestEachFormOfAnswerIsRead(t *testing.T) {
	for name, script := range map[string]string{
		"competition": `echo c SAT solver; echo s SATISFIABLE; echo v 1; echo v 2 -3 0`,
		"MiniSat":     `echo SATISFIABLE; [ -z "$2" ] || printf 'SAT\n1 2 -3 0\n' >"$2"`,
		"Glucose":     `echo s SATISFIABLE; [ -z "$2" ] || echo 1 2 -3 0 >"$2"`,
	} {
		if ok, err := solveWith(t, script); !ok {
			t.Errorf("%s: no model: %v", name, err)
		}
	}
}

const honestOnTheProbe = `if grep -q '^p cnf 2 3' "$1"; then echo s SATISFIABLE; echo v 1 2 0; exit; fi; `

func TestASolverThatGivesUpHasReachedALimit(t *testing.T) {
	for _, script := range []string{`echo s UNKNOWN`, honestOnTheProbe + `echo s UNKNOWN`, honestOnTheProbe + `echo INDETERMINATE`} {
		if _, err := solveWith(t, script); !errors.Is(err, fault.ErrLimit) {
			t.Errorf("%s: got %v", script, err)
		}
	}
}

func TestABadSolverIsCaught(t *testing.T) {
	for script, want := range map[string]string{
		`echo out of memory >&2; exit 3`:          "out of memory",
		`echo s MAYBE`:                            "printed neither",
		`echo s SATISFIABLE`:                      "printed no model",
		`echo s SATISFIABLE; echo a proof >"$2"`:  "printed no model",
		honestOnTheProbe + `echo s SATISFIABLE`:   "printed no model",
		`echo s SATISFIABLE; echo v one 0`:        `holds "one"`,
		`echo s SATISFIABLE; echo v -1 -2 -3 0`:   "does not satisfy",
		`echo s UNSATISFIABLE`:                    "called a satisfiable formula unsatisfiable",
		honestOnTheProbe + `echo s UNSATISFIABLE`: "called a satisfiable formula unsatisfiable",
	} {
		if _, err := solveWith(t, script); !errors.Is(err, fault.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", script, err, want)
		}
	}
}

func FuzzParseAnswer(f *testing.F) {
	f.Add([]byte("c a comment\ns SATISFIABLE\nv 1 -2\nv 3 0\n"), []byte(nil))
	f.Add([]byte("s UNSATISFIABLE\n"), []byte(nil))
	f.Add([]byte("SATISFIABLE\n"), []byte("SAT\n1 -2 3 0\n"))
	f.Fuzz(func(t *testing.T, stdout, resultFile []byte) {
		found, err := parseAnswer(stdout, resultFile, 3)
		if err == nil && found == nil && !strings.Contains(string(stdout)+string(resultFile), "UNSAT") {
			t.Errorf("%q, %q passes for unsatisfiable", stdout, resultFile)
		}
		if found != nil && len(found) != 4 {
			t.Errorf("%q, %q gives a model of %d variables", stdout, resultFile, len(found)-1)
		}
	})
}
