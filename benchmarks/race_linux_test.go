package main

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"
)

// A field is a folder of cases and mock programs, which note their calls in a diary.
type field struct {
	*testing.T
	dir string
}

func newField(t *testing.T) field {
	f := field{t, t.TempDir()}
	for _, name := range []string{"syntcomp/g.hoa", "syntcomp/g.pulse.hoa", "lgsynth91/m.kiss2"} {
		write(t, f.dir, name, "")
	}
	f.mock("stratmin", `[ "$1" = convert ] && exit
echo '{"states_after": 3, "lower_bound": 3, "minimal": true}' >report.json; echo 'States: 3'`)
	f.mock("spot", "echo 'States: 3'")
	f.mock("memin", `[ "$(ulimit -s)" = unlimited ] && echo '.s 3' >result.kiss`)
	return f
}

func (f field) path(name string) string { return filepath.Join(f.dir, name) }

func (f field) mock(name, script string) {
	write(f.T, f.dir, name, "#!/bin/sh\necho "+name+` "$@" >>'`+f.path("diary")+"'\n"+script+"\n")
}

func (f field) race(flags ...string) (outcomes, string, error) {
	f.Helper()
	table, err := call(f.T, append([]string{"race", "--stratmin", f.path("stratmin"), "--solvers", builtin, "--data", f.dir, "--out", f.dir}, flags...)...)
	all, csvErr := readOutcomes(f.path("benchmarks.csv"))
	if csvErr != nil {
		f.Fatal(err, csvErr)
	}
	return all, table, err
}

func TestRace(t *testing.T) {
	f := newField(t)
	suites := []string{"--suites", "syntcomp,assumptions,lgsynth91", "--repeats", "2"}
	all, table, err := f.race(append(suites, "--spot", f.path("spot"), "--memin", f.path("memin"))...)
	if err != nil {
		t.Fatal(err)
	}
	if good := all.where(func(o outcome) bool { return o.status == minimal && o.states == 3 && o.seconds > 0 }); len(good) != 6 {
		t.Errorf("%+v", all)
	}
	mustHold(t, table, "| The same under assumptions, beside Spot | embedded solver | 1 of 1 |", "| LGSynth'91, beside MeMin | embedded solver | 1 of 1 |")
	mustHold(t, read(t, f.path("benchmarks.svg")), "MeMin", "peak MB")

	diary := read(t, f.path("diary"))
	mustHold(t, diary, "--timeout 1m0s --assume-file "+f.path("syntcomp/g.pulse.hoa"), "stratmin convert "+f.path("syntcomp/g.hoa"))
	var order []string
	for line := range strings.Lines(diary) {
		order = append(order, strings.Fields(line)[0])
	}
	if !slices.Equal(order[:4], []string{"stratmin", "spot", "spot", "stratmin"}) || strings.Count(diary, "/restricted.hoa\n") < 2 {
		t.Errorf("the calls were:\n%s", diary)
	}

	again, table, err := f.race(append(suites, "--peers-from", f.path("benchmarks.csv"))...)
	if err != nil || !slices.Equal(again.of(memin, lgsynth), all.of(memin, lgsynth)) {
		t.Errorf("with earlier peers: %+v, %v", again, err)
	}
	mustHold(t, table, "from an earlier run")
}

func TestRaceReportsFaults(t *testing.T) {
	for _, c := range []struct{ mock, script, want string }{
		{"spot", "echo 'States: 2'", "builtin says that g needs 3 states, but Spot has 2"},
		{"spot", "echo 'States: 4'", "Spot says that g needs 4 states, but builtin has 3"},
		{"spot", "echo broken >&2; exit 7", "Spot failed on g: exit 7: broken"},
		{"spot", "echo hello", "declares no number of states"},
		{"spot", `echo "States: $(wc -l <"${0%/*}/diary")"`, "one run gave 2 states and another 3"},
		{"stratmin", `echo '{"states_after": 2}' >report.json; echo 'States: 3'`, "the result has 3 states and the report 2"},
	} {
		f := newField(t)
		f.mock(c.mock, c.script)
		_, table, err := f.race("--suites", syntcomp, "--spot", f.path("spot"))
		if err == nil {
			t.Errorf("%s: no error", c.script)
		}
		mustHold(t, table, c.want)
	}
}

func TestSlowPeerIsStopped(t *testing.T) {
	f := newField(t)
	f.mock("spot", "exec sleep 60")
	all, table, err := f.race("--suites", syntcomp, "--spot", f.path("spot"), "--spot-limit", "50ms")
	if o, _ := all.find(syntcomp, "g", spot); err != nil || o.status != unfinished || o.repeats != 1 {
		t.Errorf("%+v, %v", o, err)
	}
	mustHold(t, table, "| embedded solver | 1 of 1 | `g`, ")
}

func shell(t *testing.T, script string) (u usage, dir string) {
	t.Helper()
	l := launch{argv: []string{"sh", "-c", script}, dir: t.TempDir(), limit: time.Minute}
	u, err := l.measure(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return u, l.dir
}

func TestStraysAreCountedAndEnded(t *testing.T) {
	u, dir := shell(t, "sleep 60 & echo $!")
	pid, err := strconv.Atoi(strings.TrimSpace(read(t, filepath.Join(dir, "stdout"))))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := os.Stat("/proc/" + strconv.Itoa(pid)); u.strays != 1 || err == nil {
		t.Errorf("%d strays; looking for the process gives %v", u.strays, err)
	}
	if u, _ := shell(t, "sleep 0 & wait"); u.strays != 0 {
		t.Errorf("%d strays of a tidy program", u.strays)
	}
}

func TestMemoryIsTheProgramsOwn(t *testing.T) {
	const size = 40 << 20
	ballast := slices.Repeat([]byte{1}, size)
	small, _ := shell(t, "true")
	runtime.KeepAlive(ballast)
	large, _ := shell(t, "dd if=/dev/zero of=/dev/null count=1 bs="+strconv.Itoa(size))
	if small.peakBytes > size/4 || large.peakBytes < size {
		t.Errorf("an idle program took %d bytes, and one with a buffer of %d took %d", small.peakBytes, size, large.peakBytes)
	}
}

func TestUpdateKeepsOtherSuitesAndTimeouts(t *testing.T) {
	f := newField(t)
	var packed bytes.Buffer
	if err := gzip.NewWriter(&packed).Close(); err != nil {
		t.Fatal(err)
	}
	write(t, f.dir, "gr1/robot.hoa.gz", packed.String())
	f.mock("stratmin", `[ "$1" = convert ] && echo '.i 1' >"$4" && exit
echo '{"states_after": 3, "lower_bound": 3, "minimal": true}' >report.json; echo 'States: 3'`)
	earlier := write(t, f.dir, "earlier.csv", csvHeader+"\ngr1,robot,Spot,unfinished,0,0,60,1,60,1,0,\nplanted,m,builtin,minimal,8,8,1,1,60,1,0,\n")
	all, table, err := f.race("--suites", gr1, "--repeats", "1", "--update", earlier, "--spot", f.path("spot"), "--memin", f.path("memin"))
	if _, kept := all.find(planted, "m", builtin); err != nil || !kept || len(all) != 4 {
		t.Errorf("%+v, %v", all, err)
	}
	mustHold(t, table, "timeouts come from an earlier run", "Some cases come from an earlier run")
	diary := read(t, f.path("diary"))
	if mustHold(t, diary, "/converted.kiss2\n"); strings.Contains(diary, "\nspot ") {
		t.Errorf("Spot ran again:\n%s", diary)
	}
}
