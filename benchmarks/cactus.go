package main

import (
	"bytes"
	"slices"

	"github.com/stratmin/stratmin/internal/plot"
)

// cactus plots what each program's proven cases have cost, cheapest first.
func cactus(all outcomes) ([]byte, error) {
	var times, memories []plot.LinePanel
	for _, group := range []struct {
		title  string
		suites []string
	}{
		{"SYNTCOMP", []string{syntcomp}},
		{"SYNTCOMP under assumptions", []string{assumptions}},
		{"LGSynth'91 and planted", []string{lgsynth, planted}},
		{"GR(1) controllers", []string{gr1}},
	} {
		panel := func(unit string, cost func(outcome) float64) plot.LinePanel {
			p := plot.LinePanel{Title: group.title, X: plot.Axis{Label: "cases proven minimal"}, Y: plot.Axis{Label: unit, Log: true}}
			for _, program := range []string{builtin, cadical, spot, memin} {
				if ran := all.of(program, group.suites...); len(ran) > 0 {
					p.Series = append(p.Series, cheapestFirst(program, ran, cost))
				}
			}
			return p
		}
		if p := panel("seconds", func(o outcome) float64 { return o.seconds }); p.Series != nil {
			times, memories = append(times, p), append(memories, panel("peak MB", func(o outcome) float64 { return o.megabytes }))
		}
	}
	var picture bytes.Buffer
	err := plot.Lines(&picture, "Time and memory for one case, cheapest first", append(times, memories...))
	return picture.Bytes(), err
}

func cheapestFirst(program string, ran outcomes, cost func(outcome) float64) plot.Series {
	var costs []float64
	for _, o := range ran {
		if o.status == minimal {
			costs = append(costs, cost(o))
		}
	}
	slices.Sort(costs)
	series := plot.Series{Name: program}
	if !isPeer(program) {
		series.Name = "stratmin, " + solverTitle(program)
	}
	for i, y := range costs {
		series.Points = append(series.Points, plot.Point{X: float64(i + 1), Y: y})
	}
	return series
}
