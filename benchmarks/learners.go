package main

// This file measures what fewer equivalence queries cost.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/plot"
	"github.com/stratmin/stratmin/internal/safefile"
	"github.com/stratmin/stratmin/learn"
)

type study struct {
	seeds, sizes       int
	limit              time.Duration
	solver, page, plot string
}

// A trial is one learner at one size of a family.
type trial struct {
	learner string
	size    int
	reports []stratmin.Report // one for each seed, or none if the learner has stopped on any
	stopped string
}

func (t trial) mean(of func(stratmin.Report) float64) (sum float64) {
	for _, r := range t.reports {
		sum += of(r)
	}
	return sum / float64(len(t.reports))
}

func states(r stratmin.Report) float64       { return float64(r.StatesAfter) }
func memberships(r stratmin.Report) float64  { return float64(r.MembershipQueries) }
func equivalences(r stratmin.Report) float64 { return float64(r.EquivalenceQueries) }
func solverCalls(r stratmin.Report) float64  { return float64(r.SolverCalls) }
func seconds(r stratmin.Report) float64      { return r.Seconds }

func declareStudy(flags *pflag.FlagSet) func(context.Context, io.Writer, io.Writer) error {
	s := &study{}
	flags.IntVar(&s.seeds, "seeds", 5, "take the mean of `N` problems")
	flags.IntVar(&s.sizes, "sizes", 4, "run the first `N` sizes of each family")
	flags.DurationVar(&s.limit, "limit", 10*time.Second, "a learner's `TIME` for one problem")
	flags.StringVar(&s.solver, "solver", builtin, "the solver's `NAME`")
	flags.StringVar(&s.page, "page", "", "also put the tables between the marks in this Markdown `FILE`")
	flags.StringVar(&s.plot, "plot", "", "plot the counts in this SVG `FILE`")
	return s.run
}

func (s *study) run(ctx context.Context, out, log io.Writer) error {
	if s.seeds < 1 || s.sizes < 1 || s.limit <= 0 {
		return errors.New("--seeds, --sizes and --limit must be positive")
	}
	if s.page != "" {
		if _, err := withTable(s.page, ""); err != nil {
			return err
		}
	}
	var tables strings.Builder
	var panels []plot.LinePanel
	for _, f := range families() {
		var rows [][]trial
		for _, size := range f.sizes[:min(s.sizes, len(f.sizes))] {
			fmt.Fprintf(log, "%s, %d\n", f.name, size)
			row, err := s.row(ctx, f, size)
			if err != nil {
				return fmt.Errorf("%s, %d: %w", f.name, size, err)
			}
			rows = append(rows, row)
		}
		tables.WriteString(f.table(rows))
		panels = append(panels, f.panel(rows, "equivalence queries", equivalences),
			f.panel(rows, "membership queries", memberships), f.panel(rows, "solver calls", solverCalls))
	}
	fmt.Fprintf(&tables, "Means of %d problems, with `--solver %s` and %s for each, on %s.\n", s.seeds, s.solver, showTime(s.limit.Seconds()), hardware())
	fmt.Fprint(out, tables.String())
	if s.plot == "" {
		return publish(s.page, tables.String())
	}
	var picture bytes.Buffer
	if err := plot.Lines(&picture, "What fewer equivalence queries cost", panels); err != nil {
		return err
	}
	return publish(s.page, tables.String(), safefile.File{Path: s.plot, Data: picture.Bytes()})
}

func (s *study) row(ctx context.Context, f family, size int) (row []trial, err error) {
	for _, learner := range learn.Learners() {
		t, err := s.try(ctx, f, size, learner)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", learner, err)
		}
		row = append(row, t)
	}
	return row, contradiction(row)
}

// contradiction finds a lower bound that another learner's result refutes.
func contradiction(row []trial) error {
	for _, a := range row {
		for _, b := range row {
			for i := range min(len(a.reports), len(b.reports)) {
				if bound, size := a.reports[i].LowerBound, b.reports[i].StatesAfter; bound > size {
					return fmt.Errorf("on seed %d, %s needs %d states, but %s has %d", i+1, a.learner, bound, b.learner, size)
				}
			}
		}
	}
	return nil
}

// try gives up at the first problem that is not finished: a mean of the easy ones would flatter.
func (s *study) try(ctx context.Context, f family, size int, learner string) (trial, error) {
	t := trial{learner: learner, size: size}
	for seed := range uint64(s.seeds) {
		p, err := f.problem(size, seed+1)
		if err != nil {
			return t, err
		}
		limited, cancel := context.WithTimeout(ctx, s.limit)
		report, err := stratmin.Measure(limited, p, stratmin.Options{Learner: learner, Solver: s.solver})
		late := limited.Err() != nil
		cancel()
		switch {
		case err != nil || ctx.Err() != nil:
			return t, errors.Join(err, ctx.Err())
		case report.Stopped != "" && late:
			return trial{learner: learner, size: size, stopped: "out of time"}, nil
		case report.Stopped != "":
			return trial{learner: learner, size: size, stopped: "gave up"}, nil
		}
		t.reports = append(t.reports, report)
	}
	return t, nil
}

func (f family) table(rows [][]trial) string {
	var b strings.Builder
	fmt.Fprintf(&b, "### %s\n\n", f.name)
	b.WriteString(tableHead(f.grows, "learner", "states", "equivalence", "membership", "solver calls", "time"))
	for _, row := range rows {
		size := strconv.Itoa(row[0].size)
		for _, t := range row {
			if t.stopped != "" {
				b.WriteString(tableRow(size, t.learner, "", "", "", "", t.stopped))
			} else {
				b.WriteString(tableRow(size, t.learner, show(t.mean(states)), show(t.mean(equivalences)),
					show(t.mean(memberships)), show(t.mean(solverCalls)), showTime(t.mean(seconds))))
			}
			size = ""
		}
	}
	return b.String() + "\n"
}

// panel leaves out a learner that never does what is counted.
func (f family) panel(rows [][]trial, counted string, of func(stratmin.Report) float64) plot.LinePanel {
	p := plot.LinePanel{Title: f.name, X: plot.Axis{Label: f.grows}, Y: plot.Axis{Label: counted, Log: true}}
	for i, first := range rows[0] {
		series := plot.Series{Name: first.learner}
		for _, row := range rows {
			if t := row[i]; t.stopped == "" {
				series.Points = append(series.Points, plot.Point{X: float64(t.size), Y: t.mean(of)})
			}
		}
		if slices.ContainsFunc(series.Points, func(at plot.Point) bool { return at.Y > 0 }) {
			p.Series = append(p.Series, series)
		}
	}
	return p
}
