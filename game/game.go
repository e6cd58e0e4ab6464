// Package game says which plays stay possible, and who wins them.
//
// A [Game] is an [Arena], or some assumptions about the opponent, or both. The
// assumptions leave an upper bound on the words that a strategy ever reads. In a
// round the opponent picks the inputs, and then the controller picks the outputs.
package game

import (
	"context"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/strategy"
)

// A Game is what a strategy is up against. Its parts are matched by the names of
// their signals or letters.
type Game struct {
	Arena       *Arena       // nil if there is nothing to win
	Assumptions []Assumption // all hold together
	Player      int          // the controller in a PGSolver arena: 0, or 1 as in those that ltlsynt prints
	Limits      strategy.Limits
}

func (g Game) inputs(m strategy.Machine) instance.Inputs {
	in := instance.Inputs{Player: g.Player, Limits: fault.Limits(g.Limits)}
	if g.Arena != nil {
		in.Game = handle.Arena(g.Arena)
	}
	if m != nil {
		in.Strategy = handle.Open(m)
	}
	for _, a := range g.Assumptions {
		handle.Open(&a).AddTo(&in)
	}
	return in
}

// UpperBound returns the input words that a strategy can meet: a
// *[strategy.Automaton] for a controller, and a *[strategy.DFA] for a transducer.
// If there is an arena, the strategy must win it.
func (g Game) UpperBound(ctx context.Context, m strategy.Machine) (_ strategy.Machine, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	return instance.UpperBound(ctx, g.inputs(m))
}

// Solve returns a checked winning strategy: a *[strategy.Controller], or a
// *[strategy.Transducer] for a PGSolver game. If the game is lost, the error is a
// [strategy.ErrCheck] that shows how the opponent wins.
func (g Game) Solve(ctx context.Context) (_ strategy.Machine, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	return instance.Solve(ctx, g.inputs(nil))
}

// Check returns nil if a strategy wins every play that the assumptions allow, and
// else a [strategy.ErrCheck] that shows a lost one.
func (g Game) Check(ctx context.Context, m strategy.Machine) (err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	if g.Arena == nil || m == nil {
		return fault.Inputf("a check takes an arena and a strategy")
	}
	_, _, err = instance.Verify(ctx, g.inputs(nil), handle.Open(m), true)
	return err
}
