package render

import (
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

// This file explains the conventions that a picture uses, and no others.

// A legend is a row of samples, each with its meaning.
type legend struct {
	*canvas.Group
	flow
}

func (l *legend) add(wanted bool, sampleWidth float64, meaning string, sample func(centre canvas.Point)) {
	if wanted {
		font := textFont(12, canvas.Muted)
		at := l.next(sampleWidth + 7 + font.Width(meaning))
		sample(at.Plus(canvas.XY(sampleWidth/2, 0)))
		l.Write(at.Plus(canvas.XY(sampleWidth+7, 0)), meaning, font)
	}
}

func (l *legend) words(wanted bool, r row, meaning string) {
	l.add(wanted, labelSize([]row{r}).X, meaning, func(at canvas.Point) { paintLabel(l.Group, at, []row{r}) })
}

func sampleAt(at canvas.Point) node { return node{at: at, radii: canvas.XY(8, 8)} }

func (l *legend) state(wanted bool, meaning string, fills ...string) {
	l.add(wanted, 16, meaning, func(at canvas.Point) { sampleAt(at).paintShape(l.Group, fills, false, false) })
}

// paintLegend returns the height that it takes.
func paintLegend(g *canvas.Group, views []*view, width float64) float64 {
	l, has := &legend{g, flow{width: width, pitch: 24, gap: 24, at: canvas.XY(0, 12)}}, survey(views)
	if arena := views[0].Arena; arena != nil {
		l.explainArena(arena, has)
	} else {
		l.words(has.outputs, row{input: "input", answer: "/ output"}, "")
	}
	l.words(has.only, row{answer: "only x"}, "the other outputs are low")
	l.state(len(views) == 2, "a state and those it replaces share a colour", tint(0))
	l.state(has.split, "replaced by several", tint(0), tint(1))
	l.words(has.heirs, row{input: "→s"}, "replaced by s")
	l.words(has.counts, row{input: "×n"}, "replaces n states")
	l.add(has.faded, 46, "ruled out: no possible play gets there", func(at canvas.Point) {
		end := sampleAt(at.Plus(canvas.XY(15, 0)))
		paintPointer(g, canvas.Polyline(at.Minus(canvas.XY(23, 0)), at.Minus(canvas.XY(1, 0))), end.at, canvas.Style{Stroke: fadedColor, Width: 1, Dashed: true})
		end.paintShape(g, []string{canvas.Paper}, true, false)
	})
	l.add(has.final, 16, "final", func(at canvas.Point) { sampleAt(at).paintShape(g, []string{canvas.Paper}, false, true) })
	l.add(views[0].allFinal(), -7, "all states are final", func(canvas.Point) {})
	l.words(has.finalOutput, row{input: "/ w"}, "in a state: its final output")
	l.words(has.anywhere, row{input: "any"}, "as a target: anything may follow")
	return l.bottom() - 12
}

func (l *legend) explainArena(arena *Arena, has features) {
	l.state(arena.InTurns, "the controller moves", canvas.Paper)
	l.add(arena.InTurns, 16, "the opponent moves", func(at canvas.Point) {
		square := sampleAt(at)
		square.square = true
		square.paintShape(l.Group, []string{canvas.Paper}, false, false)
	})
	l.words(has.outputs, row{input: "the opponent's inputs", answer: "/ the controller's outputs"}, "")
	l.words(arena.InTurns && !arena.Unlabelled, row{input: "0, 1, …"}, "on a move: its letter")
	l.add(has.priority, 14, arena.Marks, func(at canvas.Point) { paintPriority(l.Group, at, "2", false) })
	l.words(has.marks, row{answer: "{n}"}, arena.Marks+" of a move")
	l.state(has.outcomes[controllerWins], controllerWins, tint(controllerTint))
	l.state(has.outcomes[opponentWins], opponentWins, tint(opponentTint))
	l.state(has.outcomes[eitherWins], eitherWins, tint(controllerTint), tint(opponentTint))
}

// features are the conventions that a picture uses.
type features struct {
	outputs, only, split, heirs, counts, faded, final, finalOutput, anywhere bool

	priority, marks bool
	outcomes        map[string]bool
}

func survey(views []*view) features {
	has := features{outcomes: map[string]bool{}}
	for _, v := range views {
		has.anywhere = has.anywhere || len(v.nodes) > v.shown
		has.faded = has.faded || v.isCounted() && v.machine().RuledOut > 0
		for _, state := range v.machine().States[:v.shown] {
			has.seeState(v, state)
		}
		for _, a := range v.arrows {
			has.faded = has.faded || a.ruledOut()
			for _, r := range a.label {
				has.seeRow(v, r)
			}
		}
		for _, e := range v.table {
			has.seeRow(v, row{answer: e.answer(), faded: e.RuledOut})
		}
	}
	return has
}

func (has *features) seeState(v *view, state State) {
	has.split = has.split || len(state.ReplacedBy) > 1
	has.heirs = has.heirs || v.namesHeirs(state)
	has.counts = has.counts || v.countsReplaced(state)
	has.faded = has.faded || state.RuledOut
	has.final = has.final || v.marksFinal(state)
	has.finalOutput = has.finalOutput || state.FinalOutput != ""
	has.priority = has.priority || state.Priority != ""
	if !state.RuledOut {
		has.outcomes[state.outcome()] = true
	}
}

func (has *features) seeRow(v *view, r row) {
	has.faded = has.faded || r.faded
	has.outputs = has.outputs || strings.HasPrefix(r.answer, "/")
	has.only = has.only || v.Play.Signals != nil && strings.HasPrefix(r.answer, "/ only ")
	has.marks = has.marks || strings.HasSuffix(r.answer, "}")
}
