// Package z3 runs the SMT solver z3 as a process, afresh for each question.
package z3

import (
	"bytes"
	"context"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/process"
)

// A Solver is an installed z3. It serves one goroutine.
type Solver struct {
	path     string
	patience time.Duration // for a trivial question
	calls    int
}

// Find looks for z3 on the PATH.
func Find() (*Solver, error) {
	path, err := exec.LookPath("z3")
	if err != nil {
		return nil, fault.Inputf("z3 is not on the PATH: install it (on Debian, `apt install z3`; " +
			"on macOS, `brew install z3`), or use --solver builtin")
	}
	return &Solver{path: path, patience: 10 * time.Second}, nil
}

// Calls returns how many systems of equations z has been given.
func (z *Solver) Calls() int { return z.calls }

// Path returns where the program is.
func (z *Solver) Path() string { return z.path }

// Solve returns the values of some terms, all natural numbers, in a model of an
// SMT-LIB script.
func (z *Solver) Solve(ctx context.Context, script string, terms []string) (values []int, sat bool, err error) {
	if z.calls == 0 {
		if err := z.probe(ctx); err != nil {
			return nil, false, err
		}
	}
	z.calls++
	return z.ask(ctx, script, terms)
}

// probe tells a z3 that hangs, or lacks strings, from one that has much to do.
func (z *Solver) probe(ctx context.Context) error {
	brief, cancel := context.WithTimeout(ctx, z.patience)
	defer cancel()
	values, sat, err := z.ask(brief, `(declare-const w String)(assert (= (str.++ w "c") "abc"))`, []string{"(str.len w)"})
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case brief.Err() != nil:
		return fault.Inputf("the solver %s hangs: it did not solve a trivial equation in %v", z.path, z.patience)
	case err == nil && (!sat || values[0] != 2):
		return fault.Inputf("the solver %s gave a wrong answer to a trivial equation", z.path)
	}
	return err
}

func (z *Solver) ask(ctx context.Context, script string, terms []string) (values []int, sat bool, err error) {
	var question strings.Builder
	question.WriteString(script + "\n(check-sat)\n")
	for _, term := range terms {
		question.WriteString("(eval " + term + " :completion true)\n")
	}
	var answer, complaints bytes.Buffer
	cmd := process.Command(ctx, z.path, "-smt2", "-in")
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(question.String()), &answer, &complaints
	ended := cmd.Run() // after "unsat" z3 refuses the terms and exits with 1, so only the answer counts
	if cmd.Process != nil {
		_ = process.Kill(cmd) // what it has left running
	}
	if ctx.Err() != nil {
		return nil, false, ctx.Err()
	}
	values, sat, ok := parseAnswer(answer.String(), len(terms))
	if !ok {
		how := "exit status 0"
		if ended != nil {
			how = ended.Error()
		}
		first, _, _ := bytes.Cut(append(answer.Bytes(), complaints.Bytes()...), []byte("\n"))
		return nil, false, fault.Inputf(`the solver %s gave neither a model nor "unsat" (%s)%s`, z.path, how, process.Complaint(first))
	}
	return values, sat, nil
}

func parseAnswer(answer string, terms int) (values []int, sat, ok bool) {
	fields := strings.Fields(answer)
	if len(fields) > 0 && fields[0] == "unsat" {
		return nil, false, true
	}
	if len(fields) != 1+terms || fields[0] != "sat" {
		return nil, false, false
	}
	for _, field := range fields[1:] {
		n, err := strconv.ParseUint(field, 10, 31)
		if err != nil {
			return nil, false, false
		}
		values = append(values, int(n))
	}
	return values, true, true
}
