package kiss

// This file turns rows, which may overlap, into edges, which do not.

import (
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A row's states are Free where the file has a wildcard.
type row struct {
	in, out  bdd.Node
	from, to automata.State
	line     int32
}

// isWildcard reports whether a name stands for any state: "*" does in every tool,
// "ANY" in those of SIS, and "-" in NOVA and JEDI.
func isWildcard(name string) bool { return name == "*" || name == "ANY" || name == "-" }

// stateNames numbers states in the order in which they are first named.
//
// Large tables are generated, with names like s0, s1, s2. Looking those up by
// their number avoids a hash table too big for the processor's cache.
type stateNames struct {
	names    []string
	prefix   string           // of the first name
	byDigits []automata.State // one more than the state named prefix+digits, or 0
	byName   map[string]automata.State

	onlyStar  bool     // "ANY" and "-" are names like any other
	ambiguous []string // those two, as far as they were taken for wildcards
}

func (s *stateNames) isWildcard(name string) bool {
	return name == "*" || !s.onlyStar && isWildcard(name)
}

func (s *stateNames) number(name string) automata.State {
	if s.isWildcard(name) {
		if name != "*" && !slices.Contains(s.ambiguous, name) {
			s.ambiguous = append(s.ambiguous, name)
		}
		return automata.Free
	}
	prefix, digits := splitNumber(name)
	if s.names == nil {
		s.prefix, s.byName = prefix, map[string]automata.State{}
	}
	numbered := digits >= 0 && prefix == s.prefix
	if numbered && digits < len(s.byDigits) && s.byDigits[digits] != 0 {
		return s.byDigits[digits] - 1
	}
	q, ok := s.byName[name]
	if ok {
		return q
	}
	q, s.names = automata.State(len(s.names)), append(s.names, name)
	if numbered && digits <= 2*len(s.names) {
		s.byDigits = append(s.byDigits, make([]automata.State, max(0, digits+1-len(s.byDigits)))...)
		s.byDigits[digits] = q + 1
	} else {
		s.byName[name] = q
	}
	return q
}

// splitNumber returns -1 unless name ends in a number without leading zeros.
func splitNumber(name string) (prefix string, number int) {
	i := len(name)
	for i > 0 && '0' <= name[i-1] && name[i-1] <= '9' {
		i--
	}
	if i == len(name) || len(name)-i > 9 || name[i] == '0' && i < len(name)-1 {
		return name, -1
	}
	number, _ = strconv.Atoi(name[i:])
	return name[:i], number
}

func (r *reader) edges() ([][]automata.Edge, error) {
	// Give each state a piece of one array, large enough unless rows overlap.
	var everywhere []row
	own := make([]int32, len(r.states.names))
	for _, row := range r.rows {
		if row.from == automata.Free {
			everywhere = append(everywhere, row)
		} else {
			own[row.from]++
		}
	}
	edges, room := make([][]automata.Edge, len(own)), make([]automata.Edge, len(r.rows))
	for q, n := range own {
		edges[q], room = room[:0:n], room[n:]
	}

	answered := make([]bdd.Node, len(own))
	add := func(q automata.State, row row) (err error) {
		r.space.Poll()
		e := automata.Edge{In: row.in, Label: r.space.And(row.in, row.out), To: row.to}
		if r.space.Meet(answered[q], row.in) {
			edges[q], err = r.overlay(q, edges[q], e, row.line)
		} else {
			edges[q] = r.space.Join(edges[q], e)
		}
		answered[q] = r.space.Or(answered[q], row.in)
		return err
	}
	for _, row := range r.rows {
		if row.from != automata.Free {
			if err := add(row.from, row); err != nil {
				return nil, err
			}
		}
	}
	for _, row := range everywhere {
		for q := range edges {
			if err := add(automata.State(q), row); err != nil {
				return nil, err
			}
		}
	}
	return edges, nil
}

// overlay adds e to edges so that both hold where they overlap.
func (r *reader) overlay(q automata.State, edges []automata.Edge, e automata.Edge, line int32) ([]automata.Edge, error) {
	s := r.space
	var result []automata.Edge
	keep := func(in, label bdd.Node, to automata.State) {
		if in != bdd.False {
			result = s.Join(result, automata.Edge{In: in, Label: s.And(in, label), To: to})
		}
	}
	conflict := func(in bdd.Node, what string) error {
		return r.file.At(int(line)).Errorf("the strategy is nondeterministic: on the input %s, another row gives state %q %s",
			s.Conjunction(s.Pick(in)), r.states.names[q], what)
	}
	rest := e.In
	for _, old := range edges {
		both := s.And(old.In, e.In)
		if both == bdd.False {
			result = s.Join(result, old)
			continue
		}
		if old.To != e.To && old.To != automata.Free && e.To != automata.Free {
			return nil, conflict(both, "another next state")
		}
		if clash := s.Diff(both, s.InputsOfBoth(old.Label, e.Label)); clash != bdd.False {
			return nil, conflict(clash, "other outputs")
		}
		keep(both, s.And(old.Label, e.Label), max(old.To, e.To))
		keep(s.Diff(old.In, both), old.Label, old.To)
		rest = s.Diff(rest, both)
	}
	keep(rest, e.Label, e.To)
	return result, nil
}
