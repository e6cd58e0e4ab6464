package cover

// This file fits a machine of a given size to a sample of configurations. The
// solver sees only a few inputs. Its model says which states hold which
// configurations; the machine for all inputs follows from that symbolically
// (realize.go), and an input on which it does not is shown to the solver next.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/solver/sat"
)

// A Spec is a graph of configurations that a machine has to stay inside. Unlike
// in a Mealy machine, edges may share inputs: the machine's outputs then choose.
type Spec struct {
	Signals []bdd.Var
	Start   automata.State
	Edges   func(automata.State) []automata.Edge
	// Inputs returns the inputs on which the machine must take an edge.
	Inputs func(automata.State) bdd.Node
	// Incompatible may say that no state can hold both of two configurations.
	Incompatible func(a, b automata.State) bool
	// Anchors are sets of configurations. Every machine reaches a member of each,
	// and the members of different ones are incompatible.
	Anchors [][]automata.State
	// AllReached says that every machine reaches every configuration.
	AllReached bool
	// Progress, unless nil, adds a winning condition to a formula.
	Progress func(f *sat.Formula, size int) Progress
}

// A Step is the taking of an edge of a configuration, from one state to another.
type Step struct {
	Config   automata.State
	Edge     int
	From, To int
}

// Progress is a condition on steps, such as that some rank falls.
type Progress interface {
	// Demand returns a literal that implies the condition.
	Demand(Step) sat.Lit
	// Holds reads the condition in the last model.
	Holds(Step) bool
}

// A Fitter fits machines to a growing sample of a Spec.
type Fitter struct {
	space   *automata.Space
	spec    Spec
	engine  *sat.Engine
	sample  []automata.State
	sampled map[automata.State]int // the place in sample
	// There is a host for each anchor, and a last one for all other states.
	hosts []host
}

// A host is what is known about a state before solving.
type host struct {
	guests  []int      // the places in the sample of what it may hold
	letters []bdd.Node // the inputs that its models have failed on
}

// NewFitter returns a fitter whose sample is the start and the anchors.
func NewFitter(space *automata.Space, spec Spec, engine *sat.Engine) *Fitter {
	f := &Fitter{space: space, spec: spec, engine: engine, sampled: map[automata.State]int{}, hosts: make([]host, len(spec.Anchors)+1)}
	f.Sample(spec.Start)
	f.Sample(slices.Concat(spec.Anchors...)...)
	return f
}

// Sample adds configurations to the sample, and reports whether one was new.
func (f *Fitter) Sample(configs ...automata.State) bool {
	before := len(f.sample)
	for _, c := range configs {
		if _, ok := f.sampled[c]; ok || c == automata.Free {
			continue
		}
		fits := func(member automata.State) bool { return !f.spec.Incompatible(c, member) }
		for q := range f.hosts {
			if q == len(f.spec.Anchors) || slices.ContainsFunc(f.spec.Anchors[q], fits) {
				f.hosts[q].guests = append(f.hosts[q].guests, len(f.sample))
			}
		}
		f.sampled[c], f.sample = len(f.sample), append(f.sample, c)
	}
	return len(f.sample) > before
}

func (f *Fitter) hostOf(q int) *host { return &f.hosts[min(q, len(f.spec.Anchors))] }

// Fit returns a machine of at most size states that stays inside the Spec for as
// long as it stays inside the sample, or nil if there is none. The size is at
// least the number of anchors.
func (f *Fitter) Fit(ctx context.Context, size int) (*automata.Mealy, error) {
	e := f.encode(size)
	for {
		if ok, err := e.Solve(ctx); !ok {
			return nil, err
		}
		m, failures := e.realize()
		if m != nil {
			return m, nil
		}
		for _, failure := range failures {
			h := f.hostOf(failure.state)
			if slices.Contains(h.letters, failure.letter) {
				continue // another state of this host has failed on it too
			}
			h.letters = append(h.letters, failure.letter)
			for q := range size {
				if f.hostOf(q) == h {
					e.transition(q, failure.letter)
				}
			}
		}
	}
}

// firstLetters returns an input of each class that the guests of h tell apart,
// as far as there are few, and the inputs that earlier models failed on.
func (f *Fitter) firstLetters(h *host) []bdd.Node {
	const most = 32
	classes, seen := []bdd.Node{bdd.True}, map[bdd.Node]bool{}
	for _, guest := range h.guests {
		for _, e := range f.spec.Edges(f.sample[guest]) {
			if seen[e.Label] || len(classes) >= most {
				continue
			}
			seen[e.Label] = true
			for c := range f.space.Cases(e.Label) {
				if classes = f.space.Refine(classes, c.In); len(classes) >= most {
					break
				}
			}
		}
	}
	letters, inputs := slices.Clone(h.letters), f.space.Inputs()
	for _, class := range classes {
		if !slices.ContainsFunc(h.letters, func(letter bdd.Node) bool { return f.space.Meet(letter, class) }) {
			letters = append(letters, f.space.Point(class, inputs))
		}
	}
	return letters
}
