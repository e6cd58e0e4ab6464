package bdd

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/fault"
)

// A table is a function of six variables: bit k is its value where the bits of k
// are theirs.
type table uint64

const variables = 6

func (t table) at(v Var, value bool) (fixed table) {
	for k := range 64 {
		from := k &^ (1 << v)
		if value {
			from |= 1 << v
		}
		fixed |= t >> from & 1 << k
	}
	return fixed
}

func randomTable(r *rand.Rand) table {
	t := table(r.Uint64())
	for range r.IntN(4) {
		t &= table(r.Uint64())
	}
	for range r.IntN(5) {
		t = t.at(Var(r.IntN(variables)), true)
	}
	return t ^ -table(r.IntN(2))
}

func (m *Manager) fromTable(t table, v Var) Node {
	if v == variables {
		return Node(t & 1)
	}
	return m.make(v, m.fromTable(t.at(v, false), v+1), m.fromTable(t.at(v, true), v+1))
}

func (m *Manager) toTable(f Node) (t table) {
	for k := range 64 {
		leaf := f
		for !leaf.Constant() {
			v, low, high := m.Branch(leaf)
			leaf = [...]Node{low, high}[k>>v&1]
		}
		t |= table(leaf) << k
	}
	return t
}

func TestOperationsMatchTruthTables(t *testing.T) {
	r, m := rand.New(rand.NewPCG(1, 0)), New(t.Context(), fault.Limits{})
	for range 2000 {
		a, b := randomTable(r), randomTable(r)
		f, g := m.fromTable(a, 0), m.fromTable(b, 0)
		same := func(name string, got Node, want table) {
			if m.toTable(got) != want || got != m.fromTable(want, 0) {
				t.Fatalf("%s of %x and %x: got %x, want %x in its one form", name, a, b, m.toTable(got), want)
			}
		}
		same("Not", f.Not(), ^a)
		same("And", m.And(f, g), a&b)
		same("Or", m.Or(f, g), a|b)
		same("Diff", m.Diff(f, g), a&^b)
		same("Xor", m.Xor(f, g), a^b)
		same("Restrict", m.And(m.Restrict(f, g), g), a&b)
		if m.Meet(f, g) != (a&b != 0) || m.Implies(f, g) != (a&^b == 0) {
			t.Fatalf("Meet or Implies of %x and %x", a, b)
		}

		var vars []Var
		var cube Cube
		some, fixed := a&b, a
		for _, k := range r.Perm(variables)[:r.IntN(variables+1)] {
			v, value := Var(k), r.IntN(2) == 0
			vars, cube = append(vars, v), append(cube, Literal{v, value})
			some, fixed = some.at(v, false)|some.at(v, true), fixed.at(v, value)
		}
		same("AndExists", m.AndExists(f, g, m.Set(vars)), some)
		same("At", m.At(f, m.Cube(cube)), fixed)
		if f != False && (!m.Implies(m.Cube(m.Pick(f)), f) || !m.Meet(m.Point(f, vars), f) || len(m.Support(m.Point(f, vars))) != len(vars)) {
			t.Fatalf("Pick or Point of %x", a)
		}
		for v := range Var(variables) {
			if slices.Contains(m.Support(f), v) != (a.at(v, false) != a.at(v, true)) {
				t.Fatalf("Support of %x: %v", a, m.Support(f))
			}
		}
	}
}

func TestCoverIsIrredundant(t *testing.T) {
	r, m := rand.New(rand.NewPCG(2, 0)), New(t.Context(), fault.Limits{})
	union := func(cubes []table) (all table) {
		for _, c := range cubes {
			all |= c
		}
		return all
	}
	for range 1000 {
		lower := randomTable(r)
		upper := lower | randomTable(r)
		var cubes []table
		for c := range m.Cover(m.fromTable(lower, 0), m.fromTable(upper, 0)) {
			cubes = append(cubes, m.toTable(m.Cube(c)))
		}
		if all := union(cubes); lower&^all != 0 || all&^upper != 0 {
			t.Fatalf("%x is not between %x and %x", all, lower, upper)
		}
		for i := range cubes {
			if lower&^(union(cubes[:i])|union(cubes[i+1:])) == 0 {
				t.Fatalf("cube %d is not needed between %x and %x", i, lower, upper)
			}
		}
	}
}

func TestCubeWithRepeatedVariable(t *testing.T) {
	m := New(t.Context(), fault.Limits{})
	if m.Cube(Cube{{1, true}, {1, true}}) != m.Literal(1, true) || m.Cube(Cube{{1, true}, {0, true}, {1, false}}) != False {
		t.Error("a repeated variable is mishandled")
	}
}

func TestForkAndImport(t *testing.T) {
	r, m := rand.New(rand.NewPCG(3, 0)), New(t.Context(), fault.Limits{})
	a, b := table(r.Uint64()), table(r.Uint64())
	f := m.fromTable(a, 0)
	fork := m.Fork(t.Context())
	m.fromTable(table(r.Uint64()), 0)
	if got := m.toTable(m.Importer(fork)(fork.Xor(f, fork.fromTable(b, 0)))); got != a^b {
		t.Errorf("got %x, want %x", got, a^b)
	}
}

// explode builds a function that needs 2^40 nodes in this order.
func explode(m *Manager) (err error) {
	defer Catch(&err)
	f := False
	for v := range Var(40) {
		f = m.Or(f, m.And(m.Literal(v, true), m.Literal(v+40, true)))
	}
	return nil
}

func TestGivingUp(t *testing.T) {
	if err := explode(New(t.Context(), fault.Limits{Nodes: 5000})); !errors.Is(err, fault.ErrLimit) {
		t.Errorf("at the limit: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	m := New(ctx, fault.Limits{})
	if err := explode(m); !errors.Is(err, context.Canceled) {
		t.Errorf("when cancelled: %v", err)
	}
	m.Watch(t.Context())
	if got := m.toTable(m.And(m.fromTable(0xff0, 0), m.fromTable(0x3c3, 0))); got != 0x3c0 {
		t.Errorf("afterwards: %x", got)
	}
}

func TestCatchPassesOtherPanicsOn(t *testing.T) {
	var err error
	defer func() {
		if r := recover(); r != "bug" || err != nil {
			t.Errorf("recovered %v, with the error %v", r, err)
		}
	}()
	defer Catch(&err)
	panic("bug")
}
