package bdd

import (
	"maps"
	"math/rand/v2"
	"testing"

	"github.com/stratmin/stratmin/internal/fault"
)

func TestOverlapsAreThePairsThatMeet(t *testing.T) {
	const vars = 7
	m, random := New(t.Context(), fault.Limits{}), rand.New(rand.NewPCG(1, 1))
	partition := func() []Node {
		parts := make([]Node, random.IntN(40))
		for point := range 1 << vars {
			var cube Cube
			for v := range Var(vars) {
				cube = append(cube, Literal{v, point>>v&1 == 1})
			}
			if i := random.IntN(len(parts) + 3); i < len(parts) {
				parts[i] = m.Or(parts[i], m.Cube(cube))
			}
		}
		return parts
	}
	table := func(parts []Node) Table { return m.Table(len(parts), func(i int) Node { return parts[i] }) }
	for range 100 {
		a, b := partition(), partition()
		got, want := map[[2]int]int{}, map[[2]int]int{}
		m.Overlaps(table(a), table(b), func(i, j int) { got[[2]int{i, j}]++ })
		for i := range a {
			for j := range b {
				if m.Meet(a[i], b[j]) {
					want[[2]int{i, j}] = 1
				}
			}
		}
		if !maps.Equal(got, want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	}
}
