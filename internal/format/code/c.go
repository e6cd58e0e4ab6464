package code

import (
	"cmp"
	"io"
	"math"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// The reserved words are those of C and C++, and the macros that their usual
// headers and compilers define in lower case.
const reservedInC = " alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char char16_t char32_t char8_t" +
	" class co_await co_return co_yield compl complex concept const const_cast consteval constexpr constinit continue decltype default" +
	" delete do double dynamic_cast else enum errno explicit export extern false float for friend goto i386 if inline int linux long" +
	" mutable namespace new noexcept noreturn not not_eq nullptr operator or or_eq private protected public register reinterpret_cast" +
	" requires restrict return short signed sizeof static static_assert static_cast stderr stdin stdout struct switch template this" +
	" thread_local throw true try typedef typeid typename typeof typeof_unqual union unix unsigned using virtual void volatile wchar_t" +
	" while xor xor_eq EOF NULL "

// WriteC writes p as C99 that also compiles as C++. All its names start with the
// prefix, by default "controller".
func WriteC(w io.Writer, p *Program, prefix string, comments []string) error {
	c := language{and: "&&", or: "||", not: "!", yes: "true", no: "false", choice: "%[1]s ? %[2]s%[4]s: %[3]s", argument: "in", reserved: reservedInC}
	prefix = cmp.Or(prefix, "controller")
	if plain := strings.TrimSuffix(c.identifier(prefix), "_"); plain != prefix {
		return fault.Inputf("--module %q cannot start a name in C; %q can", prefix, plain)
	}
	s, macro := cSpeller{newSpeller(p, c, prefix)}, strings.ToUpper(prefix)
	s.line("/*")
	for _, line := range append(p.header(comments), "",
		"Include this file, or compile it by itself. Where you need only its types and",
		"prototypes, define "+macro+"_DECLARATIONS_ONLY before you include it.") {
		s.line(" * ", inComment(line))
	}
	s.line(" */\n\n#ifndef ", macro, "_DECLARED\n#define ", macro, "_DECLARED\n\n#include <stdbool.h>\n")
	s.declarations()
	s.line("\n#endif\n\n#ifndef ", macro, "_DECLARATIONS_ONLY\n")
	s.definitions()
	s.line("\n#endif")
	_, err := io.WriteString(w, s.String())
	return err
}

type cSpeller struct{ *speller }

// inComment keeps a text from ending its comment, and from holding a trigraph.
func inComment(text string) string {
	for _, pair := range []string{"*/", "/*", "??"} {
		for strings.Contains(text, pair) {
			text = strings.ReplaceAll(text, pair, pair[:1]+" "+pair[1:])
		}
	}
	return text
}

func cComment(text string) string {
	if text == "" {
		return ""
	}
	return " /* " + inComment(printable(text)) + " */"
}

// cInteger returns a type for a range. An int may have only 16 bits.
func cInteger(r automata.Interval) string {
	if r.Min <= math.MinInt16/2 || r.Max > math.MaxInt16/2 {
		return "long"
	}
	return "int"
}

func (s cSpeller) resetPrototype() string {
	return "void " + s.prefix + "_reset(" + s.prefix + "_state *self)"
}

func (s cSpeller) stepPrototype() string {
	return s.prefix + "_outputs " + s.prefix + "_step(" + s.prefix + "_state *self, " + s.prefix + "_inputs in)"
}

func (s cSpeller) declarations() {
	s.record("_inputs", s.inputs)
	s.record("_outputs", s.outputs)
	s.line("typedef struct {\n    ", cInteger(automata.Interval{Max: len(s.states)}), " number;\n} ", s.prefix, "_state;\n")
	s.line("#ifdef __cplusplus\nextern \"C\" {\n#endif\n")
	s.line(s.resetPrototype(), ";\n", s.stepPrototype(), ";")
	s.line("\n#ifdef __cplusplus\n}\n#endif")
}

func (s cSpeller) record(suffix string, variables []automata.Variable) {
	s.line("typedef struct {")
	for _, v := range variables {
		kind := "bool"
		if v.Integer {
			kind = cInteger(v.Range)
		}
		s.line("    ", kind, " ", s.members[v.Name], ";", cComment(s.remark(v)))
	}
	if len(variables) == 0 {
		s.line("    bool unused; /* C has no empty structure */")
	}
	s.line("} ", s.prefix, suffix, ";\n")
}

func (s cSpeller) definitions() {
	for i, d := range s.diagrams {
		s.line("static bool ", s.diagramName(i+1), "(", s.prefix, "_inputs in)\n{")
		for place, next := range d {
			s.line("    const bool ", s.decisionName(place), " = ", s.decision(next), ";")
		}
		s.line("    return ", s.decisionName(len(d)-1), ";\n}\n")
	}
	s.line(s.resetPrototype(), "\n{\n    self->number = ", strconv.Itoa(int(s.start)), ";\n}\n")
	s.line(s.stepPrototype(), "\n{\n    ", s.prefix, "_outputs out;\n    (void)in;")
	if len(s.outputs) == 0 {
		s.line("    out.unused = false;")
	}
	s.line("    switch (self->number) {")
	for q, state := range s.states {
		if automata.State(q) == s.start {
			s.line("    default:")
		}
		s.line("    case ", strconv.Itoa(q), ":", cComment(state.name))
		s.branches(state.branches)
		s.line("        break;")
	}
	s.line("    }\n    return out;\n}")
}

func (s cSpeller) branches(branches []branch) {
	const outer, inner = "        ", "            "
	if len(branches) == 1 {
		s.answer(outer, branches[0])
		return
	}
	for i, b := range branches {
		switch guard := "if (" + s.condition(b.guard, "\n"+inner+"    ") + ") {"; i {
		case 0:
			s.line(outer, guard)
		case len(branches) - 1:
			s.line(outer, "} else {")
		default:
			s.line(outer, "} else ", guard)
		}
		s.answer(inner, b)
	}
	s.line(outer, "}")
}

func (s cSpeller) answer(indent string, b branch) {
	for i, v := range s.outputs {
		s.line(indent, "out.", s.members[v.Name], " = ", s.value(v, b.outputs[i], "\n"+indent+"    "), ";")
	}
	s.line(indent, "self->number = ", strconv.Itoa(int(b.to)), ";")
}
