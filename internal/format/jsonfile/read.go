// Package jsonfile reads and writes transducers and DFAs as JSON. Reading takes
// one pass over the tokens, so that each error has its line.
package jsonfile

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/text"
)

// Detect reports whether a file looks like a JSON object.
func Detect(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), "{") }

// Read reads a transducer or a DFA over the letters of space.
func Read(space *automata.Space, f text.File) (*automata.Transducer, letterfile.Header, error) {
	r := reader{tokens: newTokens(f), space: space, machine: space.NewBuilder(), header: letterfile.Header{Semantics: letterfile.Function}}
	r.object("the machine", []string{"type", "initial", "transitions", "final"},
		[]string{"initial_output", "input_signals", "output_signals", "alphabet", "semantics"}, r.member)
	r.end()
	switch {
	case r.err != nil:
		return nil, r.header, r.err
	case r.header.Kind == letterfile.DFA && r.notDFA != nil:
		return nil, r.header, r.notDFA
	case r.header.Kind != letterfile.DFA && r.notTransducer != nil:
		return nil, r.header, r.notTransducer
	}
	return r.machine.Finish(), r.header, nil
}

type reader struct {
	*tokens
	space   *automata.Space
	machine *automata.Builder
	header  letterfile.Header
	// The type may come last, so the first error for each type is kept until then.
	notDFA, notTransducer error
}

func (r *reader) keepFirst(to *error, cause string) {
	if *to == nil {
		*to = r.at().Errorf("%s", cause)
	}
}

func (r *reader) member(key string) {
	switch key {
	case "type":
		if kind := r.string("the type"); kind == "dfa" {
			r.header.Kind = letterfile.DFA
		} else if kind != "transducer" {
			r.failf(`the type is %q, not "transducer" or "dfa"`, kind)
		}
	case "alphabet":
		if alphabet := r.string("the alphabet"); alphabet != "letters" {
			r.failf(`the alphabet is %q, not "letters"`, alphabet)
		}
		r.setLabels(letterfile.Names)
	case "semantics":
		stated := r.string("the semantics")
		if r.err == nil {
			r.header.Semantics, r.err = letterfile.ParseSemantics(r.at(), stated)
		}
	case "input_signals":
		r.header.Inputs = r.signals()
	case "output_signals":
		r.header.Outputs = r.signals()
	case "initial":
		r.machine.Start = r.state(r.string("a state"))
	case "initial_output":
		r.machine.Initial = r.output()
	case "transitions":
		r.open('[', "a list of transitions")
		for r.more() {
			r.transition()
		}
	case "final":
		r.finals()
	}
}

func (r *reader) setLabels(labels letterfile.Labels) {
	if r.header.Labels != letterfile.Unstated && r.header.Labels != labels {
		r.failf("a machine has either an alphabet of letters or signals")
	}
	r.header.Labels = labels
}

func (r *reader) signals() (names []string) {
	r.setLabels(letterfile.Conditions)
	r.open('[', "a list of signals")
	for r.more() {
		names = append(names, r.string("a signal"))
	}
	return names
}

func (r *reader) transition() {
	var from automata.State
	var arc automata.Arc
	hasOutput := false
	r.object("a transition", []string{"from", "input", "to"}, []string{"output"}, func(key string) {
		switch key {
		case "from":
			from = r.state(r.string("a state"))
		case "input":
			arc.In = r.space.In.Add(r.letter())
		case "to":
			arc.To = r.state(r.string("a state"))
		case "output":
			arc.Out, hasOutput = r.output(), true
		}
	})
	if !hasOutput {
		r.keepFirst(&r.notTransducer, `a transition lacks "output"; [] is the empty one`)
	}
	if r.err == nil {
		r.err = r.machine.AddArc(r.at(), from, arc)
	}
}

func (r *reader) finals() {
	first := r.next()
	withOutputs := is(first, '{')
	switch {
	case withOutputs:
		r.keepFirst(&r.notDFA, `"final" of a DFA is a list of states`)
	case is(first, '['):
		r.keepFirst(&r.notTransducer, `"final" of a transducer maps each final state to its output, as in {"q0": []}`)
	default:
		r.unexpected(first, "the final states")
	}
	for r.more() {
		name := r.string("a state")
		q := r.state(name)
		if r.err != nil {
			return
		}
		s := &r.machine.States[q]
		if s.Final {
			r.failf("the final state %q is given twice", name)
		}
		if s.Final = true; withOutputs {
			s.FinalOutput = r.output()
		}
	}
}

func (r *reader) state(name string) (q automata.State) {
	if r.err == nil {
		q, r.err = r.machine.State(r.at(), name)
	}
	return q
}

func (r *reader) letter() string {
	name := r.string("a letter")
	if name == "" {
		r.failf("a letter has an empty name")
	}
	return name
}

func (r *reader) output() automata.Word {
	r.keepFirst(&r.notDFA, "a DFA has no outputs")
	r.open('[', "a list of output letters")
	var w automata.Word
	for r.more() {
		w = append(w, r.space.Out.Add(r.letter()))
	}
	return w
}

// object reads an object with fixed keys; value reads the value of each.
func (r *reader) object(what string, required, optional []string, value func(key string)) {
	r.space.Poll()
	r.open('{', what)
	start := r.at()
	var seen []string
	for r.more() {
		switch key := r.string("a key"); {
		case slices.Contains(seen, key):
			r.failf("%s has %q twice", what, key)
		case slices.Contains(required, key) || slices.Contains(optional, key):
			seen = append(seen, key)
			value(key)
		default:
			r.failf("unknown key %q in %s%s", key, what, fault.DidYouMean(key, slices.Concat(required, optional)))
		}
	}
	for _, key := range required {
		if r.err == nil && !slices.Contains(seen, key) {
			r.err = start.Errorf("%s lacks %q", what, key)
		}
	}
}
