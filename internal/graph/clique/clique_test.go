package clique

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestFindsALargestCliqueOfASmallGraph(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		n := random.IntN(12)
		neighbours := make([]uint, n)
		for a := range n {
			for b := range a {
				if random.IntN(3) > 0 {
					neighbours[a] |= 1 << b
					neighbours[b] |= 1 << a
				}
			}
		}
		isClique := func(set uint) bool {
			for a := range n {
				if set>>a&1 == 1 && set&^neighbours[a] != 1<<a {
					return false
				}
			}
			return true
		}
		largest, found := 0, uint(0)
		for set := range uint(1) << n {
			if isClique(set) {
				largest = max(largest, bits.OnesCount(set))
			}
		}
		clique := Find(n, func(a, b int) bool { return neighbours[a]>>b&1 == 1 })
		for _, a := range clique {
			found |= 1 << a
		}
		if !isClique(found) || bits.OnesCount(found) != len(clique) || len(clique) != largest {
			t.Fatalf("%b: found %v, where the largest clique has %d", neighbours, clique, largest)
		}
	}
}

func TestFindsAHiddenClique(t *testing.T) {
	const n, every = 300, 15
	adjacent := func(a, b int) bool {
		return a%every == 0 && b%every == 0 || rand.NewPCG(uint64(a+b), uint64(a*b)).Uint64()%2 == 0
	}
	clique := Find(n, adjacent)
	for i, a := range clique {
		if slices.ContainsFunc(clique[:i], func(b int) bool { return !adjacent(a, b) }) {
			t.Fatalf("%v is no clique", clique)
		}
	}
	if len(clique) < n/every {
		t.Errorf("found %d vertices, where %d are hidden", len(clique), n/every)
	}
}
