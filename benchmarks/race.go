package main

// This file runs stratmin and its peers in turns, as whole processes.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"github.com/stratmin/stratmin/internal/process"
	"github.com/stratmin/stratmin/internal/safefile"
)

type race struct {
	stratmin          string
	peers             map[string]*string // paths, by name
	solvers, suites   []string
	data, only        string
	scale, repeats    int
	limit             time.Duration
	spotLimit         time.Duration
	spotAssumedLimit  time.Duration
	meminLimit        time.Duration
	gr1Limit          time.Duration
	peersFrom, update string
	out, page         string

	scratch string
	earlier outcomes // from peersFrom
	updated outcomes // from update
	caveats []string // why the table is not that of one whole run
}

func declareRace(flags *pflag.FlagSet) func(context.Context, io.Writer, io.Writer) error {
	r := &race{}
	flags.StringVar(&r.stratmin, "stratmin", "", "the `PATH` of stratmin (default: build this checkout's)")
	r.peers = map[string]*string{
		spot:  flags.String("spot", "", "the `PATH` of a program that prints Spot's minimize_mealy of the HOA file that it is given"),
		memin: flags.String("memin", "", "the `PATH` of MeMin"),
	}
	flags.StringSliceVar(&r.solvers, "solvers", []string{builtin, cadical}, "the `NAMES` of stratmin's solvers")
	flags.StringVar(&r.data, "data", "../shared/data", "the `FOLDER` that holds syntcomp, lgsynth91, planted and gr1")
	flags.StringSliceVar(&r.suites, "suites", []string{syntcomp, assumptions, lgsynth, planted, gr1, scaling, timeouts}, "the suites' `NAMES`")
	flags.StringVar(&r.only, "only", "", "run only the cases whose names match this `REGEX`")
	flags.IntVar(&r.scale, "scale", 100_000, "`N` states in the smaller machine of the suite scaling")
	flags.IntVar(&r.repeats, "repeats", 5, "take the median of `N` runs of a quick case")
	flags.DurationVar(&r.limit, "limit", time.Minute, "stratmin's `TIME` for a case")
	flags.DurationVar(&r.spotLimit, "spot-limit", time.Minute, "Spot's `TIME` for a case")
	flags.DurationVar(&r.spotAssumedLimit, "spot-assumed-limit", 15*time.Second, "the same `TIME` under an assumption")
	flags.DurationVar(&r.meminLimit, "memin-limit", 5*time.Minute, "MeMin's `TIME` for a case")
	flags.DurationVar(&r.gr1Limit, "gr1-limit", time.Minute, "either peer's `TIME` for a GR(1) controller")
	flags.StringVar(&r.update, "update", "", "keep from this earlier CSV `FILE` the cases that are not run, and the peers' timeouts")
	flags.StringVar(&r.peersFrom, "peers-from", "", "take the figures of the peers not given from this earlier CSV `FILE`")
	flags.StringVar(&r.out, "out", "", "write benchmarks.csv and benchmarks.svg in this `FOLDER`")
	flags.StringVar(&r.page, "page", "", "also put the table between the marks in this Markdown `FILE`")
	return r.run
}

func (r *race) run(ctx context.Context, out, log io.Writer) (err error) {
	if r.scratch, err = os.MkdirTemp("", "stratmin-race"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(r.scratch)) }()
	tasks, err := r.prepare(ctx)
	if err != nil {
		return err
	}
	var all outcomes
	for i, t := range tasks {
		var heat outcomes
		if heat, err = r.heat(ctx, t); err != nil {
			r.caveats = append(r.caveats, fmt.Sprintf("The run ended after %d of %d cases.", i, len(tasks)))
			break
		}
		fmt.Fprintf(log, "%d/%d %s %s", i+1, len(tasks), t.suite, t.name)
		for _, o := range heat {
			fmt.Fprintf(log, "; %s: %d states, %s, %s", o.program, o.states, o.status, showTime(o.seconds))
		}
		fmt.Fprintln(log)
		all = append(all, heat...)
	}
	all = r.withKept(all)
	err = errors.Join(err, r.publish(out, all))
	if faults := all.faults(); faults != nil {
		err = errors.Join(err, errors.New(strings.Join(faults, "\n")))
	}
	return err
}

// withKept adds the cases of the updated race that this one has not run.
func (r *race) withKept(all outcomes) outcomes {
	kept := r.updated.where(func(old outcome) bool {
		return !slices.ContainsFunc(all, func(o outcome) bool { return o.suite == old.suite && o.name == old.name })
	})
	if len(kept) > 0 {
		r.caveats = append(r.caveats, "Some cases come from an earlier run.")
	}
	return append(kept, all...)
}

// prepare finds all that is wrong with the flags before anything long starts.
func (r *race) prepare(ctx context.Context) (tasks []task, err error) {
	only, err := regexp.Compile(r.only)
	if err = errors.Join(err, r.checkFlags(), r.locate(ctx)); err != nil {
		return nil, err
	}
	if r.peersFrom != "" {
		if r.earlier, err = readOutcomes(r.peersFrom); err != nil {
			return nil, err
		}
		r.caveats = append(r.caveats, "Figures of peers come from an earlier run.")
	}
	if r.update != "" {
		if r.updated, err = readOutcomes(r.update); err != nil {
			return nil, err
		}
	}
	if r.only != "" {
		r.caveats = append(r.caveats, fmt.Sprintf("Only the cases that match `%s` were run.", r.only))
	}
	for _, suite := range r.suites {
		more, err := r.tasks(suite)
		if err != nil {
			return nil, err
		}
		tasks = append(tasks, slices.DeleteFunc(more, func(t task) bool { return !only.MatchString(t.name) })...)
	}
	if len(tasks) == 0 {
		return nil, errors.New("no case matches")
	}
	return tasks, nil
}

func (r *race) checkFlags() error {
	if r.repeats < 1 || r.scale < scalingMinimum || min(r.limit, r.spotLimit, r.spotAssumedLimit, r.meminLimit, r.gr1Limit) <= 0 {
		return fmt.Errorf("--repeats and the limits must be positive, and --scale at least %d", scalingMinimum)
	}
	if len(r.solvers) == 0 || slices.ContainsFunc(r.solvers, func(s string) bool { return s != builtin && s != cadical }) {
		return errors.New("--solvers takes builtin, cadical or both")
	}
	if _, err := exec.LookPath(cadical); err != nil && slices.Contains(r.solvers, cadical) {
		return errors.New("cadical is not on the PATH: install it, or give --solvers builtin")
	}
	if r.page != "" {
		if _, err := withTable(r.page, ""); err != nil {
			return err
		}
	}
	if r.out != "" {
		return os.MkdirAll(r.out, 0o777)
	}
	return nil
}

// locate makes paths absolute, since each run has a folder of its own.
func (r *race) locate(ctx context.Context) (err error) {
	if r.stratmin == "" {
		r.stratmin = filepath.Join(r.scratch, "stratmin")
		build := exec.CommandContext(ctx, "go", "build", "-o", r.stratmin, "github.com/stratmin/stratmin/cmd/stratmin")
		build.Env = append(os.Environ(), "CGO_ENABLED=0")
		if said, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("building stratmin: %w%s", err, process.Complaint(said))
		}
	}
	for _, path := range []*string{&r.stratmin, r.peers[spot], r.peers[memin]} {
		if *path == "" {
			continue
		}
		if *path, err = exec.LookPath(*path); err != nil {
			return err
		}
		if *path, err = filepath.Abs(*path); err != nil {
			return err
		}
	}
	r.data, err = filepath.Abs(r.data)
	return err
}

// heat runs every program on one task, round by round, each round in another order.
func (r *race) heat(ctx context.Context, t task) (heat outcomes, err error) {
	var entrants []*entrant
	for _, solver := range r.solvers {
		entrants = append(entrants, r.ourEntrant(t, solver))
	}
	for _, peer := range t.peers {
		if o, ok := r.recorded(t, peer); ok {
			heat = append(heat, o)
		} else if *r.peers[peer] != "" {
			input, err := r.peerInput(ctx, t, peer)
			if err != nil {
				return nil, err
			}
			if input != "" {
				entrants = append(entrants, r.peerEntrant(t, peer, input))
			}
		}
	}
	rounds := 1 + r.repeats
	if t.suite == timeouts {
		rounds = 1
	}
	for turn := range rounds * len(entrants) {
		if e := entrants[(turn+turn/len(entrants))%len(entrants)]; e.wantsMore() {
			if err := e.run(ctx, r.scratch); err != nil {
				return nil, err
			}
		}
	}
	for _, e := range entrants {
		heat = append(heat, e.conclude())
	}
	return heat, nil
}

// recorded returns the earlier outcome that stands in for a peer's run. Waiting for
// its timeouts again would be most of a race.
func (r *race) recorded(t task, peer string) (outcome, bool) {
	if o, ok := r.updated.find(t.suite, t.name, peer); ok && o.status == unfinished && o.allowed >= t.peerLimit.Seconds() {
		if caveat := "The peers' timeouts come from an earlier run."; !slices.Contains(r.caveats, caveat) {
			r.caveats = append(r.caveats, caveat)
		}
		return o, true
	}
	o, ok := r.earlier.find(t.suite, t.name, peer)
	return o, ok && *r.peers[peer] == ""
}

func (r *race) publish(out io.Writer, all outcomes) error {
	table := r.table(all)
	fmt.Fprint(out, table)
	var files []safefile.File
	if r.out != "" {
		picture, err := cactus(all)
		if err != nil {
			return err
		}
		files = append(files, safefile.File{Path: filepath.Join(r.out, "benchmarks.csv"), Data: all.csv()},
			safefile.File{Path: filepath.Join(r.out, "benchmarks.svg"), Data: picture})
	}
	return publish(r.page, table, files...)
}
