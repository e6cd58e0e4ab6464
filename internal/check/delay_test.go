package check_test

import (
	"slices"
	"strconv"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/automata/signaltest"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
)

// lettered returns a world with a letter for each input and each output.
func lettered(seed int) *signaltest.World {
	w := signaltest.New(seed, 1, 1)
	for i := range 2 {
		w.In.Add(strconv.Itoa(i))
		w.Out.Add(strconv.Itoa(i))
	}
	return w
}

// lookingAhead returns the transducer that drops the first outputs of m. It also
// holds a letter back at random, so that its delay varies.
func lookingAhead(w *signaltest.World, m *automata.Mealy, delay int) *automata.Transducer {
	type key struct {
		q       automata.State
		dropped int
		held    automata.Letter
	}
	t := &automata.Transducer{In: w.In, Out: w.Out}
	states := automata.NewNumbering(w.Space, "", key{m.Start, 0, automata.Epsilon})
	for q, here := range states.All() {
		t.States = append(t.States, automata.TransducerState{Final: true})
		for a, in := range w.Ins {
			e, _ := w.Answer(m, here.q, in)
			answer := automata.Letter(slices.IndexFunc(w.Outs, func(out bdd.Node) bool { return w.Meet(e.Label, w.And(in, out)) }))
			next, written := key{e.To, min(here.dropped+1, delay), automata.Epsilon}, automata.Word{}
			if here.held != automata.Epsilon {
				written = append(written, here.held)
			}
			switch {
			case here.dropped < delay:
			case w.Rand.IntN(3) == 0:
				next.held = answer
			default:
				written = append(written, answer)
			}
			t.SetArc(q, automata.Arc{In: automata.Letter(a), To: states.Of(next), Out: written})
		}
	}
	return t
}

// queueing returns the game that pairs each output with the input of some rounds before.
func queueing(w *signaltest.World, game *automata.Automaton, delay int) *automata.Automaton {
	type key struct {
		q     automata.State
		queue string
	}
	late := &automata.Automaton{Signals: game.Signals, Colors: game.Colors, Acceptance: game.Acceptance}
	states := automata.NewNumbering(w.Space, "", key{game.Start, ""})
	for q, here := range states.All() {
		late.Transitions = append(late.Transitions, nil)
		for k, round := range w.Rounds {
			queue, step, ok := here.queue+string(rune(k/len(w.Outs))), automata.Transition{To: here.q}, true
			if len(queue) > delay {
				step, ok = w.Step(game, here.q, w.And(w.Ins[queue[0]], w.Outs[k%len(w.Outs)]))
				queue = queue[1:]
			}
			if ok {
				late.Transitions[q] = append(late.Transitions[q], automata.Transition{Label: round, To: states.Of(key{step.To, queue}), Color: step.Color})
			}
		}
	}
	return late
}

// endlessBound returns a random bound with no dead end, in both forms.
func endlessBound(w *signaltest.World) (automata.DFA, *automata.Automaton) {
	bound, assumption := &automata.Transducer{In: w.In, Out: w.Out}, automata.NewSafety("")
	for q := range automata.State(2) {
		bound.States, assumption.Transitions = append(bound.States, automata.TransducerState{Final: true}), append(assumption.Transitions, nil)
		missing := w.Rand.IntN(3 * len(w.Ins))
		for a, in := range w.Ins {
			if to := automata.State(w.Rand.IntN(2)); a != missing {
				bound.SetArc(q, automata.Arc{In: automata.Letter(a), To: to})
				assumption.Transitions[q] = append(assumption.Transitions[q], automata.Transition{Label: in, To: to})
			}
		}
	}
	return bound.Domain(), assumption
}

func TestDelayedAgainstBruteForce(t *testing.T) {
	seen := verdicts{}
	for seed := range 1500 {
		w, delay := lettered(seed), seed%3
		m, game := w.Controller(3), w.Game(3)
		bound, assumption := endlessBound(w)
		err := check.Delayed{Space: w.Space, Game: game, In: w.Ins, Out: w.Outs, Bound: bound}.Wins("it", lookingAhead(w, m, delay))
		seen.compare(t, seed, err, w.Wins(m, queueing(w, game, delay), assumption))
	}
	seen.mustBeMixed(t)
}

func TestDelayedDemandsPace(t *testing.T) {
	const size = 3000 // a search over pairs of state and lag would pass the limit on states
	for want, last := range map[string][]automata.Arc{
		"":                     {{In: 0, Out: automata.Word{0}}, {In: 1, Out: automata.Word{1}}},
		"is not bounded":       {{In: 0, Out: automata.Word{0}}, {In: 1}},
		"delay is not bounded": {{In: 0, Out: automata.Word{0}}, {In: 1, Out: automata.Word{0, 0}}},
		`no answer to "1"`:     {{In: 0, Out: automata.Word{0}}},
	} {
		w := lettered(0)
		ring := &automata.Transducer{In: w.In, Out: w.Out}
		for q := range automata.State(size) {
			arcs := []automata.Arc{{In: 0, To: q + 1, Out: automata.Word{0}}, {In: 1, To: q + 1, Out: automata.Word{1}}}
			ring.States = append(ring.States, automata.TransducerState{Arcs: arcs})
		}
		ring.States[size-1].Arcs = last
		err := check.Delayed{Space: w.Space, Game: automata.Anything(), In: w.Ins, Out: w.Outs, Bound: automata.Universal(w.In, w.Out)}.Wins("it", ring)
		if want != "" {
			lettertest.MustFail(t, err, fault.ErrCheck, want)
		} else if err != nil {
			t.Error(err)
		}
	}
}
