package fault

import "cmp"

// Limits bound what one run may read and build. The defaults lie well above
// real use and keep a run within 2 GB.
type Limits struct {
	FileSize int // bytes in one input, after decompression
	Nesting  int // depth of a formula, or of brackets in a file
	Signals  int
	States   int // in one machine, read or built
	Nodes    int // in decision diagrams
}

// OrDefault returns l with the default in place of each zero.
func (l Limits) OrDefault() Limits {
	return Limits{
		FileSize: cmp.Or(l.FileSize, 128<<20),
		Nesting:  cmp.Or(l.Nesting, 1_000),
		Signals:  cmp.Or(l.Signals, 2_000),
		States:   cmp.Or(l.States, 2_000_000),
		Nodes:    cmp.Or(l.Nodes, 16_000_000),
	}
}

// CheckFileSize refuses an input of n bytes if that is too long.
func (l Limits) CheckFileSize(at Pos, n int) error {
	return within(at, n, l.FileSize, "bytes", "--max-file-size")
}

// CheckNesting refuses a depth of n if that is too deep.
func (l Limits) CheckNesting(at Pos, n int) error {
	return within(at, n, l.Nesting, "levels of nesting", "--max-nesting")
}

// CheckSignals refuses n signals if those are too many.
func (l Limits) CheckSignals(at Pos, n int) error {
	return within(at, n, l.Signals, "signals", "--max-signals")
}

// CheckStates refuses a machine of n states if that is too large.
func (l Limits) CheckStates(at Pos, n int) error {
	return within(at, n, l.States, "states", "--max-states")
}

// CheckNodes refuses n decision-diagram nodes if those are too many.
func (l Limits) CheckNodes(n int) error {
	return within(Pos{}, n, l.Nodes, "decision-diagram nodes", "--max-nodes")
}

func within(at Pos, n, limit int, what, flag string) error {
	if n <= limit {
		return nil
	}
	return Limitf("%smore than %d %s; %s raises the limit", at.prefix(), limit, what, flag)
}
