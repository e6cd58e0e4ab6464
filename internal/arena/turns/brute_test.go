package turns_test

// This file plays by the manual's rules, on plain tables and as slowly as it likes.
// It compares that with whole runs of the library.

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
)

// A puzzle is a game with at most two moves at each vertex, under a bound.
type puzzle struct {
	player          int
	priority, owner []int
	successors      [][]int
	bound           [][2]int // by state and move: the next state, or none; all states are final
}

const none = -1

func randomPuzzle(r *rand.Rand) puzzle {
	n := 4 + r.IntN(7)
	p := puzzle{player: r.IntN(2)}
	for v := range n {
		next := []int{(v + 1) % n, r.IntN(n)}
		if p.owner = append(p.owner, r.IntN(2)); p.owner[v] == p.player && r.IntN(2) == 0 {
			next[1] = n
		}
		r.Shuffle(2, func(i, j int) { next[i], next[j] = next[j], next[i] })
		if r.IntN(6) == 0 {
			next = []int{(v + 1) % n}
		}
		p.priority, p.successors = append(p.priority, p.player+[]int{0, 0, 1, 2, 2, 3}[r.IntN(6)]), append(p.successors, next)
	}
	// The last vertex is a pit.
	p.priority, p.owner, p.successors = append(p.priority, 1-p.player), append(p.owner, r.IntN(2)), append(p.successors, []int{n})
	for v, next := range p.successors {
		if p.bound == nil && p.owner[v] != p.player && len(next) == 2 { // else the game lacks the bound's letters
			p.bound = make([][2]int, r.IntN(4))
		}
	}
	for q := range p.bound {
		p.bound[q] = [2]int{r.IntN(len(p.bound)+1) - 1, r.IntN(len(p.bound)+1) - 1}
	}
	return p
}

func (p puzzle) problem() stratmin.Problem {
	var game []byte
	for v, next := range p.successors {
		game = fmt.Appendf(game, "%d %d %d %s;\n", v, p.priority[v], p.owner[v], strings.ReplaceAll(strings.Trim(fmt.Sprint(next), "[]"), " ", ","))
	}
	problem := stratmin.Problem{Game: stratmin.File{Name: "g.pg", Data: game}, Player: p.player}
	var arcs, final []string
	for q, next := range p.bound {
		final = append(final, fmt.Sprintf(`"%d"`, q))
		for move, to := range next {
			if to != none {
				arcs = append(arcs, fmt.Sprintf(`{"from": "%d", "input": "%d", "to": "%d"}`, q, move, to))
			}
		}
	}
	if final != nil {
		problem.UpperBound.Data = fmt.Appendf(nil, `{"type": "dfa", "initial": "0", "transitions": [%s], "final": [%s]}`,
			strings.Join(arcs, ","), strings.Join(final, ","))
	}
	return problem
}

// A table is a controller. Its opening is the entry for the state and move none.
type table map[[2]int]entry

type entry struct {
	moves string
	to    int
}

// turn plays some moves from a vertex, and reports whether they are one whole turn.
func (p puzzle) turn(v int, moves string) (end, highest int, legal bool) {
	var left []int
	for {
		highest = max(highest, p.priority[v])
		if over := p.owner[v] != p.player || slices.Contains(left, v); over || moves == "" {
			return v, highest, over && moves == ""
		}
		if int(moves[0]-'0') >= len(p.successors[v]) {
			return v, highest, false
		}
		left, v, moves = append(left, v), p.successors[v][moves[0]-'0'], moves[1:]
	}
}

func (p puzzle) turnsFrom(v int, begun string) []string {
	end, _, legal := p.turn(v, begun)
	if legal {
		return []string{begun}
	}
	var all []string
	for move := range p.successors[end] {
		all = append(all, p.turnsFrom(v, fmt.Sprint(begun, move))...)
	}
	return all
}

// A moment is the end of a turn. Kept is the state of the strategy whose outputs are kept.
type moment struct{ vertex, bound, state, kept int }

// inputs returns, by input, the vertex and the state of the bound that it leads to.
func (p puzzle) inputs(m moment) map[int][2]int {
	switch {
	case m.state == none:
		return map[int][2]int{none: {0, min(0, len(p.bound)-1)}}
	case p.owner[m.vertex] == p.player:
		return map[int][2]int{0: {m.vertex, m.bound}}
	}
	inputs := map[int][2]int{}
	for move, to := range p.successors[m.vertex] {
		if m.bound == none {
			inputs[move] = [2]int{to, none}
		} else if p.bound[m.bound][move] != none {
			inputs[move] = [2]int{to, p.bound[m.bound][move]}
		}
	}
	if len(inputs) == 0 {
		return p.inputs(moment{m.vertex, none, m.state, m.kept})
	}
	return inputs
}

// completes reports whether t can be filled in, with targets below size, so that it
// wins, and makes the moves of kept unless that is nil. Size 0 judges t as it is.
func (p puzzle) completes(t, kept table, size int) bool {
	moments := []moment{{state: none, kept: none}}
	var edges [][3]int // from, to, priority
	for i := 0; i < len(moments); i++ {
		m := moments[i]
		for move, next := range p.inputs(m) {
			key, wanted := [2]int{m.state, move}, kept[[2]int{m.kept, move}]
			e, known := t[key]
			if !known {
				return p.fills(t, kept, size, key, next[0])
			}
			end, highest, legal := p.turn(next[0], e.moves)
			if !legal || kept != nil && e.moves != wanted.moves || end == len(p.owner)-1 {
				return false
			}
			to := moment{end, next[1], e.to, wanted.to}
			if !slices.Contains(moments, to) {
				moments = append(moments, to)
			}
			edges = append(edges, [3]int{i, slices.Index(moments, to), highest})
		}
	}
	return !slices.ContainsFunc(edges, func(top [3]int) bool { return top[2]%2 != p.player && closesCycle(edges, top) })
}

func (p puzzle) fills(t, kept table, size int, key [2]int, vertex int) bool {
	defer delete(t, key)
	fresh := 0 // states are named in order
	for _, e := range t {
		fresh = max(fresh, e.to+1)
	}
	for _, moves := range p.turnsFrom(vertex, "") {
		for to := range min(size, fresh+1) {
			if t[key] = (entry{moves, to}); p.completes(t, kept, size) {
				return true
			}
		}
	}
	return false
}

// closesCycle reports whether top lies on a cycle with no higher priority.
func closesCycle(edges [][3]int, top [3]int) bool {
	reached := []int{top[1]}
	for i := 0; i < len(reached); i++ {
		for _, e := range edges {
			if e[0] == reached[i] && e[2] <= top[2] && !slices.Contains(reached, e[1]) {
				reached = append(reached, e[1])
			}
		}
	}
	return slices.Contains(reached, top[0])
}

type jsonMachine struct {
	Type        string              `json:"type"`
	Initial     string              `json:"initial"`
	Opening     []string            `json:"initial_output"`
	Transitions []jsonArc           `json:"transitions"`
	Final       map[string][]string `json:"final"`
}

type jsonArc struct {
	From   string   `json:"from"`
	Input  string   `json:"input"`
	To     string   `json:"to"`
	Output []string `json:"output"`
}

func written(t *testing.T, m *stratmin.Machine) (file jsonMachine) {
	t.Helper()
	encoded, err := m.Encode(t.Context(), "json")
	if err == nil {
		err = json.Unmarshal(encoded.Data, &file)
	}
	if err != nil {
		t.Fatal(err)
	}
	return file
}

func (m jsonMachine) table() table {
	numbers := map[string]int{}
	for name := range m.Final {
		numbers[name] = len(numbers)
	}
	t := table{{none, none}: {strings.Join(m.Opening, ""), numbers[m.Initial]}}
	for _, arc := range m.Transitions {
		t[[2]int{numbers[arc.From], int(arc.Input[0] - '0')}] = entry{strings.Join(arc.Output, ""), numbers[arc.To]}
	}
	return t
}

// damage changes one transition, perhaps harmlessly.
func (m *jsonMachine) damage(r *rand.Rand) stratmin.File {
	arc, other := &m.Transitions[r.IntN(len(m.Transitions))], m.Transitions[r.IntN(len(m.Transitions))]
	switch arc.To = other.To; r.IntN(3) {
	case 0:
		arc.Output = other.Output
	case 1:
		arc.Output = append(arc.Output[:r.IntN(len(arc.Output)+1)], fmt.Sprint(r.IntN(2)))
	}
	m.Opening = append([]string{}, m.Opening...)
	data, _ := json.Marshal(m)
	return stratmin.File{Data: data}
}

func TestWholeRunsAgainstBruteForce(t *testing.T) {
	r, seen := lettertest.Rand(1), map[string]int{}
	for range 1500 {
		p := randomPuzzle(r)
		problem := p.problem()
		fail := func(format string, args ...any) {
			t.Helper()
			t.Fatalf("%s\nplayer %d, bound %v\n%s", fmt.Sprintf(format, args...), p.player, p.bound, problem.Game.Data)
		}
		solved, err := stratmin.Solve(t.Context(), problem)
		if errors.Is(err, stratmin.ErrCheck) {
			if seen["lost"]++; p.completes(table{}, nil, 2) {
				fail("a controller wins, but %v", err)
			}
			continue
		} else if err != nil {
			fail("%v", err)
		}
		for keep, kept := range []table{written(t, solved).table(), nil} {
			options := stratmin.Options{Keep: []stratmin.Keep{stratmin.KeepOutputs, stratmin.KeepWinning}[keep]}
			result, err := stratmin.Minimize(t.Context(), problem, options)
			if err != nil {
				fail("keeping %s: %v", options.Keep, err)
			}
			file, size := written(t, result.Machine), result.Report.StatesAfter
			if !p.completes(file.table(), kept, 0) || !result.Report.Minimal || size <= 4 && p.completes(table{}, kept, size-1) {
				fail("keeping %s, the result is wrong or not minimal: %+v\n%+v", options.Keep, result.Report, file)
			}
			seen[fmt.Sprint(options.Keep, " with memory ", size > 1)]++

			damaged := file.damage(r)
			wins := p.completes(file.table(), nil, 0)
			if err := stratmin.Verify(t.Context(), damaged, problem, stratmin.KeepWinning); (err == nil) != wins || !wins && !errors.Is(err, stratmin.ErrCheck) {
				fail("%s wins: %v, but verify says %v", damaged.Data, wins, err)
			}
			seen[fmt.Sprint("damaged and winning ", wins)]++
		}
	}
	if t.Log(seen); len(seen) < 7 || slices.Min(slices.Collect(maps.Values(seen))) < 100 {
		t.Error("some kind of case is hardly tested")
	}
}
