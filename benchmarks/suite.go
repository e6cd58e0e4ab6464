package main

// This file lists the cases of a race.

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"github.com/stratmin/stratmin/internal/process"
)

const (
	syntcomp    = "syntcomp"
	assumptions = "assumptions"
	lgsynth     = "lgsynth91"
	planted     = "planted"
	scaling     = "scaling"
	timeouts    = "timeout"
)

// The cases of the suite scaling, and the size of the machine that both hide.
const (
	smaller, larger = "smaller", "larger"
	scalingMinimum  = 16
)

// A task is one case of a suite.
type task struct {
	suite, name string
	strategy    string
	assumption  string        // a file, if any
	flags       []string      // further ones for stratmin
	limit       time.Duration // stratmin's
	peer        string        // its name, if any
	peerLimit   time.Duration
}

func (r *race) tasks(suite string) ([]task, error) {
	switch suite {
	case syntcomp, assumptions:
		return r.strategies(suite)
	case lgsynth, planted:
		files, err := r.find(suite, "*.kiss2")
		var all []task
		for _, file := range files {
			all = append(all, task{suite: suite, name: stem(file), strategy: file, limit: r.limit, peer: memin, peerLimit: r.meminLimit})
		}
		return all, err
	case scaling:
		small, err := r.plantTask(smaller, r.scale)
		large, largeErr := r.plantTask(larger, 10*r.scale)
		return []task{small, large}, errors.Join(err, largeErr)
	case timeouts:
		return r.interruptions()
	}
	return nil, fmt.Errorf("there is no suite %q; see --help", suite)
}

func (r *race) find(folder, pattern string) ([]string, error) {
	files, err := filepath.Glob(filepath.Join(r.data, folder, pattern))
	if err == nil && files == nil {
		err = fmt.Errorf("%s has no %s; --data names the folder of the suites", filepath.Join(r.data, folder), pattern)
	}
	return files, err
}

func stem(path string) string { return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path)) }

// strategies lists each NAME.hoa alone, or under each NAME.ASSUMPTION.hoa.
func (r *race) strategies(suite string) (all []task, err error) {
	files, err := r.find(syntcomp, "*.hoa")
	for _, file := range files {
		t := task{suite: suite, name: stem(file), strategy: file, limit: r.limit, peer: spot, peerLimit: r.spotLimit}
		name, _, assumes := strings.Cut(t.name, ".")
		if assumes {
			t.strategy, t.assumption, t.peerLimit = filepath.Join(filepath.Dir(file), name+".hoa"), file, r.spotAssumedLimit
		}
		if assumes == (suite == assumptions) {
			all = append(all, t)
		}
	}
	return all, err
}

func (r *race) plantTask(name string, states int) (task, error) {
	t := task{suite: scaling, name: name, strategy: filepath.Join(r.scratch, name+".kiss2"), limit: r.limit}
	if _, err := os.Stat(t.strategy); err == nil {
		return t, nil
	}
	file, err := os.Create(t.strategy)
	if err != nil {
		return t, err
	}
	return t, errors.Join(writeKISS(file, plant(scalingMinimum, states, 1)), file.Close())
}

// interruptions gives hard cases too little time, so that it runs out while reading,
// while solving and while checking.
func (r *race) interruptions() (all []task, err error) {
	large, err := r.plantTask(larger, 10*r.scale)
	hard := []task{large}
	for _, name := range []string{"amba_decomposed_arbiter_10", "full_arbiter_unreal3", "lilydemo21"} {
		path := filepath.Join(r.data, syntcomp, name)
		if _, err := os.Stat(path + ".hoa"); err == nil {
			hard = append(hard, task{name: name, strategy: path + ".hoa"},
				task{name: name + " keeping the win", strategy: path + ".hoa", flags: []string{"--game", path + ".ehoa", "--keep", "winning"}})
		}
	}
	for _, t := range hard {
		for _, limit := range []time.Duration{50 * time.Millisecond, 300 * time.Millisecond, 1500 * time.Millisecond} {
			all = append(all, task{suite: timeouts, name: fmt.Sprint(t.name, " in ", limit), strategy: t.strategy, flags: t.flags, limit: limit})
		}
	}
	return all, err
}

// peerInput does for a peer, off its clock, the restricting that stratmin does on its own.
func (r *race) peerInput(ctx context.Context, t task) (string, error) {
	if t.assumption == "" {
		return t.strategy, nil
	}
	restricted := filepath.Join(r.scratch, "restricted.hoa")
	said, err := exec.CommandContext(ctx, r.stratmin, "convert", t.strategy, "--assume-file", t.assumption, "-o", restricted).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("restricting %s: %w%s", t.name, err, process.Complaint(said))
	}
	return restricted, nil
}
