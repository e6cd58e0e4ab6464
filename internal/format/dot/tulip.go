package dot

// This file reads TuLiP's drawings. A label has a line "port:value" for each port, in
// any order, and the outputs have a slash in front. A Moore machine has its outputs in
// the label of the state that the round starts in.

import (
	"fmt"
	"maps"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/format/conditions"
	"github.com/stratmin/stratmin/internal/format/letterfile"
)

func (r *reader) isTuLiP() bool { return strings.HasPrefix(r.start.from.id, "phantominit") }

// portsIn adds the values in a label to a valuation, in which outputs keep their slash.
// Recent versions of TuLiP quote and escape each label twice.
func portsIn(valuation map[string]string, shown *token, outputsOnly bool) {
	for _, cells := range rows(shown) {
		for line := range strings.SplitSeq(strings.Trim(cells[0], `"`), `\n`) {
			if port, value, ok := strings.Cut(line, ":"); ok && (!outputsOnly || strings.HasPrefix(port, "/")) {
				valuation[port] = value
			}
		}
	}
}

func (r *reader) readTuLiP() error {
	r.kind, r.keepIDs = mealy, true
	var ports []string
	valuations, values := make([]map[string]string, len(r.edges)), map[string][]string{}
	for i, e := range r.edges {
		r.space.Poll()
		valuations[i] = map[string]string{}
		portsIn(valuations[i], e.attributes[label], false)
		portsIn(valuations[i], e.from.attributes[label], true)
		own := slices.Sorted(maps.Keys(valuations[i]))
		if i == 0 {
			ports = own
		} else if !slices.Equal(own, ports) {
			return r.file.At(e.line).Errorf("this edge has the ports %q, but the first has %q; export the machine without masks", own, ports)
		}
		for port, value := range valuations[i] {
			values[port] = append(values[port], value)
		}
	}
	if !slices.ContainsFunc(ports, func(port string) bool { return strings.HasPrefix(port, "/") }) {
		return r.file.At(0).Errorf(`this drawing of TuLiP's has no output port "/name:value", so it is no Mealy or Moore machine`)
	}
	codes, overSignals := map[string]portCode{}, true
	for _, port := range ports {
		code, ok := r.codeFor(strings.TrimPrefix(port, "/"), values[port])
		codes[port], overSignals = code, overSignals && ok
	}
	if r.header.Labels = letterfile.Names; overSignals {
		r.header.Labels, r.header.Choices = letterfile.Conditions, true
	}
	for i, valuation := range valuations {
		var in, out []string
		for _, port := range ports {
			name, isOutput := strings.CutPrefix(port, "/")
			shown := []string{name + ":" + valuation[port]}
			if overSignals {
				var err error
				if shown, err = codes[port].literals(valuation[port]); err != nil {
					return r.file.At(r.edges[i].line).Errorf("%v", err)
				}
			}
			if isOutput {
				out = append(out, shown...)
			} else {
				in = append(in, shown...)
			}
		}
		r.moves = append(r.moves, move{&r.edges[i], conjunction(in), []string{conjunction(out)}, true})
	}
	return nil
}

// A portCode puts the values of a port on signals.
type portCode struct {
	name      string
	low, high int
	isBoolean bool
}

func numberOf(value string) (int, bool) {
	if i := slices.Index([]string{"False", "True"}, value); i >= 0 {
		return i, true
	}
	n, err := strconv.ParseInt(value, 10, 32)
	return int(n), err == nil
}

// codeFor takes the range of a port from a game that has it, or else from its values.
// It fails if some value is no number.
func (r *reader) codeFor(name string, values []string) (portCode, bool) {
	code := portCode{name: name, high: 1}
	for _, value := range values {
		n, ok := numberOf(value)
		if !ok {
			return code, false
		}
		code.low, code.high = min(code.low, n), max(code.high, n)
	}
	for _, signal := range r.space.Names(r.space.Signals()) {
		if bounds, ok := strings.CutPrefix(signal, name+"@0."); ok {
			_, err := fmt.Sscanf(bounds, "%d.%d", &code.low, &code.high)
			return code, err == nil
		}
	}
	code.isBoolean = code.low == 0 && code.high == 1
	return code, true
}

// literals names the bits of an integer as Slugs' compiler does, the lowest first.
func (c portCode) literals(value string) (literals []string, err error) {
	n, _ := numberOf(value)
	if n < c.low || n > c.high {
		return nil, fmt.Errorf("%s is %d, outside its range from %d to %d", c.name, n, c.low, c.high)
	}
	if c.isBoolean {
		return []string{conditions.Literal(c.name, n == 1)}, nil
	}
	for bit := range max(1, bits.Len(uint(c.high-c.low))) {
		signal := fmt.Sprintf("%s@%d", c.name, bit)
		if bit == 0 {
			signal += fmt.Sprintf(".%d.%d", c.low, c.high)
		}
		literals = append(literals, conditions.Literal(signal, (n-c.low)>>bit&1 == 1))
	}
	return literals, nil
}
