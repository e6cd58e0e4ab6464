package main

// This file has the flags that fit Verilog and C to the design around them.

import (
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/verilog"
	"github.com/stratmin/stratmin/strategy"
)

func (s *session) moduleFlags() {
	s.flags.StringVar(&s.module.Module, "module", "", "the `NAME` of the Verilog module, or the prefix of names in C")
	s.flags.StringVar(&s.module.ClockPort, "clock-port", "", "the `NAME` of the module's clock: a new port, or an input that nothing reads")
	s.flags.StringVar(&s.module.Reset, "reset", "", "give the module a reset of this `KIND`: "+strings.Join(verilog.Resets(), ", "))
	s.flags.StringVar(&s.module.ResetPort, "reset-port", "", "the `NAME` of that reset (default rst, or rst_n if active low)")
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

func (s *session) encodeOptions() strategy.EncodeOptions {
	m := s.module
	return strategy.EncodeOptions{Format: s.format, Module: m.Module, ClockPort: m.ClockPort, Reset: m.Reset, ResetPort: m.ResetPort}
}
