package slugs

// This file does arithmetic on formulas. As in Slugs, a sum never overflows.

import "github.com/stratmin/stratmin/internal/gr1"

// A number is a list of bits, the least significant first.
type number []gr1.Formula

func numeral(n int) (bits number) {
	for ; n > 0; n /= 2 {
		bits = append(bits, gr1.Formula(n%2))
	}
	return bits
}

func (n number) bit(i int) gr1.Formula {
	if i >= len(n) {
		return gr1.False
	}
	return n[i]
}

func (r *reader) sum(a, b number) (bits number) {
	if len(a) == 0 || len(b) == 0 {
		return append(append(bits, a...), b...)
	}
	carry := gr1.False
	for i := range max(len(a), len(b)) {
		differ := r.Xor(a.bit(i), b.bit(i))
		bits = append(bits, r.Xor(differ, carry))
		carry = r.Or(r.And(a.bit(i), b.bit(i)), r.And(differ, carry))
	}
	return append(bits, carry)
}

func (r *reader) less(a, b number) gr1.Formula {
	f := gr1.False
	for i := range max(len(a), len(b)) {
		f = r.Or(r.And(a.bit(i).Not(), b.bit(i)), r.And(r.Or(a.bit(i).Not(), b.bit(i)), f))
	}
	return f
}

func (r *reader) equal(a, b number) gr1.Formula {
	f := gr1.True
	for i := range max(len(a), len(b)) {
		f = r.And(r.Xor(a.bit(i), b.bit(i)).Not(), f)
	}
	return f
}
