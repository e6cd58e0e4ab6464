package ltl

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
)

// bracketed spells f so that no precedence matters.
func bracketed(space *automata.Space, f *Formula) string {
	name := strings.Fields("0 1 _ ! X F G & | xor -> <-> U W R M")[f.Op]
	switch {
	case f.Op == Signal:
		return space.Name(f.Var)
	case f.Left == nil:
		return name
	case f.Right != nil:
		return fmt.Sprintf("(%s %s %s)", bracketed(space, f.Left), name, bracketed(space, f.Right))
	case f.Op == Next:
		name += fmt.Sprintf("[%d]", f.From)
	case f.Op != Not:
		name += strings.Replace(fmt.Sprintf("[%d:%d]", f.From, f.To), "-1", "", 1)
	}
	return name + "(" + bracketed(space, f.Left) + ")"
}

// unbracketed returns a formula that leans on precedence, in any spelling.
func unbracketed(r *rand.Rand, operands int) string {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	spell := func(ops ...Op) string { return pick(spellings[ops[r.IntN(len(ops))]]...) }
	var source string
	for range r.IntN(3) {
		source += pick(spell(Not, Next, Eventually, Always)+" ", "X", "F", "G", "X [2]", "G[1,2]", "F[0 to 1]", "G[2..$]", "X[!]")
	}
	source += pick("p0", "p1", "p2", "p0=0", "p1=1", `"p2"`, "(p0 | p1)", "True")
	if operands > 1 {
		source += " " + pick(spell(And, Or, Xor, Implies, Iff), spell(And, Or, Xor), pick("U", "W", "R", "V", "M")) + " " + unbracketed(r, operands-1)
	}
	return source
}

func TestSpotParsesAlike(t *testing.T) {
	spot := func(input, tool string, args ...string) []string {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("Spot's %s is not installed", tool)
		}
		command := exec.CommandContext(t.Context(), tool, args...)
		command.Stdin = strings.NewReader(input)
		printed, err := command.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%.2000s", tool, err, printed)
		}
		return strings.Split(strings.TrimSpace(string(printed)), "\n")
	}
	space, r := spaceOf(fault.Limits{}, "p0", "p1", "p2"), lettertest.Rand(1)
	var sources []string
	for _, syntax := range []string{"--spot", "--spin", "--utf8", "--wring"} {
		sources = append(sources, spot("", "randltl", "3", "-n1000", "--tree-size=20", "--simplify=0", syntax)...)
	}
	for range 4000 {
		sources = append(sources, unbracketed(r, 1+r.IntN(6)))
	}
	var pairs strings.Builder
	for _, source := range sources {
		f, err := Parse(space, fault.Pos{}, source)
		if err != nil {
			t.Fatalf("%s: %v", source, err)
		}
		fmt.Fprintf(&pairs, "%s\n%s\n", source, bracketed(space, f))
	}
	// Spot keeps the strong X apart, though it means the same on infinite words.
	normal := spot(strings.NewReplacer("X[!]", "X ", "Ⓧ", "X").Replace(pairs.String()), "ltlfilt")
	for i, source := range sources {
		if normal[2*i] != normal[2*i+1] {
			t.Errorf("%s is %s to Spot, but %s to us", source, normal[2*i], normal[2*i+1])
		}
	}
}
