package stratmin_test

import (
	"bytes"
	"errors"
	"iter"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/format/dot"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/learn"
)

// mostStates is as far as brute force goes.
const mostStates = 3

const mooreSeeds = 150

// mooreTables yields every Moore machine of n states. Row q holds the output of
// state q, and then its target for each input.
func mooreTables(n, inputs, outputs int) iter.Seq[[][]int] {
	return func(yield func([][]int) bool) {
		cells := make([]int, n*(1+inputs))
		rows := slices.Collect(slices.Chunk(cells, 1+inputs))
		for yield(rows) {
			for i := 0; ; i++ {
				if i == len(cells) {
					return
				}
				base := n
				if i%(1+inputs) == 0 {
					base = outputs
				}
				if cells[i] = (cells[i] + 1) % base; cells[i] > 0 {
					break
				}
			}
		}
	}
}

// smallestMoore returns the size of the smallest good table, or mostStates+1.
func smallestMoore(inputs, outputs int, good func([][]int) bool) int {
	for n := 1; n <= mostStates; n++ {
		for table := range mooreTables(n, inputs, outputs) {
			if good(table) {
				return n
			}
		}
	}
	return mostStates + 1
}

func controllerOf(w *signaltest.World, table [][]int) *automata.Mealy {
	m := &automata.Mealy{Signals: w.Signals(), Edges: make([][]automata.Edge, len(table))}
	for q, row := range table {
		for i, in := range w.Ins {
			m.Edges[q] = append(m.Edges[q], automata.Edge{In: in, Label: w.And(in, w.Outs[row[0]]), To: automata.State(row[1+i])})
		}
	}
	return m
}

func hoaFile(t *testing.T, w *signaltest.World, a *automata.Automaton) stratmin.File {
	t.Helper()
	var b bytes.Buffer
	if err := hoa.Write(&b, w.Space, a, nil); err != nil {
		t.Fatal(err)
	}
	return stratmin.File{Name: "random.hoa", Data: b.Bytes()}
}

func strategyFile(t *testing.T, w *signaltest.World, m *automata.Mealy) stratmin.File {
	t.Helper()
	return hoaFile(t, w, m.AsAutomaton(func(e automata.Edge) bdd.Node { return e.Label }))
}

// nearlyMoore lets most edges of a state allow one output that they share.
func nearlyMoore(w *signaltest.World, m *automata.Mealy) *automata.Mealy {
	for _, edges := range m.Edges {
		shared := w.Outs[w.Rand.IntN(len(w.Outs))]
		for i, e := range edges {
			switch roll := w.Rand.IntN(16); {
			case roll < 11:
				edges[i].Label = w.And(e.In, shared)
			case roll < 15:
				edges[i].Label = w.Or(e.Label, w.And(e.In, shared))
			}
		}
	}
	return m
}

// A tally counts the sizes of results, with 0 for none, so that a test cannot pass
// on trivial cases alone.
type tally map[int]int

func (sizes tally) mustHave(t *testing.T, wanted ...int) {
	t.Helper()
	if slices.ContainsFunc(wanted, func(size int) bool { return sizes[size] == 0 }) {
		t.Errorf("the sizes seen are %v, and should include %v", sizes, wanted)
	}
}

func (sizes tally) compare(t *testing.T, seed int, w *signaltest.World, p stratmin.Problem, options stratmin.Options, good func(*automata.Mealy) bool) {
	t.Helper()
	options.Moore = true
	want := smallestMoore(len(w.Ins), len(w.Outs), func(table [][]int) bool { return good(controllerOf(w, table)) })
	result, err := stratmin.Minimize(t.Context(), p, options)
	if errors.Is(err, stratmin.ErrCheck) && want > mostStates {
		sizes[0]++
		return
	} else if err != nil {
		t.Fatalf("seed %d: brute force finds the size %d, but: %v", seed, want, err)
	}
	if min(result.States(), mostStates+1) != want || !result.Report.Minimal {
		t.Fatalf("seed %d: %d states with the lower bound %d, but brute force finds %d", seed, result.States(), result.Report.LowerBound, want)
	}
	d, err := handle.Open(result.Value()).CopyTo(w.Space)
	if err != nil {
		t.Fatal(err)
	}
	m := d.Machine.(*automata.Mealy)
	for q, edges := range m.Edges {
		if !slices.ContainsFunc(w.Outs, func(out bdd.Node) bool {
			return !slices.ContainsFunc(edges, func(e automata.Edge) bool { return e.Label != w.And(e.In, out) })
		}) {
			t.Fatalf("seed %d: state %d has more than one output", seed, q)
		}
	}
	if sizes[result.States()]++; !good(m) {
		t.Fatalf("seed %d: the result is wrong", seed)
	}
	for _, format := range []string{"aag", "kiss2", "c", "dot"} {
		e, err := result.Encode(t.Context(), format)
		if err == nil && format != "c" {
			_, err = stratmin.Check(t.Context(), stratmin.File{Name: format, Data: e.Data}, p, options)
		}
		if err != nil {
			t.Fatalf("seed %d, as %s: %v", seed, format, err)
		}
	}
}

func TestMooreKeepsOutputs(t *testing.T) {
	sizes := tally{}
	for seed := range mooreSeeds {
		w := signaltest.New(seed, 1, 1)
		m, assumption := nearlyMoore(w, w.Mealy(6)), w.Assumption(3)
		p := stratmin.Problem{Strategy: strategyFile(t, w, m), AssumeFiles: []stratmin.File{hoaFile(t, w, assumption)}}
		options := stratmin.Options{Learner: []string{"graybox", "graybox", "frugal"}[seed%3]}
		sizes.compare(t, seed, w, p, options, func(c *automata.Mealy) bool { return w.Agrees(c, m, assumption) })
	}
	sizes.mustHave(t, 0, 1, 2, 3)
}

func TestMooreKeepsToChoices(t *testing.T) {
	sizes := tally{}
	for seed := range mooreSeeds {
		w := signaltest.New(seed, 1, 1)
		m, assumption := nearlyMoore(w, w.Choosy(5)), w.Assumption(2)
		if m.HasChoices() {
			p := stratmin.Problem{Strategy: strategyFile(t, w, m), AssumeFiles: []stratmin.File{hoaFile(t, w, assumption)}}
			sizes.compare(t, seed, w, p, stratmin.Options{}, func(c *automata.Mealy) bool { return w.Follows(c, m, assumption) })
		}
	}
	sizes.mustHave(t, 0, 1, 2, 3)
}

func TestMooreKeepsWinning(t *testing.T) {
	sizes := tally{}
	for seed := range mooreSeeds {
		w := signaltest.New(seed, 1, 1)
		game, assumption := w.Game(4), w.Assumption(2)
		p := stratmin.Problem{Game: hoaFile(t, w, game), AssumeFiles: []stratmin.File{hoaFile(t, w, assumption)}}
		mealy, err := stratmin.Solve(t.Context(), p)
		if errors.Is(err, stratmin.ErrCheck) {
			continue
		} else if err != nil {
			t.Fatal(err)
		}
		if seed%2 == 0 {
			p.Machine = mealy.Value()
		}
		sizes.compare(t, seed, w, p, stratmin.Options{Keep: stratmin.KeepWinning}, func(c *automata.Mealy) bool { return w.Wins(c, game, assumption) })
	}
	sizes.mustHave(t, 0, 1, 2, 3)
}

// transducerOf writes the output of a state on entering it, or else on leaving it.
func transducerOf(s *automata.Space, table [][]int, onEntering bool) *automata.Transducer {
	output := func(q int) automata.Word { return automata.Word{automata.Letter(table[q][0])} }
	t := &automata.Transducer{In: s.In, Out: s.Out, States: make([]automata.TransducerState, len(table))}
	for q, row := range table {
		t.States[q].Final = true
		for a, to := range row[1:] {
			arc := automata.Arc{In: automata.Letter(a), To: automata.State(to), Out: output(q)}
			if onEntering {
				t.Initial, arc.Out = output(0), output(to)
			}
			t.SetArc(automata.State(q), arc)
		}
	}
	return t
}

func TestMooreOverLetters(t *testing.T) {
	bounds := []struct{ regex, forbidden string }{{"", "-"}, {"(a | b a)*", "b b"}, {"a* b*", "b a"}}
	sizes := tally{}
	for seed := range mooreSeeds / 4 {
		r, s := lettertest.Rand(seed), lettertest.Space("a", "b")
		table := make([][]int, 2+r.IntN(4))
		for q := range table {
			table[q] = []int{r.IntN(2), (q + 1) % len(table), r.IntN(len(table))}
		}
		onEntering, bound := seed%2 == 0, bounds[seed%3]
		strategy, header := transducerOf(s, table, onEntering), letterfile.Header{}
		if onEntering {
			header.Kind = letterfile.Moore
		}
		if last := &strategy.States[len(table)-1]; r.IntN(2) == 0 {
			last.Arcs = last.Arcs[:r.IntN(2)]
		}
		var file bytes.Buffer
		if err := dot.Write(&file, strategy, header); err != nil {
			t.Fatal(err)
		}
		words := slices.DeleteFunc(lettertest.Words(s.In, 9), func(w automata.Word) bool {
			_, defined := strategy.Apply(w)
			return !defined || strings.Contains(s.In.Show(w), bound.forbidden)
		})
		agrees := func(c *automata.Transducer) bool {
			return !slices.ContainsFunc(words, func(w automata.Word) bool { return !lettertest.Agree(strategy, c, w) })
		}
		want := smallestMoore(2, 2, func(table [][]int) bool { return agrees(transducerOf(s, table, onEntering)) })
		sizes[want]++
		p := stratmin.Problem{Strategy: stratmin.File{Name: "random.dot", Data: file.Bytes()}, UpperBoundRegex: bound.regex}
		for _, learner := range learn.Learners() {
			result, err := stratmin.Minimize(t.Context(), p, stratmin.Options{Learner: learner, Moore: !onEntering})
			if err != nil {
				t.Fatalf("seed %d, %s: %v", seed, learner, err)
			}
			exact, size := learner == "graybox" || learner == "frugal", min(result.States(), mostStates+1)
			if size < want || min(result.Report.LowerBound, mostStates+1) > want || exact && !result.Report.Minimal {
				t.Fatalf("seed %d, %s: %d states with the lower bound %d, but brute force finds %d", seed, learner, result.States(), result.Report.LowerBound, want)
			}
			e, err := result.Encode(t.Context(), "")
			if err != nil || onEntering != bytes.Contains(e.Data, []byte(`machine="moore"`)) || !agrees(handle.Open(result.Value()).Machine.(*automata.Transducer)) {
				t.Fatalf("seed %d, %s: the result is wrong, or of another kind: %v", seed, learner, err)
			}
		}
	}
	sizes.mustHave(t, 1, 2, 3, 4)
}
