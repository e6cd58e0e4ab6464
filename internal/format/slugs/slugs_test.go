package slugs

import (
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/gr1"
)

const head = "[INPUT]\na\nx: 2...6\n[OUTPUT]\nb\ny:0...3\nsix:6...6\n"

type round struct {
	a, b bool
	x, y int
}

func rounds() (all []round) {
	for i := range 4 * 5 * 4 {
		all = append(all, round{i%2 == 1, i/2%2 == 1, 2 + i/4%5, i / 20})
	}
	return all
}

func TestRulesMeanWhatTheySay(t *testing.T) {
	for source, want := range map[string]func(last, now round) bool{
		"y' + 1 = x":                           func(l, n round) bool { return n.y+1 == l.x },
		"x'+y+(x + 3) >= six + 7":              func(l, n round) bool { return n.x+l.y+l.x+3 >= 13 },
		"(y' < x) <-> [x' != 4]":               func(l, n round) bool { return (n.y < l.x) == (n.x != 4) },
		"!x<=3 & y > 0 | a'":                   func(l, n round) bool { return l.x > 3 && l.y > 0 || n.a },
		"a -> b --> a'":                        func(l, n round) bool { return l.a && !l.b || n.a },
		`a \/ b ^ a' /\ ~b'`:                   func(l, n round) bool { return (l.a || l.b) != (n.a && !n.b) },
		"X(x = 3 && b) || next a <--> ()y = 0": func(_, n round) bool { return (n.x == 3 && n.b || n.a) == (n.y == 0) },
		"1 LEASTSIGNIFICANTBITOVERWRITES y=y'": func(l, n round) bool { return l.y|1 == n.y },
		"TRUE & !FALSE":                        func(_, _ round) bool { return true },
		"| ! a ^ b' & 1 y@1":                   func(l, n round) bool { return !l.a || n.b != (l.y >= 2) },
		"$ 3 a $ 2 b ! ? 0 & ? 0 ? 1":          func(l, _ round) bool { return l.a && !l.b },
		strings.Repeat("! ", 5001) + "a'":      func(_, n round) bool { return !n.a },
	} {
		space := lettertest.Space()
		spec, err := Read(space, lettertest.File("[SYS_TRANS]\n"+source+"\n"+head))
		if err != nil {
			t.Fatal(err)
		}
		cube := func(r round) bdd.Node {
			var c bdd.Cube
			bit := map[bool]int{true: 1}
			for name, value := range map[string]int{"a": bit[r.a], "b": bit[r.b], "x": r.x, "y": r.y} {
				v, _ := space.Variable(name)
				c = append(c, v.Cube(value)...)
			}
			return space.Cube(c)
		}
		for _, last := range rounds() {
			legal := spec.After(space.Manager, cube(last)).All(spec.SysTrans)
			for _, now := range rounds() {
				if space.Meet(legal, cube(now)) != want(last, now) {
					t.Fatalf("%.40s is wrong from %v to %v", source, last, now)
				}
			}
		}
	}
}

func TestWhoPicksAnIntegerKeepsItInRange(t *testing.T) {
	space := lettertest.Space()
	spec, err := Read(space, lettertest.File("[INPUT]\nx:2...6\n[OUTPUT]\ny:0...2\n"))
	if err != nil {
		t.Fatal(err)
	}
	meaning := spec.After(space.Manager, bdd.True)
	for i, rules := range [][]gr1.Rule{spec.EnvInit, spec.EnvTrans, spec.SysInit, spec.SysTrans} {
		if got, want := space.Formula(meaning.All(rules), 0), []string{"x <= 6", "y <= 2"}[i/2]; got != want {
			t.Errorf("section %d is %s, want %s", i, got, want)
		}
	}
}

func TestBadSpecifications(t *testing.T) {
	for source, want := range map[string]string{
		"[SYS_TRAN]":                  `:8: unknown section "[SYS_TRAN]"; did you mean "[SYS_TRANS]"`,
		"[OUTPUT_F]":                  ":8: the section [OUTPUT_F] belongs to a plug-in",
		"b":                           ":8: b is declared twice",
		"c d":                         `:8: "c d" cannot name a variable`,
		"z:0..3":                      ":8: expected a range",
		"z:3...1":                     ":8: z cannot go from 3 to 1",
		"z:-1...1":                    ":8: z starts at -1",
		"[ENV_INIT]\nb":               ":9: [ENV_INIT] cannot speak of the output b",
		"[SYS_INIT]\nX b":             ":9: [SYS_INIT] cannot speak of the next value of b",
		"[ENV_TRANS]\ny' = 1":         ":9: [ENV_TRANS] cannot speak of the next value of the output y",
		"[SYS_TRANS]\n& a":            `:9: the line ends too soon: "&" lacks an operand`,
		"[SYS_TRANS]\n& a b a":        `:9: the formula is complete before "a"`,
		"[SYS_TRANS]\n$ 2 ? 0 a":      `:9: "?" needs the number of an earlier formula`,
		"[SYS_TRANS]\n| a x":          ":9: x is an integer",
		"[SYS_TRANS]\na & six":        ":9: the line ends too soon: expected a comparison",
		"[SYS_TRANS]\n(a | b":         `:9: the line ends too soon: expected ")"`,
		"[SYS_TRANS]\nsux = 1":        `:9: unknown variable "sux"; did you mean "six"`,
		"[SYS_TRANS]\nx - 1 = y":      `:9: Slugs has no "-"`,
		"[SYS_TRANS]\na = b":          ":9: only numbers can be added or compared",
		"[SYS_TRANS]\nX a'":           ":9: a' under a next operator",
		"[SYS_LIVENESS]\nG F a":       ":9: next is the only temporal operator",
		"[SYS_LIVENESS]\na -> [] (b)": ":9: next is the only temporal operator",
	} {
		_, err := Read(lettertest.Space(), lettertest.File(head+source))
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(head + "[ENV_TRANS]\nx' + 1 >= y <-> X(a) ^ [x != 3]\n[SYS_LIVENESS]\n$ 2 | a b' & ? 0 ! y@1\n# c\n[SYS_INIT]\n0")
	f.Add(head + "[ENV_LIVENESS]\n1 LEASTSIGNIFICANTBITOVERWRITES x = (y) -> TRUE\n[ENV_INIT]\n~a")
	f.Fuzz(func(t *testing.T, source string) {
		space := lettertest.Limited(fault.Limits{Nesting: 50, Signals: 8}.OrDefault())
		if spec, err := Read(space, lettertest.File(source)); !lettertest.Refused(t, err) {
			meaning := spec.After(space.Manager, bdd.True)
			for _, v := range space.Support(meaning.All(spec.EnvInit), meaning.All(spec.EnvTrans)) {
				if space.IsOutput(v) {
					t.Errorf("the opponent is bound by the output %s", space.Name(v))
				}
			}
		}
	})
}
