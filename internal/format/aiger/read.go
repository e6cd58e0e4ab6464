// Package aiger reads and writes circuits in AIGER 1.9, ASCII (aag) and binary
// (aig). Time and memory are linear in the file, whatever its header claims.
package aiger

import (
	"cmp"
	"encoding/binary"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// Detect reports whether s starts like an AIGER file: the format's name and a
// number, which tells it from a list of words that starts with "aag".
func Detect(s string) bool {
	s = strings.TrimLeft(s, " \t\n")
	if !strings.HasPrefix(s, "aag") && !strings.HasPrefix(s, "aig") {
		return false
	}
	rest := strings.TrimLeft(s[3:], " \t")
	return len(rest) < len(s)-3 && rest != "" && '0' <= rest[0] && rest[0] <= '9'
}

// A File is a circuit as read.
type File struct {
	*circuit.Circuit
	Assumptions []string // that were needed to give it one initial state
	Warnings    []string
}

// ReadFile returns the circuit in f. A signal with no symbol is called i0… or o0….
// A latch that starts at 1 is stored inverted.
func ReadFile(space *automata.Space, f text.File) (File, error) {
	r := &reader{space: space, file: f, rest: f.Text, defined: map[int]int{}, outputKind: 'o'}
	for _, section := range []func() error{r.header, r.inputs, r.latches, r.outputs, r.gates, r.symbols} {
		if err := section(); err != nil {
			return File{}, err
		}
	}
	c, err := r.link()
	if err == nil {
		err = r.refuseGame(c)
	}
	if err != nil {
		return File{}, err
	}
	if r.uninitialised == nil {
		return File{c, nil, r.warnings(c)}, nil
	}
	assumption, err := r.startFromReset(c)
	if err != nil {
		return File{}, err
	}
	c, err = r.link() // again, as some latches may now start at 1
	return File{c, []string{assumption}, nil}, err
}

type reader struct {
	space *automata.Space
	file  text.File
	rest  string // in the end, the comments
	line  int    // of the last thing read; 0 once binary data has made lines meaningless

	binary  bool
	count   struct{ variables, inputs, latches, outputs, gates int }
	defined map[int]int  // a variable's place in nodes
	nodes   []definition // the inputs, latches and gates
	roots   []definition // the outputs

	outputKind    byte  // the letter of their symbols
	uninitialised []int // latches
}

// A definition is one line of the file, with the file's literals.
type definition struct {
	args     [2]circuit.Lit
	line     int32
	inverted bool    // a latch that starts at 1
	symbol   *symbol // or nil
}

type symbol struct {
	name string
	line int
}

func (r *reader) at() fault.Pos { return r.file.At(r.line) }

// nextLine skips blank lines, and returns "" at the end.
func (r *reader) nextLine() (line string) {
	for line == "" && r.rest != "" {
		r.space.Poll()
		if r.line > 0 || len(r.rest) == len(r.file.Text) {
			r.line++
		}
		line, r.rest, _ = strings.Cut(r.rest, "\n")
		line = strings.TrimSpace(line)
	}
	return line
}

func (r *reader) numbers(line, what string, least, most int) ([]int, error) {
	numbers := make([]int, 0, most)
	for field := range strings.FieldsSeq(line) {
		n, err := strconv.ParseUint(field, 10, 32)
		if err != nil || len(numbers) == most {
			return nil, r.at().Errorf("expected %s, found %.60q", what, line)
		}
		numbers = append(numbers, int(n))
	}
	if len(numbers) < least {
		return nil, r.at().Errorf("expected %s, found %.60q", what, line)
	}
	return numbers, nil
}

func (r *reader) header() error {
	line := r.nextLine()
	if !Detect(line) {
		return r.at().Errorf(`expected "aag" or "aig" and five numbers, found %.60q`, line)
	}
	n, err := r.numbers(strings.TrimSpace(line[3:]), "the five numbers M I L O A, each below 2^32", 5, 9)
	if err != nil {
		return err
	}
	if len(n) > 5 && r.outputsAreProperties(n[3], n[5]) {
		n[3], n[5], r.outputKind = n[5], 0, 'b'
	}
	for i, count := range n[5:] {
		if count > 0 {
			return r.at().Errorf(`the file has %s, which belong to a game or a model-checking problem, not to a controller. `+
				`If they come from assertions in RTL, "chformal -remove" in Yosys drops them`,
				[...]string{"bad-state properties", "invariant constraints", "justice properties", "fairness constraints"}[i])
		}
	}
	c := &r.count
	c.variables, c.inputs, c.latches, c.outputs, c.gates = n[0], n[1], n[2], n[3], n[4]
	r.binary = line[1] == 'i'
	switch sum := c.inputs + c.latches + c.gates; {
	case r.binary && strings.HasSuffix(strings.TrimSuffix(r.file.Text, r.rest), "\r\n"):
		return r.at().Errorf("the binary file has CRLF line ends: a conversion as text may have changed its gates")
	case c.variables > math.MaxInt32:
		return r.at().Errorf("the largest variable, %d, has no literal below 2^32", c.variables)
	case sum > c.variables, r.binary && sum != c.variables:
		return r.at().Errorf("the header has %d variables, but %d inputs, latches and gates", c.variables, sum)
	}
	return r.space.Limits.CheckSignals(r.at(), c.inputs+c.outputs)
}

// literals reads a line of them. In binary files, lines omit the one they define.
func (r *reader) literals(what string, least, most int) ([]int, error) {
	line := r.nextLine()
	if line == "" {
		return nil, r.at().Errorf("the file ends where the header promises %s", what)
	}
	literals, err := r.numbers(line, what, least, most)
	for _, l := range literals {
		if l/2 > r.count.variables {
			return nil, r.at().Errorf("literal %d is beyond the header's largest variable, %d", l, r.count.variables)
		}
	}
	return literals, err
}

// nextLiteral returns what a binary file defines next, without saying so.
func (r *reader) nextLiteral() int { return 2 * (len(r.nodes) + 1) }

func (r *reader) define(literal int, d definition) error {
	if !r.binary {
		if literal < 2 || literal%2 == 1 {
			return r.at().Errorf("cannot define literal %d: it must be even and at least 2", literal)
		}
		if old, ok := r.defined[literal/2]; ok {
			return r.at().Errorf("literal %d is already defined on line %d", literal, r.nodes[old].line)
		}
		r.defined[literal/2] = len(r.nodes)
	}
	d.line = int32(r.line)
	r.nodes = append(r.nodes, d)
	return nil
}

func (r *reader) inputs() error {
	if r.binary {
		r.nodes = make([]definition, r.count.inputs) // within the limit on signals
		return nil
	}
	for range r.count.inputs {
		l, err := r.literals("an input (one literal)", 1, 1)
		if err != nil {
			return err
		}
		if err := r.define(l[0], definition{}); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) latches() error {
	for i := range r.count.latches {
		what, least, l := "a latch (literal, next value, optional reset value)", 2, []int{}
		if r.binary {
			what, least, l = "a latch (next value, optional reset value)", 1, []int{r.nextLiteral()}
		}
		written, err := r.literals(what, least, least+1)
		if err != nil {
			return err
		}
		l = append(append(l, written...), 0)
		if err := r.define(l[0], definition{args: [2]circuit.Lit{circuit.Lit(l[1])}, inverted: l[2] == 1}); err != nil {
			return err
		}
		switch reset := l[2]; {
		case reset == l[0]:
			r.uninitialised = append(r.uninitialised, i)
		case reset > 1:
			return r.at().Errorf("latch %d resets to %d, which is neither 0, 1 nor itself", l[0], reset)
		}
	}
	return nil
}

func (r *reader) outputs() error {
	for range r.count.outputs {
		l, err := r.literals("an output (one literal)", 1, 1)
		if err != nil {
			return err
		}
		r.roots = append(r.roots, definition{args: [2]circuit.Lit{circuit.Lit(l[0])}, line: int32(r.line)})
	}
	return nil
}

func (r *reader) gates() error {
	for range r.count.gates {
		l, err := r.gate()
		if err != nil {
			return err
		}
		if err := r.define(l[0], definition{args: [2]circuit.Lit{circuit.Lit(l[1]), circuit.Lit(l[2])}}); err != nil {
			return err
		}
	}
	return nil
}

// gate reads three literals. A binary file has the two differences between them.
func (r *reader) gate() ([]int, error) {
	if !r.binary {
		return r.literals("a gate (three literals)", 3, 3)
	}
	r.space.Poll()
	r.line = 0
	l := []int{r.nextLiteral(), 0, 0}
	for i := range 2 {
		offset := len(r.file.Text) - len(r.rest)
		delta, size := binary.Uvarint([]byte(r.rest[:min(len(r.rest), binary.MaxVarintLen32)]))
		switch {
		case size == 0 && len(r.rest) < binary.MaxVarintLen32:
			return nil, r.at().Errorf("the file ends inside gate %d", l[0])
		case size <= 0, delta > uint64(l[i]), i == 0 && delta == 0:
			return nil, r.at().Errorf("byte %d: gate %d reads a literal that is not below its own", offset, l[0])
		}
		l[i+1], r.rest = l[i]-int(delta), r.rest[size:]
	}
	return l, nil
}

func (r *reader) symbols() error {
	for line := r.nextLine(); line != "" && !startsComments(line); line = r.nextLine() {
		end := cmp.Or(strings.IndexAny(line, " \t")+1, len(line))
		position, name := strings.TrimSpace(line[:end]), strings.TrimSpace(decode(line[end:]))
		var named []definition
		index, err := strconv.ParseUint(position[1:], 10, 32)
		switch kind := position[0]; {
		case err != nil || !strings.ContainsRune("ilobcjf", rune(kind)):
			return r.at().Errorf(`expected a symbol or "c" after the %d gates of the header, found %.60q`, r.count.gates, line)
		case kind == 'i':
			named = r.nodes[:r.count.inputs]
		case kind == 'l':
			named = r.nodes[r.count.inputs:][:r.count.latches]
		case kind == r.outputKind:
			named = r.roots
		}
		switch {
		case index >= uint64(len(named)):
			return r.at().Errorf("there is no %s to name: the header has %d of its kind", position, len(named))
		case name == "":
			return r.at().Errorf("the symbol for %s has no name", position)
		case !isName(name):
			return r.at().Errorf("the name of %s has a carriage return or a zero byte: %.60q", position, name)
		case named[index].symbol != nil:
			return r.at().Errorf("%s is already named %q", position, named[index].symbol.name)
		}
		named[index].symbol = &symbol{name, r.line}
	}
	return nil
}

// startsComments allows text right after the "c", where ABC puts its extensions.
func startsComments(line string) bool {
	return line[0] == 'c' && (len(line) == 1 || line[1] < '0' || line[1] > '9')
}

// decode does for a name in a binary file what text.Decode does for other files.
func decode(name string) string {
	if utf8.ValidString(name) {
		return name
	}
	var decoded []rune
	for _, b := range []byte(name) {
		decoded = append(decoded, charmap.Windows1252.DecodeByte(b))
	}
	return string(decoded)
}
