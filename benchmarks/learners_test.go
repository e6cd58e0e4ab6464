package main

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/stratmin/stratmin"
)

func TestStudyRewritesItsPage(t *testing.T) {
	dir := t.TempDir()
	page, picture := write(t, dir, "page.md", "above\n"+beginMark+"stale\n"+endMark+"\nbelow\n"), filepath.Join(dir, "plot.svg")
	tables, err := call(t, "learners", "--seeds", "1", "--sizes", "1", "--limit", "1m", "--page", page, "--plot", picture)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := read(t, page), "above\n"+beginMark+"\n"+tables+"\n"+endMark+"\nbelow\n"; got != want {
		t.Errorf("the page is:\n%s", got)
	}
	// A lock has a state for each letter of its key, and one for being open.
	_, lock, _ := strings.Cut(tables, "### Lock")
	mustHold(t, lock, "| 4 | graybox | 5 |", "| frugal | 5 |", "| vilar | 5 |", "| ostia | 5 |", "| ostia-d | 5 |")
	mustHold(t, read(t, picture), "solver calls", "No side information")
}

func TestStudyFindsAFalseBound(t *testing.T) {
	row := []trial{
		{learner: "graybox", reports: []stratmin.Report{{StatesAfter: 3, LowerBound: 3}}},
		{learner: "frugal", stopped: "out of time"},
		{learner: "ostia", reports: []stratmin.Report{{StatesAfter: 3, LowerBound: 1}}},
	}
	if err := contradiction(row); err != nil {
		t.Error(err)
	}
	if row[2].reports[0].StatesAfter = 2; contradiction(row) == nil {
		t.Error("2 states do not refute a bound of 3")
	}
}
