package main

// This file turns the outcomes of a race into tables, one for each question.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

// A raced suite is one in which stratmin meets a peer.
type racedSuite struct{ suite, title, peer string }

func racedSuites() []racedSuite {
	return []racedSuite{
		{gr1, "GR(1) controllers", "the faster of Spot and MeMin"},
		{syntcomp, "SYNTCOMP strategies", "Spot"},
		{assumptions, "The same under assumptions", "Spot"},
		{planted, "Planted machines", "MeMin"},
		{lgsynth, "LGSynth'91", "MeMin"},
	}
}

func solverTitle(solver string) string {
	if solver == cadical {
		return "CaDiCaL"
	}
	return "embedded solver"
}

func (r *race) table(all outcomes) string {
	var b strings.Builder
	section := func(question, table string) {
		if table != "" {
			fmt.Fprintf(&b, "### %s\n\n%s\n", question, table)
		}
	}
	section("How fast is it, where a peer finishes?", r.speeds(all))
	section("What happens where no peer finishes?", r.beyondPeers(all))
	section("How do time and memory grow?", r.growth(all))
	section("Does it stop in time?", stopping(all))
	fmt.Fprintf(&b, "Measured on %s. Quick cases take the median of up to %d runs.\n", hardware(), r.repeats)
	for _, caveat := range r.caveats {
		fmt.Fprintln(&b, caveat)
	}
	for _, fault := range all.faults() {
		fmt.Fprintf(&b, "\n**Fault:** %s.\n", fault)
	}
	return b.String()
}

// A duel is stratmin and the faster peer on one case.
type duel struct{ ours, theirs outcome }

func (d duel) speedup() float64 { return d.theirs.seconds / d.ours.seconds }

// duels returns the cases of a suite that a peer has finished, and those that none has.
func (all outcomes) duels(suite, solver string) (finished, open []duel) {
	for _, ours := range all.of(solver, suite) {
		peers := all.where(func(o outcome) bool { return isPeer(o.program) && o.suite == suite && o.name == ours.name })
		if done := peers.where(outcome.hasResult); len(done) > 0 {
			finished = append(finished, duel{ours, slices.MinFunc(done, bySeconds)})
		} else if len(peers) > 0 {
			open = append(open, duel{ours, peers[0]})
		}
	}
	return finished, open
}

func bySeconds(a, b outcome) int { return cmp.Compare(a.seconds, b.seconds) }

// tableOf returns "" if there are no rows.
func tableOf(rows []string, head ...string) string {
	if rows == nil {
		return ""
	}
	return tableHead(head...) + strings.Join(rows, "")
}

func (r *race) speeds(all outcomes) string {
	var rows []string
	for _, s := range racedSuites() {
		for _, solver := range r.solvers {
			duels, _ := all.duels(s.suite, solver)
			if duels == nil {
				continue
			}
			var ours, theirs float64
			var speedups []float64
			equal := 0
			for _, d := range duels {
				ours, theirs, speedups = ours+d.ours.seconds, theirs+d.theirs.seconds, append(speedups, d.speedup())
				if d.ours.status == minimal && d.ours.states == d.theirs.states {
					equal++
				}
			}
			rows = append(rows, tableRow(s.title+", beside "+s.peer, solverTitle(solver), fmt.Sprintf("%d of %d", equal, len(duels)),
				showTime(theirs), showTime(ours), show(theirs/ours)+"×", show(median(speedups))+"×", show(slices.Min(speedups))+"×"))
		}
	}
	return tableOf(rows, "cases", "solver", "same size, proven", "peer", "stratmin", "speed-up in total", "median", "worst")
}

func (r *race) beyondPeers(all outcomes) string {
	var rows []string
	for _, s := range racedSuites() {
		for _, solver := range r.solvers {
			_, duels := all.duels(s.suite, solver)
			if duels == nil {
				continue
			}
			proven, slowest := 0, duels[0].ours
			for _, d := range duels {
				if slowest = slices.MaxFunc(outcomes{slowest, d.ours}, bySeconds); d.ours.status == minimal {
					proven++
				}
			}
			rows = append(rows, tableRow(s.title, showTime(duels[0].theirs.allowed), solverTitle(solver),
				fmt.Sprintf("%d of %d", proven, len(duels)), fmt.Sprintf("`%s`, %s", slowest.name, showTime(slowest.seconds))))
		}
	}
	return tableOf(rows, "cases", "the peers' time limit", "solver", "proven minimal", "slowest")
}

// growth has the first solver only, as these machines need next to none.
func (r *race) growth(all outcomes) string {
	cost := func(o outcome) string {
		spent := fmt.Sprintf("%s, %s MB", showTime(o.seconds), show(o.megabytes))
		if o.status != minimal {
			spent += " (" + string(o.status) + ")"
		}
		return spent
	}
	generated := map[string]int{smaller: r.scale, larger: 10 * r.scale}
	var rows []string
	cases := all.of(r.solvers[0], planted, scaling)
	slices.SortStableFunc(cases, bySeconds)
	for _, ours := range cases {
		name, peer := "`"+ours.name+"`", "not run"
		if ours.suite == scaling {
			name = "about " + canvas.Thousands(generated[ours.name]) + " states"
		}
		if theirs, ok := all.find(ours.suite, ours.name, memin); ok {
			peer = cost(theirs)
		}
		rows = append(rows, tableRow(name, cost(ours), peer))
	}
	return tableOf(rows, "planted machine", "stratmin", "MeMin")
}

func stopping(all outcomes) string {
	ours := all.where(func(o outcome) bool { return !isPeer(o.program) })
	stopped := ours.where(func(o outcome) bool { return o.seconds >= o.allowed })
	if len(stopped) == 0 {
		return ""
	}
	overrun := func(o outcome) float64 { return o.seconds - o.allowed }
	latest := slices.MaxFunc(stopped, func(a, b outcome) int { return cmp.Compare(overrun(a), overrun(b)) })
	return fmt.Sprintf("%d runs reached their time limit, and the latest ended %s after it. Of all %d runs, %d left a process behind.\n",
		len(stopped), showTime(overrun(latest)), len(ours), len(ours.where(func(o outcome) bool { return o.strays > 0 })))
}
