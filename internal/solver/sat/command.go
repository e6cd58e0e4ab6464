package sat

// This file runs a solver as a program that reads DIMACS.

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/process"
)

// Command returns an engine for a solver of the user's choice. The formula is its
// standard input, and also a file whose path replaces "{}" or else is appended.
// A solver that prints no model, such as MiniSat, gets a result file as its last
// argument.
func Command(line string) (*Engine, error) {
	argv, err := process.Split(line)
	if err != nil {
		return nil, err
	}
	if _, err := exec.LookPath(argv[0]); err != nil {
		return nil, fault.Inputf("cannot run the solver: %v", err)
	}
	if !slices.ContainsFunc(argv, func(arg string) bool { return strings.Contains(arg, placeholder) }) {
		argv = append(argv, placeholder)
	}
	u := &untrusted{program: program{argv: argv, inputFile: true}}
	return &Engine{name: line, open: func() Solver { return &restarting{solve: u.solve} }, close: u.embedded.close}, nil
}

// Cadical returns an engine for CaDiCaL.
func Cadical() (*Engine, error) {
	path, err := exec.LookPath("cadical")
	if err != nil {
		return nil, fault.Inputf("cadical is not on the PATH: install it (on Debian, `apt install cadical`), or use --solver builtin")
	}
	p := program{argv: []string{path, "-q", "--phase=false"}}
	return &Engine{name: "cadical", open: func() Solver { return &restarting{solve: propagateFirst(p.solve)} }}, nil
}

// Auto returns an engine for CaDiCaL if that is installed, and else Builtin.
func Auto() *Engine {
	if e, err := Cadical(); err == nil {
		return e
	}
	return Builtin()
}

const placeholder = "{}"

type program struct {
	argv       []string
	inputFile  bool // argv holds the placeholder
	resultFile bool // the model is written to a file, named last
}

func (p program) solve(ctx context.Context, formula problem) (model, error) {
	input, argv, resultPath := dimacs(formula), slices.Clone(p.argv), ""
	if p.inputFile {
		dir, err := os.MkdirTemp("", "stratmin-*")
		defer func() { _ = os.RemoveAll(dir) }()
		inputPath := filepath.Join(dir, "formula.cnf")
		if err == nil {
			err = os.WriteFile(inputPath, input, 0o600)
		}
		if err != nil {
			return nil, fault.Limitf("cannot write the formula for the solver: %v", err)
		}
		for i, arg := range argv {
			argv[i] = strings.ReplaceAll(arg, placeholder, inputPath)
		}
		if p.resultFile {
			resultPath = filepath.Join(dir, "result")
			argv = append(argv, resultPath)
		}
	}
	var stdout, stderr bytes.Buffer
	cmd := process.Command(ctx, argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(input), &stdout, &stderr
	exit := cmd.Run() // solvers exit with 10 or 20, so only the answer counts
	if cmd.Process != nil {
		_ = process.Kill(cmd) // ends any children that it left running
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	var result []byte
	if p.resultFile {
		result, _ = os.ReadFile(resultPath) // a missing file is a missing model
	}
	found, err := parseAnswer(stdout.Bytes(), result, formula.vars)
	switch {
	case err == nil:
		return found, nil
	case errors.Is(err, errUnknown):
		return nil, fault.Limitf("the solver %s %v", argv[0], err)
	case errors.Is(err, errNoModel):
		return nil, noModelError{fault.Inputf("the solver %s %v", argv[0], err)}
	case exit == nil:
		exit = errors.New("exit status 0")
	}
	return nil, fault.Inputf("the solver %s %v (%v)%s", argv[0], err, exit, process.Complaint(stderr.Bytes()))
}

type noModelError struct{ error }

func (e noModelError) Unwrap() error { return e.error }

// An untrusted solver's models are checked like all others. Only a proof could
// check its "unsatisfiable". So it must first solve a formula with a known model,
// and the embedded solver gets a moment to contradict each such answer.
type untrusted struct {
	mu       sync.Mutex
	program  program
	probed   bool
	embedded pool
}

func (u *untrusted) solve(ctx context.Context, formula problem) (model, error) {
	p, err := u.probe(ctx)
	if err != nil {
		return nil, err
	}
	found, err := p.solve(ctx, formula)
	if found != nil || err != nil {
		return found, err
	}
	const patience = 500 * time.Millisecond
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if found, _ := u.embedded.solve(ctx, formula); found != nil {
		return nil, p.wronglyUnsatisfiable()
	}
	return nil, nil
}

// probe tests the solver once, and finds out where it puts its models.
func (u *untrusted) probe(ctx context.Context) (program, error) {
	u.mu.Lock()
	defer u.mu.Unlock()
	if u.probed {
		return u.program, nil
	}
	p, known := u.program, problem{2, []Lit{1, 2, 0, -1, 2, 0, 1, -2, 0}}
	found, err := p.solve(ctx, known)
	if errors.As(err, new(noModelError)) {
		p.resultFile = true
		if found, _ = p.solve(ctx, known); found != nil || ctx.Err() != nil {
			err = ctx.Err()
		}
	}
	switch {
	case err != nil:
		return p, err
	case found == nil:
		return p, p.wronglyUnsatisfiable()
	}
	u.program, u.probed = p, true
	return p, nil
}

func (p program) wronglyUnsatisfiable() error {
	return fault.Inputf("the solver %s called a satisfiable formula unsatisfiable", p.argv[0])
}
