package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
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

func (c *comparison) compare(ctx context.Context, arguments []string) error {
	c.otherOutputs = []string{c.table, c.plot}
	write, err := c.checkFlags()
	if err := cmp.Or(err, c.takeStrategy(arguments)); err != nil {
		return err
	}
	if err := c.load(ctx); err != nil {
		return err
	}
	var all []stratmin.Report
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

func (c *comparison) checkFlags() (write func(io.Writer, []stratmin.Report) error, err error) {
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
		return func(w io.Writer, all []stratmin.Report) error { _, err := w.Write(toJSON(all)); return err }, nil
	default:
		return nil, fault.Inputf("the table's format is table, csv or json, not %q", c.style)
	}
}

func (c *comparison) runLearner(ctx context.Context, name string) (stratmin.Report, error) {
	ctx, cancel := c.limit(ctx)
	defer cancel()
	defer c.showProgress(func() string { return "running " + name })()
	c.options.Learner = name
	return stratmin.Measure(ctx, c.problem, c.options)
}

// notes say what the learners were given, unless it was just a strategy of the user's.
func (c *comparison) notes(all []stratmin.Report) (notes []string) {
	if c.problem.Strategy.Name == "" {
		notes = append(notes, "the strategy is one that the solver chose; other winning ones may allow fewer states")
	}
	if i := slices.IndexFunc(all, func(c stratmin.Report) bool { return c.Target != "" }); i >= 0 {
		notes = append(notes, "every learner's target is "+all[i].Target, `"minimal" holds for the strategy itself, not just for that target`)
	}
	return notes
}
