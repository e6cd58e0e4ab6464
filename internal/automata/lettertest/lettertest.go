// Package lettertest helps to test code on transducers: it makes small random
// ones, and compares them by brute force.
package lettertest

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// Space returns a space with these input letters, and the outputs x and y.
func Space(inputs ...string) *automata.Space {
	s := automata.NewSpace(context.Background(), fault.Limits{})
	s.In.Word(inputs)
	s.Out.Word([]string{"x", "y"})
	return s
}

// Rand returns a generator with a fixed seed.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// Random returns a transducer of 1 to most states with outputs of up to two
// letters. It may lack arcs, and need not be trim.
func Random(r *rand.Rand, s *automata.Space, most int) *automata.Transducer {
	output := func() (w automata.Word) {
		for range r.IntN(3) {
			w = append(w, automata.Letter(r.IntN(s.Out.Size())))
		}
		return w
	}
	t := &automata.Transducer{In: s.In, Out: s.Out, Initial: output(), States: make([]automata.TransducerState, 1+r.IntN(most))}
	t.Start = automata.State(r.IntN(t.Size()))
	for q := range t.States {
		if r.IntN(3) > 0 {
			t.States[q].Final, t.States[q].FinalOutput = true, output()
		}
		for a := range automata.Letter(s.In.Size()) {
			if r.IntN(6) > 0 {
				t.SetArc(automata.State(q), automata.Arc{In: a, To: automata.State(r.IntN(t.Size())), Out: output()})
			}
		}
	}
	return t
}

// Variant returns a transducer that is hard to tell from t: each state is
// doubled by one that writes a letter late, and half of the time one arc is then
// changed.
func Variant(r *rand.Rand, t *automata.Transducer) *automata.Transducer {
	v := &automata.Transducer{In: t.In, Out: t.Out, Start: t.Start, Initial: t.Initial}
	for _, owed := range []automata.Word{nil, {0}} {
		for _, s := range t.States {
			s.Arcs, s.FinalOutput = slices.Clone(s.Arcs), slices.Concat(owed, s.FinalOutput)
			for i := range s.Arcs {
				arc := &s.Arcs[i]
				arc.Out = slices.Concat(owed, arc.Out)
				if last := len(arc.Out) - 1; last >= 0 && arc.Out[last] == 0 && r.IntN(2) == 0 {
					arc.Out, arc.To = arc.Out[:last], arc.To+automata.State(t.Size())
				}
			}
			v.States = append(v.States, s)
		}
	}
	if arcs := v.States[r.IntN(v.Size())].Arcs; len(arcs) > 0 && r.IntN(2) == 0 {
		if arc := &arcs[r.IntN(len(arcs))]; r.IntN(2) == 0 {
			arc.To = automata.State(r.IntN(v.Size()))
		} else {
			arc.Out = append(arc.Out, 0)
		}
	}
	return v
}

// Words returns all words of up to the given length, shortest first.
func Words(letters *automata.Alphabet, length int) []automata.Word {
	words := []automata.Word{nil}
	for i := 0; i < len(words) && len(words[i]) < length; i++ {
		for a := range automata.Letter(letters.Size()) {
			words = append(words, append(slices.Clip(words[i]), a))
		}
	}
	return words
}

// Agree reports whether a and b give w, a word over the letters of a, the same
// image. Letters are matched by name.
func Agree(a, b *automata.Transducer, w automata.Word) bool {
	x, inA := a.Apply(w)
	y, inB := b.Apply(b.In.Word(a.In.Spell(w)))
	return inA == inB && slices.Equal(a.Out.Spell(x), b.Out.Spell(y))
}

// MustAgree fails the test unless got and want agree on the words of up to the
// given length.
func MustAgree(tb testing.TB, got, want *automata.Transducer, length int) {
	tb.Helper()
	for _, w := range Words(want.In, length) {
		if !Agree(want, got, w) {
			tb.Fatalf("on %s: got %s, want %s", want.In.Show(w),
				got.Out.ShowImage(got.Apply(got.In.Word(want.In.Spell(w)))), want.Out.ShowImage(want.Apply(w)))
		}
	}
}

// Residual spells what t does after u on each of the suffixes, less what all
// those images begin with. It is "" if none has an image. Given enough suffixes,
// two words reach one state of the canonical transducer exactly if it is equal.
func Residual(t *automata.Transducer, u automata.Word, suffixes []automata.Word) string {
	var places []int
	var images []automata.Word
	for i, v := range suffixes {
		if image, ok := t.Apply(slices.Concat(u, v)); ok {
			places, images = append(places, i), append(images, image)
		}
	}
	if images == nil {
		return ""
	}
	common := images[0]
	for _, image := range images {
		common = automata.CommonPrefix(common, image)
	}
	for i := range images {
		images[i] = images[i][len(common):]
	}
	return fmt.Sprint(places, images)
}

// Image spells what t makes of a word that is given as fields.
func Image(t *automata.Transducer, word string) string {
	return t.Out.ShowImage(t.Apply(t.In.Word(automata.SplitFields(word))))
}

// Data returns the files that match a pattern in the data folder beside the
// repository. It skips the test if there are none.
func Data(tb testing.TB, pattern string) []text.File {
	tb.Helper()
	paths, _ := filepath.Glob(filepath.Join(repository(tb), "../shared/data", pattern))
	if len(paths) == 0 {
		tb.Skipf("no ../shared/data/%s beside the repository", pattern)
	}
	var files []text.File
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			tb.Fatal(err)
		}
		f, err := text.Decode(filepath.Base(path), data, fault.Limits{}.OrDefault())
		if err != nil {
			tb.Fatal(err)
		}
		files = append(files, f)
	}
	return files
}

// repository returns the folder with go.mod, above the one in which a test runs.
func repository(tb testing.TB) string {
	tb.Helper()
	dir, err := os.Getwd()
	for ; err == nil && dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
	}
	tb.Skip("the test runs outside the repository")
	return ""
}
