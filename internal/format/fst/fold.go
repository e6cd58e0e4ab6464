package fst

// This file folds the chains of ε-arcs into the outputs of a transducer.

import (
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
)

const determinize = "; fstrmepsilon and fstdeterminize may help"

func (r *reader) fold() (*automata.Transducer, error) {
	for _, a := range r.arcs {
		switch {
		case a.in != "":
			a.from.reads = true
		case a.from.epsilon != nil || a.from.final:
			return nil, r.file.At(a.line).Errorf("state %d is nondeterministic: besides this ε-arc, it is final or has another"+determinize, a.from.id)
		default:
			a.from.epsilon = a
		}
	}
	b := r.space.NewBuilder()
	var err error
	if b.Start, b.Initial, err = r.target(b, &arc{to: r.start}); err != nil {
		return nil, err
	}
	for _, a := range r.arcs {
		if a.in == "" {
			continue
		}
		from, err := r.state(b, a.from)
		if err != nil {
			return nil, err
		}
		to, out, err := r.target(b, a)
		if err != nil {
			return nil, err
		}
		if err := b.AddArc(r.file.At(a.line), from, automata.Arc{In: b.In.Add(a.in), To: to, Out: out}); err != nil {
			return nil, err
		}
	}
	return b.Finish(), nil
}

// follow takes a, and then ε-arcs for as long as there is no other choice.
func (r *reader) follow(a *arc) (end *node, out automata.Word, err error) {
	for range len(r.nodes) + 1 {
		r.space.Poll()
		if a.out != "" {
			out = append(out, r.space.Out.Add(a.out))
		}
		if a.to.reads || a.to.epsilon == nil {
			return a.to, out, nil
		}
		a = a.to.epsilon
	}
	return nil, nil, r.file.At(a.line).Errorf("this arc is on a cycle of ε-arcs")
}

// target returns the state and the output of the chain that starts with a.
func (r *reader) target(b *automata.Builder, a *arc) (automata.State, automata.Word, error) {
	end, out, err := r.follow(a)
	if err != nil {
		return 0, nil, err
	}
	q, err := r.state(b, end)
	return q, out, err
}

// state returns the state for n. The ε-arc of a node that also reads letters
// must be its final output.
func (r *reader) state(b *automata.Builder, n *node) (automata.State, error) {
	known := b.Size()
	q, err := b.State(r.file.At(0), strconv.Itoa(n.id))
	if err != nil || b.Size() == known {
		return q, err
	}
	if b.States[q].Final = n.final; n.epsilon == nil {
		return q, nil
	}
	at := r.file.At(n.epsilon.line)
	end, out, err := r.follow(n.epsilon)
	switch {
	case err != nil:
		return q, err
	case end.reads:
		return q, at.Errorf("state %d is nondeterministic: it reads letters, and so does state %d, "+
			"to which ε leads"+determinize, n.id, end.id)
	case end.final:
		return q, b.SetFinal(at, q, out)
	}
	return q, nil
}
