package stratmin_test

import (
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
)

// A shell runs scripts as a user would type them.
type shell struct {
	dir string
	env []string
}

// newShell returns a shell in an empty folder. It builds as a release does, so
// that all copies of the sources share their compiled packages.
func newShell(t *testing.T) shell {
	t.Helper()
	if testing.Short() || runtime.GOOS == "windows" {
		t.Skip("this test builds the programs, in a Unix shell")
	}
	need(t, "bash", "go")
	s := shell{t.TempDir(), os.Environ()}
	return s.with("CGO_ENABLED=0", "GOBIN="+t.TempDir(), "GOFLAGS=-trimpath "+strings.TrimSpace(s.run(t, "go env GOFLAGS")))
}

func need(t *testing.T, tools ...string) {
	t.Helper()
	for _, tool := range tools {
		if _, err := exec.LookPath(tool); err != nil {
			t.Skipf("%s is not installed", tool)
		}
	}
}

func (s shell) with(env ...string) shell { return shell{s.dir, slices.Concat(s.env, env)} }

func (s shell) in(dir string) shell { return shell{dir, s.env} }

// run returns all that a script prints, and ends the test if a command fails.
func (s shell) run(t *testing.T, script string) string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "bash", "-e", "-o", "pipefail", "-c", script)
	cmd.Dir, cmd.Env = s.dir, s.env
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s\n%v\n%s", script, err, out)
	}
	return string(out)
}

// copyOfCheckout returns a scratch folder with the sources, and no built files.
func copyOfCheckout(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	err := filepath.WalkDir(".", func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && slices.Contains([]string{".git", "bin", "dist"}, path):
			return fs.SkipDir
		case entry.IsDir():
			return os.MkdirAll(filepath.Join(dir, path), fs.ModePerm)
		case !entry.Type().IsRegular(), path == ".git": // in a worktree, a file that points to the real repository
			return nil
		}
		return os.WriteFile(filepath.Join(dir, path), []byte(read(t, path)), fs.ModePerm)
	})
	if err != nil {
		t.Fatal(err)
	}
	return dir
}

func read(t *testing.T, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}
