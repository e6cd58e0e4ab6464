package sat

// This file is the worker's side of the embedded solver, and the wire format.

import (
	"encoding/binary"
	"io"
	"os"
	"runtime/debug"

	gophersat "github.com/crillab/gophersat/solver"
)

const (
	workerVariable = "STRATMIN_SAT_WORKER"
	greeting       = "\x00sat\x00"
)

func init() {
	if os.Getenv(workerVariable) != "" {
		serve()
	}
}

// serve never returns. It keeps reading while it solves, so that it ends with
// its parent even if that is killed.
func serve() {
	debug.SetGCPercent(200) // gophersat allocates on every conflict
	problems := make(chan problem)
	go func() {
		for {
			p, err := readProblem(os.Stdin)
			if err != nil {
				os.Exit(0)
			}
			problems <- p
		}
	}()
	_, err := os.Stdout.WriteString(greeting)
	for err == nil {
		err = writeModel(os.Stdout, solveHere(<-problems))
	}
	os.Exit(1)
}

func solveHere(p problem) model {
	lits, start := make([]int, len(p.clauses)), 0
	var clauses [][]int
	for i, l := range p.clauses {
		if lits[i] = int(l); l == 0 {
			clauses, start = append(clauses, lits[start:i]), i+1
		}
	}
	s := gophersat.New(gophersat.ParseSliceNb(clauses, p.vars))
	if s.Solve() != gophersat.Sat {
		return nil
	}
	return append(model{false}, s.Model()...)
}

// A problem travels as 32-bit words: variables, length, clauses.
func writeProblem(w io.Writer, p problem) error {
	data := make([]byte, 0, 4*len(p.clauses)+8)
	data = binary.LittleEndian.AppendUint32(data, uint32(p.vars))
	data = binary.LittleEndian.AppendUint32(data, uint32(len(p.clauses)))
	for _, l := range p.clauses {
		data = binary.LittleEndian.AppendUint32(data, uint32(l))
	}
	_, err := w.Write(data)
	return err
}

func readProblem(r io.Reader) (problem, error) {
	var header [8]byte
	if _, err := io.ReadFull(r, header[:]); err != nil {
		return problem{}, err
	}
	p := problem{int(binary.LittleEndian.Uint32(header[:])), make([]Lit, binary.LittleEndian.Uint32(header[4:]))}
	data := make([]byte, 4*len(p.clauses))
	_, err := io.ReadFull(r, data)
	for i := range p.clauses {
		p.clauses[i] = Lit(binary.LittleEndian.Uint32(data[4*i:]))
	}
	return p, err
}

// An answer travels as a byte that says whether there is a model, and then a
// byte for each variable.
func writeModel(w io.Writer, m model) error {
	if m == nil {
		return binary.Write(w, binary.LittleEndian, false)
	}
	return binary.Write(w, binary.LittleEndian, append([]bool{true}, m[1:]...))
}

func readModel(r io.Reader, vars int) (model, error) {
	var satisfiable bool
	if err := binary.Read(r, binary.LittleEndian, &satisfiable); err != nil || !satisfiable {
		return nil, err
	}
	m := make([]bool, vars+1)
	if err := binary.Read(r, binary.LittleEndian, m[1:]); err != nil {
		return nil, err
	}
	return m, nil
}
