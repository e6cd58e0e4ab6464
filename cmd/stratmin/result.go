package main

// This file writes what a command has made: the machine, its report, its certificate
// and its picture.

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"os"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/safefile"
	"github.com/stratmin/stratmin/strategy"
)

// search runs find, which also says how its result was checked, and writes all
// that was asked for.
func (s *session) search(ctx context.Context, find func(context.Context) (*stratmin.Result, string, error)) error {
	if format.Format(s.format) == format.ParitySol {
		return fault.Inputf("the format paritysol cannot hold a controller with states of its own; use json, dot or fst")
	}
	if s.trace {
		s.options.Trace = os.Stderr
	}
	stop := s.showSearch()
	searching, cancel := s.leavingTimeToWrite(ctx)
	defer cancel()
	var result *stratmin.Result
	var checked string
	err := await(ctx, "ending the search", func() (err error) {
		result, checked, err = find(searching)
		return err
	})
	if stop(); err != nil {
		return err
	}
	e, err := s.encode(ctx, result.Machine)
	if err != nil {
		return err
	}
	files := filesOf(e, s.output)
	if s.report != "" {
		files = append(files, safefile.File{Path: s.report, Data: toJSON(s.reportOf(result, e))})
	}
	if err := save(files...); err != nil {
		return err
	}
	s.summarize(result.Report, checked)
	s.describe(result.Machine, e)
	if err := s.writeCertificate(ctx, result); err != nil {
		return err
	}
	if advice := s.advice(result.Report); advice != "" {
		s.say("next", advice)
	}
	return s.draw(ctx, result.Machine)
}

// writeMachine writes a machine that has no report, and says what it is.
func (s *session) writeMachine(ctx context.Context, m *stratmin.Machine, what string) error {
	e, err := s.encode(ctx, m)
	if err != nil {
		return err
	}
	if err := save(filesOf(e, s.output)...); err != nil {
		return err
	}
	fmt.Fprintf(s.messages, "%s: %s\n", what, states(m.States()))
	s.say("assumes", m.Assumptions()...)
	s.describe(m, e)
	return s.draw(ctx, m)
}

// encode makes the file, or gives up soon after ctx ends.
func (s *session) encode(ctx context.Context, m *stratmin.Machine) (*stratmin.Encoding, error) {
	defer s.showPhase("writing and checking the file")()
	var e *stratmin.Encoding
	what := "the circuit"
	if m.States() > 0 {
		what = states(m.States())
	}
	err := await(ctx, "writing "+what, func() (err error) {
		e, err = strategy.Encode(ctx, m.Value(), s.encodeOptions())
		return err
	})
	if err != nil { // e may still be written to
		return nil, err
	}
	return e, nil
}

func (s *session) encodeOptions() strategy.EncodeOptions {
	m := s.module
	return strategy.EncodeOptions{Format: s.format, Module: m.Module, ClockPort: m.ClockPort, Reset: m.Reset, ResetPort: m.ResetPort}
}

// filesOf returns an encoding's file, and its symbol tables if it has any.
func filesOf(e *stratmin.Encoding, path string) []safefile.File {
	files := []safefile.File{{Path: path, Data: e.Data}}
	for _, table := range []safefile.File{{Path: path + ".isyms", Data: e.InputSymbols}, {Path: path + ".osyms", Data: e.OutputSymbols}} {
		if table.Data != nil && !isStandard(path) {
			files = append(files, table)
		}
	}
	return files
}

// Figures are the JSON of --report: the search's, and a circuit's. The name is
// exported so that package json can fill them in where they are embedded.
type Figures struct {
	stratmin.Report
	Latches *int `json:"latches,omitempty"`
	Gates   *int `json:"gates,omitempty"`
}

func (s *session) isCircuit(m *stratmin.Machine) bool {
	return format.Format(cmp.Or(s.format, m.Format())).IsCircuit()
}

func (s *session) reportOf(result *stratmin.Result, e *stratmin.Encoding) Figures {
	if s.isCircuit(result.Machine) {
		return Figures{result.Report, &e.Latches, &e.Gates}
	}
	return Figures{Report: result.Report}
}

func toJSON[T Figures | []stratmin.Report](value T) []byte {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false) // formulas are full of & and >
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(value) // plain numbers and strings cannot fail
	return b.Bytes()
}

// writeCertificate comes after the result, which stands even if this fails.
func (s *session) writeCertificate(ctx context.Context, result *stratmin.Result) error {
	if s.certificate == "" {
		return nil
	}
	var c *stratmin.Certificate
	err := await(ctx, "making it", func() (err error) {
		c, err = result.Certificate(context.WithoutCancel(ctx))
		return err
	})
	if err == nil {
		err = save(safefile.File{Path: s.certificate, Data: c.Data})
	}
	if err != nil {
		return fmt.Errorf("the result is written, but not its certificate: %w", err)
	}
	if c.LowerBound < result.Report.LowerBound {
		s.say("proof", fmt.Sprintf("%s shows a lower bound of %d; that of %d rests on the solver", s.certificate, c.LowerBound, result.Report.LowerBound))
	} else {
		s.say("proof", fmt.Sprintf("%s shows the lower bound of %d", s.certificate, c.LowerBound))
	}
	return nil
}

// draw outlasts the time limit, as a picture takes seconds at most.
func (s *session) draw(ctx context.Context, m *stratmin.Machine) error {
	if s.picture == "" {
		return nil
	}
	defer s.showPhase("drawing")()
	var picture bytes.Buffer
	err := await(s.signalled, "drawing", func() error { return m.Draw(context.WithoutCancel(ctx), &picture, suffixOf(s.picture)) })
	if err == nil {
		err = save(safefile.File{Path: s.picture, Data: picture.Bytes()})
	}
	if err != nil {
		return fmt.Errorf("the result is written, but not its picture: %w", err)
	}
	return nil
}
