package main

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/spf13/pflag"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/process"
	"github.com/stratmin/stratmin/internal/text/phrase"
	"github.com/stratmin/stratmin/viz"
)

var batchCommand = command{
	name: "batch", arguments: "FOLDER|LIST", summary: "Minimize a folder or a list of problems, in parallel",
	examples: `stratmin batch strategies -o results --timeout 20s     # run it again to resume
stratmin batch cases.txt --jobs 4 > report.jsonl       # a line holds minimize's arguments
parallel stratmin batch strategies -o results --jobs 1 --shard {}/4 ::: 1 2 3 4`,
	declare: func(s *session) func(context.Context, []string) error {
		b := &batch{session: s, jobs: positive(runtime.GOMAXPROCS(0)), shard: shard{1, 1}}
		s.flags.StringVarP(&s.output, "output", "o", "", "write the results into this `FOLDER`")
		s.flags.StringVar(&s.report, "report", "", "keep a JSON line for each case in this `FILE`, and resume from it (default FOLDER/report.jsonl, or standard output)")
		s.formatFlag()
		s.moduleFlags()
		s.flags.StringVar(&s.picture, "draw", "", "draw each case, in the `FORMAT` dot, svg, png, html or tex")
		s.flags.VarP(&b.jobs, "jobs", "j", "run `N` cases at once")
		s.flags.Var(&b.shard, "shard", "take only share `I/N` of the cases; I counts from 1")
		s.gameFlag()
		s.assumptionFlags()
		s.keepFlag()
		s.sizeFlag()
		s.learnerFlag()
		s.solverFlags()
		s.runFlags("each case")
		return b.run
	},
}

type batch struct {
	*session
	jobs  positive
	shard shard

	mu       sync.Mutex
	outcomes []outcome
}

func (b *batch) run(ctx context.Context, arguments []string) error {
	if len(arguments) != 1 {
		return fault.Inputf("give one folder, or one list of cases")
	}
	cases, err := b.plan(ctx, arguments[0])
	if err != nil {
		return err
	}
	journal, finished, err := openJournal(b.report, cases)
	if err != nil {
		return err
	}
	b.outcomes = slices.Clone(finished)
	stop := b.showProgress(func() string { return b.tally(len(cases)) })
	err = errors.Join(b.runAll(ctx, unfinished(cases, finished), journal), journal.close())
	stop()
	if len(finished) > 0 {
		b.say("resumed", phrase.Count(len(finished), "case")+" from "+b.report)
	}
	b.say("done", b.tally(len(cases)))
	return cmp.Or(err, b.verdict())
}

// plan returns this shard's cases with all their arguments, and makes room for
// their results.
func (b *batch) plan(ctx context.Context, source string) ([]batchCase, error) {
	if err := b.checkFlags(); err != nil {
		return nil, err
	}
	all, err := b.findCases(ctx, source)
	if err != nil {
		return nil, err
	}
	if err := b.prepareFolder(all); err != nil {
		return nil, err
	}
	var cases []batchCase
	for i := b.shard.index - 1; i < len(all); i += b.shard.count {
		cases = append(cases, b.complete(all[i]))
	}
	return cases, nil
}

// checkFlags refuses once what would fail in every case.
func (b *batch) checkFlags() error {
	for _, flag := range []string{"keep", "size", "learner", "solver"} {
		value, known := b.flags.Lookup(flag).Value.String(), strings.Fields(choices("batch", flag))
		if !slices.Contains(known, value) {
			return fault.NotOneOf("--"+flag, value, known)
		}
	}
	if b.format != "" {
		if _, err := format.Named(b.format); err != nil {
			return err
		}
	}
	switch {
	case b.picture == "":
		return nil
	case b.output == "":
		return fault.Inputf("--draw needs -o FOLDER for the pictures")
	}
	return viz.Ready(b.picture)
}

func (b *batch) prepareFolder(all []batchCase) error {
	if b.output == "" {
		return nil
	}
	if err := os.MkdirAll(b.output, 0o777); err != nil {
		return fault.Inputf("cannot make the folder for the results: %v", err)
	}
	folder, _ := os.Stat(b.output)
	for _, c := range all {
		if other, err := os.Stat(filepath.Dir(c.subject)); err == nil && os.SameFile(folder, other) {
			return fault.Pos{File: b.output}.Errorf("this folder holds the input %s; write the results to another", filepath.Base(c.subject))
		}
	}
	name := "report.jsonl"
	if b.shard.count > 1 {
		name = fmt.Sprintf("report-%d-of-%d.jsonl", b.shard.index, b.shard.count)
	}
	b.report = cmp.Or(b.report, filepath.Join(b.output, name))
	return nil
}

// complete puts the batch's flags before those of the case, which so prevail.
func (b *batch) complete(c batchCase) batchCase {
	var shared []string
	b.flags.Visit(func(f *pflag.Flag) {
		values := []string{f.Value.String()}
		if repeated, ok := f.Value.(pflag.SliceValue); ok {
			values = repeated.GetSlice()
		}
		for _, value := range values {
			if !slices.Contains([]string{"output", "report", "draw", "jobs", "shard", "quiet"}, f.Name) {
				shared = append(shared, "--"+f.Name+"="+value)
			}
		}
	})
	slices.Sort(shared) // their order must not matter to a run that resumes
	if b.output != "" && c.result == "" {
		chosen := cmp.Or(c.format, b.format)
		if b.options.Size == stratmin.SizeCircuit {
			chosen = cmp.Or(chosen, string(format.AAG))
		}
		c.result = filepath.Join(b.output, c.name+resultSuffix(chosen, c.subject))
		shared = append(shared, "--output="+c.result)
	}
	if b.picture != "" {
		shared = append(shared, "--draw="+filepath.Join(b.output, c.name+".picture."+b.picture))
	}
	c.arguments = append(shared, c.arguments...)
	return c
}

func (b *batch) runAll(ctx context.Context, cases []batchCase, journal *journal) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	queue := make(chan batchCase, len(cases))
	for _, c := range cases {
		queue <- c
	}
	close(queue)
	var workers sync.WaitGroup
	for range min(int(b.jobs), len(cases)) {
		workers.Go(func() {
			for c := range queue {
				o := c.run(ctx, self)
				if ctx.Err() != nil { // it was cut short, so the next run repeats it
					return
				}
				if err := b.record(o, journal); err != nil {
					fail(err)
				}
			}
		})
	}
	workers.Wait()
	return context.Cause(ctx)
}

// run gives the case a process of its own, so that one which runs out of memory
// takes no other with it.
func (c batchCase) run(ctx context.Context, self string) outcome {
	cmd := process.Command(ctx, self, slices.Concat([]string{"minimize", "--quiet", "--report=-", "--output=" + os.DevNull}, c.arguments)...)
	cmd.Cancel, cmd.WaitDelay = func() error { return cmd.Process.Signal(os.Interrupt) }, time.Second
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	o := outcome{Name: c.name, Arguments: c.arguments}
	err := cmd.Run()
	if err == nil {
		o.Figures, o.Result = &Figures{}, c.result
		if err = json.Unmarshal(stdout.Bytes(), o.Figures); err == nil {
			return o
		}
	}
	_, message, explained := strings.Cut("\n"+stderr.String(), "\nstratmin: ")
	if o.Exit, o.Error = cmd.ProcessState.ExitCode(), strings.TrimSpace(message); !explained {
		crash, _, _ := strings.Cut(stderr.String(), "\n")
		o.Exit, o.Error = exitBug, "the run died: "+err.Error()+process.Complaint([]byte(crash))
	}
	return o
}

func (b *batch) record(o outcome, journal *journal) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.outcomes = append(b.outcomes, o)
	return journal.add(o)
}

func (b *batch) tally(total int) string {
	b.mu.Lock()
	defer b.mu.Unlock()
	var minimal, failed, before, after int
	for _, o := range b.outcomes {
		if o.Exit != 0 {
			failed++
			continue
		}
		if before, after = before+o.StatesBefore, after+o.StatesAfter; o.Minimal {
			minimal++
		}
	}
	return fmt.Sprintf("%d of %s, %d proven minimal, %d failed; %d states to %d", len(b.outcomes), phrase.Count(total, "case"), minimal, failed, before, after)
}

// A batchFailure ends a batch with the highest exit code of its cases.
type batchFailure struct {
	exit    int
	message string
}

func (f *batchFailure) Error() string { return f.message }

func (b *batch) verdict() error {
	const shown = 10
	failed := slices.DeleteFunc(slices.Clone(b.outcomes), func(o outcome) bool { return o.Exit == 0 })
	if len(failed) == 0 {
		return nil
	}
	slices.SortFunc(failed, func(a, b outcome) int { return cmp.Compare(a.Name, b.Name) })
	f := &batchFailure{message: phrase.Count(len(failed), "case") + " failed:"}
	for i, o := range failed {
		if f.exit = max(f.exit, o.Exit); i < shown {
			cause, _, _ := strings.Cut(o.Error, "\n")
			f.message += "\n  " + o.Name + ": " + strings.TrimSuffix(cause, ":")
		} else if i == shown {
			f.message += "\n  the report has the rest"
		}
	}
	return f
}
