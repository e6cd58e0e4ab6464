package check_test

import (
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/fst"
	"github.com/stratmin/stratmin/internal/format/pgsolver"
	"github.com/stratmin/stratmin/internal/format/regex"
	"github.com/stratmin/stratmin/internal/text"
)

// Package turns compares the check with brute force.
func TestWinsTurns(t *testing.T) {
	const (
		// The controller must copy the opponent's move; vertex 3 is a mistake.
		copying = "0 0 1 1,2; 1 0 0 0,3; 2 0 0 3,0; 3 1 1 0;"
		pit     = "0 0 1 2,1; 1 0 0 0,2; 2 1 1 2;"
		waiting = "0 1 0 0,1; 1 0 1 1;"
	)
	for _, c := range []struct {
		name, game, controller, bound string
		kind                          error
		want                          string
	}{
		{name: "copies", game: copying, controller: "0 0 0 0\n0 0 1 1\n0"},
		{name: "writes late", game: copying, controller: "0 1 0 <eps>\n0 0 1 1\n1 1 0 0\n1 3 1 0\n3 0 <eps> 1\n1 2 <eps> 0\n2\n0"},
		{name: "errs once", game: copying, controller: "0 1 0 1\n0 2 1 1\n1 2 0 <eps>\n2 2 0 0\n2 2 1 1\n0\n1\n2"},
		{name: "errs for ever", game: copying, controller: "0 0 0 0\n0 1 1 0\n1 0 0 <eps>\n0\n1", kind: fault.ErrCheck, want: `it loses this play, where the highest priority that recurs is 1:
  start at vertex 0
  then, for ever:
  turn 1: the opponent's move 1 leads to vertex 2; the controller goes to 3
  turn 2: the opponent's move 0 leads to vertex 0`},
		{name: "errs outside the bound", game: copying, controller: "0 0 0 0\n0 1 1 0\n1 0 0 <eps>\n0\n1", bound: "0* 1 0*"},
		{name: "is silent outside the bound", game: copying, controller: "0 0 0 0\n0", bound: "0*"},
		{name: "is silent on a prefix", game: copying, controller: "0 1 0 0\n1 0 0 0\n0", bound: "(0 0)*", kind: fault.ErrCheck, want: "has no answer"},
		{name: "is silent", game: copying, controller: "0 0 0 0\n0", kind: fault.ErrCheck, want: "has no answer:\n  start at vertex 0\n  turn 1: the opponent's move 1"},
		{name: "passes", game: copying, controller: "0 0 0 <eps>\n0", kind: fault.ErrCheck, want: "makes no move at its vertex 1"},
		{name: "invents a move", game: copying, controller: "0 0 0 2\n0", kind: fault.ErrCheck, want: `the move "2", which vertex 1 does not have`},
		{name: "moves twice", game: copying, controller: "0 1 0 0\n1 0 <eps> 0\n0", kind: fault.ErrCheck, want: "moves at vertex 0, which is the opponent's"},
		{name: "retracts", game: copying, controller: "0 1 0 <eps>\n0 0 1 1\n1 0 0 1\n1 2 <eps> 0\n2\n0", kind: fault.ErrCheck, want: "takes back a move"},
		{name: "waits, then leaves", game: waiting, controller: "0 1 <eps> 0\n1 2 0 1\n2 2 0 <eps>\n1\n2"},
		{name: "waits for ever", game: waiting, controller: "0 1 <eps> 0\n1 1 0 0\n1", kind: fault.ErrCheck, want: "recurs is 1"},
		{name: "hides behind the bound", game: waiting, controller: "0 1 <eps> 0\n1 1 0 0\n1", bound: "0 0", kind: fault.ErrCheck, want: "turn 1: a pause at vertex 0"},
		{name: "skips a pause", game: waiting, controller: "0 1 <eps> 0\n1 2 <eps> 1\n2 2 0 <eps>\n2", kind: fault.ErrCheck, want: "moves on from vertex 0"},
		{name: "walks into a pit", game: pit, controller: "0 0 1 1\n0 0 0 <eps>\n0", bound: "1*", kind: fault.ErrCheck, want: "so it holds no longer"},
		{name: "walks past the pit", game: pit, controller: "0 0 1 0\n0", bound: "1*"},
		{name: "waits for the bound to end", game: pit, controller: "0 0 1 1\n0 0 0 <eps>\n0", bound: "1 0", kind: fault.ErrCheck, want: "recurs is 1"},
	} {
		t.Run(c.name, func(t *testing.T) {
			space, symbols := lettertest.Space(), text.File{Text: "<eps> 0\n0 1\n1 2\n2 3"}
			g, err := pgsolver.Read(space, lettertest.File(c.game), pgsolver.Even)
			if err != nil {
				t.Fatal(err)
			}
			controller, _, err := fst.Read(space, lettertest.File(c.controller), fst.Tables{In: symbols, Out: symbols})
			var bound automata.DFA
			if err == nil && c.bound != "" {
				bound, err = regex.Compile(space, c.bound)
			}
			if err != nil {
				t.Fatal(err)
			}
			if _, err := check.WinsTurns(space, "it", controller, g, bound); c.kind != nil {
				lettertest.MustFail(t, err, c.kind, c.want)
			} else if err != nil {
				t.Error(err)
			}
		})
	}
}
