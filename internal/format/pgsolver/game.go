// Package pgsolver reads parity games in PGSolver's format, and reads and writes
// their solutions. Each takes one pass.
//
//	parity 1;              paritysol 1;
//	0 2 1 0,1 "idle";      0 0;
//	1 1 0 0,1;             1 0 0;
//
// A game gives each vertex its priority, its owner, its successors and perhaps a
// name. A solution gives its winner and perhaps the successor to pick.
//
// The tools differ in what a file leaves unsaid. For PGSolver and Oink the
// controller is player 0 and a play starts at vertex 0. For Spot the controller is
// player 1 and a play starts at the vertex listed first. The number in the header
// is the highest vertex, or for Oink the number of vertices.
package pgsolver

import (
	"fmt"
	"math"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/text"
)

// A Player wins a play if the greatest priority that recurs has its parity.
type Player int8

// The players, and what a solution says of a vertex that it leaves out.
const (
	Even Player = iota
	Odd
	Nobody
)

// A Game is a turn-based parity game.
type Game struct {
	File       string
	Controller Player
	Start      int32
	Vertices   []Vertex // in the order of the file
	Warnings   []string // where another tool would read the file otherwise

	index map[int32]int32 // of Vertices, by ID
}

// A Vertex is a position of a Game.
type Vertex struct {
	ID         int32 // its number in the file
	Priority   int32
	Owner      Player
	Successors []int32 // indices into Game.Vertices; at least one
	Line       int
	Name       string // for pictures; messages go by its number, as solutions do
}

// MoveName returns the letter for the successor at the given place. The opponent's
// moves are input letters and the controller's are output letters.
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

// Read reads a game in which the given player is the controller, and adds the
// names of its moves to the letters of space.
func Read(space *automata.Space, f text.File, controller Player) (*Game, error) {
	p := newParser(f)
	g := &Game{File: f.Name, Controller: controller, index: map[int32]int32{}}
	highest, bounded := p.header("parity")
	start, named := p.header("start")
	for p.more() {
		space.Poll()
		v := p.vertex()
		if p.err != nil {
			break
		}
		if first, ok := g.index[v.ID]; ok {
			return nil, f.At(v.Line).Errorf("vertex %d is given twice (first on line %d)", v.ID, g.Vertices[first].Line)
		}
		if controller == Odd && v.Priority == math.MaxInt32 { // the search adds 1 to each
			return nil, f.At(v.Line).Errorf("the priority %d is too large", v.Priority)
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
	if !named {
		start = g.defaultStart()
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

// defaultStart follows the tools whose numbering of the players was chosen.
func (g *Game) defaultStart() int32 {
	if len(g.Vertices) == 0 {
		return 0
	}
	first := g.Vertices[0].ID
	taken, other, tool := int32(0), first, "Spot"
	if g.Controller == Odd {
		taken, other, tool = first, 0, "PGSolver"
	}
	if _, exists := g.index[other]; exists && other != taken {
		g.Warnings = append(g.Warnings, fmt.Sprintf(
			`%s: plays start at vertex %d, but for %s they start at %d; "start N;" after the header decides`, g.File, taken, tool, other))
	}
	return taken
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
	v.Name = p.name()
	p.end()
	return v
}

// link turns the successors from the file's numbers into indices, and names the moves.
func (g *Game) link(space *automata.Space, f text.File) error {
	moves := [...]int{Even: 1, Odd: 1}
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
	for place := range moves[g.Controller] {
		space.Out.Add(MoveName(place))
	}
	for place := range moves[1-g.Controller] {
		space.In.Add(MoveName(place))
	}
	return nil
}
