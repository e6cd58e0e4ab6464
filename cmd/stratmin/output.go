package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/safefile"
	"github.com/stratmin/stratmin/strategy"
	"github.com/stratmin/stratmin/viz"
)

// checkOutputs settles the format, and refuses now what could only fail later.
func (s *session) checkOutputs(inputs []string) error {
	chosen, err := format.OfPath(s.output)
	switch {
	case s.format != "":
		chosen, err = format.Named(s.format)
	case err != nil && slices.Contains(viz.Formats(), suffixOf(s.output)):
		err = fault.Pos{File: s.output}.Errorf("-o writes a machine; a picture needs --draw")
	case err != nil:
		err = fault.Pos{File: s.output}.Errorf("%v; --format names one", err)
	}
	if s.format = string(chosen); err != nil {
		return err
	}
	if s.options.Size == stratmin.SizeCircuit && s.certificate != "" {
		return fault.Inputf("--certificate does not go with --size circuit: a certificate bounds the states")
	}
	if s.options.Size == stratmin.SizeCircuit && chosen != "" && !chosen.IsCircuit() {
		return fault.Inputf("--size circuit makes a circuit, which the format %s cannot hold; use aag, aig or verilog", chosen)
	}
	if err := s.checkModule(chosen); err != nil {
		return err
	}
	if s.picture != "" {
		if err := viz.Ready(suffixOf(s.picture)); err != nil {
			return err
		}
	}
	outputs := append([]string{s.output, s.report, s.picture}, s.otherOutputs...)
	if chosen == format.FST && !isStandard(s.output) {
		outputs = append(outputs, s.output+".isyms", s.output+".osyms")
	}
	return safefile.Check(slices.DeleteFunc(outputs, isStandard), inputs)
}

// stream returns the open file that a path stands for, or nil. Opened anew, a log
// behind /dev/stdout would be replaced.
func stream(path string) *os.File {
	switch path {
	case "", "-", "/dev/stdout":
		return os.Stdout
	case "/dev/stderr":
		return os.Stderr
	}
	return nil
}

func isStandard(path string) bool { return stream(path) != nil }

func suffixOf(path string) string {
	return strings.ToLower(strings.TrimPrefix(filepath.Ext(path), "."))
}

// save writes files, and to standard output those with no path.
func save(files ...safefile.File) error {
	for _, f := range files {
		if !isStandard(f.Path) {
			continue
		}
		if _, err := stream(f.Path).Write(f.Data); err != nil {
			return fault.Inputf("cannot write the result: %v", errors.Unwrap(err))
		}
	}
	return safefile.Write(slices.DeleteFunc(files, func(f safefile.File) bool { return isStandard(f.Path) })...)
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

func toJSON[T Figures | []contestant](value T) []byte {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false) // formulas are full of & and >
	encoder.SetIndent("", "  ")
	_ = encoder.Encode(value) // plain numbers and strings cannot fail
	return b.Bytes()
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
	if err != nil {
		return nil, err
	}
	return e, nil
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
	for _, assumption := range m.Assumptions() {
		s.say("assumes", assumption)
	}
	s.describe(m, e)
	return s.draw(ctx, m)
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
