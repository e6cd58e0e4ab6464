package bitset

import (
	"slices"
	"testing"
)

func TestOperationsAcrossWords(t *testing.T) {
	sets := NewMatrix(2, 130)
	s, u := sets[0], sets[1]
	for _, i := range []int{0, 63, 64, 129} {
		s.Add(i)
	}
	s.Remove(0)
	u.Add(63)
	u.Add(100)
	if got := []int{s.First(), s.Count(), s.FirstNotIn(u), u.FirstNotIn(u), New(9).First()}; !slices.Equal(got, []int{63, 3, 64, -1, -1}) {
		t.Errorf("got %v", got)
	}
	if got := slices.Collect(s.Common(u)); !slices.Equal(got, []int{63}) {
		t.Errorf("in common: %v", got)
	}
	if !s.AddAll(u) || s.AddAll(u) || !s.Has(100) {
		t.Errorf("the union is %v", slices.Collect(s.All()))
	}
	if s.Keep(u); !slices.Equal(s, u) {
		t.Errorf("the intersection is %v", slices.Collect(s.All()))
	}
}
