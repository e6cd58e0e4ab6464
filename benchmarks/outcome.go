package main

// This file holds the figures of a race, and their CSV.

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strings"
)

type status string

const (
	minimal    status = "minimal"    // a result, proven so
	unproven   status = "unproven"   // a result, when time ran out
	unfinished status = "unfinished" // none, when time ran out
	failed     status = "failed"
)

// An outcome is how one program did on one case.
type outcome struct {
	suite, name, program string
	status               status
	states, lowerBound   int
	seconds, megabytes   float64
	allowed              float64 // seconds
	repeats, strays      int
	note                 string
}

func (o outcome) hasResult() bool { return o.status == minimal || o.status == unproven }

type outcomes []outcome

func (all outcomes) where(keep func(outcome) bool) outcomes {
	return slices.DeleteFunc(slices.Clone(all), func(o outcome) bool { return !keep(o) })
}

func (all outcomes) of(program string, suites ...string) outcomes {
	return all.where(func(o outcome) bool { return o.program == program && slices.Contains(suites, o.suite) })
}

func (all outcomes) find(suite, name, program string) (outcome, bool) {
	i := slices.IndexFunc(all, func(o outcome) bool { return o.suite == suite && o.name == name && o.program == program })
	if i < 0 {
		return outcome{}, false
	}
	return all[i], true
}

// faults lists the failures, and each lower bound that another's result refutes.
func (all outcomes) faults() (found []string) {
	for _, a := range all {
		if a.status == failed {
			found = append(found, fmt.Sprintf("%s failed on %s: %s", a.program, a.name, a.note))
		}
		for _, b := range all {
			if a.suite == b.suite && a.name == b.name && a.hasResult() && b.hasResult() && a.lowerBound > b.states {
				found = append(found, fmt.Sprintf("%s says that %s needs %d states, but %s has %d", a.program, a.name, a.lowerBound, b.program, b.states))
			}
		}
	}
	return found
}

const csvHeader = "suite,case,program,status,states,lower_bound,seconds,peak_megabytes,limit_seconds,repeats,strays,note"

func (all outcomes) csv() []byte {
	b := bytes.NewBufferString(csvHeader + "\n")
	var rows [][]string
	for _, o := range all {
		numbers := fmt.Sprintf("%d %d %.6f %.1f %g %d %d", o.states, o.lowerBound, o.seconds, o.megabytes, o.allowed, o.repeats, o.strays)
		rows = append(rows, slices.Concat([]string{o.suite, o.name, o.program, string(o.status)}, strings.Fields(numbers), []string{o.note}))
	}
	_ = csv.NewWriter(b).WriteAll(rows) // a buffer takes all
	return b.Bytes()
}

func readOutcomes(path string) (all outcomes, err error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(bytes.NewReader(data)).ReadAll()
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	if rows == nil || !slices.Equal(rows[0], strings.Split(csvHeader, ",")) {
		return nil, fmt.Errorf("%s:1: this is not the CSV of a race", path)
	}
	for i, row := range rows[1:] {
		o := outcome{suite: row[0], name: row[1], program: row[2], status: status(row[3]), note: row[11]}
		if _, err := fmt.Sscanln(strings.Join(row[4:11], " "), &o.states, &o.lowerBound, &o.seconds, &o.megabytes, &o.allowed, &o.repeats, &o.strays); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", path, i+2, err)
		}
		all = append(all, o)
	}
	return all, nil
}
