package main

// The root package's tests build and run a whole archive.

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os/exec"
	"strings"
	"testing"
)

func TestZipKeepsContentsAndModes(t *testing.T) {
	files := contents{"stratmin.exe": {[]byte("program"), 0o755}, "docs/a.md": {[]byte("page"), 0o644}}
	var packed bytes.Buffer
	if err := files.writeZip(&packed, "top"); err != nil {
		t.Fatal(err)
	}
	archive, err := zip.NewReader(bytes.NewReader(packed.Bytes()), int64(packed.Len()))
	if err != nil || len(archive.File) != len(files) {
		t.Fatalf("read back %v, %v", archive, err)
	}
	for _, member := range archive.File {
		want := files[strings.TrimPrefix(member.Name, "top/")]
		if data, err := fs.ReadFile(archive, member.Name); err != nil || !bytes.Equal(data, want.data) || member.Mode() != want.mode {
			t.Errorf("%s holds %q with mode %v, %v", member.Name, data, member.Mode(), err)
		}
	}
}

func TestOnlyTrackedFilesArePacked(t *testing.T) {
	t.Chdir(t.TempDir())
	const script = "git init -q && mkdir docs && echo page > 'docs/a page.md' && git add . && echo private > docs/draft.md"
	if output, err := exec.CommandContext(t.Context(), "sh", "-c", script).CombinedOutput(); err != nil {
		t.Skipf("cannot make a repository: %v: %s", err, output)
	}
	files := contents{}
	if err := files.addTracked("docs"); err != nil || len(files) != 1 || string(files["docs/a page.md"].data) != "page\n" {
		t.Errorf("got %v, %v", files, err)
	}
}

func TestRefusals(t *testing.T) {
	r := release{out: t.TempDir(), doc: t.TempDir()}
	for _, c := range []struct {
		err  error
		want string
	}{
		{r.run(nil), "give a version"},
		{r.run([]string{"linux/amd64"}), "give a version"},
		{r.run([]string{"v1 -X"}), "give a version"},
		{r.run([]string{"v1", "linux"}), "not OS/ARCH"},
		{r.run([]string{"v1"}), "install Debian's package graphviz"},
		{contents{}.addModule("example.com/m", t.TempDir()), "example.com/m has no licence"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want %q", c.err, c.want)
		}
	}
}
