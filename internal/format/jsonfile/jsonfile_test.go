package jsonfile

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
)

var format = lettertest.Format{Detect: Detect, Read: Read, Write: Write}

const (
	transducer = `{"type": "transducer", "initial": "p", "initial_output": ["<"],
 "transitions": [
  {"from": "p", "input": "a", "to": "q", "output": ["x", "y"]},
  {"from": "q", "input": "b", "to": "p", "output": []}],
 "final": {"q": [">"]}}
`
	dfa = `{"final": ["p"], "transitions": [{"to": "p", "input": "\u00e9\ud83d\ude00\"\/", "from": "p"}], "initial": "p", "type": "dfa"}`
)

func TestRead(t *testing.T) {
	m, h := format.MustRead(t, transducer)
	if got := format.Text(t, m, h); got != transducer {
		t.Errorf("written back as\n%s", got)
	}
	for word, want := range map[string]string{"a": "< x y >", "a b a": "< x y x y >", "a b": "⊥ (undefined)"} {
		if got := lettertest.Image(m, word); got != want {
			t.Errorf("on %s: got %s, want %s", word, got, want)
		}
	}
	if m, h = format.MustRead(t, dfa); h.Kind != letterfile.DFA || lettertest.Image(m, `é😀"/`) != "ε" {
		t.Errorf("got %+v, DFA: %v", m, h)
	}
}

func TestHeaders(t *testing.T) {
	m, _ := format.MustRead(t, transducer)
	for _, h := range []letterfile.Header{{Labels: letterfile.Names, Semantics: letterfile.Controller}, {Labels: letterfile.Conditions, Semantics: letterfile.Function, Inputs: []string{"r", `"`}, Outputs: []string{"g"}}} {
		if _, back := format.MustRead(t, format.Text(t, m, h)); !reflect.DeepEqual(back, h) {
			t.Errorf("%+v came back as %+v", h, back)
		}
	}
}

func TestRoundTrips(t *testing.T) { format.RandomRoundTrips(t) }

func TestSharedFiles(t *testing.T) {
	for _, f := range lettertest.Data(t, "transducers/*.json") {
		m, h := format.MustRead(t, f.Text)
		if (h.Kind == letterfile.DFA) != strings.HasSuffix(f.Name, ".up.json") {
			t.Errorf("%s is a DFA: %v", f.Name, h)
		}
		format.RoundTrip(t, m, h)
	}
}

func TestBadFiles(t *testing.T) {
	for _, c := range [][3]string{
		{`"transducer"`, `"mealy"`, `f:1: the type is "mealy"`},
		{`"transducer"`, `"dfa"`, "f:1: a DFA has no outputs"},
		{`"initial": "p"`, `"alphabet": "letters", "input_signals": []`, "f:1: a machine has either an alphabet of letters or signals"},
		{`"initial": "p", `, "", `f:1: the machine lacks "initial"`},
		{`"initial_output"`, `"initial"`, `f:1: the machine has "initial" twice`},
		{`"input": "b"`, `"inptu": "b"`, `f:4: unknown key "inptu" in a transition; did you mean "input"?`},
		{`"from": "q", "input": "b"`, `"from": "p", "input": "a"`, `f:4: state "p" has a second transition on "a" (the first is on line 3)`},
		{`, "output": []`, "", `f:4: a transition lacks "output"`},
		{`["x", "y"]`, `"xy"`, `f:3: expected a list of output letters, found "xy"`},
		{`"input": "b"`, `"input": 17`, "f:4: expected a letter in double quotes, found 17"},
		{`"input": "b"`, `"input": ""`, "f:4: a letter has an empty name"},
		{`"input": "b"`, `"input": "\q"`, "f:4: not JSON"},
		{`"input": "b"`, `"input": "b`, "f:4: "},
		{`"input": "b"`, `"input" "b"`, "f:4: not JSON"},
		{`"y"]},`, `"y"]}`, "f:4: not JSON"},
		{`[]}],`, "[]},\n],", "f:5: not JSON"},
		{`{"q": [">"]}`, `["q"]`, `f:5: "final" of a transducer maps`},
		{`{"q": [">"]}`, `{"q": [], "q": []}`, `f:5: the final state "q" is given twice`},
		{`[">"]}}`, `[">"]}`, "f:5: the file ends too soon"},
		{`[">"]}}`, "[\">\"]}}\n\n{}", "f:7: more text follows"},
	} {
		_, _, err := Read(lettertest.Space(), lettertest.File(strings.Replace(transducer, c[0], c[1], 1)))
		lettertest.MustFail(t, err, fault.ErrInput, c[2])
	}
	_, _, err := Read(lettertest.Limited(fault.Limits{States: 1}), lettertest.File(transducer))
	lettertest.MustFail(t, err, fault.ErrLimit, "f:3: more than 1 states")
}

func FuzzRead(f *testing.F) { format.Fuzz(f, transducer, dfa) }

// The standard library is the judge of what is JSON.
func FuzzSyntax(f *testing.F) {
	f.Add(transducer)
	f.Add(dfa)
	f.Fuzz(func(t *testing.T, file string) {
		m, h, err := Read(lettertest.Space(), lettertest.File(file))
		switch valid := json.Valid([]byte(file)); {
		case err == nil && (!valid || !json.Valid([]byte(format.Text(t, m, h)))):
			t.Error("what is not JSON was read or written")
		case err != nil && valid && strings.Contains(err.Error(), ": not JSON: "):
			t.Error(err)
		}
	})
}

func BenchmarkRead(b *testing.B) { format.BenchmarkRead(b) }
