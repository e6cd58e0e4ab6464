package main

// This file lists the cases of a race.

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/stratmin/stratmin/internal/process"
)

const (
	syntcomp    = "syntcomp"
	assumptions = "assumptions"
	lgsynth     = "lgsynth91"
	planted     = "planted"
	gr1         = "gr1"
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
	peers       []string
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
			all = append(all, task{suite: suite, name: stem(file), strategy: file, limit: r.limit, peers: []string{memin}, peerLimit: r.meminLimit})
		}
		return all, err
	case gr1:
		return r.controllers()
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
		t := task{suite: suite, name: stem(file), strategy: file, limit: r.limit, peers: []string{spot}, peerLimit: r.spotLimit}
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

// controllers unpacks each NAME.hoa.gz, as the peers cannot.
func (r *race) controllers() (all []task, err error) {
	files, err := r.find(gr1, "*.hoa.gz")
	for _, file := range files {
		t := task{suite: gr1, name: stem(stem(file)), strategy: filepath.Join(r.scratch, stem(file)), limit: r.limit, peers: []string{spot, memin}, peerLimit: r.gr1Limit}
		all, err = append(all, t), errors.Join(err, gunzip(file, t.strategy))
	}
	return all, err
}

func gunzip(from, to string) error {
	data, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	packed, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(packed)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", from, err)
	}
	return os.WriteFile(to, data, 0o600)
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

// peerInput restricts or converts for a peer, off its clock. It returns "" if the
// peer cannot take the case.
func (r *race) peerInput(ctx context.Context, t task, peer string) (string, error) {
	input, flags := filepath.Join(r.scratch, "restricted.hoa"), []string{"--assume-file", t.assumption}
	if peer == memin && t.suite == gr1 {
		input, flags = filepath.Join(r.scratch, "converted.kiss2"), nil
	} else if t.assumption == "" {
		return t.strategy, nil
	}
	said, err := exec.CommandContext(ctx, r.stratmin, slices.Concat([]string{"convert", t.strategy}, flags, []string{"-o", input})...).CombinedOutput()
	if err != nil {
		return "", fmt.Errorf("converting %s: %w%s", t.name, err, process.Complaint(said))
	}
	if peer == memin {
		return forMeMin(input)
	}
	return input, nil
}

// forMeMin drops the reset state of a converted table. All its states are reachable,
// so the minimum stays, and MeMin is then faster on several controllers.
func forMeMin(path string) (string, error) {
	table, err := os.ReadFile(path)
	lines := strings.Split(string(table), "\n")
	if err != nil || slices.Contains(lines, ".i 0") {
		return "", err // MeMin needs an input signal
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return strings.HasPrefix(line, ".r ") })
	return path, os.WriteFile(path, []byte(strings.Join(lines, "\n")), 0o600)
}
