// Package pgsolver reads parity games in PGSolver's format, and reads and writes
// their solutions. Each takes one pass.
//
//	parity 1;              paritysol 1;
//	0 2 1 0,1 "idle";      0 0;
//	1 1 0 0,1;             1 0 0;
//
// A game gives each vertex its priority, its owner, its successors and perhaps a
// name. A solution gives its winner and perhaps the successor to pick.
package pgsolver

import (
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/text"
)

// A Player wins a play if the greatest priority that recurs has its parity.
type Player int8

// The players, and what a solution says of a vertex that it leaves out.
const (
	Controller Player = iota
	Opponent
	Nobody
)

// A Game is a turn-based parity game.
type Game struct {
	File     string
	Start    int32
	Vertices []Vertex // in the order of the file

	// A move is named by its place among the successors, from "0". The opponent's
	// moves are input letters and the controller's are output letters.
	In, Out *automata.Alphabet

	index map[int32]int32 // of Vertices, by ID
}

// A Vertex is a position of a Game.
type Vertex struct {
	ID         int32 // its number in the file
	Priority   int32
	Owner      Player
	Successors []int32 // indices into Game.Vertices; at least one
	Line       int
}

// MoveName returns the letter for the successor at the given place.
func MoveName(place int) string { return strconv.Itoa(place) }

// Detect reports whether a file looks like a game.
func Detect(s string) bool {
	p := newParser(text.File{Text: s})
	if p.keyword("parity") || p.keyword("start") {
		p.number("")
		return p.err == nil && p.take(';')
	}
	p.vertex() // the header is optional
	return p.err == nil
}

// Read reads a game, and adds the names of its moves to the letters of space. A
// play starts at vertex 0, unless the file names another start.
func Read(space *automata.Space, f text.File) (*Game, error) {
	p := newParser(f)
	g := &Game{File: f.Name, In: space.In, Out: space.Out, index: map[int32]int32{}}
	highest, bounded := p.header("parity")
	start, _ := p.header("start")
	for p.more() {
		space.Poll()
		v := p.vertex()
		if p.err != nil {
			break
		}
		if first, ok := g.index[v.ID]; ok {
			return nil, f.At(v.Line).Errorf("vertex %d is given twice (first on line %d)", v.ID, g.Vertices[first].Line)
		}
		if bounded && v.ID > highest {
			return nil, f.At(v.Line).Errorf("vertex %d is above %d, the highest that the header allows", v.ID, highest)
		}
		if err := space.Limits.CheckStates(f.At(v.Line), len(g.Vertices)+1); err != nil {
			return nil, err
		}
		g.index[v.ID], g.Vertices = int32(len(g.Vertices)), append(g.Vertices, v)
	}
	if p.err != nil {
		return nil, p.err
	}
	var ok bool
	if g.Start, ok = g.index[start]; !ok {
		return nil, f.At(0).Errorf(`the game has no vertex %d to start from; "start N;" after the header names another`, start)
	}
	if err := g.link(space, f); err != nil {
		return nil, err
	}
	return g, nil
}

func (p *parser) vertex() Vertex {
	v := Vertex{ID: p.number("a vertex")}
	v.Line, v.Priority, v.Owner = p.line, p.number("a priority"), p.player("an owner")
	if p.take(';') {
		p.failf("vertex %d has no successor: every play must go on for ever", v.ID)
	}
	for more := true; more; more = p.take(',') {
		v.Successors = append(v.Successors, p.number("a successor"))
	}
	p.skipName()
	p.end()
	return v
}

// link turns the successors from the file's numbers into indices, and names the moves.
func (g *Game) link(space *automata.Space, f text.File) error {
	moves := [...]int{Controller: 1, Opponent: 1}
	for _, v := range g.Vertices {
		for i, id := range v.Successors {
			space.Poll()
			var ok bool
			if v.Successors[i], ok = g.index[id]; !ok {
				return f.At(v.Line).Errorf("vertex %d has the successor %d, which the file does not give", v.ID, id)
			}
		}
		if err := space.Limits.CheckStates(f.At(v.Line), len(v.Successors)); err != nil {
			return err
		}
		moves[v.Owner] = max(moves[v.Owner], len(v.Successors))
	}
	for player, letters := range [...]*automata.Alphabet{Controller: g.Out, Opponent: g.In} {
		for place := range moves[player] {
			letters.Add(MoveName(place))
		}
	}
	return nil
}
