package dot

// This file reads TuLiP's drawings. A label has a line "port:value" for each port, in
// any order, and the outputs have a slash in front. A Moore machine has its outputs in
// the label of the state that the round starts in.

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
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
	firstInput := count(ports, func(port string) bool { return strings.HasPrefix(port, "/") }) // the slash sorts first
	if firstInput == 0 {
		return r.file.At(0).Errorf(`this drawing of TuLiP's has no output port "/name:value", so it is no Mealy or Moore machine`)
	}
	ports = slices.Concat(ports[firstInput:], ports[:firstInput])
	variables, err := r.declarePorts(ports, values)
	if err != nil {
		return err
	}
	for i, valuation := range valuations {
		var in, out []string
		for _, port := range ports {
			name, isOutput := strings.CutPrefix(port, "/")
			shown := name + ":" + valuation[port]
			if v, ok := variables[port]; ok {
				n, _ := numberOf(valuation[port])
				if err := v.CheckValue(r.file.At(r.edges[i].line), n); err != nil {
					return err
				}
				shown = r.space.Conjunction(v.Cube(n))
			}
			if isOutput {
				out = append(out, shown)
			} else {
				in = append(in, shown)
			}
		}
		r.moves = append(r.moves, move{&r.edges[i], conjunction(in), []string{conjunction(out)}, true})
	}
	return nil
}

func numberOf(value string) (int, bool) {
	if i := slices.Index([]string{"False", "True"}, value); i >= 0 {
		return i, true
	}
	n, err := strconv.ParseInt(value, 10, 32)
	return int(n), err == nil
}

// declarePorts returns a variable for each port, or none if some value is no number.
// The range is that of a game that has the port, or else that of its values.
func (r *reader) declarePorts(ports []string, values map[string][]string) (map[string]automata.Variable, error) {
	ranges := map[string]automata.Interval{}
	for _, port := range ports {
		ranges[port] = automata.Interval{Max: 1}
		for _, value := range values[port] {
			n, ok := numberOf(value)
			if !ok {
				r.header.Labels = letterfile.Names
				return map[string]automata.Variable{}, nil
			}
			ranges[port] = automata.Interval{Min: min(ranges[port].Min, n), Max: max(ranges[port].Max, n)}
		}
	}
	r.header = letterfile.Header{Labels: letterfile.Conditions, Choices: true}
	variables := map[string]automata.Variable{}
	for _, port := range ports {
		role, signals := automata.Input, &r.header.Inputs
		name, isOutput := strings.CutPrefix(port, "/")
		if isOutput {
			role, signals = automata.Output, &r.header.Outputs
		}
		v, known := r.space.Variable(name)
		var err error
		switch {
		case known:
		case ranges[port] == automata.Interval{Max: 1}:
			_, err = r.space.Declare(r.file.At(0), name, role)
			v, _ = r.space.Variable(name)
		default:
			v, err = r.space.DeclareInteger(r.file.At(0), name, ranges[port], role)
		}
		if err != nil {
			return nil, err
		}
		variables[port], *signals = v, append(*signals, r.space.Names(v.Bits)...)
	}
	return variables, nil
}
