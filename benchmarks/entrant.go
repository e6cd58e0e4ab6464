package main

// This file knows how to call each program, and how to read its answer.

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/process"
)

// The programs. The first two are stratmin, named by its solver.
const (
	builtin = "builtin"
	cadical = "cadical"
	spot    = "Spot"
	memin   = "MeMin"
)

func isPeer(program string) bool { return program == spot || program == memin }

const (
	exitLimit   = 3               // stratmin's time ran out before any result
	overrunKill = 5 * time.Second // past --timeout
)

// An entrant is one program at one task.
type entrant struct {
	launch
	outcome
	runs []usage
}

func (r *race) ourEntrant(t task, solver string) *entrant {
	argv := slices.Concat([]string{r.stratmin, "minimize", t.strategy, "--solver", solver, "--timeout", t.limit.String()}, t.flags)
	if t.assumption != "" {
		argv = append(argv, "--assume-file", t.assumption)
	}
	return &entrant{
		launch:  launch{argv: argv, limit: t.limit + overrunKill},
		outcome: outcome{suite: t.suite, name: t.name, program: solver, allowed: t.limit.Seconds()},
	}
}

func (r *race) peerEntrant(t task, peer, input string) *entrant {
	return &entrant{
		launch:  launch{argv: []string{*r.peers[peer], input}, limit: t.peerLimit, unlimitedStack: peer == memin},
		outcome: outcome{suite: t.suite, name: t.name, program: peer, allowed: t.peerLimit.Seconds()},
	}
}

// run runs the program once more. Only the first run of stratmin writes a report,
// which it syncs to disk; the others, like a peer's, write just the result.
func (e *entrant) run(ctx context.Context, scratch string) (err error) {
	l, first := e.launch, e.runs == nil
	if l.dir, err = os.MkdirTemp(scratch, "run"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(l.dir)) }()
	if first && !isPeer(e.program) {
		l.argv = slices.Concat(l.argv, []string{"--report", "report.json"})
	}
	u, err := l.measure(ctx)
	if err != nil {
		return err
	}
	e.runs, e.strays = append(e.runs, u), e.strays+u.strays
	switch {
	case u.killed, u.exit == exitLimit && !isPeer(e.program):
		e.status = unfinished
	case u.exit != 0:
		said, _ := os.ReadFile(filepath.Join(l.dir, "stderr")) // the exit code will do
		e.status, e.note = failed, fmt.Sprintf("exit %d%s", u.exit, process.Complaint(said))
	default:
		if err := e.readAnswer(l.dir, first); err != nil {
			e.status, e.note = failed, strings.ReplaceAll(err.Error(), l.dir+"/", "")
		}
	}
	return nil
}

func (e *entrant) readAnswer(dir string, first bool) error {
	result := "stdout"
	if e.program == memin {
		result = "result.kiss"
	}
	states, err := declaredStates(filepath.Join(dir, result))
	switch {
	case err != nil:
		return err
	case !first && states != e.states:
		return fmt.Errorf("one run gave %d states and another %d", e.states, states)
	case !first:
		return nil
	case isPeer(e.program):
		e.status, e.states, e.lowerBound = minimal, states, states
		return nil
	}
	var report stratmin.Report
	data, err := os.ReadFile(filepath.Join(dir, "report.json"))
	if err == nil {
		err = json.Unmarshal(data, &report)
	}
	if err == nil && report.StatesAfter != states {
		err = fmt.Errorf("the result has %d states and the report %d", states, report.StatesAfter)
	}
	if e.status, e.states, e.lowerBound = unproven, states, report.LowerBound; report.Minimal {
		e.status = minimal
	}
	return err
}

// declaredStates reads the size in the header of a HOA or KISS2 file.
func declaredStates(path string) (int, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return 0, err
	}
	for line := range strings.Lines(string(data)) {
		if words := strings.Fields(line); len(words) == 2 && (words[0] == "States:" || words[0] == ".s") {
			return strconv.Atoi(words[1])
		}
	}
	return 0, errors.New("the result declares no number of states")
}

// wantsMore is true of an entrant that is quick enough to repeat.
func (e *entrant) wantsMore() bool {
	budget, spent := 2.0, 0.0 // seconds
	if e.suite == scaling {
		budget = 20 // a ratio of two single runs is too noisy
	}
	for _, u := range e.runs {
		spent += u.seconds
	}
	return e.runs == nil || e.status == minimal && spent < budget
}

// conclude takes medians. If there are several runs, the first has only warmed the caches.
func (e *entrant) conclude() outcome {
	counted := e.runs[min(1, len(e.runs)-1):]
	var seconds, megabytes []float64
	for _, u := range counted {
		seconds, megabytes = append(seconds, u.seconds), append(megabytes, float64(u.peakBytes)/1e6)
	}
	e.repeats, e.seconds, e.megabytes = len(counted), median(seconds), median(megabytes)
	return e.outcome
}

func median(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return (sorted[(len(sorted)-1)/2] + sorted[len(sorted)/2]) / 2
}
