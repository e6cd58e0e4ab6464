package learn

// This file learns from observations alone.

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// A Trace is an observation. At most one of Output, Undefined and Steps is set.
type Trace struct {
	Input []string
	// Output is the image of the whole input. Those of its prefixes stay unknown.
	Output []string
	// Undefined says that the input has no image.
	Undefined bool
	// Steps has what each letter of the input writes. That gives every prefix its
	// image, the empty one too, and is far easier to learn from.
	Steps [][]string
}

// Traces returns the teacher that knows only these observations. Their words are
// the bound, so [Options] can give no other, nor more letters. Graybox takes them
// all at once, and asks no queries.
func Traces(traces ...Trace) (Teacher, error) {
	s := &traceSet{in: &automata.Alphabet{}, out: &automata.Alphabet{}}
	s.sample = fit.NewSample(s.in, s.out)
	for i, t := range traces {
		if err := s.add(i+1, t); err != nil {
			return nil, err
		}
	}
	s.tree, s.words = s.sample.Tree()
	return s, nil
}

type traceSet struct {
	in, out      *automata.Alphabet
	observations []observation
	sample       *fit.Sample
	tree         *automata.Transducer
	words        automata.DFA
}

// An observation is a Trace with numbers for letters.
type observation struct {
	input automata.Word
	query.Answer
	ends []int // of a run: by prefix, the length of its image
}

func (s *traceSet) add(number int, t Trace) error {
	o := observation{input: s.in.Word(t.Input), Answer: query.Answer{Defined: !t.Undefined, Output: s.out.Word(t.Output)}}
	if t.Steps != nil {
		o.ends = []int{0}
		for _, step := range t.Steps {
			o.Output = append(o.Output, s.out.Word(step)...)
			o.ends = append(o.ends, len(o.Output))
		}
	}
	_, blankInput := s.in.Find("")
	_, blankOutput := s.out.Find("")
	switch isRun := t.Steps != nil; {
	case blankInput || blankOutput:
		return fault.Inputf("trace %d has a letter with no name", number)
	case t.Undefined && len(t.Output) > 0, isRun && (t.Undefined || len(t.Output) > 0):
		return fault.Inputf("trace %d sets more than one of Output, Undefined and Steps", number)
	case isRun && len(t.Steps) != len(t.Input):
		return fault.Inputf("trace %d has %d input letters and %d steps", number, len(t.Input), len(t.Steps))
	case isRun && !s.sample.AddRun(o.input, o.Output, o.ends), !isRun && !s.sample.Add(o.input, o.Answer):
		return fault.Inputf("trace %d contradicts an earlier one", number)
	}
	s.observations = append(s.observations, o)
	return nil
}

func (s *traceSet) Member(_ context.Context, word []string) ([]string, bool, error) {
	w, known := lookUp(s.in, word)
	if !known || !s.words.Accepts(w) {
		return nil, false, fault.Inputf("no trace has the input %s", automata.ShowNames(word))
	}
	output, defined := s.tree.Apply(w)
	return s.out.Spell(output), defined, nil
}

func (r *run) learnTraces(ctx context.Context, s *traceSet) (*automata.Transducer, error) {
	if r.Bound != nil || len(r.Inputs) > 0 {
		return nil, fault.Inputf("traces take no bound and no inputs: theirs are the only words that count")
	}
	best, err := r.fitTraces(ctx, s)
	if i := slices.IndexFunc(s.observations, func(o observation) bool { return !o.fits(best) }); i >= 0 {
		return nil, fmt.Errorf("internal error: a transducer of %d states does not fit trace %d", best.Size(), i+1)
	}
	return best, err
}

// fitTraces returns a transducer even with an error.
func (r *run) fitTraces(ctx context.Context, s *traceSet) (*automata.Transducer, error) {
	best, _, err := s.tree.Canonical(ctx)
	if err != nil {
		return s.tree.Trim(), err
	}
	if r.learner.name == "graybox" {
		best = s.sample.Greedy(ctx, best)
		r.env().Tracef("greedy merging: a transducer of size %d fits %d words", best.Size(), s.sample.Len())
		return fit.NewOracle(s.sample, r.encode, r.env()).Smallest(ctx, best)
	}
	// To the others, greedy merging is only the result to fall back on.
	brief, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	best = s.sample.Greedy(brief, best)
	learned, err := r.askAbout(ctx, s.tree, s.words.Minimize())
	return cmp.Or(learned, best), err
}

// fits is the check of a result, which shares no logic with the learners. It
// follows a run once, for all its prefixes.
func (o observation) fits(t *automata.Transducer) bool {
	if o.ends == nil {
		output, defined := t.Apply(o.input)
		return defined == o.Defined && slices.Equal(output, o.Output)
	}
	arc, written := automata.Arc{To: t.Start, Out: t.Initial}, 0
	for i, end := range o.ends {
		if i > 0 {
			arc = t.Follow(arc.To, o.input[i-1])
		}
		if arc.To == automata.Stuck || !t.States[arc.To].Final ||
			!slices.Equal(slices.Concat(arc.Out, t.States[arc.To].FinalOutput), o.Output[written:end]) {
			return false
		}
		written += len(arc.Out)
	}
	return true
}
