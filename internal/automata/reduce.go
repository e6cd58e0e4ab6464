package automata

// This file has the reductions of a transducer that need no search. They take
// about linear time.

import "context"

// Canonical returns the smallest transducer for the function of t: the onward
// form, with its equal states merged. If that form would be far too large, it merges
// the states that are equal as they stand, and smallest is false.
func (t *Transducer) Canonical(ctx context.Context) (c *Transducer, smallest bool, err error) {
	c = t.Trim()
	if pushed := c.onward(); pushed != nil {
		c, smallest = pushed, true
	}
	c, err = c.mergeEqual(ctx)
	return c, smallest, err
}

// Reduce returns a transducer that equals t on the words of bound, and a lower
// bound on the size of all that do. Restricted is t restricted to those words. If
// bound allows every word, the two sizes meet.
func (t *Transducer) Reduce(ctx context.Context, bound DFA, restricted *Transducer) (reduced *Transducer, atLeast int, err error) {
	exact, smallest, err := restricted.Canonical(ctx)
	if err != nil {
		return nil, 0, err
	}
	// Two words that lead to one state of the bound have the same continuations.
	// If the canonical transducer tells them apart, every transducer must.
	if atLeast = 1; smallest {
		apart := make([]int, bound.Size())
		eachPair(ctx, exact, bound.Transducer, func(_, b State) {
			apart[b]++
			atLeast = max(atLeast, apart[b])
		})
	}
	if atLeast == exact.Size() {
		return exact, atLeast, nil
	}
	// The product with the bound can split a state many times, so t may do better.
	if reduced, _, err = t.Canonical(ctx); err == nil {
		reduced, _, err = reduced.usedBy(ctx, exact).Canonical(ctx)
	}
	if err != nil || exact.Size() < reduced.Size() {
		return exact, atLeast, nil // the caller sees for itself that ctx has ended
	}
	return reduced, atLeast, nil
}

// usedBy returns the arcs and final outputs of t that the domain of a trim
// transducer uses.
func (t *Transducer) usedBy(ctx context.Context, user *Transducer) *Transducer {
	used := &Transducer{In: t.In, Out: t.Out, Start: t.Start, Initial: t.Initial, States: make([]TransducerState, t.Size())}
	eachPair(ctx, t, user, func(q, u State) {
		if user.States[u].Final {
			used.States[q].Final, used.States[q].FinalOutput = true, t.States[q].FinalOutput
		}
		for _, arc := range user.States[u].Arcs {
			used.SetArc(q, t.Follow(q, arc.In))
		}
	})
	return used
}

// eachPair visits the pairs of states that one word reaches in a and in b, until
// ctx ends.
func eachPair(ctx context.Context, a, b *Transducer, visit func(p, q State)) {
	start := [2]State{a.Start, b.Start}
	seen := map[[2]State]bool{start: true}
	for queue := [][2]State{start}; len(queue) > 0 && ctx.Err() == nil; queue = queue[1:] {
		p, q := queue[0][0], queue[0][1]
		visit(p, q)
		for _, arc := range a.States[p].Arcs {
			if next := [2]State{arc.To, b.After(q, arc.In)}; next[1] != Stuck && !seen[next] {
				seen[next], queue = true, append(queue, next)
			}
		}
	}
}
