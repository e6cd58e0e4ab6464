package dot

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/format/letterfile"
)

var firstLabel = regexp.MustCompile(`label="([^"]*)"`)

// asAALpyReads returns the labels of the states and of the edges, by the rules that
// write.go lists.
func asAALpyReads(t *testing.T, file string) (states, edges []string) {
	t.Helper()
	for line := range strings.Lines(file) {
		isEdge := strings.Contains(line, "->")
		if strings.Contains(line, "__start0") || !isEdge && !strings.Contains(line, "label") {
			continue
		}
		found := firstLabel.FindStringSubmatch(line)
		switch {
		case found == nil:
			t.Fatalf("AALpy fails on %q", line)
		case isEdge:
			edges = append(edges, found[1])
		default:
			states = append(states, found[1])
		}
	}
	return states, edges
}

func TestAALpyReadsMealyMachines(t *testing.T) {
	m, h := format.MustRead(t, graphOf(`p [label="p->q"] p -> q [label="a/x/y"] q -> p [label="a/"] q -> q [label="b,c/\x"]`))
	h.Comments = []string{"assumes: G(label -> X !r)\n__start0 -> q"}
	file := format.Text(t, m, h)
	states, edges := asAALpyReads(t, file)
	if len(states) != 2 || !slices.Equal(edges, []string{"a/x/y", "a/", `b,c/\x`}) || !strings.Contains(file, "// assumes: G(") {
		t.Errorf("AALpy sees the states %q and the edges %q in\n%s", states, edges, file)
	}
	format.RoundTrip(t, m, h)
}

func TestMooreMachinesComeBack(t *testing.T) {
	names, r := []string{"x", "a/b", "a|b", " ", `"`, "a->b", "{"}, lettertest.Rand(1)
	for range 300 {
		space := lettertest.Space("a", "b/c", "a,a")
		m := lettertest.Random(r, space, 4)
		outputs := make([]automata.Word, m.Size())
		for q := range outputs {
			outputs[q] = space.Out.Word([]string{names[r.IntN(len(names))]})[:min(1, r.IntN(4))]
		}
		m.Initial = outputs[m.Start]
		for q, s := range m.States {
			m.States[q].Final, m.States[q].FinalOutput = true, nil
			for i, arc := range s.Arcs {
				s.Arcs[i].Out = outputs[arc.To]
			}
		}
		h := letterfile.Header{Kind: letterfile.Moore}
		if _, back := format.MustRead(t, format.Text(t, m, h)); back.Kind != letterfile.Moore {
			t.Fatalf("no Moore machine:\n%s", format.Text(t, m, h))
		}
		format.RoundTrip(t, m, h)
	}
}

func TestMooreMachinesSuitBothTools(t *testing.T) {
	m, h := format.MustRead(t, graphOf(`p [label="p|x"] q [label="q|y"] p -> q [label=a]`))
	file := format.Text(t, m, h)
	states, edges := asAALpyReads(t, file)
	if !slices.Equal(states, []string{"p|x", "q|y"}) || !slices.Equal(edges, []string{"a"}) || !strings.Contains(file, ` label="q / y"`) {
		t.Errorf("got\n%s", file)
	}
	m.States[1].Arcs = []automata.Arc{{To: 1, Out: m.Initial}}
	if _, back := format.MustRead(t, format.Text(t, m, h)); back.Kind != letterfile.Transducer {
		t.Error("a state that is entered with two outputs was written as a Moore state")
	}
}
