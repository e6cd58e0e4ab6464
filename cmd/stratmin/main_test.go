package main

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"regexp"
	"runtime/debug"
	"slices"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"stratmin": main}) }

// TestScripts runs each script of testdata in a copy of testdata/files.
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return os.CopyFS(env.WorkDir, os.DirFS("testdata/files"))
		},
		Condition: condition,
		Cmds:      map[string]func(*testscript.TestScript, bool, []string){"exits": exits},
	})
}

// condition knows "race": the detector needs more memory than a cap leaves.
func condition(name string) (bool, error) {
	info, ok := debug.ReadBuildInfo()
	if name != "race" || !ok {
		return false, errors.New("cannot decide the condition " + name)
	}
	return slices.Contains(info.Settings, debug.BuildSetting{Key: "-race", Value: "true"}), nil
}

// exits is the script command "exits CODE PROGRAM [ARGUMENT...]".
func exits(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 2 {
		ts.Fatalf("usage: exits CODE PROGRAM [ARGUMENT...]")
	}
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if ended, ok := errors.AsType[*exec.ExitError](err); ok {
		code = ended.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("the exit code is %d, want %s", code, args[0])
	}
}

// A typical run takes milliseconds, so tables and patterns are built when first used.
func TestLittleIsBuiltAtStartUp(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), "stratmin", "version")
	cmd.Env = append(os.Environ(), "GODEBUG=inittrace=1")
	trace, err := cmd.CombinedOutput()
	if err != nil || !bytes.Contains(trace, []byte("init os @")) {
		t.Fatalf("%v: %s", err, trace)
	}
	for _, match := range regexp.MustCompile(`init \S*stratmin/\S+ .*, (\d+) bytes`).FindAllSubmatch(trace, -1) {
		if allocated, _ := strconv.Atoi(string(match[1])); allocated > 8<<10 {
			t.Errorf("%s", match[0])
		}
	}
}
