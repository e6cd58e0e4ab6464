package circuittest

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

// A Bench is a folder in which outside tools work on files.
type Bench struct {
	tb  testing.TB
	dir string
}

// NewBench skips the test unless the tools are installed.
func NewBench(tb testing.TB, tools ...string) Bench {
	tb.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			tb.Skipf("%s is not installed", tool)
		}
	}
	return Bench{tb, tb.TempDir()}
}

// Put writes a file.
func (b Bench) Put(name, content string) {
	b.tb.Helper()
	if err := os.WriteFile(filepath.Join(b.dir, name), []byte(content), 0o600); err != nil {
		b.tb.Fatal(err)
	}
}

// Get reads a file.
func (b Bench) Get(name string) string {
	b.tb.Helper()
	content, err := os.ReadFile(filepath.Join(b.dir, name))
	if err != nil {
		b.tb.Fatal(err)
	}
	return string(content)
}

// Run returns what a tool prints. It fails the test if the tool does.
func (b Bench) Run(tool string, args ...string) string {
	b.tb.Helper()
	command := exec.CommandContext(b.tb.Context(), tool, args...)
	command.Dir = b.dir
	printed, err := command.CombinedOutput()
	if err != nil {
		b.tb.Fatalf("%s: %v\n%s", tool, err, printed)
	}
	return string(printed)
}
