package kiss

// This file finds the state table in BLIF. SIS writes the latches and gates that
// implement a table around it, and those add nothing to its meaning.

import (
	"iter"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/fault"
)

// blif is what the reader knows of the BLIF around the table.
type blif struct {
	models, tables int
	in, out        nameList  // of the model; the table may repeat them
	netlistAt      fault.Pos // the first latch or gate
	inCover        bool      // the lines below a .names are its truth table
	inExdc         bool      // the don't-care network repeats the model's signals
}

var (
	netlistDirectives = []string{".names", ".latch", ".mlatch", ".gate", ".cover"}
	ignoredDirectives = strings.Fields(`.code .latch_order .clock .clocks .clock_event .cycle .area .delay .wire
		.wire_load_slope .input_arrival .output_required .input_drive .output_load .max_input_load`)
)

func (r *reader) blifDirective(at fault.Pos, name string, args []string) error {
	switch {
	case name == ".model":
		r.models++
		r.inExdc = false
	case name == ".start_kiss":
		if r.tables++; r.tables > 1 || r.models > 1 {
			return at.Errorf("only the table of a file's first model can be read; put this model in a file of its own")
		}
	case name == ".exdc":
		r.inExdc = true
	case r.inExdc || r.models > 1:
	case name == ".inputs" || name == ".outputs":
		list := &r.blif.in
		if name == ".outputs" {
			list = &r.blif.out
		}
		if len(r.rows) > 0 {
			return at.Errorf("%s must come before the rows", name)
		}
		if !slices.Equal(list.names, args) { // BLIF adds its lists up
			list.names, list.at = append(list.names, args...), at
		}
	case name == ".subckt" || name == ".search":
		return at.Errorf("this BLIF model is built from others; %s", netlistAdvice)
	case slices.Contains(netlistDirectives, name):
		if r.netlistAt.Line == 0 {
			r.netlistAt = at
		}
	case name == ".type" || name == ".mv" || name == ".phase":
		return at.Errorf("%s belongs to a PLA, which has no states; %s", name, plaAdvice)
	case !slices.Contains(ignoredDirectives, strings.Replace(name, ".default_", ".", 1)) && r.netlistAt.Line == 0:
		return at.Errorf("unknown directive %q", name)
	}
	r.inCover = name == ".names" || name == ".cover"
	return nil
}

const (
	netlistAdvice = `ABC turns it into AIGER, with "read FILE.blif; strash; write_aiger -s FILE.aig"`
	plaAdvice     = `ABC turns one into AIGER, with "read FILE.pla; strash; write_aiger -s FILE.aig"`
)

// statements yields the words of each line with its number. A final backslash
// joins the next line to it.
func (r *reader) statements() iter.Seq2[int, []string] {
	return func(yield func(int, []string) bool) {
		var words []string
		var joined strings.Builder
		continued := 0
		for number, line := range r.file.Lines() {
			r.space.Poll()
			line, _, _ = strings.Cut(line, "#")
			if start, ok := strings.CutSuffix(strings.TrimRight(line, " \t"), `\`); ok {
				joined.WriteString(start)
				continued++
				continue
			}
			if continued > 0 {
				line = joined.String() + line
				joined.Reset()
			}
			if words = appendWords(words[:0], line); len(words) > 0 && !yield(number-continued, words) {
				return
			}
			continued = 0
		}
		if words = appendWords(words[:0], joined.String()); len(words) > 0 {
			yield(r.file.AtOffset(len(r.file.Text)-1).Line, words)
		}
	}
}

// appendWords is strings.Fields without an allocation.
func appendWords(words []string, line string) []string {
	start := 0
	for i := range len(line) + 1 {
		if i < len(line) && line[i] > ' ' {
			continue
		}
		if start < i {
			words = append(words, line[start:i])
		}
		start = i + 1
	}
	return words
}
