// Package kiss reads and writes KISS2, the state tables of logic synthesis.
// Reading takes time linear in the file unless rows overlap.
package kiss

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// Detect reports whether source starts like KISS2.
func Detect(source string) bool {
	for line := range strings.Lines(source) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			return line[0] == '.'
		}
	}
	return false
}

type nameList struct {
	names []string
	at    fault.Pos
}

// A side is the input or the output columns of the table.
type side struct {
	role      automata.Role
	directive string // that gives the width
	width     int    // -1 until given
	nameList
	vars  []bdd.Var
	cubes map[string]bdd.Node
}

type reader struct {
	space   *automata.Space
	file    text.File
	in, out side
	states  stateNames
	rows    []row
	blif

	dashFrom, dashTo bool      // in which columns "-" has stood for a state
	dashesAt         fault.Pos // where it has first stood in both
	ended            bool
	announced        int      // states, or 0
	reset, rowCount  []string // the directives' arguments
	resetAt, rowsAt  fault.Pos
}

// Read reads a state table and declares its signals.
func Read(space *automata.Space, f text.File) (*automata.Mealy, error) {
	r := newReader(space, f)
	err := r.parse()
	if err == nil && r.countsWildcards() {
		r = newReader(space, f)
		r.states.onlyStar = true
		err = r.parse()
	}
	if err != nil {
		return nil, err
	}
	return r.finish()
}

// countsWildcards reports whether .s counts "ANY" or "-", which then name states. It
// may count still more in a file laid out as stratmin's are: those that are in no row.
func (r *reader) countsWildcards() bool {
	extra := r.announced - len(r.states.names) - len(r.states.ambiguous)
	asWritten := r.rowCount != nil && r.resetAt.Line == r.rowsAt.Line+2 && !r.ended
	return r.states.ambiguous != nil && (extra == 0 || extra > 0 && asWritten)
}

func newReader(space *automata.Space, f text.File) *reader {
	return &reader{
		space: space, file: f,
		in:   side{role: automata.Input, directive: ".i", width: -1},
		out:  side{role: automata.Output, directive: ".o", width: -1},
		rows: make([]row, 0, min(strings.Count(f.Text, "\n")+1, len(f.Text)/8)),
	}
}

func (r *reader) parse() error {
	f := r.file
	for number, words := range r.statements() {
		var err error
		switch {
		case words[0] == ".e" || words[0] == ".end" || words[0] == ".end_kiss":
			r.ended = true
		case words[0][0] == '.':
			err = r.directive(f.At(number), words[0], slices.Clone(words[1:]))
		case r.inCover:
		case r.ended:
			err = f.At(number).Errorf("a row after the end of the table")
		default:
			err = r.row(f.At(number), words)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) directive(at fault.Pos, name string, args []string) (err error) {
	if len(r.rows) > 0 && slices.Contains([]string{".i", ".o", ".ilb", ".ob"}, name) {
		return at.Errorf("%s must come before the rows", name)
	}
	r.inCover = false
	switch name {
	case ".i":
		err = r.setWidth(at, &r.in, args)
	case ".o":
		err = r.setWidth(at, &r.out, args)
	case ".s":
		r.announced, err = count(at, name, args, r.space.Limits.CheckStates)
	case ".p":
		r.rowCount, r.rowsAt = args, at
	case ".r":
		if len(args) != 1 || r.reset != nil {
			return at.Errorf(".r must name one reset state, once")
		}
		r.reset, r.resetAt = args, at
	case ".ilb":
		err = r.in.setNames(nameList{args, at})
	case ".ob":
		err = r.out.setNames(nameList{args, at})
	default:
		err = r.blifDirective(at, name, args)
	}
	return err
}

func (r *reader) setWidth(at fault.Pos, s *side, args []string) (err error) {
	if s.width >= 0 {
		return at.Errorf("%s is given twice", s.directive)
	}
	s.width, err = count(at, s.directive, args, r.space.Limits.CheckSignals)
	return err
}

// setNames lets a list be said again, as a BLIF model and its table do.
func (s *side) setNames(list nameList) error {
	switch {
	case len(s.names) == 0:
		s.nameList = list
	case len(list.names) > 0 && !slices.Equal(s.names, list.names):
		return list.at.Errorf("the %ss already have other names, from line %d", s.role, s.at.Line)
	}
	return nil
}

func count(at fault.Pos, name string, args []string, limit func(fault.Pos, int) error) (int, error) {
	n, err := strconv.Atoi(strings.Join(args, " "))
	if err != nil || n < 0 {
		return 0, at.Errorf("%s must be followed by one number", name)
	}
	return n, limit(at, n)
}

func (r *reader) declare(at fault.Pos) error {
	if err := cmp.Or(r.in.setNames(r.blif.in), r.out.setNames(r.blif.out)); err != nil {
		return err
	}
	for _, s := range []*side{&r.in, &r.out} {
		switch {
		case s.width < 0:
			return at.Errorf("%s, the number of %ss, must come before the rows", s.directive, s.role)
		case s.names == nil:
			s.names, s.at = defaultNames(s.role, s.width), at
		case len(s.names) != s.width:
			return s.at.Errorf("%d names for %d %ss", len(s.names), s.width, s.role)
		}
		for _, name := range s.names {
			v, err := r.space.Declare(s.at, name, s.role)
			if err != nil {
				return err
			}
			if slices.Contains(s.vars, v) {
				return s.at.Errorf("two %ss are named %q", s.role, name)
			}
			s.vars = append(s.vars, v)
		}
		s.cubes = map[string]bdd.Node{}
	}
	return nil
}

func defaultNames(role automata.Role, n int) []string {
	names := make([]string, n)
	for k := range names {
		names[k] = role.String()[:1] + strconv.Itoa(k)
	}
	return names
}

func (r *reader) row(at fault.Pos, words []string) error {
	if r.in.cubes == nil {
		if err := r.declare(at); err != nil {
			return err
		}
	}
	if r.in.width == 0 {
		words = slices.Insert(words, 0, "")
	}
	if r.out.width == 0 {
		words = append(words, "")
	}
	if len(words) != 4 {
		return at.Errorf("a row must have inputs, state, next state and outputs, separated by blanks%s", r.rowHint(words))
	}
	r.dashFrom, r.dashTo = r.dashFrom || words[1] == "-", r.dashTo || words[2] == "-"
	if r.dashFrom && r.dashTo && r.dashesAt.Line == 0 {
		r.dashesAt = at
	}
	in, err := r.cube(at, &r.in, words[0])
	if err != nil {
		return err
	}
	out, err := r.cube(at, &r.out, words[3])
	if err != nil {
		return err
	}
	r.rows = append(r.rows, row{in, out, r.states.number(words[1]), r.states.number(words[2]), int32(at.Line)})
	if names := r.states.names; 0 < r.announced && r.announced < len(names) {
		return at.Errorf(".s announces %d states, and %q is one more: is a name mistyped?", r.announced, names[r.announced])
	}
	return r.space.Limits.CheckStates(at, len(r.states.names))
}

func (r *reader) rowHint(words []string) string {
	switch {
	case len(words) == 2 && len(r.rows) == 0:
		return "; this looks like a PLA, and " + plaAdvice
	case r.in.width == 0 || r.out.width == 0:
		return "; is .i 0 or .o 0 a slip? MeMin writes that if .ilb or .ob came after .i and .o in its input"
	}
	return ""
}

func (r *reader) cube(at fault.Pos, s *side, bits string) (bdd.Node, error) {
	if f, ok := s.cubes[bits]; ok {
		return f, nil
	}
	if len(bits) != s.width || strings.Trim(bits, "01-") != "" {
		return 0, at.Errorf("the %ss %q are not %d of the characters 0, 1 and -", s.role, bits[:min(len(bits), 80)], s.width)
	}
	cube := make(bdd.Cube, 0, 64)
	for k, v := range s.vars {
		if bits[k] != '-' {
			cube = append(cube, bdd.Literal{Var: v, Value: bits[k] == '1'})
		}
	}
	s.cubes[bits] = r.space.Cube(cube)
	return s.cubes[bits], nil
}

func (r *reader) finish() (*automata.Mealy, error) {
	if r.netlistAt.Line != 0 && len(r.rows) == 0 {
		return nil, r.netlistAt.Errorf("this BLIF file has gates, but no state table; %s", netlistAdvice)
	}
	if r.dashesAt.Line != 0 && !r.states.onlyStar {
		return nil, r.dashesAt.Errorf(`"-" is any state to NOVA and JEDI, but a state's name to SIS and MeMin; write "*", or rename the state`)
	}
	if r.rowCount != nil {
		_, err := count(r.rowsAt, ".p", r.rowCount, func(at fault.Pos, n int) error {
			if n > len(r.rows) {
				return at.Errorf(".p announces %d rows, but there are %d: is the file cut short?", n, len(r.rows))
			}
			return nil
		})
		if err != nil {
			return nil, err
		}
	}
	start, named := automata.State(0), len(r.states.names)
	if r.reset != nil && !r.states.isWildcard(r.reset[0]) { // SIS takes ".r *" for the first state
		if start = r.states.number(r.reset[0]); named > 0 && int(start) == named && !r.hasWildcardRows() {
			return nil, r.resetAt.Errorf("the reset state %q is in no row%s", r.reset[0], fault.DidYouMean(r.reset[0], r.states.names[:named]))
		}
	}
	last := r.file.AtOffset(len(r.file.Text) - 1)
	if len(r.states.names) == 0 {
		return nil, last.Errorf("the table names no state")
	}
	if len(r.rows) == 0 {
		if err := r.declare(last); err != nil {
			return nil, err
		}
	}
	edges, err := r.edges()
	return &automata.Mealy{Signals: slices.Concat(r.in.vars, r.out.vars), Start: start, Edges: edges, Names: r.states.names}, err
}

// hasWildcardRows reports whether some row holds in every state, and so in a
// reset state that has no rows of its own.
func (r *reader) hasWildcardRows() bool {
	return slices.ContainsFunc(r.rows, func(row row) bool { return row.from == automata.Free })
}
