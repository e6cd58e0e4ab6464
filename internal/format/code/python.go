package code

import (
	"io"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
)

// The reserved words are Python's, and the names that the records' bodies use.
const reservedInPython = " False None True and as assert async await bool break class continue def del elif else except finally" +
	" for from global if import in int is lambda nonlocal not or pass raise return self try while with yield "

// WritePython writes p as a typed module for Python 3.9 and later.
func WritePython(w io.Writer, p *Program, comments []string) error {
	python := language{
		and: "and", or: "or", not: "not ", yes: "True", no: "False",
		choice: "%[2]s if %[1]s%[4]selse %[3]s", argument: "inputs", reserved: reservedInPython,
	}
	s := pythonSpeller{newSpeller(p, python, "")}
	for _, line := range p.header(comments) {
		s.line("# ", line)
	}
	s.line("\nfrom dataclasses import dataclass")
	s.record("Inputs", s.inputs)
	s.record("Outputs", s.outputs)
	s.controller()
	for i, d := range s.diagrams {
		s.line("\n\ndef ", s.diagramName(i+1), "(inputs: Inputs) -> bool:")
		for place, next := range d {
			s.line("    ", s.decisionName(place), " = ", s.decision(next))
		}
		s.line("    return ", s.decisionName(len(d)-1))
	}
	for q, state := range s.states {
		s.line("\n\ndef _state", strconv.Itoa(q), "(inputs: Inputs) -> tuple[Outputs, int]:", pythonComment(state.name))
		s.branches(state.branches)
	}
	s.line("\n\n_STATES = (")
	for q := range s.states {
		s.line("    _state", strconv.Itoa(q), ",")
	}
	s.line(")")
	_, err := io.WriteString(w, s.String())
	return err
}

type pythonSpeller struct{ *speller }

// pythonComment quotes a name, which so cannot be taken for a type comment.
func pythonComment(name string) string {
	if name == "" {
		return ""
	}
	return "  # " + strconv.QuoteToASCII(name)
}

func (s pythonSpeller) record(name string, variables []automata.Variable) {
	s.line("\n\n@dataclass(frozen=True)\nclass ", name, ":")
	for _, v := range variables {
		kind, remark := "bool", s.remark(v)
		if v.Integer {
			kind = "int"
		}
		if remark != "" {
			remark = "  # " + remark
		}
		s.line("    ", s.members[v.Name], ": ", kind, remark)
	}
	if len(variables) == 0 {
		s.line("    pass")
	}
}

func (s pythonSpeller) controller() {
	s.line("\n\nclass Controller:\n    state: int\n\n    def __init__(self) -> None:\n        self.reset()\n")
	s.line("    def reset(self) -> None:\n        self.state = ", strconv.Itoa(int(s.start)), "\n")
	s.line("    def step(self, inputs: Inputs) -> Outputs:")
	for _, v := range s.inputs {
		if low, high := strconv.Itoa(v.Range.Min), strconv.Itoa(v.Range.Max); v.Integer {
			s.line("        if not ", low, " <= ", s.input(v), " <= ", high, ":")
			s.line(`            raise ValueError("`, s.members[v.Name], " must be from ", low, " to ", high, `")`)
		}
	}
	s.line("        outputs, self.state = _STATES[self.state](inputs)\n        return outputs")
}

func (s pythonSpeller) branches(branches []branch) {
	for i, b := range branches {
		indent := "    "
		if i < len(branches)-1 {
			guard := s.condition(b.guard, "\n            ")
			if strings.Contains(guard, "\n") {
				guard = "(" + guard + ")"
			}
			s.line(indent, "if ", guard, ":")
			indent += "    "
		}
		s.line(indent, "return Outputs(")
		for o, v := range s.outputs {
			s.line(indent, "    ", s.members[v.Name], "=", s.value(v, b.outputs[o], "\n"+indent+"        "), ",")
		}
		s.line(indent, "), ", strconv.Itoa(int(b.to)))
	}
}
