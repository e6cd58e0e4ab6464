package circuit

import "github.com/stratmin/stratmin/internal/bdd"

// multiplexers is the method that spends up to three gates on each node of a
// decision diagram.
func multiplexers(p *problem, b *builder) method {
	built := map[bdd.Node]Lit{bdd.False: False}
	var wire func(bdd.Node) Lit
	wire = func(f bdd.Node) Lit {
		l, ok := built[f&^1]
		if !ok {
			p.Poll()
			v, low, high := p.Branch(f &^ 1)
			l = b.mux(p.wires[v], wire(low), wire(high))
			built[f&^1] = l
		}
		return l ^ Lit(f&1)
	}
	return func(d demand) (Lit, bdd.Node) {
		f := p.Restrict(d.on, p.Or(d.on, d.off))
		return wire(f), f
	}
}
