package winning

// This file lists a board for a sample of the inputs, so that the games behind
// the lower bound need no decision diagrams. The sample only weakens the opponent:
// what it can force on these inputs, it can force in the real game.

import (
	"slices"

	"github.com/stratmin/stratmin/internal/arena/parity"
	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
)

type table struct {
	*board
	space   *automata.Space
	letters []bdd.Node   // each a value for all inputs; all low comes first, then all high
	top     int32        // the greatest priority of an option
	rows    [][][]option // by position and letter, filled on demand
}

// An option is a move that the controller can make on some letter.
type option struct {
	outputs  bdd.Node
	to       position
	priority int32
}

// Greater priorities count as this one, since the game on pairs grows exponentially
// with their number. It is even, so that only helps the controller.
const topPriority = 6

func newTable(space *automata.Space, b *board) *table {
	const mostClasses, mostLetters = 128, 256
	t := &table{board: b, space: space, top: min(b.top, topPriority), rows: make([][][]option, len(b.Positions))}
	inputs, high := space.Inputs(), bdd.True
	for _, v := range inputs {
		high = space.And(high, space.Literal(v, true))
	}
	add := func(set bdd.Node) {
		if letter := space.Point(set, inputs); len(t.letters) < mostLetters && !slices.Contains(t.letters, letter) {
			t.letters = append(t.letters, letter)
		}
	}
	add(bdd.True)
	add(high)
	classes, seen := []bdd.Node{bdd.True}, map[bdd.Node]bool{}
	for _, edges := range b.edges {
		for _, e := range edges {
			if seen[e.In] || len(t.letters) == mostLetters {
				continue
			}
			seen[e.In] = true
			add(e.In)
			if len(classes) < mostClasses {
				classes = space.Refine(classes, e.In)
			}
		}
	}
	for _, class := range classes {
		add(class)
	}
	return t
}

// options returns none if the opponent may not play the letter there.
func (t *table) options(at position, letter int) []option {
	if t.rows[at] == nil {
		t.rows[at] = make([][]option, len(t.letters))
	}
	if t.rows[at][letter] == nil {
		options, input := []option{}, t.letters[letter]
		t.space.Overlaps(t.tables[at], t.space.Table(1, func(int) bdd.Node { return input }), func(move, _ int) {
			m := t.Positions[at].Moves[move]
			options = append(options, option{t.space.At(m.Label, input), m.To, min(m.Priority, topPriority)})
		})
		t.rows[at][letter] = options
	}
	return t.rows[at][letter]
}

// A gameBuilder writes a parity game in which the opponent picks a letter, and the
// controller then one of several arcs. Equal arcs share a vertex.
type gameBuilder struct {
	vertices []parity.Vertex
	arcs     map[arc]int32
	size     int // vertices and their successors
}

// Every such game begins with a sink for each player.
const won, lost = 0, 1

func newGameBuilder() *gameBuilder {
	sinks := []parity.Vertex{won: {Successors: []int32{won}}, lost: {Priority: 1, Successors: []int32{lost}}}
	return &gameBuilder{vertices: sinks, arcs: map[arc]int32{}}
}

func (g *gameBuilder) add(v parity.Vertex) int32 {
	g.vertices, g.size = append(g.vertices, v), g.size+1+len(v.Successors)
	return int32(len(g.vertices) - 1)
}

// addPosition adds a vertex of the opponent, who loses there until it gets picks.
func (g *gameBuilder) addPosition() int32 {
	return g.add(parity.Vertex{Owner: parity.Odd, Successors: g.vertices[won].Successors})
}

// addPick lets the opponent, at a position, leave the controller these arcs. It
// has no use for that if another pick leaves only some of them.
func (g *gameBuilder) addPick(at int32, arcs []arc) {
	successors := make([]int32, len(arcs))
	for i, a := range arcs {
		if g.arcs[a] == 0 {
			g.arcs[a] = g.add(parity.Vertex{Priority: a.priority, Successors: []int32{a.to}})
		}
		successors[i] = g.arcs[a]
	}
	isHarder := func(pick int32) bool {
		return !slices.ContainsFunc(g.vertices[pick].Successors, func(v int32) bool { return !slices.Contains(successors, v) })
	}
	if !slices.ContainsFunc(g.vertices[at].Successors, isHarder) {
		pick := g.add(parity.Vertex{Owner: parity.Even, Successors: successors})
		g.vertices[at].Successors = append(g.vertices[at].Successors, pick)
	}
}
