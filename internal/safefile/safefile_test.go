package safefile_test

import (
	"errors"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/safefile"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantFile(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func TestOneFailureReplacesNothing(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("a", []byte("old"), 0o600))
	if err := safefile.Write(safefile.File{Path: "a", Data: []byte("new")}, safefile.File{Path: "nowhere/b"}); !errors.Is(err, fault.ErrInput) {
		t.Errorf("got %v", err)
	}
	wantFile(t, "a", "old")
	if left, _ := os.ReadDir("."); len(left) != 1 {
		t.Errorf("the folder holds %v", left)
	}
}

func TestLinksAndPermissionsStay(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("links and permissions differ on Windows")
	}
	t.Chdir(t.TempDir())
	must(t, errors.Join(os.WriteFile("old", nil, 0o600), os.Symlink("old", "link"), os.Symlink("future", "dangling")))
	must(t, safefile.Write(safefile.File{Path: "link", Data: []byte("1")}, safefile.File{Path: "dangling", Data: []byte("2")}))
	wantFile(t, "old", "1")
	wantFile(t, "future", "2")
	if info, _ := os.Stat("old"); info.Mode().Perm() != 0o600 {
		t.Errorf("the mode is %v", info.Mode())
	}
}

func TestCheck(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, errors.Join(os.WriteFile("in", nil, 0o600), os.Link("in", "alias"), os.WriteFile("locked", nil, 0o400)))
	for outputs, want := range map[string]string{
		"alias": "this is an input", "a ./a": "two outputs", ".": "it is a folder", "nowhere/a": "there is no folder",
		"locked": "read-only",
	} {
		if err := safefile.Check(strings.Fields(outputs), []string{"in"}); !errors.Is(err, fault.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", outputs, err, want)
		}
	}
	must(t, safefile.Check([]string{"a", "b", os.DevNull, os.DevNull}, []string{"in"}))
	if left, _ := os.ReadDir("."); len(left) != 3 {
		t.Errorf("the folder holds %v", left)
	}
}
