package gates

// This file builds a function as a factored sum of products. It costs about the
// square of the sum's length, so it leaves long sums to multiplexers.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
)

// A sum is a list of products, each a list of wires.
type sum struct {
	products [][]circuit.Lit
	literals int
	cubes    []bdd.Node // the products again
}

// factored returns the method that factors the shorter of the sums for a demand
// and for its negation, if that has few enough literals.
func factored(mostLiterals int) func(*builder) method {
	return func(b *builder) method {
		fallback := multiplexers(b)
		return func(d demand) (circuit.Lit, bdd.Node) {
			plain, ok := b.sumFor(d, mostLiterals)
			if negated, shorter := b.sumFor(d.not(), min(mostLiterals, plain.literals-1)); shorter {
				return b.factor(negated.products).Not(), b.function(negated).Not()
			}
			if !ok {
				return fallback(d)
			}
			return b.factor(plain.products), b.function(plain)
		}
	}
}

func (b *builder) function(s sum) bdd.Node {
	switch len(s.cubes) {
	case 0:
		return bdd.False
	case 1:
		return s.cubes[0]
	}
	half := len(s.cubes) / 2
	return b.m.Or(b.function(sum{cubes: s.cubes[:half]}), b.function(sum{cubes: s.cubes[half:]}))
}

// sumFor returns an irredundant sum that meets d, unless it has too many literals.
func (b *builder) sumFor(d demand, mostLiterals int) (s sum, ok bool) {
	for cube := range b.m.Cover(d.on, d.off.Not()) {
		if s.literals += len(cube); s.literals > mostLiterals {
			return s, false
		}
		product := make([]circuit.Lit, len(cube))
		for i, l := range cube {
			if product[i] = b.wire(l.Var); !l.Value {
				product[i] = product[i].Not()
			}
		}
		s.products, s.cubes = append(s.products, product), append(s.cubes, b.m.Cube(cube))
	}
	return s, s.literals <= mostLiterals
}

// factor returns a wire for a sum, which it uses up. It takes the commonest
// literal out of the products that have it, and so on with the rest.
func (b *builder) factor(products [][]circuit.Lit) circuit.Lit {
	total := circuit.False
	for len(products) > 0 {
		common, best := circuit.True, 0
		uses := make([]int, 2*b.FirstGate())
		for _, product := range products {
			if b.m.Poll(); len(product) == 0 {
				return circuit.True
			}
			for _, l := range product {
				if uses[l]++; uses[l] > best {
					common, best = l, uses[l]
				}
			}
		}
		var with, without [][]circuit.Lit
		for _, product := range products {
			if i := slices.Index(product, common); i >= 0 {
				with = append(with, slices.Delete(product, i, i+1))
			} else {
				without = append(without, product)
			}
		}
		total, products = b.Or(total, b.And(common, b.factor(with))), without
	}
	return total
}
