package gates

// This file describes the states of a machine by features, such as an output that
// they give or an input that leads to them. A latch that means one is cheap to set
// and to use.

import (
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

// A feature is 1 for the states that have it, -1 for those that lack it, and 0 for
// the rest.
type feature []int8

// The kinds of feature.
const (
	gives       = iota // an output, on one value of the inputs
	willGive           // an output, sooner or later, if that value repeats
	leadsTo            // a state, on that value
	enteredBy          // a signal, on all edges into the state
	enteredFrom        // a state
	kinds
)

// A family is features that belong together, such as one for each output.
type family struct {
	kind     int
	features []feature
}

// families returns at least one of each kind.
func (x *machine) families(random *rand.Rand) []family {
	const quiet, drawn = 4, 20 // what happens when all inputs are low tells the most
	all, ordered := x.entries(), slices.Sorted(slices.Values(x.inputs))
	for i := range quiet + drawn {
		inputs := bdd.True
		if edges := x.edges[random.IntN(len(x.edges))]; len(edges) > 0 {
			inputs = edges[random.IntN(len(edges))].In
		}
		point := draw(x.m, inputs, ordered, random)
		for j := 0; i < quiet && j < len(point); j++ {
			point[j].Value = false
		}
		all = append(all, x.observe(x.m.Cube(point))...)
	}
	return all
}

// polarity returns 1 if v is high in all of f, -1 if it is low, and else 0.
func (x *machine) polarity(f bdd.Node, v bdd.Var) (sign int8) {
	if x.m.Meet(f, x.m.Literal(v, true)) {
		sign++
	}
	if x.m.Meet(f, x.m.Literal(v, false)) {
		sign--
	}
	return sign
}

// observe returns the features that show on one value of the inputs.
func (x *machine) observe(point bdd.Node) []family {
	const horizon = 32 // rounds
	var now, later, sources []feature
	n := len(x.edges)
	next, place := upTo[int](n), map[int]int{}
	for q, edges := range x.edges {
		i := slices.IndexFunc(edges, func(e automata.Edge) bool { return x.m.Meet(e.In, point) })
		if i < 0 || edges[i].To == automata.Free {
			continue
		}
		next[q] = int(edges[i].To)
		if _, ok := place[next[q]]; !ok {
			place[next[q]], sources = len(sources), append(sources, make(feature, n))
		}
		sources[place[next[q]]][q] = 1
	}
	for _, o := range x.outputs {
		high, ever := make(feature, n), slices.Repeat(feature{-1}, n)
		for q := range high {
			high[q] = x.polarity(x.m.At(x.allowed[q], point), o)
		}
		for q := range ever {
			for at, round := q, 0; round < horizon && ever[q] < 0; at, round = next[at], round+1 {
				if high[at] > 0 {
					ever[q] = 1
				}
			}
		}
		now, later = append(now, high), append(later, ever)
	}
	return []family{{gives, now}, {willGive, later}, {leadsTo, sources}}
}

// entries returns the features of the edges into the states.
func (x *machine) entries() []family {
	var from, by []feature
	rounds := make([]bdd.Node, len(x.edges))
	for _, edges := range x.edges {
		targets := make(feature, len(rounds))
		for _, e := range edges {
			if e.To != automata.Free {
				rounds[e.To], targets[e.To] = x.m.Or(rounds[e.To], e.Label), 1
			}
		}
		from = append(from, targets)
	}
	for _, v := range slices.Concat(x.inputs, x.outputs) {
		f := make(feature, len(rounds))
		for q := range f {
			f[q] = x.polarity(rounds[q], v)
		}
		by = append(by, f)
	}
	inputs := len(x.inputs)
	return []family{{enteredFrom, from}, {enteredBy, by}, {enteredBy, by[:inputs]}, {enteredBy, by[inputs:]}}
}
