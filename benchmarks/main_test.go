package main

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func call(t *testing.T, arguments ...string) (string, error) {
	t.Helper()
	var out strings.Builder
	err := run(t.Context(), arguments, &out, io.Discard)
	return out.String(), err
}

func write(t *testing.T, dir, name, content string) string {
	t.Helper()
	path := filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o777); err != nil {
		t.Fatal(err)
	}
	return path
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func mustHold(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("no %q in:\n%s", part, text)
		}
	}
}

func TestBadArguments(t *testing.T) {
	dir := t.TempDir()
	unmarked := write(t, dir, "page.md", "# Title\n")
	badCSV := write(t, dir, "bad.csv", csvHeader+"\nplanted,m,MeMin,minimal,many,1,1,1,1,1,0,\n")
	race := func(more ...string) []string {
		return append([]string{"race", "--stratmin", os.Args[0], "--solvers", builtin, "--data", dir}, more...)
	}
	for want, arguments := range map[string][]string{
		"give a command":                 {"rase"},
		"only flags":                     {"plant", "16"},
		"--minimum from 1":               {"plant", "--minimum", "0"},
		"--seeds, --sizes":               {"learners", "--seeds", "0"},
		"needs a line <!-- measured -->": {"learners", "--page", unmarked},
		"has no *.hoa":                   race(),
		`no suite "all"`:                 race("--suites", "all"),
		"--repeats and the limits":       race("--repeats", "0"),
		"--solvers takes":                race("--solvers", "z3"),
		"absent-peer":                    race("--memin", filepath.Join(dir, "absent-peer")),
		"no case matches":                race("--suites", scaling, "--scale", "16", "--only", "none"),
		"page.md:1: this is not the CSV": race("--peers-from", unmarked),
		"bad.csv:2: expected integer":    race("--peers-from", badCSV),
	} {
		if _, err := call(t, arguments...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", arguments, err, want)
		}
	}
}

func TestShow(t *testing.T) {
	for x, want := range map[float64]string{0: "0", 0.03691: "0.0369", 2.5: "2.5", 99.97: "100", 1234.5: "1,235"} {
		if got := show(x); got != want {
			t.Errorf("%v is shown as %s, want %s", x, got, want)
		}
	}
}
