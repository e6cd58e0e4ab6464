package verilog

// This file decides the module's ports: its clock, its reset and its buses.

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/circuit"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text"
)

// Options fit a module to the design around it.
type Options struct {
	Module string // "controller" if empty
	Ports
}

// Ports are the options for the clock and the reset.
type Ports struct {
	ClockPort string // if empty, an unused input that is named like a clock, else a new "clk"
	Reset     string // one of Resets, or empty for none
	ResetPort string // if empty, "rst", or "rst_n" for a reset that is active low
}

// Resets lists the kinds of reset.
func Resets() []string { return []string{"sync", "async", "sync-low", "async-low"} }

func (o Options) asynchronous() bool { return strings.HasPrefix(o.Reset, "async") }
func (o Options) activeLow() bool    { return strings.HasSuffix(o.Reset, "-low") }

// Check refuses options that no circuit can meet.
func (o Options) Check() error {
	for _, name := range []string{o.Module, o.ClockPort, o.ResetPort} {
		if name != "" && !spellable(name) {
			return fault.Inputf("Verilog cannot spell the name %q", name)
		}
	}
	switch {
	case o.Reset != "" && !slices.Contains(Resets(), o.Reset):
		return fault.NotOneOf("--reset", o.Reset, Resets())
	case o.Reset == "" && o.ResetPort != "":
		return fault.Inputf("--reset-port needs --reset, which says what kind of reset it is")
	}
	return nil
}

// choosePorts lists the ports: a new clock and a new reset, then the signals.
func (m *module) choosePorts(space *automata.Space) error {
	clock, err := m.chooseClock()
	if err != nil {
		return err
	}
	reset, err := m.chooseReset(space)
	if err != nil {
		return err
	}
	if m.ports = m.singlePorts(); m.Module != "" || slices.Contains(m.signals, clock) { // it stands in for another module
		m.ports = joinBuses(m.ports, clock, reset)
	}
	if reset != "" && !slices.Contains(m.signals, reset) {
		m.ports = slices.Insert(m.ports, 0, port{name: reset})
	}
	if clock == "" {
		for clock = "clk"; slices.ContainsFunc(m.ports, func(p port) bool { return p.name == clock }); {
			clock += "_"
		}
		if clock != "clk" {
			m.notef("the clock port is %s, as the name clk is taken", clock)
		}
	}
	if clock == reset {
		return fault.Inputf("%q cannot be both the clock and the reset", clock)
	}
	if !slices.Contains(m.signals, clock) {
		m.ports = slices.Insert(m.ports, 0, port{name: clock})
	}
	m.spell(clock, reset)
	return nil
}

// spell gives each port its identifier, and each signal its wire.
func (m *module) spell(clock, reset string) {
	names, wires, byName := make([]string, len(m.ports)), make([]string, len(m.signals)), map[string]string{}
	for i, p := range m.ports {
		names[i] = p.name
	}
	for i, identifier := range m.names.identifiers(names) {
		p := &m.ports[i]
		p.identifier, byName[p.name] = identifier, identifier
		for bit, signal := range p.signals {
			if wires[signal] = identifier; p.bus {
				wires[signal] += "[" + strconv.Itoa(bit) + "]"
			}
			byName[m.signals[signal]] = wires[signal]
		}
	}
	m.clock, m.reset, m.outputs = byName[clock], byName[reset], wires[len(m.c.Inputs):]
	m.wires = append([]string{"1'b0"}, wires[:len(m.c.Inputs)]...)
}

var (
	clockName = text.Pattern(`(?i)clk|clock|^ck$`)
	resetName = text.Pattern(`(?i)(^|_)[ans]?(rst|reset)`)
)

// chooseClock returns the name of the clock port, or "" for a new one. AIGER has
// no clock, so Yosys leaves that of the RTL behind as an input that nothing reads.
func (m *module) chooseClock() (string, error) {
	unused := unusedInputs(m.c)
	if name := m.ClockPort; name != "" {
		if slices.Contains(m.signals, name) && !slices.Contains(unused, name) {
			return "", fault.Inputf("%q cannot be the clock, as it carries data; give --clock-port another name", name)
		}
		return name, nil
	}
	switch clocks := slices.DeleteFunc(unused, func(name string) bool { return !clockName().MatchString(name) }); {
	case len(clocks) == 1:
		m.notef("the input %s is taken for the clock, as no logic reads it", clocks[0])
		return clocks[0], nil
	case len(clocks) > 1:
		m.notef("the module has a new clock, and none of %s clocks it; --clock-port picks one", strings.Join(clocks, ", "))
	}
	return "", nil
}

// unusedInputs returns those on which no output or latch depends.
func unusedInputs(c *circuit.Circuit) (names []string) {
	used := make([]bool, c.FirstGate()+c.Gates())
	for _, o := range c.Outputs {
		used[o.Lit.Node()] = true
	}
	for _, next := range c.Next {
		used[next.Node()] = true
	}
	for i, g := range slices.Backward(c.Ands) {
		if used[c.FirstGate()+i] {
			used[g[0].Node()], used[g[1].Node()] = true, true
		}
	}
	for i, name := range c.Inputs {
		if !used[1+i] {
			names = append(names, name)
		}
	}
	return names
}

// chooseReset returns the name of the reset port, or "" for none. It may be an
// input only if that changes nothing in the states that the circuit reaches.
func (m *module) chooseReset(space *automata.Space) (string, error) {
	if m.Reset == "" {
		if i := slices.IndexFunc(m.c.Inputs, resetName().MatchString); i >= 0 && m.c.Latches() > 0 {
			m.notef("the input %s is ordinary logic, and the registers rely on their initial values; --reset makes a true reset", m.c.Inputs[i])
		}
		return "", nil
	}
	name := cmp.Or(m.ResetPort, "rst")
	if m.ResetPort == "" && m.activeLow() {
		name = "rst_n"
	}
	if !slices.Contains(m.signals, name) {
		return name, nil
	}
	if ok, err := m.resets(space, name); ok || err != nil {
		return name, err
	}
	return "", fault.Inputf("the signal %q does not act as a reset of the kind %s; give --reset another kind, or --reset-port a new name", name, m.Reset)
}

// resets reports whether an input already takes every state to the start, and
// for an asynchronous reset, gives the outputs of the start at once.
func (m *module) resets(space *automata.Space, name string) (bool, error) {
	input := slices.Index(m.c.Inputs, name)
	if input < 0 || m.plainlyResets(input) {
		return input >= 0, nil
	}
	machine, err := circuit.ToMealy(space, m.c, "the circuit")
	if err != nil {
		return false, err
	}
	active := space.Literal(machine.Signals[input], !m.activeLow())
	var atStart automata.Edge
	for q, edges := range machine.Edges {
		for _, e := range edges {
			if !space.Meet(e.In, active) {
				continue
			}
			if e.Label = space.And(e.Label, active); q == 0 { // where ToMealy starts
				atStart = e
			}
			if e.To != machine.Start || m.asynchronous() && e.Label != atStart.Label {
				return false, nil
			}
		}
	}
	return true, nil
}

// plainlyResets tests for a reset without listing the states, which may be too many.
// It never takes a wrong input for a reset, but may miss a right one.
func (m *module) plainlyResets(input int) bool {
	active := circuit.High
	if m.activeLow() {
		active = circuit.Low
	}
	values, next := m.c.Hold(input, active, nil)
	isOpen := func(o circuit.Output) bool { return values.Of(o.Lit) == circuit.Unknown }
	return !slices.ContainsFunc(next, func(v circuit.Ternary) bool { return v != circuit.Low }) &&
		(!m.asynchronous() || !slices.ContainsFunc(m.c.Outputs, isOpen))
}

// A port is one signal, or the bits of a bus.
type port struct {
	name, identifier string
	output           bool
	signals          []int // their places among the inputs and outputs, from bit 0
	bus              bool
}

// singlePorts returns a port for each signal.
func (m *module) singlePorts() []port {
	ports := make([]port, len(m.signals))
	for i, name := range m.signals {
		ports[i] = port{name: name, output: i >= len(m.c.Inputs), signals: []int{i}}
	}
	return ports
}

// joinBuses makes d[0], d[1], … the one port that Yosys took them from.
func joinBuses(single []port, taken ...string) (ports []port) {
	byName, bits := map[string]port{}, map[string]int{}
	for _, p := range single {
		byName[p.name] = p
		bits[busOf(p.name)]++
		taken = append(taken, p.name)
	}
	joined := map[string]bool{}
	for _, p := range single {
		bus := port{name: busOf(p.name), output: p.output, bus: true}
		if joined[bus.name] {
			continue
		}
		for k := range bits[bus.name] {
			if bit, ok := byName[bus.name+"["+strconv.Itoa(k)+"]"]; ok && bit.output == p.output {
				bus.signals = append(bus.signals, bit.signals...)
			}
		}
		if len(bus.signals) == bits[bus.name] && spellable(bus.name) && !slices.Contains(taken, bus.name) {
			p, joined[bus.name] = bus, true
		}
		ports = append(ports, p)
	}
	return ports
}

// busOf returns "d" for "d[3]", and "" for a name with no index.
func busOf(name string) string {
	if bus, _, indexed := strings.Cut(name, "["); indexed {
		return bus
	}
	return ""
}

func (m *module) notef(format string, args ...any) {
	m.notes = append(m.notes, fmt.Sprintf(format, args...))
}
