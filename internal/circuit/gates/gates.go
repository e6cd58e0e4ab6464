// Package gates searches for a circuit with few latches and gates that wins an
// arena. Keeping the outputs of a strategy is such a game too.
//
// The search starts from several circuits: the given one, and machines (encode.go,
// factor.go) under many state codes (codes.go, features.go). Each start takes a random walk
// (walk.go) of small changes (move.go, care.go, express.go, spare.go), and the most promising get the
// most work (search.go). A change is judged by the arena, not by a fixed machine:
// first on a sample of inputs (product.go), and later on all (prove.go).
//
// A circuit with too many states for that is shrunk a piece at a time (pieces.go).
//
// Work is counted, not timed, so every run finds the same circuit unless its
// context ends. No circuit is proven to be the smallest.
package gates

import (
	"context"
	"errors"
	"sync"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
)

// A Problem is an arena, and some controllers that win it.
type Problem struct {
	Arena    *automata.Arena
	Signals  []bdd.Var // of the result; all that the arena reads
	Machines []*automata.Mealy
	Circuits []*circuit.Circuit // with the same signals, in the same order
}

// Minimize returns the smallest winning circuit that two searchers find, or nil if
// the context of space ends before the first. It is no larger than a given one.
// Found hears of each new record, from one goroutine at a time.
func Minimize(space *automata.Space, p Problem, found func(*circuit.Circuit)) (*circuit.Circuit, error) {
	var mu sync.Mutex
	var record *circuit.Circuit
	s, err := prepare(space, p, plan{patience: longPatience})
	s.found = func(c *circuit.Circuit) {
		mu.Lock()
		defer mu.Unlock()
		if record == nil || c.Size() < record.Size() {
			record = c
			found(c)
		}
	}
	var results [2]*circuit.Circuit
	var errs [2]error
	var both sync.WaitGroup
	for i := 0; i < len(results) && err == nil; i++ {
		both.Go(func() { results[i], errs[i] = s.search(uint64(i)) })
	}
	both.Wait()
	if err = errors.Join(err, errs[0], errs[1]); fault.OutOfResources(err) {
		err = nil // the best circuit so far stands
	}
	return Smallest(append(results[:], p.Circuits...)...), err
}

// FromMealy returns a small circuit that refines m, with a code for each state in
// the fewest latches. If the context of space ends, it returns the best so far, or
// else a table that takes about linear time to build and to check.
//
// An input that m leaves unanswered is free, so m should not be completed first.
func FromMealy(space *automata.Space, m *automata.Mealy) *circuit.Circuit {
	return fromMealy(space, m, shortPatience)
}

func fromMealy(space *automata.Space, m *automata.Mealy, patience func(size int) int) *circuit.Circuit {
	m = m.Trim()
	table := Table(context.Background(), space, m)
	const mostGates = 50_000
	if table.Gates() == 0 || table.Gates() > mostGates {
		return table
	}
	return improve(table, func() (*circuit.Circuit, error) {
		p := Problem{ArenaOf(space, m), m.Signals, []*automata.Mealy{m}, []*circuit.Circuit{table}}
		s, err := prepare(space, p, plan{patience: patience, keepStates: true, mostWork: 6 * patience(hugeCircuit)})
		if err != nil {
			return nil, err
		}
		return s.search(0)
	})
}

// Table returns a circuit that refines m, with no search. It may unwind as package
// bdd describes.
func Table(ctx context.Context, space *automata.Space, m *automata.Mealy) *circuit.Circuit {
	return newMachine(space, m, m.Signals, space.Scratch(ctx)).plain()
}

// improve returns the smaller of c and what a search finds before its time or its
// nodes run out.
func improve(c *circuit.Circuit, search func() (*circuit.Circuit, error)) (best *circuit.Circuit) {
	var stopped error
	defer bdd.Catch(&stopped)
	best = c
	found, _ := search()
	return Smallest(found, c)
}

// Smallest returns the first of the smallest circuits that are not nil.
func Smallest(circuits ...*circuit.Circuit) (best *circuit.Circuit) {
	for _, c := range circuits {
		if c != nil && (best == nil || c.Size() < best.Size()) {
			best = c
		}
	}
	return best
}
