package synth

// This file orders the signals for solving. A specification lists all inputs before
// all outputs, and a rule that ties many of one to the other is then exponential.

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/gr1"
)

// order returns the place of each signal. It pulls signals that share a rule
// together, as the FORCE heuristic of Aloul, Markov and Sakallah does. A rule pulls
// less the more signals it has.
func order(space *automata.Space, spec *gr1.Spec) []int {
	var rules [][]bdd.Var
	for _, rule := range slices.Concat(spec.EnvTrans, spec.SysTrans, spec.EnvLiveness, spec.SysLiveness) {
		space.Must(space.Context().Err())
		rules = append(rules, spec.Mentions(rule.Formula))
	}
	signals, places := space.Signals(), make([]int, len(space.Signals()))
	const rounds = 32
	for range rounds {
		for place, v := range signals {
			places[v] = place
		}
		pull, weight := make([]int, len(signals)), make([]int, len(signals))
		for _, rule := range rules {
			sum := 0
			for _, v := range rule {
				sum += places[v]
			}
			for _, v := range rule {
				strength := 1 + unit/(len(rule)*len(rule))
				pull[v], weight[v] = pull[v]+strength*sum*unit/len(rule), weight[v]+strength
			}
		}
		slices.SortStableFunc(signals, func(a, b bdd.Var) int { return cmp.Compare(pull[a]/max(1, weight[a]), pull[b]/max(1, weight[b])) })
	}
	for place, v := range interleaved(space, signals, rules) {
		places[v] = place
	}
	return places
}

// unit is 1 in fixed point, which unlike floating point is the same on every machine.
const unit = 1 << 10

// interleaved puts the bits of each integer in order, the most significant first.
// Where a rule speaks of nothing but integers with one range, it likely compares
// them, so their bits take turns.
func interleaved(space *automata.Space, signals []bdd.Var, rules [][]bdd.Var) []bdd.Var {
	variables := space.Variables(signals)
	group := map[string]int{}
	for i, v := range variables {
		group[v.Name] = i
	}
	for _, rule := range rules {
		mentioned := space.Variables(rule)
		for i := 1; i < len(mentioned); i++ {
			if a, b := mentioned[i-1], mentioned[i]; a.Integer && b.Integer && a.Range == b.Range {
				from, to := max(group[a.Name], group[b.Name]), min(group[a.Name], group[b.Name])
				for name := range group {
					if group[name] == from {
						group[name] = to
					}
				}
			}
		}
	}
	keys := map[bdd.Var][]int{}
	for _, v := range variables {
		for i, bit := range v.Bits {
			keys[bit] = []int{group[v.Name], -i}
		}
	}
	slices.SortStableFunc(signals, func(a, b bdd.Var) int { return slices.Compare(keys[a], keys[b]) })
	return signals
}
