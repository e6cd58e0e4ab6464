package lineage

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
)

// Named returns the result with names from the strategy. Each state takes that of
// the state nearest to the start that it replaces, unless another has taken it. If
// none is left, it gets one like "idle.2", and if it replaces no state, "new".
func (p Product) Named() automata.Machine {
	names := p.inherit()
	if p.hasNames(names) {
		return p.After
	}
	if m, ok := p.After.(*automata.Mealy); ok {
		named := *m
		named.Names = names
		return &named
	}
	named := *p.After.(*automata.Transducer)
	named.States = slices.Clone(named.States)
	for q, name := range names {
		named.States[q].Name = name
	}
	return &named
}

// inherit stops as soon as all states have a name, so a small result costs little
// however large the strategy is.
func (p Product) inherit() []string {
	names, unnamed := make([]string, p.After.Size()), p.After.Size()
	taken := make([]bool, p.Before.Size())
	wished := map[automata.State]string{} // the first name that a state found taken
	for t := range p.All() {
		switch {
		case t.Before == automata.Free || t.After == automata.Free || names[t.After] != "":
		case taken[t.Before]:
			wished[t.After] = cmp.Or(wished[t.After], p.Before.Name(t.Before))
		default:
			names[t.After], taken[t.Before] = p.Before.Name(t.Before), true
			if unnamed--; unnamed == 0 {
				return names
			}
		}
	}
	p.invent(names, wished)
	return names
}

// invent fills in the missing names, with none that the strategy uses.
func (p Product) invent(names []string, wished map[automata.State]string) {
	used, copies := make(map[string]bool, p.Before.Size()), map[string]int{}
	for q := range automata.State(p.Before.Size()) {
		used[p.Before.Name(q)] = true
	}
	for q, name := range names {
		if name != "" {
			continue
		}
		stem := cmp.Or(wished[automata.State(q)], "new")
		for name = stem; used[name]; name = stem + "." + strconv.Itoa(1+copies[stem]) {
			copies[stem]++
		}
		names[q], used[name] = name, true
	}
}

// hasNames spares a file from calling state 0 "0", state 1 "1", and so on.
func (p Product) hasNames(names []string) bool {
	for q, name := range names {
		if name != p.After.Name(automata.State(q)) {
			return false
		}
	}
	return true
}
