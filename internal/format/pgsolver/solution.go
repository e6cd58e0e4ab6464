package pgsolver

// This file reads and writes solutions.

import (
	"bufio"
	"fmt"
	"io"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/text"
)

// A Solution claims who wins from each vertex of a Game, and how.
type Solution struct {
	File   string
	Winner []Player
	Move   []int // a place among the successors, or NoMove
}

// NoMove stands where a solution picks no successor.
const NoMove = -1

// NewSolution returns a solution that says nothing yet of any vertex of g.
func NewSolution(file string, g *Game) *Solution {
	n := len(g.Vertices)
	return &Solution{File: file, Winner: slices.Repeat([]Player{Nobody}, n), Move: slices.Repeat([]int{NoMove}, n)}
}

// DetectSolution reports whether a file looks like a solution.
func DetectSolution(s string) bool { return newParser(text.File{Text: s}).keyword("paritysol") }

// ReadSolution reads a solution of g. It checks that the moves exist, not that
// they win.
func ReadSolution(space *automata.Space, f text.File, g *Game) (*Solution, error) {
	p, s := newParser(f), NewSolution(f.Name, g)
	if _, found := p.header("paritysol"); !found {
		p.expected(`"paritysol"`)
	}
	for p.more() {
		space.Poll()
		s.readVertex(p, g)
	}
	if p.err != nil {
		return nil, p.err
	}
	return s, nil
}

func (s *Solution) readVertex(p *parser, g *Game) {
	id := p.number("a vertex")
	v, ok := g.index[id]
	if !ok {
		p.failf("the game %s has no vertex %d", g.File, id)
		return
	}
	if s.Winner[v] != Nobody {
		p.failf("vertex %d is given twice", id)
	}
	if s.Winner[v] = p.player("a winner"); p.take(';') {
		return
	}
	next := p.number(`a successor or ";"`)
	s.Move[v] = slices.IndexFunc(g.Vertices[v].Successors, func(w int32) bool { return g.Vertices[w].ID == next })
	if s.Move[v] == NoMove {
		p.failf("the game %s has no move from vertex %d to %d", g.File, id, next)
	}
	p.end()
}

// WriteSolution writes a solution of g.
func WriteSolution(w io.Writer, g *Game, s *Solution) error {
	b, highest := bufio.NewWriter(w), int32(0)
	for _, v := range g.Vertices {
		highest = max(highest, v.ID)
	}
	fmt.Fprintf(b, "paritysol %d;\n", highest)
	for i, v := range g.Vertices {
		switch {
		case s.Winner[i] == Nobody:
		case s.Move[i] == NoMove:
			fmt.Fprintf(b, "%d %d;\n", v.ID, s.Winner[i])
		default:
			fmt.Fprintf(b, "%d %d %d;\n", v.ID, s.Winner[i], g.Vertices[v.Successors[s.Move[i]]].ID)
		}
	}
	return b.Flush()
}
