package circuit

// Fold returns the AND of two wires if that needs no gate.
func Fold(a, b Lit) (_ Lit, ok bool) {
	a, b = max(a, b), min(a, b)
	switch b {
	case False, a.Not():
		return False, true
	case True, a:
		return a, true
	}
	return False, false
}

// A Builder adds gates to a circuit, which has all its inputs and latches. It
// folds constants, and makes no two gates with the same operands.
type Builder struct {
	*Circuit
	known map[And]Lit
}

// NewBuilder starts a circuit with no gates and no outputs.
func NewBuilder(inputs []string, latches int) *Builder {
	return &Builder{&Circuit{Inputs: inputs, Next: make([]Lit, latches)}, map[And]Lit{}}
}

// And returns x ∧ y.
func (b *Builder) And(x, y Lit) Lit {
	if l, ok := Fold(x, y); ok {
		return l
	}
	key := And{max(x, y), min(x, y)}
	l, ok := b.known[key]
	if !ok {
		l = Wire(b.FirstGate() + b.Gates())
		b.Ands, b.known[key] = append(b.Ands, key), l
	}
	return l
}

// Or returns x ∨ y.
func (b *Builder) Or(x, y Lit) Lit { return b.And(x.Not(), y.Not()).Not() }

// Mux returns high where x holds, and low elsewhere.
func (b *Builder) Mux(x, low, high Lit) Lit {
	switch {
	case low == True:
		return b.Or(x.Not(), high)
	case high == True:
		return b.Or(x, low)
	}
	return b.Or(b.And(x, high), b.And(x.Not(), low))
}

// Copy adds the gates of c, with the given wire for each of its inputs and then
// each of its latches. It returns a function that gives the copy of any wire of c.
func (b *Builder) Copy(c *Circuit, leaves []Lit) func(Lit) Lit {
	wires := append(append(make([]Lit, 1, c.FirstGate()+c.Gates()), leaves...), make([]Lit, c.Gates())...)
	copyOf := func(l Lit) Lit { return wires[l.Node()] ^ l&1 }
	for i, and := range c.Ands {
		wires[c.FirstGate()+i] = b.And(copyOf(and[0]), copyOf(and[1]))
	}
	return copyOf
}
