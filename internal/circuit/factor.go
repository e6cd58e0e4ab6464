package circuit

// This file builds a function as a factored sum of products. It costs about the
// square of the sum's length, so it leaves long sums to multiplexers.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/bdd"
)

// A sum is a list of products, each a list of wires.
type sum struct {
	products [][]Lit
	literals int
	function bdd.Node
}

// factored is the method that factors the shorter of the sums for a demand and
// for its negation.
func factored(p *problem, b *builder) method {
	const mostLiterals = 20_000
	fallback := multiplexers(p, b)
	return func(d demand) (Lit, bdd.Node) {
		plain, ok := p.sumFor(d, mostLiterals)
		if negated, shorter := p.sumFor(d.not(), plain.literals-1); shorter {
			return b.factor(p, negated.products).Not(), negated.function.Not()
		}
		if !ok {
			return fallback(d)
		}
		return b.factor(p, plain.products), plain.function
	}
}

// sumFor returns an irredundant sum that meets d, unless it has too many literals.
func (p *problem) sumFor(d demand, mostLiterals int) (s sum, ok bool) {
	for cube := range p.Cover(d.on, d.off.Not()) {
		if s.literals += len(cube); s.literals > mostLiterals {
			return s, false
		}
		product := make([]Lit, len(cube))
		for i, l := range cube {
			if product[i] = p.wires[l.Var]; !l.Value {
				product[i] = product[i].Not()
			}
		}
		s.products, s.function = append(s.products, product), p.Or(s.function, p.Cube(cube))
	}
	return s, s.literals <= mostLiterals
}

// factor returns a wire for a sum, which it uses up. It takes the commonest
// literal out of the products that have it, and so on with the rest.
func (b *builder) factor(p *problem, products [][]Lit) Lit {
	total := False
	for len(products) > 0 {
		common, best := True, 0
		uses := make([]int, 2*b.leaves)
		for _, product := range products {
			if p.Poll(); len(product) == 0 {
				return True
			}
			for _, l := range product {
				if uses[l]++; uses[l] > best {
					common, best = l, uses[l]
				}
			}
		}
		var with, without [][]Lit
		for _, product := range products {
			if i := slices.Index(product, common); i >= 0 {
				with = append(with, slices.Delete(product, i, i+1))
			} else {
				without = append(without, product)
			}
		}
		total, products = b.or(total, b.and(common, b.factor(p, with))), without
	}
	return total
}
