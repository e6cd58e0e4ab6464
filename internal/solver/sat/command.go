package sat

// This file runs any solver that reads DIMACS and answers as in the SAT
// competitions. Its models are checked like all others. Nothing short of a proof
// could check a "no", so a formula with a known model tests the solver first,
// and the embedded solver gives a second opinion where that is quick.

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/process"
)

// Command returns an engine for a solver of the user's choice. The formula is its
// standard input, and also a file whose path replaces "{}" or else is appended.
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
	d := &distrusted{program: program{argv: argv, needsFile: true}}
	return &Engine{name: line, open: func() Solver { return &restarting{solve: d.solve} }, close: d.second.close}, nil
}

// Cadical returns an engine for CaDiCaL.
func Cadical() (*Engine, error) {
	path, err := exec.LookPath("cadical")
	if err != nil {
		return nil, fault.Inputf("cadical is not on the PATH: install it (on Debian, `apt install cadical`), or use --solver builtin")
	}
	p := program{argv: []string{path, "-q", "--phase=false"}}
	return &Engine{name: "cadical", open: func() Solver { return &restarting{solve: glancing(p.solve)} }}, nil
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
	argv      []string
	needsFile bool
}

func (p program) solve(ctx context.Context, formula problem) (model, error) {
	input, argv := dimacs(formula), slices.Clone(p.argv)
	if p.needsFile {
		path, err := temporary(input)
		defer func() { _ = os.Remove(path) }()
		if err != nil {
			return nil, fault.Limitf("cannot write the formula for the solver: %v", err)
		}
		for i, arg := range argv {
			argv[i] = strings.ReplaceAll(arg, placeholder, path)
		}
	}
	var answer, complaints bytes.Buffer
	cmd := process.Command(ctx, argv[0], argv[1:]...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = bytes.NewReader(input), &answer, &complaints
	ended := cmd.Run() // solvers exit with 10 or 20, so only the answer counts
	if cmd.Process != nil {
		_ = process.Kill(cmd) // what it has left running
	}
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	found, err := parseAnswer(answer.Bytes(), formula.vars)
	if err != nil {
		how := "exit status 0"
		if ended != nil {
			how = ended.Error()
		}
		return nil, fault.Inputf("the solver %s %v (%s)%s", argv[0], err, how, process.Complaint(complaints.Bytes()))
	}
	return found, nil
}

func temporary(content []byte) (path string, err error) {
	file, err := os.CreateTemp("", "stratmin-*.cnf")
	if err != nil {
		return "", err
	}
	_, err = file.Write(content)
	return file.Name(), errors.Join(err, file.Close())
}

func dimacs(p problem) []byte {
	body, clauses := make([]byte, 0, 6*len(p.clauses)), 0
	for _, l := range p.clauses {
		body = append(strconv.AppendInt(body, int64(l), 10), ' ')
		if l == 0 {
			body[len(body)-1] = '\n'
			clauses++
		}
	}
	return slices.Insert(body, 0, []byte("p cnf "+strconv.Itoa(p.vars)+" "+strconv.Itoa(clauses)+"\n")...)
}

func parseAnswer(answer []byte, vars int) (model, error) {
	found, status := make(model, vars+1), ""
	lines := bufio.NewScanner(bytes.NewReader(answer))
	lines.Buffer(nil, len(answer)+1)
	for lines.Scan() {
		switch fields := strings.Fields(lines.Text()); {
		case len(fields) == 2 && fields[0] == "s":
			status = fields[1]
		case len(fields) > 0 && fields[0] == "v":
			for _, field := range fields[1:] {
				l, err := strconv.Atoi(field)
				if err != nil {
					return nil, errors.New("gave a model that holds " + strconv.Quote(field))
				}
				if 0 < l && l <= vars {
					found[l] = true
				}
			}
		}
	}
	switch status {
	case "SATISFIABLE":
		return found, nil
	case "UNSATISFIABLE":
		return nil, nil
	}
	return nil, errors.New(`printed neither "s SATISFIABLE" nor "s UNSATISFIABLE"`)
}

type distrusted struct {
	program
	second pool
	probed sync.Once
	fault  error
}

func (d *distrusted) solve(ctx context.Context, formula problem) (model, error) {
	if d.probed.Do(func() { d.fault = d.probe(ctx) }); d.fault != nil {
		return nil, d.fault
	}
	found, err := d.program.solve(ctx, formula)
	if found != nil || err != nil {
		return found, err
	}
	const patience = 500 * time.Millisecond
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	if found, _ := d.second.solve(ctx, formula); found != nil {
		return nil, d.denied()
	}
	return nil, nil
}

func (d *distrusted) probe(ctx context.Context) error {
	found, err := d.program.solve(ctx, problem{2, []Lit{1, 2, 0, -1, 2, 0, 1, -2, 0}})
	if err == nil && found == nil {
		return d.denied()
	}
	return err
}

func (d *distrusted) denied() error {
	return fault.Inputf("the solver %s called a satisfiable formula unsatisfiable", d.argv[0])
}
