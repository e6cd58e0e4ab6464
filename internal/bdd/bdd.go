// Package bdd implements reduced ordered binary decision diagrams with
// complement edges. Variables are ordered by number. Nodes are never freed, so
// a Node stays valid, and comparable with ==, as long as its Manager lives.
//
// No operation returns an error. One that outgrows the node limit or outlives
// the context unwinds to the nearest deferred Catch, which keeps formulas
// readable; the Manager stays usable afterwards.
package bdd

import (
	"context"
	"math"
	"slices"

	"github.com/stratmin/stratmin/internal/fault"
)

// A Node is a Boolean function: twice an index into the node table, plus one
// if negated.
type Node uint32

// The constant functions.
const (
	False Node = 0
	True  Node = 1
)

// Not returns the negation of f.
func (f Node) Not() Node { return f ^ 1 }

// Constant reports whether f is True or False.
func (f Node) Constant() bool { return f <= True }

// A Var is a variable's number, which is also its place in the order.
type Var int32

const leaf Var = math.MaxInt32

// node keeps low un-negated, which makes the representation canonical.
type node struct {
	v         Var
	low, high Node
}

// Manager owns the nodes. It is not safe for concurrent use: see Fork.
type Manager struct {
	ctx    context.Context
	limits fault.Limits
	nodes  []node
	unique []uint32 // open addressing; an index into nodes, or 0
	cache  []memo   // lossy
	steps  uint
}

// New returns an empty manager whose operations stop when ctx does.
func New(ctx context.Context, limits fault.Limits) *Manager {
	const small = 1 << 10 // most runs take a millisecond, and touching memory would show
	return &Manager{
		ctx: ctx, limits: limits.OrDefault(),
		nodes:  append(make([]node, 0, small/2), node{v: leaf}),
		unique: make([]uint32, small),
		cache:  make([]memo, small/2),
	}
}

// Fork returns an independent copy, in which every existing Node means the
// same. Import carries later nodes from one to the other.
func (m *Manager) Fork(ctx context.Context) *Manager {
	return &Manager{
		ctx: ctx, limits: m.limits,
		nodes: slices.Clone(m.nodes), unique: slices.Clone(m.unique), cache: make([]memo, len(m.cache)),
	}
}

// Importer returns a function that copies functions of from into m.
func (m *Manager) Importer(from *Manager) func(Node) Node {
	copied := map[Node]Node{False: False, True: True}
	var walk func(Node) Node
	walk = func(f Node) Node {
		g, ok := copied[f]
		if !ok {
			v, low, high := from.Branch(f)
			g = m.make(v, walk(low), walk(high))
			copied[f] = g
		}
		return g
	}
	return walk
}

// Watch makes later operations stop when ctx does.
func (m *Manager) Watch(ctx context.Context) { m.ctx = ctx }

// Size returns the number of nodes made so far.
func (m *Manager) Size() int { return len(m.nodes) }

type abort struct{ err error }

// Catch must be deferred. It stores in *err the reason why an operation gave up.
func Catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case abort:
		*err = r.err
	default:
		panic(r)
	}
}

// Poll gives up like an operation if the context has ended. It is cheap enough
// for inner loops, which call it because cached operations never look.
func (m *Manager) Poll() {
	if m.steps++; m.steps%1024 == 0 {
		m.Must(m.ctx.Err())
	}
}

// Must gives up like an operation unless err is nil. It is for limits.
func (m *Manager) Must(err error) {
	if err != nil {
		panic(abort{err})
	}
}

// Literal returns the function that holds when v has the given value.
func (m *Manager) Literal(v Var, value bool) Node {
	if value {
		return m.make(v, False, True)
	}
	return m.make(v, True, False)
}

// Branch returns the first variable of f, which must not be constant, and what
// f becomes when that variable is false and when it is true.
func (m *Manager) Branch(f Node) (v Var, low, high Node) {
	n := m.nodes[f>>1]
	return n.v, n.low ^ f&1, n.high ^ f&1
}

func (m *Manager) top(f Node) Var { return m.nodes[f>>1].v }

// split is Branch on a variable at or above the top of f.
func (m *Manager) split(f Node, v Var) (low, high Node) {
	n := m.nodes[f>>1]
	if n.v != v {
		return f, f
	}
	return n.low ^ f&1, n.high ^ f&1
}

func (m *Manager) make(v Var, low, high Node) Node {
	if low == high {
		return low
	}
	negated := low & 1
	n := node{v, low ^ negated, high ^ negated}
	slot := m.find(n)
	index := m.unique[slot]
	if index == 0 {
		if len(m.nodes) >= m.limits.Nodes {
			m.Must(m.limits.CheckNodes(len(m.nodes) + 1))
		}
		index = uint32(len(m.nodes))
		m.nodes, m.unique[slot] = append(m.nodes, n), index
		if 2*len(m.nodes) > len(m.unique) {
			m.grow()
		}
	}
	return Node(index<<1) | negated
}

// find returns the slot of the unique table that holds n, or should.
func (m *Manager) find(n node) uint32 {
	mask := uint32(len(m.unique) - 1)
	slot := hash(uint32(n.v), uint32(n.low), uint32(n.high)) & mask
	for m.unique[slot] != 0 && m.nodes[m.unique[slot]] != n {
		slot = (slot + 1) & mask
	}
	return slot
}

func (m *Manager) grow() {
	const largestCache = 1 << 20
	m.unique = make([]uint32, 2*len(m.unique))
	mask := uint32(len(m.unique) - 1)
	for i, n := range m.nodes[1:] {
		slot := hash(uint32(n.v), uint32(n.low), uint32(n.high)) & mask
		for m.unique[slot] != 0 {
			slot = (slot + 1) & mask
		}
		m.unique[slot] = uint32(i + 1)
	}
	if size := min(len(m.unique)/2, largestCache); size > len(m.cache) {
		m.cache = make([]memo, size)
	}
}

func hash(a, b, c uint32) uint32 {
	h := (uint64(a)<<32 | uint64(b)) * 0x9e3779b97f4a7c15
	h = (h ^ h>>32 ^ uint64(c)) * 0xd6e8feb86659fd93
	return uint32(h >> 32)
}
