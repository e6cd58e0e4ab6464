package traces

import (
	"fmt"
	"os"
	"testing"

	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
)

const sample = `# a comment
a/x b/ "c d"/"y/z" # another
a b -> x

b -> undefined
b b -> "undefined" ε
c ->
`

func TestRead(t *testing.T) {
	space := lettertest.Space()
	traces, err := Read(space, lettertest.File(sample))
	if err != nil {
		t.Fatal(err)
	}
	const want = "[{[a b c d] [] false [[x] [] [y/z]]} {[a b] [x] false []} {[b] [] true []} {[b b] [undefined] false []} {[c] [] false []}]"
	if got := fmt.Sprint(traces); got != want {
		t.Errorf("got %s", got)
	}
}

func TestExampleReads(t *testing.T) {
	data, err := os.ReadFile("../../../examples/traces/turnstile.traces")
	if err != nil {
		t.Fatal(err)
	}
	if traces, err := Read(lettertest.Space(), lettertest.File(string(data))); err != nil || len(traces) != 4 {
		t.Errorf("got %d traces, %v", len(traces), err)
	}
}

func TestBadFiles(t *testing.T) {
	for file, want := range map[string]string{
		"# nothing\n":       "f: the file has no traces",
		"a/x\na b":          `f:2: expected "inputs -> outputs" or steps "input/output", found "a"`,
		"a/x, b/y":          "f:1: x, is unclear: blanks part the letters",
		"“a b” -> x":        "f:1: “a is unclear",
		"a/x/y":             "f:1: the step \"a/x/y\" has several slashes",
		"a -> x -> y":       "f:1: -> is out of place",
		"a -> x undefined":  "f:1: undefined is out of place",
		`"a -> x`:           "f:1: a quote is never closed",
		`a"b" -> x`:         `f:1: a"b" is not a letter`,
		`"\xff" -> x`:       `f:1: "\xff" is not a letter`,
		"a/x b/y\n\na -> y": "f:3: the traces contradict each other: the input a gives y here, but x on line 1",
		"a -> ⊥\na/":        "f:2: the traces contradict each other: the input a gives ε here, but ⊥ (undefined) on line 1",
	} {
		_, err := Read(lettertest.Space(), lettertest.File(file))
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
	_, err := Read(lettertest.Limited(fault.Limits{States: 3}), lettertest.File(sample))
	lettertest.MustFail(t, err, fault.ErrLimit, "f:2: more than 3 states")
}

func FuzzRead(f *testing.F) {
	f.Add(sample)
	f.Fuzz(func(t *testing.T, file string) {
		traces, err := Read(lettertest.Space(), lettertest.File(file))
		if lettertest.Refused(t, err) {
			return
		}
		for _, trace := range traces {
			if trace.Steps != nil && (len(trace.Steps) != len(trace.Input) || trace.Undefined || trace.Output != nil) {
				t.Fatalf("%+v is neither a run nor a whole word", trace)
			}
		}
	})
}
