package render

import (
	"bytes"
	"encoding/xml"
	"image/png"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/canvas"
)

// oddNames are those that mean something in DOT, XML, HTML or a script.
func oddNames() []string {
	return []string{`"]; x [`, `a\`, `\N\l`, `\"`, "<b>x</b>", "&lt; &#65;", "</script>", "<!--", "]]>", "%s", "a\nb\x01", "é ε"}
}

// oddPicture has a name in every place that takes one.
func oddPicture(name string) *Picture {
	state := State{Name: name, Final: true, FinalOutput: name, Moves: []Move{{Lines: []Line{{Input: name, Output: name}}}}, Steps: []Step{{Output: name}}}
	before, after := state, state
	before.ReplacedBy, after.Replaces = []int{0}, 1
	return &Picture{
		Title: name, Figures: []Figure{{name, name}}, Play: Play{Letters: []string{name}},
		Machines: []*Machine{{States: []State{before}, Size: 1, Initial: name, Note: name}, {States: []State{after}, Size: 1}},
	}
}

func graphviz(t *testing.T) renderer {
	t.Helper()
	r, err := findRenderer()
	if err != nil {
		t.Skip("neither stratmin-draw nor Graphviz's dot is installed")
	}
	return r
}

func mustDraw(t *testing.T, r renderer, p *Picture, format string) []byte {
	t.Helper()
	data, err := r.draw(t.Context(), p, format)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// parse returns the elements of an SVG, and the contents of those that are texts.
func parse(t *testing.T, svg []byte) (elements, texts []string) {
	t.Helper()
	for d := xml.NewDecoder(bytes.NewReader(bytes.TrimSpace(svg))); d.InputOffset() < int64(len(bytes.TrimSpace(svg))); {
		token, err := d.Token()
		if err != nil {
			t.Fatalf("%v in\n%.3000s", err, svg)
		}
		if start, ok := token.(xml.StartElement); ok {
			if elements = append(elements, start.Name.Local); start.Name.Local == "text" {
				texts = append(texts, "")
				if err := d.DecodeElement(&texts[len(texts)-1], &start); err != nil {
					t.Fatal(err)
				}
			}
		}
	}
	return elements, texts
}

func TestNamesStayTextInSVGAndPNG(t *testing.T) {
	r := graphviz(t)
	plain, _ := parse(t, mustDraw(t, r, oddPicture("x"), "svg"))
	for _, name := range oddNames() {
		elements, texts := parse(t, mustDraw(t, r, oddPicture(name), "svg"))
		// The title, both parts of the figure, the note, and each state and input.
		if n := count(texts, func(s string) bool { return s == canvas.Printable(name) }); n != 8 || !slices.Equal(elements, plain) {
			t.Errorf("%q shows %d times in %q", name, n, texts)
		}
	}
	image, err := png.Decode(bytes.NewReader(mustDraw(t, r, oddPicture(strings.Join(oddNames(), "")), "png")))
	if err != nil || image.Bounds().Dx() < 1000 {
		t.Errorf("a poor PNG: %v", err)
	}
}

func TestNamesStayTextInDOT(t *testing.T) {
	if _, err := exec.LookPath("dot"); err != nil {
		t.Skip("Graphviz's dot is not installed")
	}
	for _, name := range oddNames() {
		cmd := exec.Command("dot", "-Tsvg")
		cmd.Stdin = bytes.NewReader(dot(oddPicture(name)))
		svg, err := cmd.Output()
		if err != nil {
			t.Fatalf("%q: %v", name, err)
		}
		shown := canvas.Printable(name)
		_, texts := parse(t, svg)
		if count(texts, func(s string) bool { return s == shown }) != 4 || !slices.Contains(texts, shown+" / "+shown) {
			t.Errorf("%q became %q", name, texts)
		}
	}
}

// randomMachine holds up to 300 of its states, each reached from an earlier one.
func randomMachine(r *rand.Rand, size, degree int) *Machine {
	m := &Machine{Size: size, States: make([]State, min(size, 300))}
	for q := range m.States {
		s := &m.States[q]
		s.Name, s.Faded = "s"+strconv.Itoa(q), r.IntN(8) == 0
		for k := range degree {
			to := r.IntN(size+1) - 1
			if k == 0 && q+1 < size {
				to = q + 1
			}
			if to >= len(m.States) {
				to = Beyond
			}
			if !slices.ContainsFunc(s.Moves, func(m Move) bool { return m.To == to }) {
				line := Line{Input: strings.Repeat("request & ", degree*r.IntN(2)) + strconv.Itoa(k), Output: "grant", Faded: r.IntN(4) == 0}
				s.Moves = append(s.Moves, Move{to, []Line{line}})
			}
		}
	}
	return m
}

func TestMachinesOfEveryShape(t *testing.T) {
	renderer, r := graphviz(t), rand.New(rand.NewPCG(1, 0))
	for _, c := range []struct {
		size, degree, drawn int
		says                string
	}{
		{0, 0, 0, "0 states"},
		{1, 0, 1, "1 state"},
		{5, 9, 5, "5 states"},
		{12, 2, 12, "12 states"},
		{30, 2, 30, "30 states"},
		{100, 9, 100, "moves are left out"},
		{1_000_000, 4, mostExcerptStates, "999,978"},
	} {
		p := &Picture{Machines: []*Machine{randomMachine(r, c.size, c.degree), randomMachine(r, min(c.size, 3), 2)}}
		for q := range p.Machines[0].States {
			p.Machines[0].States[q].ReplacedBy = []int{q % 3}
		}
		svg := mustDraw(t, renderer, p, "svg")
		_, texts := parse(t, svg)
		names := count(texts, func(s string) bool { _, err := strconv.Atoi(s[1:]); return s[0] == 's' && err == nil })
		if names != c.drawn+min(c.size, 3) || !strings.Contains(strings.Join(texts, " "), c.says) || bytes.Contains(svg, []byte("NaN")) {
			t.Errorf("%d states: %d names in %q", c.size, names, texts)
		}
		if !bytes.Equal(svg, mustDraw(t, renderer, p, "svg")) {
			t.Errorf("%d states: two runs differ", c.size)
		}
	}
}

func TestArrowsJoinTheirStates(t *testing.T) {
	renderer, r := graphviz(t), rand.New(rand.NewPCG(2, 0))
	for size := 1; size < 40; size += 1 + size/3 {
		v, err := renderer.arrange(t.Context(), side{&Picture{Machines: []*Machine{randomMachine(r, size, 2+size%7)}}, 0}, letters{})
		if err != nil {
			t.Fatal(err)
		}
		near := func(p canvas.Point, n node, gap float64) bool { return p.Minus(n.at).Length() < n.radii.X+gap }
		for _, a := range v.arrows[1:] {
			if !near(a.path.At(0), v.nodes[a.from], 3) || !near(a.path.At(1), v.nodes[a.to], 3+headLength) {
				t.Errorf("%d states: the arrow from %d to %d is astray", size, a.from, a.to)
			}
		}
	}
}
