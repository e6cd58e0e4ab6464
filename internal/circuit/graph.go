package circuit

// This file holds the logic of a circuit while it is being built.

// A graph is combinational logic. Its leaves are the constant, the inputs and
// the latches; its roots are the outputs, then the latches' next values.
type graph struct {
	leaves int
	ands   []And
	roots  []Lit
}

func (g *graph) nodes() int { return g.leaves + len(g.ands) }

// and adds a gate, unless the result is one of the operands or a constant.
func (g *graph) and(a, b Lit) Lit {
	a, b = max(a, b), min(a, b)
	switch b {
	case False, a.Not():
		return False
	case True, a:
		return a
	}
	g.ands = append(g.ands, And{a, b})
	return Wire(g.nodes() - 1)
}

// tidy returns the part of g that its roots need, in order. The gates of g may
// stand in any order.
func (g *graph) tidy() *graph {
	t := &graph{leaves: g.leaves, ands: make([]And, 0, len(g.ands)), roots: make([]Lit, len(g.roots))}
	moved := make([]Lit, len(g.ands)) // one more than the new wire
	var move func(Lit) Lit
	move = func(l Lit) Lit {
		i := l.Node() - g.leaves
		if i < 0 {
			return l
		}
		if moved[i] == 0 {
			moved[i] = t.and(move(g.ands[i][0]), move(g.ands[i][1])) + 1
		}
		return (moved[i] - 1) ^ l&1
	}
	for r, root := range g.roots {
		t.roots[r] = move(root)
	}
	return t
}

// A builder makes a graph in which no two gates have the same operands.
type builder struct {
	graph
	known map[And]Lit
}

func (b *builder) and(x, y Lit) Lit {
	key := And{max(x, y), min(x, y)}
	l, ok := b.known[key]
	if !ok {
		l = b.graph.and(x, y)
		b.known[key] = l
	}
	return l
}

func (b *builder) or(x, y Lit) Lit { return b.and(x.Not(), y.Not()).Not() }

func (b *builder) mux(x, low, high Lit) Lit {
	switch {
	case low == True:
		return b.or(x.Not(), high)
	case high == True:
		return b.or(x, low)
	}
	return b.or(b.and(x, high), b.and(x.Not(), low))
}
