package gates

// This file holds rows of bits. Each column is a round of the product, so one
// machine word tries a change on 64 rounds.

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/circuit"
)

// A row has a bit for each round.
type row []uint64

// Rows are numbered, and all of one width.
type rows struct {
	width int
	words []uint64
}

// resize makes room for n rows, whose contents are arbitrary.
func (r *rows) resize(n, width int) {
	r.width, r.words = width, slices.Grow(r.words[:0], n*width)[:n*width]
}

func (r *rows) at(i int) row { return r.words[i*r.width:][:r.width] }

// A signal is a row, inverted if all bits of invert are set.
type signal struct {
	row    row
	invert uint64
}

func inversion(l circuit.Lit) uint64 { return -uint64(l & 1) }

func (s signal) word(w int) uint64 { return s.row[w] ^ s.invert }

// conjoin stores a ∧ b in r.
func (r row) conjoin(a, b signal) {
	x, y := a.row[:len(r)], b.row[:len(r)]
	for w := range r {
		r[w] = (x[w] ^ a.invert) & (y[w] ^ b.invert)
	}
}

// addDifference sets the bits of r in which a and b differ.
func (r row) addDifference(a, b signal) {
	x, y, invert := a.row[:len(r)], b.row[:len(r)], a.invert^b.invert
	for w := range r {
		r[w] |= x[w] ^ y[w] ^ invert
	}
}

// meets reports whether r, a and b are all high in some round of the given words.
func (r row) meets(a, b signal, words []int) bool {
	for _, w := range words {
		if r[w]&a.word(w)&b.word(w) != 0 {
			return true
		}
	}
	return false
}

func (r row) overlaps(other row) bool {
	for w, x := range r {
		if x&other[w] != 0 {
			return true
		}
	}
	return false
}

// addSome sets in r up to n random bits of from.
func (r row) addSome(from row, n int, random *rand.Rand) {
	for range n {
		draw := random.Uint32()
		w, turn := int(draw>>6)%len(r), int(draw&63)
		for tries := len(r); from[w] == 0; w = (w + 1) % len(r) {
			if tries--; tries == 0 {
				return
			}
		}
		x := from[w]
		for range turn * bits.OnesCount64(x) / 64 {
			x &= x - 1
		}
		r[w] |= x & -x
	}
}
