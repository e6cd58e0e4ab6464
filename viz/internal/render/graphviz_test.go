package render

import (
	"bytes"
	"context"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stratmin/stratmin/internal/fault"
)

// fake returns a renderer that runs a shell script.
func fake(t *testing.T, script string) renderer {
	t.Helper()
	sh, err := exec.LookPath("sh")
	if err != nil {
		t.Skip("no sh")
	}
	path := filepath.Join(t.TempDir(), "stratmin-draw")
	if err := os.WriteFile(path, []byte("#!"+sh+"\n"+script), 0o700); err != nil {
		t.Fatal(err)
	}
	return renderer{path: path, patience: time.Minute}
}

func TestBrokenRenderersAreCaught(t *testing.T) {
	const unfit = "did not print a whole layout"
	for script, want := range map[string]string{
		"echo out of memory >&2; exit 3": "failed (exit status 3): out of memory",
		"kill -KILL $$":                  "failed (signal: killed)",
		"yes":                            "failed",
		"true":                           unfit,
		"echo hello":                     unfit,
		`printf 'graph 1 2 2\nstop\n'`:   unfit,
		`printf 'graph 1 NaN 2\nstop\n'`: unfit,
		`printf 'graph 1 2 2\nedge 0 1 99999 0 0\nstop\n'`: unfit,
	} {
		if data, err := fake(t, script).draw(t.Context(), oddPicture("x"), "svg"); data != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", script, err, want)
		}
	}
}

func TestDamagedAnswersAreCaught(t *testing.T) {
	r := graphviz(t)
	run := "'" + r.path + "' " + r.flag + "$1"
	for script, want := range map[string]string{
		run + " | sed '$d'":              "whole layout",
		run + " | grep -v '^node 0'":     "whole layout",
		run + " | grep -v '^edge'":       "whole layout",
		run + " | sed 's/^node 0 /&99/'": "whole layout",
		run + " | head -c 5000":          "whole PNG",
	} {
		if _, err := fake(t, script).draw(t.Context(), oddPicture("x"), "png"); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", script, err, want)
		}
	}
}

func TestHangingRenderer(t *testing.T) {
	r := fake(t, "sleep 600")
	ctx, cancel := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer cancel()
	if _, err := r.draw(ctx, oddPicture("x"), "svg"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("with the caller's deadline: %v", err)
	}
	r.patience = 50 * time.Millisecond
	if svg := mustDraw(t, r, oddPicture("x"), "svg"); !bytes.Contains(svg, []byte("took too long")) {
		t.Error("the picture does not say that it is a makeshift")
	}
	if _, err := r.draw(t.Context(), oddPicture("x"), "png"); !errors.Is(err, fault.ErrLimit) {
		t.Errorf("a PNG has no makeshift, but: %v", err)
	}
}

func TestOnlyDOTNeedsNoRenderer(t *testing.T) {
	t.Setenv("PATH", t.TempDir())
	for format, want := range map[string]string{"dot": "", "svg": "go install ./cmd/...", "pdf": "pictures are dot, svg, png, html, tex"} {
		var b bytes.Buffer
		err := Draw(t.Context(), &b, oddPicture("x"), format)
		if (b.Len() > 0) != (want == "") || want != "" && (!errors.Is(err, fault.ErrInput) || !strings.Contains(err.Error(), want)) {
			t.Errorf("%s: %d bytes, %v", format, b.Len(), err)
		}
	}
}
