package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// onTarget is a race that just meets every target.
func onTarget() (all outcomes) {
	add := func(suite, name, program string, seconds, megabytes float64) {
		all = append(all, outcome{suite: suite, name: name, program: program, status: minimal, states: 16, lowerBound: 16,
			seconds: seconds, megabytes: megabytes, allowed: 200})
	}
	for _, c := range []struct {
		suite, name, peer string
		ours, theirs      float64
	}{
		{syntcomp, "easy", spot, 1.4, 1}, {syntcomp, "hard", spot, 1, 11.5}, {lgsynth, "bbara", memin, 1, 1},
		{planted, "mealy-32-in-300", memin, 1, 5}, {planted, "mealy-16-in-1000", memin, 1, 15}, {planted, "mealy-16-in-3000", memin, 1, 100},
	} {
		add(c.suite, c.name, builtin, c.ours, 10)
		add(c.suite, c.name, c.peer, c.theirs, 11)
	}
	for i := range 6 {
		add(assumptions, fmt.Sprint("open", i), builtin, 1, 10)
		all = append(all, outcome{suite: assumptions, name: fmt.Sprint("open", i), program: spot, status: unfinished})
	}
	for i := range 22 {
		add(gr1, fmt.Sprint("robot", i), builtin, 0.01, 999)
	}
	for name, seconds := range map[string][3]float64{"robot0": {0.01, 0.1, 0.001}, "robot1": {0.2, 0.21, 9}, "robot2": {1, 9, 6}} {
		all = slices.DeleteFunc(all, func(o outcome) bool { return o.name == name })
		for i, program := range []string{builtin, spot, memin} {
			add(gr1, name, program, seconds[i], 10)
		}
	}
	add(scaling, smaller, builtin, 1, 100)
	add(scaling, larger, builtin, 15, 1200)
	add(timeouts, "cut", builtin, 201, 10)
	return all
}

// missed returns the numbers of the rows that say so.
func missed(all outcomes) (rows []int) {
	for i, t := range new(race).targets() {
		if cell := t.judge(view{all, builtin}); strings.Contains(cell, "missed") || cell == notMeasured && t.goal != "none set" {
			rows = append(rows, i)
		}
	}
	return rows
}

func TestEachTargetCanBeMissed(t *testing.T) {
	if rows := missed(onTarget()); rows != nil {
		t.Fatalf("rows %v are missed", rows)
	}
	slower := func(o *outcome) { o.seconds *= 1.09 }
	for _, c := range []struct {
		name  string
		spoil func(*outcome)
		rows  string
	}{
		{"hard", func(o *outcome) { o.seconds = 1.2 }, "[1]"},
		{"easy", func(o *outcome) { o.seconds = 1.6 }, "[1]"},
		{"easy", func(o *outcome) { o.status = unproven }, "[0 1]"},
		{"open0", func(o *outcome) { o.status = unproven }, "[3]"},
		{"open0", func(o *outcome) { o.status = failed }, "[0 3]"},
		{"open0", func(o *outcome) { o.seconds = o.allowed + 0.5 }, "[3]"},
		{"bbara", slower, "[4]"},
		{"mealy-32-in-300", slower, "[5]"},
		{"mealy-16-in-1000", slower, "[6]"},
		{"mealy-16-in-1000", func(o *outcome) { o.states++ }, "[0 6]"},
		{"mealy-16-in-3000", slower, "[7]"},
		{"mealy-16-in-3000", func(o *outcome) { o.megabytes = 11 }, "[7]"},
		{larger, slower, "[8]"},
		{larger, func(o *outcome) { o.megabytes++ }, "[8]"},
		{smaller, func(o *outcome) { o.states-- }, "[8]"},
		{"cut", slower, "[9]"},
		{"bbara", func(o *outcome) { o.strays = 1 }, "[9]"},
		{"robot9", func(o *outcome) { o.status = unproven }, "[10]"},
		{"robot9", func(o *outcome) { o.states = 300 }, "[10]"},
		{"robot9", func(o *outcome) { o.megabytes++ }, "[10]"},
		{"robot0", slower, "[]"},
		{"robot1", slower, "[11]"},
		{"robot2", slower, "[11]"},
	} {
		all := onTarget()
		for i, o := range all {
			if o.name == c.name && o.program == builtin {
				c.spoil(&all[i])
			}
		}
		if got := fmt.Sprint(missed(all)); got != c.rows {
			t.Errorf("spoiling %s misses rows %s, want %s", c.name, got, c.rows)
		}
	}
}

func TestFirstRunOnlyWarmsUp(t *testing.T) {
	e := entrant{runs: []usage{{seconds: 9}, {seconds: 1}, {seconds: 7}, {seconds: 2}}}
	if o := e.conclude(); o.seconds != 2 || o.repeats != 3 {
		t.Errorf("%v s in %d runs", o.seconds, o.repeats)
	}
}
