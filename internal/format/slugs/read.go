// Package slugs reads the GR(1) specifications of Slugs: the plain format, whose
// formulas are in prefix notation (prefix.go), and the structured one, which adds
// integers and infix notation (infix.go). As in Slugs' compiler, a file may mix them.
package slugs

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/gr1"
	"github.com/stratmin/stratmin/internal/text"
)

// Detect reports whether content starts with a section of a specification.
func Detect(content string) bool {
	for line := range strings.Lines(content) {
		if line = strings.TrimSpace(line); line != "" && line[0] != '#' {
			name, opened := strings.CutPrefix(line, "[")
			name, closed := strings.CutSuffix(name, "]")
			return opened && closed && name != "" && strings.Trim(name, "ABCDEFGHIJKLMNOPQRSTUVWXYZ_") == ""
		}
	}
	return false
}

const (
	input       = "[INPUT]"
	output      = "[OUTPUT]"
	envInit     = "[ENV_INIT]"
	sysInit     = "[SYS_INIT]"
	envTrans    = "[ENV_TRANS]"
	sysTrans    = "[SYS_TRANS]"
	envLiveness = "[ENV_LIVENESS]"
	sysLiveness = "[SYS_LIVENESS]"
)

var sections = []string{input, output, envInit, sysInit, envTrans, sysTrans, envLiveness, sysLiveness}

type line struct {
	at   fault.Pos
	text string
}

type variable struct {
	automata.Variable
	role automata.Role
}

type reader struct {
	*gr1.Spec
	space     *automata.Space
	variables map[string]variable

	// Of the rule that is being read:
	at      fault.Pos
	section string
	// oneRound is set if the rule has no next value. Its plain names then stand for
	// this round. That is the same to a liveness rule, and leaves less to remember.
	oneRound bool
}

// Read reads a specification, and declares its signals.
func Read(space *automata.Space, f text.File) (*gr1.Spec, error) {
	lines, err := split(f)
	if err != nil {
		return nil, err
	}
	r := &reader{Spec: gr1.NewSpec(f.Name), space: space, variables: map[string]variable{}}
	for _, r.section = range sections {
		for _, l := range lines[r.section] {
			if r.at = l.at; r.section == input || r.section == output {
				err = r.declare(l.text)
			} else {
				err = r.rule(l.text)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	if len(r.Signals) == 0 {
		return nil, f.At(0).Errorf("the specification has no variable in %s or %s", input, output)
	}
	return r.Spec, nil
}

// split sorts the lines by section. A section may come anywhere, and more than once.
func split(f text.File) (map[string][]line, error) {
	lines, section := map[string][]line{}, ""
	for number, s := range f.Lines() {
		switch s = strings.TrimSpace(s); {
		case s == "" || s[0] == '#':
		case slices.Contains(sections, s):
			section = s
		case strings.HasSuffix(s, "_INPUT]") || strings.HasPrefix(s, "[OUTPUT_"):
			return nil, f.At(number).Errorf("the section %.40s belongs to a plug-in of Slugs with rules of its own; only plain GR(1) is supported", s)
		case s[0] == '[':
			return nil, f.At(number).Errorf("unknown section %.40q%s", s, fault.DidYouMean(s, sections))
		case section == "":
			return nil, f.At(number).Errorf("expected a section such as %s, found %.40q", input, s)
		default:
			lines[section] = append(lines[section], line{f.At(number), s})
		}
	}
	return lines, nil
}

func (r *reader) declare(declaration string) (err error) {
	name, limits, isInteger := strings.Cut(declaration, ":")
	name = strings.TrimSpace(name)
	if len(strings.Fields(name)) != 1 || strings.Contains(name, "'") || name == "0" || name == "1" || isPrefixOperator(name) {
		return r.at.Errorf("%.40q cannot name a variable; give one a line, as in \"door\" or \"floor:0...3\"", name)
	}
	v := variable{automata.Variable{Name: name}, automata.Input}
	if r.section == output {
		v.role = automata.Output
	}
	if !isInteger {
		bit, err := r.space.Declare(r.at, name, v.role)
		if err != nil {
			return err
		}
		v.Bits = []bdd.Var{bit}
	} else if v.Variable, err = r.declareInteger(name, limits, v.role); err != nil {
		return err
	}
	// The bits of an integer have names too, which prefix notation uses.
	named := []variable{v}
	for i := 0; isInteger && i < len(v.Bits); i++ {
		named = append(named, variable{automata.Variable{Name: r.space.Name(v.Bits[i]), Bits: v.Bits[i : i+1]}, v.role})
	}
	for _, v := range named {
		if _, known := r.variables[v.Name]; known {
			return r.at.Errorf("%s is declared twice", v.Name)
		}
		r.variables[v.Name] = v
	}
	r.Signals = append(r.Signals, v.Bits...)
	return nil
}

// declareInteger also makes whoever picks the integer keep it within its range.
func (r *reader) declareInteger(name, limits string, role automata.Role) (automata.Variable, error) {
	from, to, _ := strings.Cut(limits, "...")
	least, errLeast := strconv.Atoi(strings.TrimSpace(from))
	most, errMost := strconv.Atoi(strings.TrimSpace(to))
	switch {
	case errLeast != nil || errMost != nil:
		return automata.Variable{}, r.at.Errorf("expected a range such as 0...3 after \"%s:\", found %.40q", name, limits)
	case least < 0:
		return automata.Variable{}, r.at.Errorf("%s starts at %d, and Slugs has no negative numbers", name, least)
	}
	v, err := r.space.DeclareInteger(r.at, name, automata.Interval{Min: least, Max: most}, role)
	if err != nil {
		return v, err
	}
	var bits number
	for _, bit := range v.Bits {
		bits = append(bits, r.Now(bit))
	}
	if rule := (gr1.Rule{Formula: r.less(numeral(most-least), bits).Not(), Line: r.at.Line}); rule.Formula != gr1.True {
		if role == automata.Input {
			r.EnvInit, r.EnvTrans = append(r.EnvInit, rule), append(r.EnvTrans, rule)
		} else {
			r.SysInit, r.SysTrans = append(r.SysInit, rule), append(r.SysTrans, rule)
		}
	}
	return v, nil
}

func (r *reader) rule(source string) (err error) {
	isLiveness := r.section == envLiveness || r.section == sysLiveness
	mayLookAhead := strings.ContainsAny(source, "'X") || strings.Contains(source, "next") || strings.Contains(source, "()")
	r.oneRound = r.section == envInit || r.section == sysInit || isLiveness && !mayLookAhead
	rule := gr1.Rule{Line: r.at.Line}
	if words := strings.Fields(source); r.isPrefix(words) {
		rule.Formula, err = r.prefix(words)
	} else {
		rule.Formula, err = r.infix(source)
	}
	rules := map[string]*[]gr1.Rule{
		envInit: &r.EnvInit, envTrans: &r.EnvTrans, envLiveness: &r.EnvLiveness,
		sysInit: &r.SysInit, sysTrans: &r.SysTrans, sysLiveness: &r.SysLiveness,
	}[r.section]
	*rules = append(*rules, rule)
	return err
}

// lookup returns the variable that a word names, and the bits of its value.
func (r *reader) lookup(word string, next bool) (v variable, bits number, err error) {
	name, primed := strings.CutSuffix(word, "'")
	v, known := r.variables[name]
	switch {
	case !known:
		return v, nil, r.at.Errorf("unknown variable %.40q%s", name, fault.DidYouMean(name, slices.Sorted(maps.Keys(r.variables))))
	case primed && next:
		return v, nil, r.at.Errorf("%s under a next operator looks two rounds ahead, which GR(1) cannot", word)
	case (primed || next) && r.oneRound:
		return v, nil, r.at.Errorf("%s cannot speak of the next value of %s", r.section, name)
	case v.role == automata.Output && r.section == envInit:
		return v, nil, r.at.Errorf("%s cannot speak of the output %s: the opponent moves first", r.section, name)
	case v.role == automata.Output && r.section == envTrans && (primed || next):
		return v, nil, r.at.Errorf("%s cannot speak of the next value of the output %s: the opponent moves first", r.section, name)
	}
	for _, bit := range v.Bits {
		if primed || next || r.oneRound {
			bits = append(bits, r.Now(bit))
		} else {
			bits = append(bits, r.Last(bit))
		}
	}
	return v, bits, nil
}
