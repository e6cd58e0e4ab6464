package check

// This file checks a strategy that looks ahead. Its n-th output letter answers
// the n-th input letter, however much later it is written, so a state of the
// product also holds the letters that still wait for their partners.

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/graph/cycle"
)

// Delayed is a game whose rounds are pairs of letters.
type Delayed struct {
	Space   *automata.Space
	Game    *automata.Automaton
	In, Out []bdd.Node   // what each letter says of the signals
	Bound   automata.DFA // the opponent's letters so far begin one of its words
}

// A delayState is a state of the product.
type delayState struct {
	state, bound, game automata.State
	inputs, outputs    string // a rune for each waiting letter
}

// An arrival is the round that first reached a state of the product.
type arrival struct {
	from  automata.State
	round bdd.Node
}

// Wins checks that t answers within a bounded delay, and wins every play.
func (d Delayed) Wins(who string, t *automata.Transducer) error {
	d.Bound = Prefixes(d.Bound)
	if err := d.hasBoundedDelay(who, t); err != nil {
		return err
	}
	s := d.Space
	states := automata.NewNumbering(s, "the check", delayState{t.Start, d.Bound.Start, d.Game.Start, "", waiting(t.Initial...)})
	graph, cameBy := cycle.Graph{Colors: d.Game.Colors}, []arrival{{}}
	var rounds []bdd.Node // by edge of the graph
	for q, here := range states.All() {
		for _, ready := range d.completeRound(t, here) {
			in, out := []rune(ready.inputs), []rune(ready.outputs)
			round := s.And(d.In[in[0]-firstRune], d.Out[out[0]-firstRune])
			if illegal := s.Diff(round, s.Enabled(d.Game.Transitions[here.game])); illegal != bdd.False {
				return failure(s, who+" loses: the game has no edge for the last round of this play", roundsTo(cameBy, q, illegal), 0)
			}
			for _, e := range d.Game.Transitions[here.game] {
				if via := s.And(round, e.Label); via != bdd.False {
					to := states.Of(delayState{ready.state, ready.bound, e.To, string(in[1:]), string(out[1:])})
					if int(to) == len(cameBy) {
						cameBy = append(cameBy, arrival{q, via})
					}
					graph.Edges, rounds = append(graph.Edges, cycle.Edge{From: q, To: to, Color: e.Color, ID: int32(len(rounds))}), append(rounds, via)
				}
			}
		}
	}
	graph.Size = len(cameBy)
	for part := range graph.Meeting(d.Game.Acceptance.Not(), s.Poll) {
		tour := cycle.Tour(part)
		var loop []bdd.Node
		for _, e := range tour {
			loop = append(loop, rounds[e.ID])
		}
		return failure(s, who+" loses this play", roundsTo(cameBy, tour[0].From, loop...), len(loop))
	}
	return nil
}

// firstRune lies past the code points that a string cannot hold.
const firstRune = 0xe000

func waiting(letters ...automata.Letter) string {
	var b strings.Builder
	for _, l := range letters {
		b.WriteRune(firstRune + rune(l))
	}
	return b.String()
}

// completeRound returns all the ways to read inputs until a round is complete.
func (d Delayed) completeRound(t *automata.Transducer, here delayState) (ready []delayState) {
	if d.Space.Poll(); here.inputs != "" && here.outputs != "" {
		return []delayState{here}
	}
	for _, allowed := range d.Bound.States[here.bound].Arcs {
		arc, _ := t.Step(here.state, allowed.In)
		ready = append(ready, d.completeRound(t, delayState{arc.To, allowed.To, here.game, here.inputs + waiting(arc.In), here.outputs + waiting(arc.Out...)})...)
		d.Space.Must(d.Space.Limits.CheckStates(checkPos, len(ready)))
	}
	return ready
}

// hasBoundedDelay checks that t has every arc that the bound allows, and that each
// cycle writes as many letters as it reads. A path with no cycle bounds the lag.
func (d Delayed) hasBoundedDelay(who string, t *automata.Transducer) error {
	pairs := automata.NewNumbering(d.Space, "the check", [2]automata.State{t.Start, d.Bound.Start})
	graph := cycle.Graph{Colors: [][]int{nil}}
	for q, here := range pairs.All() {
		for _, allowed := range d.Bound.States[here[1]].Arcs {
			arc, ok := t.Step(here[0], allowed.In)
			if !ok {
				return fault.Checkf("%s loses: in state %s it has no answer to %q", who, t.Name(here[0]), t.In.Name(allowed.In))
			}
			gain := int32(len(arc.Out) - 1)
			graph.Edges = append(graph.Edges, cycle.Edge{From: q, To: pairs.Of([2]automata.State{arc.To, allowed.To}), ID: gain})
		}
	}
	graph.Size = len(pairs.Keys)
	for component := range graph.Meeting(&automata.Condition{Op: automata.All}, d.Space.Poll) {
		if q, found := unbalanced(component); found {
			return fault.Checkf("%s loses: its delay is not bounded, as a cycle through state %s does not write one letter for each that it reads",
				who, t.Name(pairs.Keys[q][0]))
		}
	}
	return nil
}

// unbalanced looks for a vertex to which two paths have different sums of IDs. In a
// strongly connected graph, there is one exactly if some cycle's sum is not 0.
func unbalanced(component []cycle.Edge) (automata.State, bool) {
	leaving := map[automata.State][]cycle.Edge{}
	for _, e := range component {
		leaving[e.From] = append(leaving[e.From], e)
	}
	sums := map[automata.State]int{component[0].From: 0}
	for queue := []automata.State{component[0].From}; len(queue) > 0; queue = queue[1:] {
		for _, e := range leaving[queue[0]] {
			sum := sums[e.From] + int(e.ID)
			if known, seen := sums[e.To]; !seen {
				sums[e.To], queue = sum, append(queue, e.To)
			} else if known != sum {
				return e.To, true
			}
		}
	}
	return 0, false
}

// roundsTo returns the rounds that lead to q, and then the last ones.
func roundsTo(cameBy []arrival, q automata.State, last ...bdd.Node) []round {
	var play []round
	for ; q != 0; q = cameBy[q].from {
		play = append(play, round{cameBy[q].round, bdd.True})
	}
	slices.Reverse(play)
	for _, label := range last {
		play = append(play, round{label, bdd.True})
	}
	return play
}
