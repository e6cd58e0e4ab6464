package main

// This file hides a small Mealy machine in a large one: its product with a random
// upper bound. The bound leaves about half the inputs of each state unanswered, so
// merging equal states finds next to nothing.

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/spf13/pflag"
)

// Planted machines have two input bits and one output bit.
const plantedInputs = 4

const unanswered = -1

// A row is one state of a machine: its successor and output for each input.
type row [plantedInputs]struct{ next, output int32 }

func declarePlant(flags *pflag.FlagSet) func(context.Context, io.Writer, io.Writer) error {
	hidden := flags.Int("minimum", 16, "`N` states in the hidden machine")
	states := flags.Int("states", 100_000, "about `N` states in the product")
	seed := flags.Uint64("seed", 1, "the `SEED`")
	return func(_ context.Context, out, _ io.Writer) error {
		if *hidden < 1 || *hidden > 1000 || *states < *hidden || *states > 100_000_000 {
			return errors.New("give a --minimum from 1 to 1000, and --states from that to 100000000")
		}
		return writeKISS(out, plant(*hidden, *states, *seed))
	}
}

// plant returns the product whose size is nearest to states among a few tries. The
// hidden machine depends on the seed alone, so sizes of one seed can be compared.
func plant(hidden, states int, seed uint64) (best []row) {
	small := randomMinimal(rand.New(rand.NewPCG(seed, 0)), hidden)
	miss := func(m []row) int { return max(len(m)-states, states-len(m)) }
	bound := states / hidden
	for try := uint64(1); try <= 20 && miss(best) > states/1000; try++ {
		m := product(small, randomBound(rand.New(rand.NewPCG(seed, try)), bound))
		if best == nil || miss(m) < miss(best) {
			best = m
		}
		bound = min(max(1, bound*states/len(m)), 2*bound)
	}
	return best
}

// randomMinimal returns a complete machine whose states are all reachable and all differ.
func randomMinimal(random *rand.Rand, states int) []row {
	for {
		m := make([]row, states)
		for s := range m {
			for i := range m[s] {
				m[s][i].next, m[s][i].output = random.Int32N(int32(states)), random.Int32N(2)
			}
		}
		// A tree of transitions reaches every state.
		for s, slots := 1, random.Perm(plantedInputs); s < states; s++ {
			k := random.IntN(len(slots))
			m[slots[k]/plantedInputs][slots[k]%plantedInputs].next = int32(s)
			slots[k] = s * plantedInputs
			for i := 1; i < plantedInputs; i++ {
				slots = append(slots, s*plantedInputs+i)
			}
		}
		if behaviours(m) == states {
			return m
		}
	}
}

// behaviours counts the states of a complete machine that differ.
func behaviours(m []row) int {
	class, count := make([]int32, len(m)), 1
	for {
		seen, refined := map[row]int32{}, make([]int32, len(m))
		for s, signature := range m {
			for i := range signature {
				signature[i].next = class[signature[i].next]
			}
			if _, ok := seen[signature]; !ok {
				seen[signature] = int32(len(seen))
			}
			refined[s] = seen[signature]
		}
		if len(seen) == count {
			return count
		}
		class, count = refined, len(seen)
	}
}

// randomBound allows each input with chance one half, and at least one in each state.
func randomBound(random *rand.Rand, states int) []row {
	bound := make([]row, states)
	for s := range bound {
		allowed := random.IntN(1 << plantedInputs)
		if allowed == 0 {
			allowed = 1 << random.IntN(plantedInputs)
		}
		for i := range bound[s] {
			if bound[s][i].next = unanswered; allowed>>i&1 == 1 {
				bound[s][i].next = random.Int32N(int32(states))
			}
		}
	}
	return bound
}

// product numbers the reachable pairs breadth first.
func product(m, bound []row) []row {
	type pair struct{ m, bound int32 }
	number := make([]int32, len(m)*len(bound)) // plus one
	number[0] = 1
	var rows []row
	for pairs := []pair{{}}; len(rows) < len(pairs); {
		from := pairs[len(rows)]
		r := m[from.m]
		for i := range r {
			to := pair{r[i].next, bound[from.bound][i].next}
			if r[i].next = unanswered; to.bound == unanswered {
				continue
			}
			n := &number[int(to.bound)*len(m)+int(to.m)]
			if *n == 0 {
				pairs = append(pairs, to)
				*n = int32(len(pairs))
			}
			r[i].next = *n - 1
		}
		rows = append(rows, r)
	}
	return rows
}

func writeKISS(w io.Writer, m []row) error {
	transitions := 0
	for _, r := range m {
		for _, t := range r {
			if t.next != unanswered {
				transitions++
			}
		}
	}
	b := bufio.NewWriter(w)
	fmt.Fprintf(b, ".i 2\n.o 1\n.p %d\n.s %d\n.r s0\n", transitions, len(m))
	for s, r := range m {
		for i, t := range r {
			if t.next != unanswered {
				fmt.Fprintf(b, "%02b s%d s%d %d\n", i, s, t.next, t.output)
			}
		}
	}
	return b.Flush()
}
