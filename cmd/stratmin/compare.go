package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"text/tabwriter"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/plot"
	"github.com/stratmin/stratmin/internal/safefile"
	"github.com/stratmin/stratmin/learn"
)

var compareCommand = command{
	name: "compare", arguments: "[STRATEGY]", summary: "Run every learner on one problem: states, queries, solver calls, time",
	examples: `stratmin compare transducer.json --upper-bound bound.json --draw learners.svg
stratmin compare strategy.hoa --assume 'G !(r0 & r1)' --learners graybox,vilar --format csv`,
	declare: func(s *session) func(context.Context, []string) error {
		c := &comparison{session: s, known: learn.Learners()}
		s.problemFlags()
		s.flags.StringSliceVar(&c.learners, "learners", c.known, "the learners' `NAMES`, with commas")
		s.solverFlags()
		s.flags.StringVarP(&c.table, "output", "o", "", "write the table to this `FILE`: .csv, .json or .txt")
		s.flags.StringVar(&c.style, "format", "", "the table's format `NAME`: table, csv or json")
		s.flags.StringVar(&s.report, "report", "", "also write the table to this `FILE`, as JSON")
		s.flags.StringVar(&c.plot, "draw", "", "plot the table in this SVG `FILE`")
		s.runFlags("each learner")
		return c.compare
	},
}

type comparison struct {
	*session
	known, learners    []string
	table, style, plot string
}

// A contestant is the report of one learner. If it has stopped early, its states
// are those of the best machine at hand, and not its own result.
type contestant = stratmin.Report

// A measure is a column of the table, and a panel of the plot.
type measure struct {
	field, title string
	of           func(contestant) float64
}

func measures() []measure {
	return []measure{
		{"states_after", "states", func(c contestant) float64 { return float64(c.StatesAfter) }},
		{"membership_queries", "membership queries", func(c contestant) float64 { return float64(c.MembershipQueries) }},
		{"equivalence_queries", "equivalence queries", func(c contestant) float64 { return float64(c.EquivalenceQueries) }},
		{"solver_calls", "solver calls", func(c contestant) float64 { return float64(c.SolverCalls) }},
		{"seconds", "seconds", func(c contestant) float64 { return math.Round(c.Seconds*1e4) / 1e4 }},
	}
}

func (c *comparison) compare(ctx context.Context, arguments []string) error {
	c.otherOutputs = []string{c.table, c.plot}
	write, err := c.checkFlags()
	if err := cmp.Or(err, c.takeStrategy(arguments)); err != nil {
		return err
	}
	if err := c.load(ctx); err != nil {
		return err
	}
	var all []contestant
	for i := 0; i < len(c.learners) && ctx.Err() == nil; i++ {
		report, err := c.runLearner(ctx, c.learners[i])
		if err != nil {
			return err
		}
		all = append(all, report)
	}
	var table, picture bytes.Buffer
	err = write(&table, all)
	for _, note := range c.notes(all) {
		if c.style == "table" {
			fmt.Fprintln(&table, "note:", note)
		} else {
			c.say("note", note)
		}
	}
	files := []safefile.File{{Path: c.table, Data: table.Bytes()}}
	if c.report != "" {
		files = append(files, safefile.File{Path: c.report, Data: toJSON(all)})
	}
	if c.plot != "" {
		err = errors.Join(err, writePlot(&picture, "Learners on "+filepath.Base(cmp.Or(c.problem.Strategy.Name, c.problem.Game.Name)), all))
		files = append(files, safefile.File{Path: c.plot, Data: picture.Bytes()})
	}
	if err != nil {
		return err
	}
	return save(files...)
}

func (c *comparison) checkFlags() (write func(io.Writer, []contestant) error, err error) {
	for _, name := range c.learners {
		if !slices.Contains(c.known, name) {
			return nil, fault.Inputf("unknown learner %q%s", name, fault.DidYouMean(name, c.known))
		}
	}
	if c.plot != "" && suffixOf(c.plot) != "svg" {
		return nil, fault.Pos{File: c.plot}.Errorf("the plot is SVG, so its name must end in .svg")
	}
	switch c.style = cmp.Or(c.style, suffixOf(c.table)); c.style {
	case "", "table", "txt":
		c.style = "table"
		return writeTable, nil
	case "csv":
		return writeCSV, nil
	case "json":
		return func(w io.Writer, all []contestant) error { _, err := w.Write(toJSON(all)); return err }, nil
	default:
		return nil, fault.Inputf("the table's format is table, csv or json, not %q", c.style)
	}
}

func (c *comparison) runLearner(ctx context.Context, name string) (contestant, error) {
	ctx, cancel := c.limit(ctx)
	defer cancel()
	defer c.showProgress(func() string { return "running " + name })()
	c.options.Learner = name
	return stratmin.Measure(ctx, c.problem, c.options)
}

// notes say what the learners were given, unless it was just a strategy of the user's.
func (c *comparison) notes(all []contestant) (notes []string) {
	if c.problem.Strategy.Name == "" {
		notes = append(notes, "the strategy is one that the solver chose; other winning ones may allow fewer states")
	}
	if i := slices.IndexFunc(all, func(c contestant) bool { return c.Target != "" }); i >= 0 {
		notes = append(notes, "every learner's target is "+all[i].Target, `"minimal" holds for the strategy itself, not just for that target`)
	}
	return notes
}

func (m measure) spell(c contestant) string { return strconv.FormatFloat(m.of(c), 'f', -1, 64) }

func writeTable(w io.Writer, all []contestant) error {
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

func writeCSV(w io.Writer, all []contestant) error {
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

func writePlot(w io.Writer, title string, all []contestant) error {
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
