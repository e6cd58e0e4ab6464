package main

// This file writes the reports of the learners as a table or a plot.

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/plot"
)

// A measure is a column of the table, and a panel of the plot.
type measure struct {
	field, title string
	of           func(stratmin.Report) float64
}

func measures() []measure {
	return []measure{
		{"states_after", "states", func(c stratmin.Report) float64 { return float64(c.StatesAfter) }},
		{"membership_queries", "membership queries", func(c stratmin.Report) float64 { return float64(c.MembershipQueries) }},
		{"equivalence_queries", "equivalence queries", func(c stratmin.Report) float64 { return float64(c.EquivalenceQueries) }},
		{"solver_calls", "solver calls", func(c stratmin.Report) float64 { return float64(c.SolverCalls) }},
		{"seconds", "seconds", func(c stratmin.Report) float64 { return math.Round(c.Seconds*1e4) / 1e4 }},
	}
}

func (m measure) spell(c stratmin.Report) string { return strconv.FormatFloat(m.of(c), 'f', -1, 64) }

// writeTable leaves out the states of a learner that has stopped early. They are those
// of the best machine at hand, and not its own result.
func writeTable(w io.Writer, all []stratmin.Report) error {
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, "learner")
	for _, m := range measures() {
		fmt.Fprint(table, "\t", m.title)
	}
	fmt.Fprintln(table, "\tresult")
	for _, c := range all {
		fmt.Fprint(table, c.Learner)
		for i, m := range measures() {
			if i == 0 && c.Stopped != "" {
				fmt.Fprint(table, "\t-")
			} else {
				fmt.Fprint(table, "\t", m.spell(c))
			}
		}
		verdict := "checked"
		if c.Minimal {
			verdict = "checked, proven minimal"
		}
		fmt.Fprintln(table, "\t"+printable(cmp.Or(c.Stopped, verdict)))
	}
	return table.Flush()
}

func writeCSV(w io.Writer, all []stratmin.Report) error {
	rows := [][]string{{"learner"}}
	for _, m := range measures() {
		rows[0] = append(rows[0], m.field)
	}
	rows[0] = append(rows[0], "lower_bound", "minimal", "stopped")
	for _, c := range all {
		row := []string{c.Learner}
		for _, m := range measures() {
			row = append(row, m.spell(c))
		}
		// A reason may start with a file's name, which a spreadsheet must not run.
		if c.Stopped != "" && strings.ContainsAny(c.Stopped[:1], "=+-@") {
			c.Stopped = "'" + c.Stopped
		}
		rows = append(rows, append(row, strconv.Itoa(c.LowerBound), strconv.FormatBool(c.Minimal), c.Stopped))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

func writePlot(w io.Writer, title string, all []stratmin.Report) error {
	var panels []plot.BarPanel
	for _, m := range measures() {
		panel := plot.BarPanel{Title: m.title}
		for _, c := range all {
			bar := plot.Bar{Name: c.Learner, Value: m.of(c)}
			if c.Stopped != "" {
				bar.Missing = "did not finish"
			}
			panel.Bars = append(panel.Bars, bar)
		}
		panels = append(panels, panel)
	}
	return plot.Bars(w, title, panels)
}
