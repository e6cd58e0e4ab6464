// Package bitset holds sets of small numbers, for searches that combine whole
// sets in their inner loops. Sets that meet in one operation have equal lengths.
package bitset

import (
	"iter"
	"math/bits"
)

// A Set has a bit for each number. Callers may work on its words directly.
type Set []uint64

// New returns an empty set with room for the numbers below n.
func New(n int) Set { return make(Set, (n+63)/64) }

// NewMatrix returns rows empty sets with room for the numbers below n.
func NewMatrix(rows, n int) []Set {
	width := (n + 63) / 64
	words, sets := make(Set, rows*width), make([]Set, rows)
	for i := range sets {
		sets[i] = words[i*width : (i+1)*width : (i+1)*width]
	}
	return sets
}

// Has reports whether i is in s.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i into s.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of s.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// AddAll puts the elements of t into s, and reports whether one was new.
func (s Set) AddAll(t Set) bool {
	var added uint64
	for i, word := range t[:len(s)] {
		added |= word &^ s[i]
		s[i] |= word
	}
	return added != 0
}

// Keep takes out of s the elements that are not in t.
func (s Set) Keep(t Set) {
	for i, word := range t[:len(s)] {
		s[i] &= word
	}
}

// First returns the least element, or -1.
func (s Set) First() int {
	for i := range s.All() {
		return i
	}
	return -1
}

// FirstNotIn returns the least element that is not in t, or -1.
func (s Set) FirstNotIn(t Set) int {
	for i, word := range t[:len(s)] {
		if rest := s[i] &^ word; rest != 0 {
			return i<<6 + bits.TrailingZeros64(rest)
		}
	}
	return -1
}

// Count returns the number of elements.
func (s Set) Count() (n int) {
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// All yields the elements in order.
func (s Set) All() iter.Seq[int] { return s.Common(s) }

// Common yields in order the elements that are in t too.
func (s Set) Common(t Set) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i, word := range t[:len(s)] {
			for word &= s[i]; word != 0; word &= word - 1 {
				if !yield(i<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}
