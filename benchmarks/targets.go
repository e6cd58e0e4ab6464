package main

// This file holds the targets, and judges a race by them.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

const notMeasured = "not measured"

// A target is a row of the table. Its judge fills the cell of one solver.
type target struct {
	work, goal string
	judge      func(view) string
}

func (r *race) targets() []target {
	return []target{
		{"SYNTCOMP, alone and under assumptions; LGSynth'91; planted", "a checked result; the peer's size, proven, where the peer finishes", view.sizes},
		{"The SYNTCOMP strategies that Spot finishes", "5 times as fast in total, and none over 1.5 times slower",
			func(v view) string { return v.total(syntcomp, 5, 1/1.5) }},
		{"The cases under assumptions that Spot finishes", "none set",
			func(v view) string { return v.total(assumptions, 0, 0) }},
		{"The cases that Spot does not finish", "6 proven minimal in " + showTime(r.limit.Seconds()), view.beyondSpot},
		{"LGSynth'91", "total time at most MeMin's", func(v view) string { return v.total(lgsynth, 1, 0) }},
		{"`mealy-32-in-300`", "5 times as fast as MeMin", func(v view) string { return v.single("mealy-32-in-300", 5, false) }},
		{"`mealy-16-in-1000`", "15 times as fast as MeMin", func(v view) string { return v.single("mealy-16-in-1000", 15, false) }},
		{"`mealy-16-in-3000`", "100 times as fast as MeMin, in less memory", func(v view) string { return v.single("mealy-16-in-3000", 100, true) }},
		{fmt.Sprintf("Planted, about %s and %s states, minimum %d", canvas.Thousands(r.scale), canvas.Thousands(10*r.scale), scalingMinimum),
			"at most 15 times the time and 12 times the memory; the larger in 2 GB", view.growth},
		{"Any case", "stops within 1 s of `--timeout`, and leaves no process", view.stopping},
		{"The 24 GR(1) controllers", "22 proven minimal, at most 620 states in all, each in 1 GB", view.controllers},
		{"The GR(1) controllers that a peer finishes", "5 times as fast in total as the better peer of each, and slower on none that takes it over 0.1 s", view.betterPeer},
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
	head := []string{"work", "target"}
	for _, solver := range r.solvers {
		head = append(head, solverTitle(solver))
	}
	b.WriteString(tableHead(head...))
	for _, t := range r.targets() {
		cells := []string{t.work, t.goal}
		for _, solver := range r.solvers {
			cells = append(cells, t.judge(view{all, solver}))
		}
		b.WriteString(tableRow(cells...))
	}
	fmt.Fprintf(&b, "\nMeasured on %s. Quick cases take the median of up to %d runs.\n", hardware(), r.repeats)
	if *r.peers[spot] != "" {
		fmt.Fprintf(&b, "Spot had %s for a case, and %s under an assumption.\n", showTime(r.spotLimit.Seconds()), showTime(r.spotAssumedLimit.Seconds()))
	}
	if peers := append(all.of(spot, gr1), all.of(memin, gr1)...); len(peers) > 0 {
		fmt.Fprintf(&b, "Both peers had %s for a GR(1) controller.\n", showTime(peers[0].allowed))
	}
	for _, caveat := range r.caveats {
		fmt.Fprintln(&b, caveat)
	}
	for _, fault := range all.faults() {
		fmt.Fprintf(&b, "\n**Fault:** %s.\n", fault)
	}
	return b.String()
}

func verdict(met bool, figures string) string {
	if met {
		return "**met**: " + figures
	}
	return "**missed**: " + figures
}

// A view is a race as one of stratmin's solvers sees it.
type view struct {
	all    outcomes
	solver string
}

// A duel is stratmin and a peer on one case.
type duel struct{ ours, theirs outcome }

func (d duel) speedup() float64 { return d.theirs.seconds / d.ours.seconds }

func (d duel) agrees() bool { return d.ours.status == minimal && d.ours.states == d.theirs.states }

// duels returns those in which the peer has ended in the given way.
func (v view) duels(theirs status, suites ...string) (all []duel) {
	for _, o := range v.all {
		if isPeer(o.program) && o.status == theirs && slices.Contains(suites, o.suite) {
			if ours, ok := v.all.find(o.suite, o.name, v.solver); ok {
				all = append(all, duel{ours, o})
			}
		}
	}
	return all
}

// listed names a few cases after a heading, or is empty if there are none.
func listed(heading string, names []string) string {
	const most = 5
	switch {
	case len(names) == 0:
		return ""
	case len(names) > most:
		return fmt.Sprintf("%s and %d more", listed(heading, names[:most]), len(names)-most)
	}
	return fmt.Sprintf("; %s `%s`", heading, strings.Join(names, "`, `"))
}

func (v view) sizes() string {
	suites := []string{syntcomp, assumptions, lgsynth, planted}
	ours, duels := v.all.of(v.solver, suites...), v.duels(minimal, suites...)
	if duels == nil {
		return notMeasured
	}
	var short []string
	for _, o := range ours {
		if !o.hasResult() || slices.ContainsFunc(duels, func(d duel) bool { return d.ours == o && !d.agrees() }) {
			short = append(short, o.name)
		}
	}
	return verdict(short == nil, fmt.Sprintf("%d of %d cases, %d compared with a peer%s", len(ours)-len(short), len(ours), len(duels), listed("not", short)))
}

// total judges the speedup over a whole suite, and that of its worst case.
func (v view) total(suite string, overall, each float64) string {
	return compare(v.duels(minimal, suite), overall, each, 0)
}

// betterPeer judges each GR(1) controller against the peer that is quicker on it.
func (v view) betterPeer() string {
	duels := v.duels(minimal, gr1)
	slices.SortFunc(duels, func(a, b duel) int {
		return cmp.Or(cmp.Compare(a.ours.name, b.ours.name), cmp.Compare(a.theirs.seconds, b.theirs.seconds))
	})
	return compare(slices.CompactFunc(duels, func(a, b duel) bool { return a.ours.name == b.ours.name }), 5, 1, 0.1)
}

// compare seeks the worst case among those that take the peer over brief seconds.
func compare(duels []duel, overall, each, brief float64) string {
	long := slices.DeleteFunc(slices.Clone(duels), func(d duel) bool { return d.theirs.seconds <= brief })
	if len(long) == 0 {
		return notMeasured
	}
	var ours, theirs float64
	var speedups []float64
	var short []string
	for _, d := range duels {
		ours, theirs, speedups = ours+d.ours.seconds, theirs+d.theirs.seconds, append(speedups, d.speedup())
		if !d.agrees() {
			short = append(short, d.ours.name)
		}
	}
	worst := slices.MinFunc(long, func(a, b duel) int { return cmp.Compare(a.speedup(), b.speedup()) })
	figures := fmt.Sprintf("%s× as fast on %d cases (%s against %s); median %s×; worst `%s`, %s×%s", show(theirs/ours), len(duels),
		showTime(ours), showTime(theirs), show(median(speedups)), worst.ours.name, show(worst.speedup()), listed("size not proven equal on", short))
	if overall == 0 {
		return figures
	}
	return verdict(short == nil && theirs/ours >= overall && worst.speedup() >= each, figures)
}

func (v view) controllers() string {
	ours := v.all.of(v.solver, gr1)
	if len(ours) == 0 {
		return notMeasured
	}
	var open []string
	var slowest outcome
	states, megabytes, answered := 0, 0.0, true
	for _, o := range ours {
		states, megabytes, answered = states+o.states, max(megabytes, o.megabytes), answered && o.hasResult()
		if o.status != minimal {
			open = append(open, o.name)
		}
		if o.seconds > slowest.seconds {
			slowest = o
		}
	}
	proven := len(ours) - len(open)
	return verdict(answered && proven >= 22 && states <= 620 && megabytes < 1000, fmt.Sprintf("%d of %d, with %d states; slowest `%s`, %s; at most %s MB%s",
		proven, len(ours), states, slowest.name, showTime(slowest.seconds), show(megabytes), listed("not", open)))
}

func (v view) beyondSpot() string {
	duels := v.duels(unfinished, syntcomp, assumptions)
	if duels == nil {
		return notMeasured
	}
	var open []string
	var slowest outcome
	for _, d := range duels {
		if d.ours.status != minimal || d.ours.seconds > d.ours.allowed {
			open = append(open, d.ours.name)
		} else if d.ours.seconds > slowest.seconds {
			slowest = d.ours
		}
	}
	proven := len(duels) - len(open)
	figures := fmt.Sprintf("%d of %d", proven, len(duels))
	if proven > 0 {
		figures += fmt.Sprintf("; slowest `%s`, %s", slowest.name, showTime(slowest.seconds))
	}
	return verdict(proven >= 6, figures+listed("not", open))
}

// single judges a planted case. A peer that was stopped gives a lower bound on the speedup.
func (v view) single(name string, speedup float64, lessMemory bool) string {
	ours, ran := v.all.find(planted, name, v.solver)
	theirs, peerRan := v.all.find(planted, name, memin)
	if !ran || !peerRan || theirs.status == failed {
		return notMeasured
	}
	d, atLeast := duel{ours, theirs}, ""
	if theirs.status == unfinished {
		d.theirs.states, atLeast = ours.states, "at least "
	}
	if !d.agrees() {
		return verdict(false, "size not proven equal")
	}
	return verdict(d.speedup() >= speedup && (!lessMemory || ours.megabytes < theirs.megabytes),
		fmt.Sprintf("%s%s× as fast (%s against %s); %s MB against %s MB", atLeast, show(d.speedup()),
			showTime(ours.seconds), showTime(theirs.seconds), show(ours.megabytes), show(theirs.megabytes)))
}

func (v view) growth() string {
	small, ranSmall := v.all.find(scaling, smaller, v.solver)
	large, ranLarge := v.all.find(scaling, larger, v.solver)
	if !ranSmall || !ranLarge {
		return notMeasured
	}
	for _, o := range []outcome{small, large} {
		if o.status != minimal || o.states != scalingMinimum {
			return verdict(false, fmt.Sprintf("the %s has %d states, %s", o.name, o.states, o.status))
		}
	}
	time, memory := large.seconds/small.seconds, large.megabytes/small.megabytes
	return verdict(time <= 15 && memory <= 12 && large.megabytes <= 2000, fmt.Sprintf("%s× the time (%s, %s); %s× the memory (%s MB, %s MB)",
		show(time), showTime(small.seconds), showTime(large.seconds), show(memory), show(small.megabytes), show(large.megabytes)))
}

func (v view) stopping() string {
	ours := v.all.where(func(o outcome) bool { return o.program == v.solver })
	var strays []string
	for _, o := range ours {
		if o.strays > 0 {
			strays = append(strays, o.name)
		}
	}
	left := cmp.Or(listed("processes left by", strays), "; no process left")
	stopped := ours.where(func(o outcome) bool { return o.seconds >= o.allowed })
	switch {
	case len(stopped) == 0 && strays == nil:
		return notMeasured
	case len(stopped) == 0:
		return verdict(false, "no case reached its limit"+left)
	}
	overrun := func(o outcome) float64 { return o.seconds - o.allowed }
	latest := slices.MaxFunc(stopped, func(a, b outcome) int { return cmp.Compare(overrun(a), overrun(b)) })
	return verdict(overrun(latest) <= 1 && strays == nil,
		fmt.Sprintf("%d cases reached their limit; latest `%s`, by %s%s", len(stopped), latest.name, showTime(overrun(latest)), left))
}
