package scc

import (
	"math/rand/v2"
	"testing"
)

func TestComponentsAgainstTransitiveClosure(t *testing.T) {
	const n = 7
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 0))
		first, targets := []int32{0}, []int32{}
		var reaches [n][n]bool
		for v := range n {
			reaches[v][v] = true
			for range random.IntN(4) {
				w := random.Int32N(n+1) - 1
				if targets = append(targets, w); w != Skip {
					reaches[v][w] = true
				}
			}
			first = append(first, int32(len(targets)))
		}
		for via := range n {
			for i := range n * n {
				v, w := i/n, i%n
				reaches[v][w] = reaches[v][w] || reaches[v][via] && reaches[via][w]
			}
		}
		var turn [n]int
		turns := 0
		root := Components(first, func(arc int32) int32 { return targets[arc] }, func(members, _ []int32) {
			turns++
			for _, v := range members {
				turn[v] = turns
			}
		})
		for i := range n * n {
			v, w := i/n, i%n
			together := reaches[v][w] && reaches[w][v]
			if (root[v] == root[w]) != together || (turn[v] == turn[w]) != together || reaches[v][w] && turn[v] < turn[w] {
				t.Fatalf("seed %d: vertices %d and %d have the roots %v and the turns %v", seed, v, w, root, turn)
			}
		}
	}
}
