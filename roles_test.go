package stratmin_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/game"
	"github.com/stratmin/stratmin/learn"
	"github.com/stratmin/stratmin/strategy"
	"github.com/stratmin/stratmin/viz"
)

func scriptFile(name string) strategy.File {
	return strategy.File{Name: "cmd/stratmin/testdata/files/" + name}
}

// delay is a circuit that grants a round after each request.
var delay = strategy.File{Name: "delay.aag", Data: []byte("aag 2 1 1 1 0\n2\n4 2\n4\ni0 r\no0 g\n")}

// everyKind returns machines of each kind: nil, zero, read from a file, and results.
func everyKind(t *testing.T) map[string]strategy.Machine {
	all := map[string]strategy.Machine{"nil": nil}
	for _, m := range []strategy.Machine{(*strategy.Controller)(nil), (*strategy.Automaton)(nil), (*strategy.Transducer)(nil), (*strategy.DFA)(nil), (*strategy.Circuit)(nil)} {
		all[fmt.Sprintf("nil %T", m)] = m
	}
	for _, m := range []strategy.Machine{&strategy.Controller{}, &strategy.Automaton{}, &strategy.Transducer{}, &strategy.DFA{}, &strategy.Circuit{}} {
		all[fmt.Sprintf("zero %T", m)] = m
	}
	for _, f := range []strategy.File{delay, scriptFile("strategy.hoa"), scriptFile("game.ehoa"), scriptFile("pulse.hoa"), scriptFile("door.dot"), scriptFile("words.json"), scriptFile("pairs.json")} {
		m, err := strategy.Read(t.Context(), f, strategy.ReadOptions{GatesOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		all[f.Name] = m
		if result, err := stratmin.Minimize(t.Context(), stratmin.Problem{Machine: m}, stratmin.Options{}); err == nil {
			all[f.Name+", minimized"] = result.Value()
		}
	}
	return all
}

// roles are the places where a call takes a machine. Other is a machine that is in order.
func roles(ctx context.Context, other strategy.Machine) map[string]func(strategy.Machine) error {
	arena := game.ArenaFile(scriptFile("game.ehoa"))
	minimize := func(p stratmin.Problem, o stratmin.Options) error {
		result, err := stratmin.Minimize(ctx, p, o)
		if err != nil {
			return err
		}
		_, err = result.Encode(ctx, "aag")
		return errors.Join(err, result.Draw(ctx, io.Discard, "dot"))
	}
	assume := func(a game.Assumption) error {
		return minimize(stratmin.Problem{Machine: other, Assumptions: []game.Assumption{a}}, stratmin.Options{})
	}
	draw := func(p viz.Picture) error { return viz.Draw(ctx, io.Discard, p, "dot") }
	teach := func(teacher learn.Teacher, o learn.Options) error {
		_, err := learn.Run(ctx, teacher, o)
		return err
	}
	echo := learn.Func(func(word []string) ([]string, bool) { return word, true })
	return map[string]func(strategy.Machine) error{
		"Minimize": func(m strategy.Machine) error { return minimize(stratmin.Problem{Machine: m}, stratmin.Options{}) },
		"Moore": func(m strategy.Machine) error {
			return minimize(stratmin.Problem{Machine: m}, stratmin.Options{Moore: true})
		},
		"KeepWinning": func(m strategy.Machine) error {
			return minimize(stratmin.Problem{Machine: m, Arena: arena, Assume: []string{"G(r -> X !r)"}}, stratmin.Options{Keep: stratmin.KeepWinning})
		},
		"Verify": func(m strategy.Machine) error {
			return stratmin.Verify(ctx, delay, stratmin.Problem{Machine: m}, stratmin.KeepOutputs)
		},
		"root Draw": func(m strategy.Machine) error {
			return stratmin.Draw(ctx, io.Discard, stratmin.Problem{Machine: m}, "dot")
		},
		"Convert": func(m strategy.Machine) error {
			_, err := stratmin.Convert(ctx, stratmin.Problem{Machine: m}, "aig")
			return err
		},
		"Encode": func(m strategy.Machine) error {
			_, err := strategy.Encode(ctx, m, strategy.EncodeOptions{})
			return err
		},
		"UpperBound": func(m strategy.Machine) error {
			_, err := game.Game{}.UpperBound(ctx, m)
			return err
		},
		"Check":         func(m strategy.Machine) error { return game.Game{Arena: arena}.Check(ctx, m) },
		"Safety":        func(m strategy.Machine) error { return assume(game.Safety(as[*strategy.Automaton](m))) },
		"AdmissibleFor": func(m strategy.Machine) error { return assume(game.AdmissibleFor(as[*strategy.Automaton](m))) },
		"Words":         func(m strategy.Machine) error { return assume(game.Words(as[*strategy.DFA](m))) },
		"OutputsOf":     func(m strategy.Machine) error { return assume(game.OutputsOf(as[*strategy.Transducer](m))) },
		"Draw":          func(m strategy.Machine) error { return draw(viz.Picture{Machine: m}) },
		"Draw after":    func(m strategy.Machine) error { return draw(viz.Picture{Machine: m, Before: other}) },
		"Draw before":   func(m strategy.Machine) error { return draw(viz.Picture{Machine: other, Before: m}) },
		"Draw bound": func(m strategy.Machine) error {
			return draw(viz.Picture{Machine: other, Before: other, UpperBound: m})
		},
		"Known": func(m strategy.Machine) error {
			return teach(learn.Known(as[*strategy.Transducer](m)), learn.Options{})
		},
		"Bound": func(m strategy.Machine) error {
			return teach(echo, learn.Options{Inputs: []string{"a"}, Bound: as[*strategy.DFA](m), Testing: learn.Testing{RandomWords: 1}})
		},
		"Through": func(m strategy.Machine) error {
			_, err := learn.Through(as[*strategy.Transducer](m), echo)
			return err
		},
	}
}

func as[M strategy.Machine](m strategy.Machine) M {
	typed, _ := m.(M)
	return typed
}

// endsWell fails unless the call returns nil or an error of a known kind.
func endsWell(t *testing.T, name string, call func() error) {
	t.Helper()
	defer func() {
		if r := recover(); r != nil {
			t.Errorf("%s panics: %v", name, r)
		}
	}()
	if err := call(); err != nil && !errors.Is(err, stratmin.ErrInput) && !errors.Is(err, stratmin.ErrCheck) {
		t.Errorf("%s: %v", name, err)
	}
}

func TestAnyMachineInAnyRole(t *testing.T) {
	machines := everyKind(t)
	for _, other := range []string{"strategy.hoa", "words.json"} {
		for role, call := range roles(t.Context(), machines[scriptFile(other).Name]) {
			for name, m := range machines {
				endsWell(t, role+" with "+name+" beside "+other, func() error { return call(m) })
			}
		}
	}
}

func TestZeroValuesAreBadInput(t *testing.T) {
	ctx := t.Context()
	door := as[*strategy.Transducer](everyKind(t)[scriptFile("door.dot").Name])
	for name, call := range map[string]func() error{
		"arena":       func() error { _, err := game.Game{Arena: &game.Arena{}}.Solve(ctx); return err },
		"arena check": func() error { return game.Game{Arena: &game.Arena{}}.Check(ctx, everyKind(t)[delay.Name]) },
		"arena win": func() error {
			_, err := stratmin.Minimize(ctx, stratmin.Problem{Strategy: delay, Arena: &game.Arena{}}, stratmin.Options{Keep: stratmin.KeepWinning})
			return err
		},
		"arena file":  func() error { _, err := game.Game{Arena: game.ArenaFile(strategy.File{})}.Solve(ctx); return err },
		"game":        func() error { _, err := game.Game{}.Regions(ctx); return err },
		"regions":     func() error { return viz.Draw(ctx, io.Discard, viz.Picture{Arena: &game.Regions{}}, "dot") },
		"nil regions": func() error { return viz.Draw(ctx, io.Discard, viz.Picture{Arena: (*game.Regions)(nil)}, "dot") },
		"file":        func() error { _, err := strategy.Read(ctx, strategy.File{}, strategy.ReadOptions{}); return err },
		"traces": func() error {
			_, err := stratmin.Fit(ctx, stratmin.File{}, stratmin.Limits{}, stratmin.Options{})
			return err
		},
		"teacher": func() error { _, err := learn.Run(ctx, nil, learn.Options{Inputs: []string{"a"}}); return err },
		"function": func() error {
			_, err := learn.Run(ctx, learn.Func(nil), learn.Options{Inputs: []string{"a"}})
			return err
		},
		"program":        func() error { _, err := learn.Run(ctx, (*learn.Program)(nil), learn.Options{}); return err },
		"zero program":   func() error { _, err := learn.Run(ctx, &learn.Program{}, learn.Options{}); return err },
		"command":        func() error { _, err := learn.Start(ctx, nil, 0); return err },
		"composition":    func() error { _, err := learn.Through(door, nil); return err },
		"controller":     func() error { _, _, err := new(strategy.Controller).Step("s", nil); return err },
		"table":          func() error { _, err := new(strategy.Controller).Table(); return err },
		"automaton":      func() error { _, err := new(strategy.Automaton).Step("s", nil); return err },
		"encode":         func() error { _, err := new(stratmin.Machine).Encode(ctx, ""); return err },
		"run":            func() error { _, err := new(stratmin.Machine).Run(ctx, nil); return err },
		"draw":           func() error { return new(stratmin.Machine).Draw(ctx, io.Discard, "dot") },
		"new controller": func() error { _, err := strategy.NewController(strategy.ControllerTable{}); return err },
		"new DFA":        func() error { _, err := strategy.NewDFA(strategy.DFATable{}); return err },
		"new arena":      func() error { _, err := game.NewArena(game.ArenaTable{}); return err },
	} {
		endsWell(t, name, func() error {
			err := call()
			if !errors.Is(err, stratmin.ErrInput) {
				t.Errorf("%s: got %v, want bad input", name, err)
			}
			return err
		})
	}
}

// A result that kept the gates of a circuit must not hand them on to a later result,
// but must hand on its assumptions.
func TestResultInAnotherProblem(t *testing.T) {
	// It grants in every other round. Its one latch is all that any circuit needs.
	toggle := strategy.File{Name: "toggle.aag", Data: []byte("aag 2 1 1 1 0\n2\n4 5\n4\ni0 r\no0 g\n")}
	first, err := stratmin.Minimize(t.Context(), stratmin.Problem{Strategy: toggle, Assume: []string{"G(r -> X !r)"}}, stratmin.Options{})
	if err != nil {
		t.Fatal(err)
	}
	arena, err := game.NewArena(game.ArenaTable{Inputs: []string{"r"}, Outputs: []string{"g"}, Start: "s", Moves: []game.Move{
		{From: "s", Label: "g", To: "t", Priority: 2}, {From: "s", Label: "!g", To: "s", Priority: 1}, {From: "t", Label: "!g", To: "s", Priority: 1},
	}})
	if err != nil {
		t.Fatal(err)
	}
	for name, p := range map[string]stratmin.Problem{"alone": {Machine: first.Value()}, "with a game": {Machine: first.Value(), Arena: arena}} {
		second, err := stratmin.Minimize(t.Context(), p, stratmin.Options{})
		if err != nil {
			t.Fatal(err)
		}
		e, err := second.Encode(t.Context(), "aag")
		if err != nil {
			t.Fatal(err)
		}
		if stated := strings.Contains(string(e.Data), "assumes: G(r -> X !r)"); stated != (p.Arena == nil) || len(e.Notes) > 0 {
			t.Errorf("%s: notes %q on the file\n%s", name, e.Notes, e.Data)
		}
	}
}
