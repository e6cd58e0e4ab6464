package pgsolver

import (
	"reflect"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
)

const (
	game     = "parity 7;\nstart 7;\n# a comment\n3 2 1 3 , 7,3 \"a; b\";\n7 1 0\n  7,3;\n"
	solution = "paritysol 7;\n3 0;\n7 0 3;\n"
)

func mustRead(tb testing.TB, content string) *Game {
	tb.Helper()
	g, err := Read(lettertest.Limited(fault.Limits{}), lettertest.File(content), Even)
	if err != nil {
		tb.Fatal(err)
	}
	return g
}

func TestRead(t *testing.T) {
	g := mustRead(t, game)
	want := []Vertex{{3, 2, Odd, []int32{0, 1, 0}, 4, "a; b"}, {7, 1, Even, []int32{1, 0}, 5, ""}}
	if g.Start != 1 || !reflect.DeepEqual(g.Vertices, want) {
		t.Errorf("got %+v", g)
	}
}

func TestControllerDecidesLettersAndStart(t *testing.T) {
	const unordered = "1 0 0 0,0; 0 0 1 1,1,1;"
	for _, c := range []struct {
		game            string
		controller      Player
		start           int32
		inputs, warning string
	}{
		{unordered, Even, 0, "0 1 2", `f: plays start at vertex 0, but for Spot they start at 1; "start N;" after the header decides`},
		{unordered, Odd, 1, "0 1", `f: plays start at vertex 1, but for PGSolver they start at 0; "start N;" after the header decides`},
		{"parity 1; start 0;" + unordered, Odd, 0, "0 1", ""},
		{"parity 2; 0 0 1 1; 1 0 0 0,1;", Odd, 0, "0 1", ""},
	} {
		space := lettertest.Limited(fault.Limits{})
		g, err := Read(space, lettertest.File(c.game), c.controller)
		if err != nil {
			t.Fatal(err)
		}
		if inputs := strings.Join(space.In.Letters(), " "); g.Vertices[g.Start].ID != c.start || inputs != c.inputs || strings.Join(g.Warnings, "") != c.warning {
			t.Errorf("%+v: got %+v with the inputs %s", c, g, inputs)
		}
	}
}

func TestNamesWithAndWithoutEscapes(t *testing.T) {
	for _, name := range []string{`"say \"a\"; then b"`, `"a\\"`, `"a\"`, `"a /\ b"`, `""`} {
		for _, between := range []string{" ", "\n"} {
			if g := mustRead(t, "0 0 0 1 "+name+";"+between+`1 0 1 0 "b";`); len(g.Vertices) != 2 {
				t.Errorf("%s: got %+v", name, g)
			}
		}
	}
}

func TestDetect(t *testing.T) {
	for content, want := range map[string][2]bool{
		game: {true, false}, "0 1 0 0,1;": {true, false}, "parity 1;\nnonsense": {true, false}, solution: {false, true},
		"": {}, "0 1 0 1\n1\n": {}, "parity check": {}, "digraph {}": {}, "start 0 -> 1": {},
	} {
		if got := [2]bool{Detect(content), DetectSolution(content)}; got != want {
			t.Errorf("%q: got %v", content, got)
		}
	}
}

func TestBadGames(t *testing.T) {
	for content, want := range map[string]string{
		"parity 2000000000;":            "f: the game has no vertex 0",
		"parity 9;\nstart 2;0 0 0 0;":   "f: the game has no vertex 2",
		"parity 0;\n0 0 0 0;\n1 0 0 0;": "f:3: vertex 1 is above 0",
		"0 0 0 0;\n\n0 0 0 0;":          "f:3: vertex 0 is given twice (first on line 1)",
		"0 0 0 1;\n1 0 0 2;":            "f:2: vertex 1 has the successor 2, which",
		"0 0 0;":                        "f:1: vertex 0 has no successor",
		"0 0 2 0;":                      "f:1: an owner is player 0 or 1, not 2",
		"0 -1 0 0;":                     `f:1: expected a priority, found "-1 0 0;"`,
		"0 0 0 1\n1 0 0 0;":             `f:1: the line lacks its closing ";"`,
		"0 0 0 0 1;":                    `f:1: expected ";", found "1;"`,
		"0 0 0 0,\n\n":                  "f:1: expected a successor, but the file ends",
		"0 0 0 0 \"a;\n1 0 0 0 \"b\";":  "f:1: a quote is never closed",
		"0 99999999999 0 0;":            "f:1: the number 99999999999 is too large",
	} {
		_, err := Read(lettertest.Space(), lettertest.File(content), Even)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
	_, err := Read(lettertest.Limited(fault.Limits{States: 1}), lettertest.File(game), Even)
	lettertest.MustFail(t, err, fault.ErrLimit, "f:5: more than 1 states")
}

func rewrite(t *testing.T, g *Game, s *Solution) string {
	t.Helper()
	var b strings.Builder
	if err := WriteSolution(&b, g, s); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestSolutions(t *testing.T) {
	g := mustRead(t, game)
	s, err := ReadSolution(lettertest.Space(), lettertest.File(solution), g)
	if err != nil || !reflect.DeepEqual(s.Move, []int{NoMove, 1}) || rewrite(t, g, s) != solution {
		t.Errorf("got %+v, %v", s, err)
	}
	for content, want := range map[string]string{
		"3 0;":                     `f:1: expected "paritysol"`,
		"paritysol 7;\n4 0;":       "f:2: the game f has no vertex 4",
		"paritysol 7;\n3 0;\n3 1;": "f:3: vertex 3 is given twice",
		"paritysol 7;\n7 0 5;":     "f:2: the game f has no move from vertex 7 to 5",
		"paritysol 7;\n7 2;":       "f:2: a winner is player 0",
		"paritysol 7;\n7 0":        `f:2: expected a successor or ";", but the file ends`,
	} {
		_, err := ReadSolution(lettertest.Space(), lettertest.File(content), g)
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(game, solution)
	f.Add("0 0 0 0,1;1 1 1 0;", "paritysol 2;0 0 1;1 1 0;")
	f.Fuzz(func(t *testing.T, game, solution string) {
		space := lettertest.Space()
		g, err := Read(space, lettertest.File(game), Even)
		if lettertest.Refused(t, err) {
			return
		}
		if !Detect(game) {
			t.Fatal("the game is read, but not detected")
		}
		s, err := ReadSolution(space, lettertest.File(solution), g)
		if lettertest.Refused(t, err) {
			return
		}
		if back, err := ReadSolution(space, lettertest.File(rewrite(t, g, s)), g); err != nil || !reflect.DeepEqual(back, s) {
			t.Fatalf("%+v came back as %+v, %v", s, back, err)
		}
	})
}
