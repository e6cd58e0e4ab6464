package main

import (
	"strings"
	"testing"
)

func TestTablesSayWhatWasMeasured(t *testing.T) {
	var all outcomes
	add := func(suite, name, program string, ended status, states int, seconds float64) {
		all = append(all, outcome{suite: suite, name: name, program: program, status: ended, states: states, seconds: seconds, megabytes: 10, allowed: 60})
	}
	add(gr1, "both", builtin, minimal, 5, 1)
	add(gr1, "both", spot, minimal, 5, 9)
	add(gr1, "both", memin, minimal, 5, 4)
	add(gr1, "one", builtin, unproven, 6, 4)
	add(gr1, "one", spot, unfinished, 0, 60)
	add(gr1, "one", memin, minimal, 6, 2)
	add(gr1, "none", builtin, minimal, 7, 3)
	add(gr1, "none", spot, unfinished, 0, 60)
	add(scaling, larger, builtin, unproven, 17, 60.25)
	table := (&race{solvers: []string{builtin}, scale: 100}).table(all)
	for _, want := range []string{
		"| embedded solver | 1 of 2 | 6 s | 5 s | 1.2× |", "| 0.5× |\n",
		"| GR(1) controllers | 60 s | embedded solver | 1 of 1 | `none`, 3 s |",
		"| about 1,000 states | 60.2 s, 10 MB (unproven) | not run |",
		"1 runs reached their time limit, and the latest ended 250 ms after it. Of all 4 runs, 0 left",
	} {
		if !strings.Contains(table, want) {
			t.Errorf("no %q in\n%s", want, table)
		}
	}
}

func TestFirstRunOnlyWarmsUp(t *testing.T) {
	e := entrant{runs: []usage{{seconds: 9}, {seconds: 1}, {seconds: 7}, {seconds: 2}}}
	if o := e.conclude(); o.seconds != 2 || o.repeats != 3 {
		t.Errorf("%v s in %d runs", o.seconds, o.repeats)
	}
}
