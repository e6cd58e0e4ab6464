package fst

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/text"
)

var format = lettertest.Format{Detect: Detect, Read: readAlone, Write: Write}

func readAlone(space *automata.Space, f text.File) (*automata.Transducer, letterfile.Header, error) {
	return Read(space, f, Tables{})
}

const chains = "9 0 <eps> <\n0 1 a x 0\n1 0 <eps> y\n0 0 b%20c <eps>\n0 2 <eps> >\n2 0.0\n"

func TestChainsFold(t *testing.T) {
	m, h := format.MustRead(t, chains)
	if got := lettertest.Image(m, "a b%20c a"); got != "< x y x y >" || m.Size() != 1 || h.Kind == letterfile.DFA {
		t.Errorf("got %s from %d states, DFA: %v", got, m.Size(), h)
	}
}

func TestRoundTrips(t *testing.T) { format.RandomRoundTrips(t) }

func TestSymbolTables(t *testing.T) {
	inputs, outputs := text.File{Name: "in", Text: "nil 0\na 1\n"}, text.File{Name: "out", Text: "- 0\n\nx\t7\n"}
	for _, file := range []string{"0 1 a x\n1 2 nil x\n2 0 nil -\n0", "0 1 1 7\n1 2 0 7\n2 0 0 0\n0"} {
		m, _, err := Read(lettertest.Space(), lettertest.File(file), Tables{inputs, outputs})
		if err != nil || lettertest.Image(m, "a") != "x x" {
			t.Errorf("%q: got %+v, %v", file, m, err)
		}
	}
	for table, want := range map[string]string{
		"b 1": `f:1: the label "a" is not in in`, "a 1\nb": "in:2: expected a symbol and its number", "a 1\nb 1": `in:2: the symbol "b" or its number is given twice`,
	} {
		_, _, err := Read(lettertest.Space(), lettertest.File("0 0 a x"), Tables{text.File{Name: "in", Text: table}, outputs})
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

func TestFomaAndHFST(t *testing.T) {
	for _, c := range []struct{ name, file, word, want string }{
		{"ε", "0\t1\ta\ta\n0\t0\tb\tb\n1\t0\t@0@\tx\n0\n", "a b", "a x b"},
		{"foma's blank", "0\t0\t \t_\n0\t0\ta\t \n0\n", "%20 a", `_ " "`},
		{"HFST's blank", "0\t0\t@_SPACE_@\t@_EPSILON_SYMBOL_@\t0.000000\n0\t0.000000\n", "%20", "ε"},
		{"0 is a digit", "0\t0\t0\t@0@\n0\t0\t1\t1\n0\n", "0 1", "1"},
		{"0 is the start", "1\t0\tb\t@0@\n0\t1\ta\tx\n0\n", "a b", "x"},
		{"semicolon", "0\t0\ta\t;\n0\n", "a", ";"},
	} {
		m, h := format.MustRead(t, c.file)
		if got := lettertest.Image(m, c.word); got != c.want || !Detect(c.file) {
			t.Errorf("%s: got %s, want %s", c.name, got, c.want)
		}
		format.RoundTrip(t, m, h)
	}
}

// Each machine gets the initial output "new", which needs an ε and a new symbol.
func TestSymbolsAreKept(t *testing.T) {
	const table = "nil\t0\nb\t1\na\t2\nunused\t9\nx\t4\n"
	for _, c := range []struct{ name, file, table, want, in, out string }{
		{"f", "0 0 a x\n0", table, "0 1 nil new|1 1 a x|1|", table, table + "new\t10\n"},
		{"f", "0 0 2 4\n0", table, "0 1 nil new|1 1 a x|1|", table, table + "new\t10\n"},
		{"f", "0 0 98 97\n0", "", "0 1 0 new|1 1 98 97|1|", "0\t0\n98\t98\n", "0\t0\n97\t97\nnew\t98\n"},
		{"f", "0 0 % @0@\n0", "", "0 1 @0@ new|1 1 % @0@|1|", "@0@\t0\n%\t1\n", "@0@\t0\nnew\t1\n"},
		{"f.att", "0 0 a x\n0", "", "0 1 @0@ new|1 1 a x|1|", "@0@\t0\na\t1\n", "@0@\t0\nx\t1\nnew\t2\n"},
	} {
		given := text.File{Text: c.table}
		m, h, err := Read(lettertest.Limited(fault.Limits{}), text.File{Name: c.name, Text: c.file}, Tables{given, given})
		if err != nil {
			t.Fatal(err)
		}
		m.Initial = m.Out.Word([]string{"new"})
		var in, out strings.Builder
		if err := errors.Join(WriteSymbols(&in, m.In, h.InSymbols), WriteSymbols(&out, m.Out, h.OutSymbols)); err != nil {
			t.Fatal(err)
		}
		got := strings.NewReplacer("\t", " ", "\n", "|").Replace(format.Text(t, m, h))
		if got != c.want || in.String() != c.in || out.String() != c.out {
			t.Errorf("%q: got %q with the tables %q and %q", c.file, got, &in, &out)
		}
	}
}

func TestFomaGivesTheSameOutputs(t *testing.T) {
	if _, err := exec.LookPath("foma"); err != nil {
		t.Skip("foma is not installed")
	}
	o, r, space := openFst{t, t.TempDir()}, lettertest.Rand(2), lettertest.Space("a", "0")
	style := letterfile.Symbols{Epsilon: fomaEpsilon}
	for range 8 {
		m := lettertest.Random(r, space, 3)
		o.save("m.att", []byte(format.Text(t, m.Trim(), letterfile.Header{InSymbols: style, OutSymbols: style})))
		if !m.Trim().States[0].Final && len(m.Trim().States[0].Arcs) == 0 {
			continue // foma has no way to write the empty function
		}
		o.save("save.foma", []byte("read att m.att\nsave stack m.bin\n"))
		o.run("", "foma -q -f save.foma")
		var words, want strings.Builder
		for _, w := range lettertest.Words(space.In, 3)[1:] {
			fmt.Fprintln(&words, strings.Join(space.In.Spell(w), ""))
			if image, defined := m.Apply(w); defined {
				fmt.Fprintf(&want, "%s\n\n", strings.Join(space.Out.Spell(image), ""))
			} else {
				want.WriteString("+?\n\n")
			}
		}
		if got := o.run(words.String(), "flookup -i -x m.bin"); got != want.String() {
			t.Errorf("foma gives %q, not %q", got, &want)
		}
	}
}

func TestBadFiles(t *testing.T) {
	for file, want := range map[string]string{
		"\n":                      "f: the file has no states",
		"0 0 a x\nq 0 a x":        `f:2: expected the number of a state, found "q"`,
		"0 0 a x\n0 1 a y":        `f:2: state "0" has a second transition on "a"`,
		"0 0 a x\n0 0 b":          "f:2: this arc and that on line 1 differ",
		"0 1 a x\n1\n--\n0 1 b x": "f:3: a second transducer starts here",
		"0 0 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@": "f:1: @_IDENTITY_SYMBOL_@ is no letter",
		"0 0 a x\n0 0 @P.CASE.NOM@ @P.CASE.NOM@":      "f:2: @P.CASE.NOM@ is no letter",
		"0 0 a x 0 0":                                 "f:1: expected FROM TO INPUT OUTPUT, found 6 fields",
		"0 0 a x 0.5":                                 `f:1: the weight is "0.5"`,
		"0 0 a x\n0 2":                                `f:2: the weight is "2"`,
		"0 0 1 1\n0 1 2 0":                            "f:2: without a symbol table, the label 0 may be ε or a letter",
		"0 1 <eps> x\n1 0 <eps> x":                    "is on a cycle of ε-arcs",
		"0 1 <eps> x\n0 2 <eps> y":                    "f:2: state 0 is nondeterministic",
		"0 0 a x\n0 1 <eps> x\n1 1 b x\n":             "f:2: state 0 is nondeterministic: it reads letters, and so does state 1",
	} {
		_, _, err := readAlone(lettertest.Space(), lettertest.File(file))
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
	_, _, err := readAlone(lettertest.Limited(fault.Limits{States: 2}), lettertest.File(chains))
	lettertest.MustFail(t, err, fault.ErrLimit, "f:2: more than 2 states")
}

// openFst is a folder in which the tools of OpenFst and foma run.
type openFst struct {
	*testing.T
	dir string
}

func (o openFst) save(name string, data []byte) {
	if err := os.WriteFile(filepath.Join(o.dir, name), data, 0o600); err != nil {
		o.Fatal(err)
	}
}

func (o openFst) run(input string, pipeline ...string) string {
	for _, command := range pipeline {
		var complaint bytes.Buffer
		argv := strings.Fields(command)
		cmd := exec.CommandContext(o.Context(), argv[0], argv[1:]...)
		cmd.Dir, cmd.Stdin, cmd.Stderr = o.dir, strings.NewReader(input), &complaint
		output, err := cmd.Output()
		if err != nil {
			o.Fatalf("%s: %v: %s", command, err, &complaint)
		}
		input = string(output)
	}
	return input
}

// image composes a word with machine.fst, and spells the one path that is left.
func (o openFst) image(word []string) string {
	var acceptor strings.Builder
	for i, name := range word {
		fmt.Fprintln(&acceptor, i, i+1, automata.Escape(name))
	}
	fmt.Fprintln(&acceptor, len(word))
	path := o.run(acceptor.String(), "fstcompile --acceptor --isymbols=in", "fstcompose - machine.fst", "fsttopsort", "fstprint --osymbols=out")
	if path == "" {
		return "⊥ (undefined)"
	}
	var names []string
	for line := range strings.Lines(path) {
		if fields := strings.Fields(line); len(fields) == 4 && fields[3] != defaultEpsilon {
			names = append(names, automata.Unescape(fields[3]))
		}
	}
	return automata.ShowNames(names)
}

func TestOpenFstGivesTheSameOutputs(t *testing.T) {
	if _, err := exec.LookPath("fstcompile"); err != nil {
		t.Skip("OpenFst's tools are not installed (Debian: libfst-tools)")
	}
	o, r, space := openFst{t, t.TempDir()}, lettertest.Rand(1), lettertest.Space("0", "two words")
	space.Out.Add(defaultEpsilon)
	tables := map[string]text.File{}
	for name, alphabet := range map[string]*automata.Alphabet{"in": space.In, "out": space.Out} {
		var table bytes.Buffer
		if err := WriteSymbols(&table, alphabet, letterfile.Symbols{}); err != nil {
			t.Fatal(err)
		}
		o.save(name, table.Bytes())
		tables[name] = text.File{Name: name, Text: table.String()}
	}
	defined := 0
	for range 5 {
		m := lettertest.Random(r, space, 3)
		compiled := o.run(format.Text(t, m, letterfile.Header{}), "fstcompile --isymbols=in --osymbols=out")
		o.save("machine.fst", []byte(compiled))
		for _, w := range lettertest.Words(space.In, 2) {
			if got, want := o.image(space.In.Spell(w)), space.Out.ShowImage(m.Apply(w)); got != want {
				t.Errorf("on %s: OpenFst gives %s, not %s", space.In.Show(w), got, want)
			}
			if m.Domain().Accepts(w) {
				defined++
			}
		}
		back, _, err := Read(space, lettertest.File(o.run(compiled, "fstprint --isymbols=in --osymbols=out")), Tables{tables["in"], tables["out"]})
		if err != nil {
			t.Fatal(err)
		}
		lettertest.MustAgree(t, back, m, 5)
	}
	if defined < 10 {
		t.Errorf("only %d words had an image to compare", defined)
	}
}

func FuzzRead(f *testing.F) { format.Fuzz(f, chains, "0 1 a\n1 0 b\n1\n", "0 Infinity") }

func FuzzSymbols(f *testing.F) {
	f.Add("0 1 1 2\n1 0 0 1\n0", "<eps> 0\na 1\nb 2")
	f.Fuzz(func(t *testing.T, file, table string) {
		valid := func(s string) text.File { return lettertest.File(strings.ToValidUTF8(s, "?")) }
		m, h, err := Read(lettertest.Space(), valid(file), Tables{valid(table), valid(table)})
		if lettertest.Refused(t, err) {
			return
		}
		var in, out strings.Builder
		if err := errors.Join(WriteSymbols(&in, m.In, h.InSymbols), WriteSymbols(&out, m.Out, h.OutSymbols)); err != nil {
			t.Fatal(err)
		}
		withTables := format
		withTables.Read = func(space *automata.Space, f text.File) (*automata.Transducer, letterfile.Header, error) {
			return Read(space, f, Tables{valid(in.String()), valid(out.String())})
		}
		withTables.RoundTrip(t, m, h)
	})
}

func BenchmarkRead(b *testing.B) { format.BenchmarkRead(b) }
