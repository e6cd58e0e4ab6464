package main

// This file checks where the outputs go, before any work, and saves them there.

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/verilog"
	"github.com/stratmin/stratmin/internal/safefile"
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

func (s *session) checkModule(chosen format.Format) error {
	switch {
	case chosen == format.Verilog:
		return s.module.Check()
	case s.module.Ports != verilog.Ports{}:
		return fault.Inputf("--clock-port, --reset and --reset-port are only for Verilog; give -o FILE.v or --format verilog")
	case s.module.Module != "" && chosen != format.C:
		return fault.Inputf("--module is only for Verilog and C; give -o FILE.v or -o FILE.c")
	}
	return nil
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
