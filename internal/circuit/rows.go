package circuit

// This file holds rows of bits, with a column for each round of the sample, so
// that one machine word tests a change on 64 rounds.

// A row has a bit for each round of the sample.
type row []uint64

// Rows are numbered, and all of one width.
type rows struct {
	width int
	words []uint64
}

func newRows(n, width int) rows { return rows{width, make([]uint64, n*width)} }

func (r rows) at(i int) row { return r.words[i*r.width:][:r.width] }

func (r row) set(i int) { r[i/64] |= 1 << (i % 64) }

// A signal is a row, inverted if all bits of invert are set.
type signal struct {
	row    row
	invert uint64
}

func inversion(l Lit) uint64 { return -uint64(l & 1) }

// conjoin stores a ∧ b in r.
func (r row) conjoin(a, b signal) {
	x, y := a.row[:len(r)], b.row[:len(r)]
	for w := range r {
		r[w] = (x[w] ^ a.invert) & (y[w] ^ b.invert)
	}
}

// meets reports whether r, a and b are all high in some round of the given words.
func (r row) meets(a, b signal, words []int) bool {
	for _, w := range words {
		if r[w]&(a.row[w]^a.invert)&(b.row[w]^b.invert) != 0 {
			return true
		}
	}
	return false
}

func (s signal) equals(r row) bool {
	for w, x := range r {
		if s.row[w]^s.invert != x {
			return false
		}
	}
	return true
}
