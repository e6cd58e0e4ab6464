package machine

import (
	"bytes"
	"context"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/aiger"
	"github.com/stratmin/stratmin/internal/format/hoa"
	"github.com/stratmin/stratmin/internal/format/kiss"
	"github.com/stratmin/stratmin/internal/format/verilog"
	"github.com/stratmin/stratmin/internal/picture"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/viz"
)

// A Mealy is a strategy over signals.
type Mealy struct {
	Space *automata.Space
	*automata.Mealy
}

// Watch implements Machine.
func (m Mealy) Watch(ctx context.Context) { m.Space.Watch(ctx) }

// Picture implements Machine.
func (m Mealy) Picture() *viz.Picture { return picture.OneMealy(m.Space, m.Mealy) }

// Encode implements Machine. The file holds a refinement of m.
func (m Mealy) Encode(ctx context.Context, format Format, assumptions []string) (*Encoding, error) {
	if m.Space.Size() > m.Space.Limits.Nodes/2 {
		m = m.moved()
	}
	return m.encode(ctx, format, assumptions, nil)
}

// moved returns m in a space of its own, so that a search which has used up the
// nodes does not keep its result from being written.
func (m Mealy) moved() Mealy {
	space := automata.NewSpace(m.Space.Context(), m.Space.Limits)
	for _, v := range m.Space.Signals() {
		role := automata.Input
		if m.Space.IsOutput(v) {
			role = automata.Output
		}
		_, err := space.Declare(fault.Pos{}, m.Space.Name(v), role)
		space.Must(err)
	}
	return Mealy{space, space.Import(m.Mealy, m.Space)}
}

func (m Mealy) encode(ctx context.Context, format Format, assumptions, legend []string) (*Encoding, error) {
	var comments []string
	for _, assumption := range assumptions {
		comments = append(comments, "assumes: "+assumption)
	}
	comments = append(comments, legend...)
	if format.IsCircuit() {
		return m.asCircuit(ctx, format, comments)
	}
	var file bytes.Buffer
	var err error
	e := &Encoding{}
	switch format {
	case HOA:
		err = hoa.Write(&file, m.Space, m.AsAutomaton(func(e automata.Edge) bdd.Node { return e.Label }), assumptions)
		for _, line := range legend {
			file.WriteString("/* " + strings.NewReplacer("*/", "* /", "/*", "/ *").Replace(line) + " */\n")
		}
	case KISS2:
		var narrowed bool
		if narrowed, err = kiss.Write(&file, m.Space, m.Mealy, comments); narrowed {
			e.Notes = []string{"KISS2 holds one cube of outputs a row, so some choices of output are left out"}
		}
	case ParitySol:
		return nil, cannotHold(format, "a machine over signals", "hoa")
	default:
		// With few classes, all states share their letters, as learning tools expect.
		const fewClasses = 256
		t := recode.Spell(m.Space, m.Mealy, recode.Classes(m.Space, m.Mealy, fewClasses))
		if e, err = writeTransducer(t, format); err == nil {
			e.Notes = []string{spelled(format)}
		}
	}
	if err != nil {
		return nil, err
	}
	e.Data = append(e.Data, file.Bytes()...)
	back, err := ReadMealy(m.Space, e.file())
	return e, m.refinedBy(back, format, err)
}

func (m Mealy) refinedBy(back *automata.Mealy, format Format, err error) error {
	if err == nil {
		err = check.Agrees(m.Space, back, m.Mealy, automata.Anything())
	}
	return readBack(format, err)
}

func (m Mealy) asCircuit(ctx context.Context, format Format, comments []string) (*Encoding, error) {
	c := circuit.FromMealy(m.Space.Fork(ctx), m.Mealy)
	var file bytes.Buffer
	write := aiger.Write
	switch format {
	case AIG:
		write = aiger.WriteBinary
	case Verilog:
		write = verilog.Write
	}
	if err := write(&file, c, comments); err != nil {
		return nil, err
	}
	e := &Encoding{Data: file.Bytes(), Latches: c.Latches(), Gates: c.Gates()}
	if ctx.Err() != nil {
		e.Notes = []string{"the search for few gates was cut short"}
	}
	if format == Verilog { // which has no reader, so the circuit itself is checked
		back, err := circuit.ToMealy(m.Space, c, "the circuit")
		return e, m.refinedBy(back, format, err)
	}
	back, err := ReadMealy(m.Space, e.file())
	return e, m.refinedBy(back, format, err)
}

// Run implements Machine. Each input is a round, and gets a line.
func (m Mealy) Run(rounds []string) ([]string, error) {
	var lines []string
	q := m.Start
	for i, round := range rounds {
		in, err := m.parseRound(fault.Pos{File: "round " + strconv.Itoa(i+1)}, round)
		if err != nil {
			return nil, err
		}
		answer, next := "anything", automata.Free
		for e := 0; q != automata.Free && e < len(m.Edges[q]); e++ {
			if edge := m.Edges[q][e]; m.Space.Meet(edge.In, in) {
				answer, next = m.Space.Formula(m.Space.At(edge.Label, in), 0), edge.To
			}
		}
		lines, q = append(lines, answer), next
	}
	return lines, nil
}

// parseRound reads a bit for each input, or else the names of those that are high.
func (m Mealy) parseRound(at fault.Pos, round string) (bdd.Node, error) {
	s, inputs := m.Space, m.Space.Inputs()
	in := bdd.True
	if len(round) == len(inputs) && strings.Trim(round, "01") == "" {
		for i, v := range inputs {
			in = s.And(in, s.Literal(v, round[i] == '1'))
		}
		return in, nil
	}
	for literal := range strings.FieldsFuncSeq(round, func(r rune) bool { return r == ',' || r == '&' }) {
		name, low := strings.CutPrefix(strings.TrimSpace(literal), "!")
		if name == "-" {
			continue
		}
		v, err := s.Lookup(at, name)
		if err != nil {
			return 0, err
		}
		if s.IsOutput(v) {
			return 0, at.Errorf("%q is an output", name)
		}
		if in = s.And(in, s.Literal(v, !low)); in == bdd.False {
			return 0, at.Errorf("%q is both high and low", name)
		}
	}
	return s.Point(in, inputs), nil
}
