package automata

// This file decides whether two transducers agree on the words of a DFA. It
// visits each state of the product of the three once, and keeps one lag for it.

import (
	"context"
	"slices"
)

// Differ looks for a word of on that a and b map to different images, or that
// only one of them maps. The word has at most twice as many letters as the
// product has states; a breadth-first search usually finds a shortest one.
func Differ(ctx context.Context, a, b *Transducer, on DFA) (Word, bool, error) {
	c := comparison{a: a, b: b, on: on, number: map[triple]State{}}
	c.reach(triple{a.Start, b.Start, on.Start}, entry{}, lag{}.after(a.Initial, b.Initial))
	for i := State(0); int(i) < len(c.nodes); i++ {
		if err := ctx.Err(); err != nil {
			return nil, false, err
		}
		if c.differAt(c.nodes[i]) {
			return c.pathTo(i), true, nil
		}
		c.expand(i)
	}
	w, found := c.exposeClash()
	return w, found, nil
}

// A lag is what each of two transducers has written beyond their common prefix.
// If both have, they can never agree again.
type lag struct{ a, b Word }

func (l lag) diverged() bool { return len(l.a) > 0 && len(l.b) > 0 }

func (l lag) after(a, b Word) lag {
	if l.diverged() {
		return l
	}
	a, b = join(l.a, a), join(l.b, b)
	n := len(CommonPrefix(a, b))
	return lag{a[n:], b[n:]}
}

func (l lag) equal(m lag) bool {
	return l.diverged() && m.diverged() || slices.Equal(l.a, m.a) && slices.Equal(l.b, m.b)
}

// join concatenates two words, with no copy if one is empty.
func join(u, v Word) Word {
	if len(u) == 0 {
		return v
	}
	return append(slices.Clip(u), v...)
}

type triple struct{ a, b, on State }

// A node is a state of the product, with the way by which it was first reached.
type node struct {
	triple
	parent entry
	lag    lag
	others []entry // the other ways into it
}

// A clash is a way into a node with another lag than the first. No continuation
// evens out both.
type clash struct {
	entry
	to State
}

type comparison struct {
	a, b    *Transducer
	on      DFA
	nodes   []node
	number  map[triple]State
	clashes []clash
}

func (c *comparison) reach(t triple, by entry, l lag) {
	i, ok := c.number[t]
	if !ok {
		c.number[t], c.nodes = State(len(c.nodes)), append(c.nodes, node{triple: t, parent: by, lag: l})
		return
	}
	c.nodes[i].others = append(c.nodes[i].others, by)
	if !l.equal(c.nodes[i].lag) {
		c.clashes = append(c.clashes, clash{by, i})
	}
}

func (c *comparison) expand(i State) {
	n := c.nodes[i]
	for _, allowed := range c.on.States[n.on].Arcs {
		a, b := c.a.Follow(n.a, allowed.In), c.b.Follow(n.b, allowed.In)
		to, by := triple{a.To, b.To, allowed.To}, entry{i, allowed.In}
		switch {
		case a.To != Stuck && b.To != Stuck:
			c.reach(to, by, n.lag.after(a.Out, b.Out))
		case a.To != Stuck || b.To != Stuck:
			c.reach(to, by, lag{}) // only the domains matter from here on
		}
	}
}

// ends reports whether a word that ends at t is in the DFA and in each domain.
func (c *comparison) ends(t triple) (a, b bool) {
	inside := c.on.States[t.on].Final
	return inside && t.a != Stuck && c.a.States[t.a].Final, inside && t.b != Stuck && c.b.States[t.b].Final
}

func (c *comparison) differAt(n node) bool {
	if a, b := c.ends(n.triple); !a || !b {
		return a != b
	}
	return !n.lag.after(c.a.States[n.a].FinalOutput, c.b.States[n.b].FinalOutput).equal(lag{})
}

func (c *comparison) pathTo(i State) Word {
	w := Word{}
	for ; i != 0; i = c.nodes[i].parent.from {
		w = append(w, c.nodes[i].parent.in)
	}
	slices.Reverse(w)
	return w
}

// exposeClash looks for a clash from which an accepted word can be completed.
// One of the two ways into it then gives a difference.
func (c *comparison) exposeClash() (Word, bool) {
	if c.clashes == nil {
		return nil, false
	}
	distance, next := c.completions()
	depth := make([]int, len(c.nodes))
	for i := 1; i < len(depth); i++ {
		depth[i] = depth[c.nodes[i].parent.from] + 1
	}
	live := slices.DeleteFunc(c.clashes, func(k clash) bool { return distance[k.to] < 0 })
	if len(live) == 0 {
		return nil, false
	}
	best := slices.MinFunc(live, func(k, l clash) int {
		return depth[k.from] + distance[k.to] - depth[l.from] - distance[l.to]
	})
	var rest Word
	for i := best.to; distance[i] > 0; i = next[i].To {
		rest = append(rest, next[i].In)
	}
	w := slices.Concat(c.pathTo(best.to), rest)
	a, _ := c.a.Apply(w)
	if b, _ := c.b.Apply(w); !slices.Equal(a, b) {
		return w, true
	}
	return slices.Concat(c.pathTo(best.from), Word{best.in}, rest), true
}

// completions returns for each node the length of a shortest way to an accepted
// word, or -1, and the first step on that way.
func (c *comparison) completions() (distance []int, next []Arc) {
	distance, next = slices.Repeat([]int{-1}, len(c.nodes)), make([]Arc, len(c.nodes))
	var queue []State
	for i, n := range c.nodes {
		if accepted, _ := c.ends(n.triple); accepted {
			distance[i], queue = 0, append(queue, State(i))
		}
	}
	for i := 0; i < len(queue); i++ {
		to := queue[i]
		// The start node is its own parent, which does no harm here.
		for _, e := range append(c.nodes[to].others, c.nodes[to].parent) {
			if distance[e.from] < 0 {
				distance[e.from], next[e.from] = distance[to]+1, Arc{In: e.in, To: to}
				queue = append(queue, e.from)
			}
		}
	}
	return distance, next
}
