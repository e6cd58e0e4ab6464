// Package witness turns a clique into a certificate: it finds an input word to each
// member, and continuations that tell all the members apart. A continuation is
// sought only for a pair that the earlier ones leave, so there are far fewer of them
// than pairs.
//
// Its functions may unwind as package bdd describes.
package witness

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/check/certificate"
)

// A Witness is a set of pairwise incompatible situations. It costs nothing to
// keep until its certificate is wanted.
type Witness struct {
	Size int
	// spell returns a certificate with situations only, and the function that finds
	// continuations for two of them.
	spell func(context.Context) (*certificate.Certificate, func(a, b int) []certificate.Word)
}

// OfStart returns the witness that a machine needs one state.
func OfStart(overSignals bool) Witness {
	return Witness{1, func(context.Context) (*certificate.Certificate, func(a, b int) []certificate.Word) {
		c := &certificate.Certificate{Situations: []certificate.Word{nil}}
		if overSignals {
			c.Signals = []string{}
		}
		return c, nil
	}}
}

// Certificate returns a certificate for the witness, not yet checked.
func (w Witness) Certificate(ctx context.Context, subject certificate.Subject) (*certificate.Certificate, error) {
	c, separate := w.spell(ctx)
	c.LowerBound = len(c.Situations)
	table, err := subject.Table(c)
	if err != nil {
		return nil, err
	}
	known := map[string]bool{}
	for b := range c.Situations {
		for a := range b {
			if table.Conflict(a, b) != nil {
				continue
			}
			for _, continuation := range separate(a, b) {
				if key := strings.Join(slices.Concat(continuation, []string{""}), "\x00"); !known[key] {
					known[key], c.Continuations = true, append(c.Continuations, continuation)
					err = cmp.Or(err, table.Add(continuation))
				}
			}
			if err != nil || table.Conflict(a, b) == nil {
				return nil, cmp.Or(err, errors.New("internal error: two members of the clique are compatible"))
			}
		}
	}
	for _, words := range [][]certificate.Word{c.Situations, c.Continuations} {
		slices.SortStableFunc(words, func(v, w certificate.Word) int { return cmp.Compare(len(v), len(w)) })
	}
	return c, nil
}

// A tree is a breadth-first search that remembers how it came to each node.
type tree[Key comparable, Input any] struct {
	nodes  []node[Key, Input]
	visits map[Key]int
}

type node[Key comparable, Input any] struct {
	key    Key
	parent int
	input  Input
}

func newTree[Input any, Key comparable](root Key) *tree[Key, Input] {
	return &tree[Key, Input]{[]node[Key, Input]{{key: root}}, map[Key]int{root: 1}}
}

// reach adds a node, unless its key has been reached the given number of times.
func (t *tree[Key, Input]) reach(key Key, parent int, input Input, times int) {
	if t.visits[key] < times {
		t.visits[key]++
		t.nodes = append(t.nodes, node[Key, Input]{key, parent, input})
	}
}

func (t *tree[Key, Input]) path(to int) (inputs []Input) {
	for ; to > 0; to = t.nodes[to].parent {
		inputs = append(inputs, t.nodes[to].input)
	}
	slices.Reverse(inputs)
	return inputs
}
