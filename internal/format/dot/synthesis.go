package dot

// This file knows the drawings of Spot, Strix and BoSy, whose labels are conditions on
// signals. Each tool has a name of its own for the node that marks the start.

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/text"
)

const spotMarker = "I"

var (
	// A controller answers every input, so each of its states has a guard that is true or has a negation.
	spotGuard = text.Pattern(`^(1|.*!.*)$`)
	strixRows = text.Pattern(`^([-01]+/[-01+]+\\l)+$`)
)

func (r *reader) isSpot() bool {
	return r.start.from.id == spotMarker && slices.ContainsFunc(r.edges, func(e edge) bool {
		return slices.ContainsFunc(rows(e.attributes[label]), func(cells []string) bool {
			guard, _, spaced := strings.Cut(cells[0], " / ")
			return (spaced || len(cells) == 2) && spotGuard().MatchString(guard)
		})
	}) && r.start.from.text(style) == "invis" && !r.readsZero()
}

// readsZero reports whether some input is "0". Spot never draws that, so "1" is a digit too.
func (r *reader) readsZero() bool {
	return slices.ContainsFunc(r.edges, func(e edge) bool { return strings.HasPrefix(e.text(label), "0 /") })
}

func (r *reader) isStrix() bool { return r.start.from.id == "init" && r.allEdgesMatch(strixRows()) }

func (r *reader) isBoSy() bool {
	return r.start.from.id == "_init" && r.attributes[machine] == nil && r.header.Labels == letterfile.Unstated &&
		slices.ContainsFunc(r.edges, func(e edge) bool { return strings.ContainsAny(e.text(label), "¬⊤") })
}

// readBoSy reads outputs that list the signals that are high; all others are low.
// A Moore machine shows them under the name of the state that the round starts in.
func (r *reader) readBoSy() error {
	r.kind, r.keepIDs, r.header.Labels, r.header.Choices = mealy, true, letterfile.Conditions, true
	signals := r.space.Names(r.space.Outputs()) // a game may know some that are never high
	for i := range r.edges {
		e := &r.edges[i]
		guard, high, isMealy := strings.Cut(oneLine(e.attributes[label]), " /")
		if lines := rows(e.from.attributes[label]); !isMealy && len(lines) > 1 {
			high = lines[1][0]
		}
		r.moves = append(r.moves, move{e, guard, strings.Fields(high), true})
		for signal := range strings.FieldsSeq(high) {
			if !slices.Contains(signals, signal) {
				signals = append(signals, signal)
			}
		}
		if err := r.space.Limits.CheckSignals(r.file.At(e.line), len(signals)); err != nil {
			return err
		}
	}
	for i, m := range r.moves {
		var literals []string
		for _, signal := range signals {
			literals = append(literals, recode.Literal(signal, slices.Contains(m.out, signal)))
		}
		r.moves[i].out = []string{conjunction(literals)}
	}
	return nil
}

func conjunction(literals []string) string {
	if literals == nil {
		return "true"
	}
	return strings.Join(literals, " & ")
}
