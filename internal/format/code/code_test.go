package code_test

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/code"
)

// A sample is a machine, with a random play in which each round has an answer.
type sample struct {
	*automata.Space
	*automata.Mealy
	inputs, outputs []automata.Variable
	play            [][]int
}

// awkward are names that neither language can spell, or that would run as code.
var awkward = []string{"class", "a b", "a_b", "a-b", "2nd", "__x", "*/ ??/", "in", "é\n\"\"\"", "self", "_", "int", "out", "Inputs", "linux"}

func newSample(t *testing.T, random *rand.Rand, inputs, outputs []automata.Interval) *sample {
	s := &sample{Space: automata.NewSpace(t.Context(), fault.Limits{})}
	names := random.Perm(len(awkward))
	declare := func(ranges []automata.Interval, role automata.Role) (all []automata.Variable) {
		for _, r := range ranges {
			name := awkward[names[0]]
			if names = names[1:]; r == (automata.Interval{}) {
				_, _ = s.Declare(fault.Pos{}, name, role)
			} else {
				_, _ = s.DeclareInteger(fault.Pos{}, name, r, role)
			}
			v, _ := s.Variable(name)
			all = append(all, v)
		}
		return all
	}
	s.inputs, s.outputs = declare(inputs, automata.Input), declare(outputs, automata.Output)
	s.Mealy = &automata.Mealy{Signals: s.Space.Signals(), Edges: make([][]automata.Edge, 3), Start: 1, Names: awkward[6:9]}
	return s
}

func randomValues(random *rand.Rand, variables []automata.Variable) (values []int) {
	for _, v := range variables {
		values = append(values, v.Range.Min+random.IntN(v.Range.Max-v.Range.Min+1))
	}
	return values
}

func (s *sample) point(variables []automata.Variable, values []int) bdd.Node {
	f := bdd.True
	for i, v := range variables {
		f = s.And(f, s.Cube(v.Cube(values[i])))
	}
	return f
}

func (s *sample) edge(q automata.State, in bdd.Node) (automata.Edge, bool) {
	for _, e := range s.Edges[q] {
		if s.Meet(e.In, in) {
			return e, true
		}
	}
	return automata.Edge{}, false
}

// grow plays at random, and gives each new input an edge with the allowed outputs.
func (s *sample) grow(random *rand.Rand, rounds int, allowed func(inputs []int) bdd.Node) {
	q := s.Start
	for range rounds {
		values := randomValues(random, s.inputs)
		in := s.point(s.inputs, values)
		e, known := s.edge(q, in)
		if !known {
			e = automata.Edge{In: in, Label: s.And(in, allowed(values)), To: automata.State(random.IntN(3))}
			s.Edges[q] = s.Join(s.Edges[q], e)
		}
		s.play, q = append(s.play, values), e.To
	}
}

func samples(t *testing.T) (all []*sample) {
	random := rand.New(rand.NewPCG(1, 2))
	boolean, small, wide := automata.Interval{}, automata.Interval{Min: -2, Max: 3}, automata.Interval{Min: 40000, Max: 40150}
	for _, shape := range []struct {
		inputs, outputs []automata.Interval
		rounds          int
	}{
		{nil, nil, 5},
		{nil, []automata.Interval{boolean, small}, 5},
		{[]automata.Interval{boolean, boolean}, nil, 30},
		{[]automata.Interval{boolean, small}, []automata.Interval{small, boolean}, 100},
		{[]automata.Interval{small, small}, []automata.Interval{boolean, boolean}, 200},
		{[]automata.Interval{boolean, boolean, boolean, small, small}, []automata.Interval{boolean, wide}, 700},
	} {
		s := newSample(t, random, shape.inputs, shape.outputs)
		anyOutput := func() bdd.Node { return s.point(s.outputs, randomValues(random, s.outputs)) }
		s.grow(random, shape.rounds, func([]int) bdd.Node {
			if random.IntN(3) == 0 {
				return s.Or(anyOutput(), anyOutput())
			}
			return anyOutput()
		})
		all = append(all, s)
	}
	copier := newSample(t, random, []automata.Interval{wide}, []automata.Interval{wide})
	copier.grow(random, 100, func(inputs []int) bdd.Node { return copier.point(copier.outputs, inputs) })
	return append(all, copier)
}

// mustAllow checks that a program printed, for each round, outputs that the machine allows.
func (s *sample) mustAllow(t *testing.T, lines []string) {
	t.Helper()
	q := s.Start
	for round, inputs := range s.play {
		var outputs []int
		for field := range strings.FieldsSeq(lines[round]) {
			n, _ := strconv.Atoi(field)
			outputs = append(outputs, n)
		}
		in := s.point(s.inputs, inputs)
		e, _ := s.edge(q, in)
		if q = e.To; len(outputs) != len(s.outputs) || !s.Meet(e.Label, s.And(in, s.point(s.outputs, outputs))) {
			t.Fatalf("round %d: %v is answered by %q", round, inputs, lines[round])
		}
	}
}

func run(t *testing.T, dir string, command ...string) string {
	t.Helper()
	if _, err := exec.LookPath(command[0]); err != nil && !filepath.IsAbs(command[0]) {
		t.Skipf("%s is not installed", command[0])
	}
	cmd := exec.CommandContext(t.Context(), command[0], command[1:]...)
	cmd.Dir = dir
	output, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%q: %v\n%s", command, err, output)
	}
	return string(output)
}

func save(t *testing.T, dir, name string, data *bytes.Buffer) {
	t.Helper()
	if err := os.WriteFile(filepath.Join(dir, name), data.Bytes(), 0o666); err != nil {
		t.Fatal(err)
	}
}

func mustAllowAll(t *testing.T, all []*sample, output string) {
	t.Helper()
	lines := strings.Split(output, "\n")
	for _, s := range all {
		s.mustAllow(t, lines)
		lines = lines[len(s.play):]
	}
}

func commas(values []int) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(values), "[]"), " ", ", ")
}

var comments = []string{"assumes: */ #error ??/", "coding: utf-16\nraise SystemExit \\"}

// The controllers are compiled as C, and driven from C++.
func TestCRunsAsTheMachine(t *testing.T) {
	dir, all := t.TempDir(), samples(t)
	var includes, declared, calls bytes.Buffer
	for i, s := range all {
		var file bytes.Buffer
		name := fmt.Sprint("m", i)
		if err := code.WriteC(&file, code.Compile(s.Space, s.Mealy), name, comments); err != nil {
			t.Fatal(err)
		}
		save(t, dir, name+".c", &file)
		fmt.Fprintf(&includes, "#include \"%s.c\"\n", name)
		fmt.Fprintf(&declared, "#define M%d_DECLARATIONS_ONLY\n", i)
		fields, show := "unused", "(void)unused;"
		if s.outputs != nil {
			fields, show = "a, b"[:3*len(s.outputs)-2], `printf("%ld ", long(a));`+strings.Repeat(`printf("%ld", long(b));`, len(s.outputs)-1)
		}
		fmt.Fprintf(&calls, "{ %[1]s_state state; %[1]s_reset(&state); static const %[1]s_inputs play[] = {", name)
		for _, inputs := range s.play {
			fmt.Fprintf(&calls, "{%s},", commas(inputs))
		}
		fmt.Fprintf(&calls, "}; for (auto in : play) { auto [%s] = %s_step(&state, in); %s puts(\"\"); } }\n", fields, name, show)
	}
	save(t, dir, "all.c", &includes)
	save(t, dir, "main.cc", bytes.NewBufferString("#include <stdio.h>\n"+declared.String()+includes.String()+"int main() {\n"+calls.String()+"}\n"))
	strict := []string{"-Wall", "-Wextra", "-Wconversion", "-Wshadow", "-pedantic", "-Werror"}
	run(t, dir, append([]string{"gcc", "-std=c99", "-ffreestanding", "-Wmissing-prototypes", "-c", "all.c"}, strict...)...)
	run(t, dir, append([]string{"g++", "-std=gnu++11", "-fsyntax-only", "-x", "c++", "all.c"}, strict...)...)
	run(t, dir, append([]string{"g++", "-std=c++17", "-o", "main", "main.cc", "all.o"}, strict...)...)
	mustAllowAll(t, all, run(t, dir, filepath.Join(dir, "main")))
}

func TestPythonRunsAsTheMachine(t *testing.T) {
	dir, all := t.TempDir(), samples(t)
	driver, modules := bytes.NewBufferString("from dataclasses import astuple\n"), []string{}
	for i, s := range all {
		var file bytes.Buffer
		name := fmt.Sprint("m", i)
		if err := code.WritePython(&file, code.Compile(s.Space, s.Mealy), comments); err != nil {
			t.Fatal(err)
		}
		save(t, dir, name+".py", &file)
		modules = append(modules, name+".py")
		fmt.Fprintf(driver, "import %[1]s\nc = %[1]s.Controller()\nfor inputs in [", name)
		for _, inputs := range s.play {
			fmt.Fprintf(driver, "[%s],", commas(inputs))
		}
		fmt.Fprintf(driver, "]:\n    print(*map(int, astuple(c.step(%s.Inputs(*inputs)))))\n", name)
	}
	save(t, dir, "main.py", driver)
	mustAllowAll(t, all, run(t, dir, "python3", "-W", "error", "main.py"))
	t.Run("types", func(t *testing.T) { run(t, dir, append([]string{"mypy", "--strict"}, modules...)...) })
}

func TestAPrefixMustBeAName(t *testing.T) {
	s := samples(t)[0]
	err := code.WriteC(&bytes.Buffer{}, code.Compile(s.Space, s.Mealy), "my robot", nil)
	if err == nil || !strings.Contains(err.Error(), `"my_robot" can`) {
		t.Errorf("got %v", err)
	}
}
