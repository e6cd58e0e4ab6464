package sat

// This file writes formulas as DIMACS, and reads the two usual forms of answer.
// The SAT competitions' has an "s" line and "v" lines. MiniSat's has the bare
// status on standard output, and the bare literals in a result file.

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

func dimacs(p problem) []byte {
	body, clauses := make([]byte, 0, 6*len(p.clauses)), 0
	for _, l := range p.clauses {
		body = append(strconv.AppendInt(body, int64(l), 10), ' ')
		if l == 0 {
			body[len(body)-1] = '\n'
			clauses++
		}
	}
	return slices.Insert(body, 0, fmt.Appendf(nil, "p cnf %d %d\n", p.vars, clauses)...)
}

var (
	errUnknown = errors.New("gave up on a formula (UNKNOWN)")
	errNoModel = errors.New(`found a formula satisfiable but printed no model: drop any option that hides the "v" lines`)
)

// parseAnswer returns the model, or nil for an unsatisfiable formula.
func parseAnswer(stdout, resultFile []byte, vars int) (model, error) {
	var literals []string
	answer := noStatus
	for line := range strings.Lines(string(stdout) + "\n" + string(resultFile)) {
		switch fields := strings.Fields(line); {
		case len(fields) == 2 && fields[0] == "s":
			answer = statusOf(fields[1])
		case len(fields) == 1 && statusOf(fields[0]) != noStatus:
			answer = statusOf(fields[0])
		case len(fields) > 0 && fields[0] == "v":
			literals = append(literals, fields[1:]...)
		}
	}
	switch answer {
	case noStatus:
		return nil, errors.New(`printed neither "s SATISFIABLE" nor "s UNSATISFIABLE"`)
	case unknown:
		return nil, errUnknown
	case unsatisfiable:
		return nil, nil
	case satisfiable:
	}
	if literals == nil {
		literals = strings.Fields(strings.TrimPrefix(string(resultFile), "SAT"))
	}
	return parseModel(literals, vars)
}

type status uint8

const (
	noStatus status = iota
	satisfiable
	unsatisfiable
	unknown
)

func statusOf(word string) status {
	switch word {
	case "SATISFIABLE", "SAT":
		return satisfiable
	case "UNSATISFIABLE", "UNSAT":
		return unsatisfiable
	case "UNKNOWN", "INDETERMINATE", "INDET":
		return unknown
	}
	return noStatus
}

func parseModel(literals []string, vars int) (model, error) {
	if len(literals) == 0 {
		return nil, errNoModel
	}
	found := make(model, vars+1)
	for _, literal := range literals {
		l, err := strconv.Atoi(literal)
		if err != nil {
			return nil, fmt.Errorf("gave a model that holds %q", literal)
		}
		if 0 < l && l <= vars {
			found[l] = true
		}
	}
	return found, nil
}
