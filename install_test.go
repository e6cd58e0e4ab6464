package stratmin_test

import (
	"debug/buildinfo"
	"image/png"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// runsMainJob runs an installed stratmin in an empty folder. PATH is empty too,
// so no solver or renderer of this machine can stand in for a missing part.
func runsMainJob(t *testing.T, s shell, bin, examples string) {
	t.Helper()
	s = s.in(t.TempDir()).with("BIN="+bin, "EXAMPLES="+examples)
	wantLines(t, s.run(t, `PATH=
		"$BIN/stratmin" minimize "$EXAMPLES/arbiter/strategy.hoa" --game "$EXAMPLES/arbiter/game.ehoa" -o small.hoa --draw small.png \
			--assume 'G((r0 & !g0 -> X r0) & (r1 & !g1 -> X r1) & (r2 & !g2 -> X r2))'
		"$BIN/stratmin" minimize --game "$EXAMPLES/refresh/game.ehoa" --keep winning -o refresh.hoa --verbose`),
		"3 states, proven minimal\n2 states, proven minimal\nbuiltin")
	wantLines(t, read(t, s.dir, "small.hoa"), "States: 3")
	picture, err := png.Decode(strings.NewReader(read(t, s.dir, "small.png")))
	if err != nil || picture.Bounds().Dx() < 500 {
		t.Errorf("the picture is broken or tiny: %v", err)
	}
}

func TestReleaseArchive(t *testing.T) {
	s := newShell(t)
	for _, name := range []string{"graphviz", "libexpat1", "wasi-libc"} {
		if _, err := os.Stat("/usr/share/doc/" + name + "/copyright"); err != nil {
			t.Skipf("a release needs the licence from Debian's package %s", name)
		}
	}
	s.in(".").with("OUT="+s.dir).run(t, `go run ./internal/release -o "$OUT" v0.0.0-test linux/`+runtime.GOARCH)
	name := "stratmin-v0.0.0-test-linux-" + runtime.GOARCH
	s.run(t, "tar xzf "+name+".tar.gz")
	root := filepath.Join(s.dir, name)

	wantLines(t, s.in(root).run(t, "./stratmin --version"), "v0.0.0-test")
	runsMainJob(t, s, root, filepath.Join(root, "examples"))

	wantLines(t, read(t, root, "licences/graphviz/copyright"), "Eclipse Public License")
	wantLines(t, read(t, root, "licences/go/LICENSE"), "The Go Authors")
	for _, program := range []string{"stratmin", "stratmin-draw"} {
		info, err := buildinfo.ReadFile(filepath.Join(root, program))
		if err != nil {
			t.Fatal(err)
		}
		wantLines(t, info.String(), "CGO_ENABLED=0")
		for _, module := range info.Deps {
			if found, _ := filepath.Glob(filepath.Join(root, "licences", module.Path, "LICENSE*")); found == nil {
				t.Errorf("%s holds %s, but the archive lacks its licence", program, module.Path)
			}
		}
	}
}

func TestInstallFromGit(t *testing.T) {
	s := newShell(t).with("GIT_CONFIG_GLOBAL=/dev/null")
	need(t, "git")
	origin, bin := copyOfCheckout(t), t.TempDir()
	s.in(origin).run(t, "git init -q; git add .; git -c user.name=test -c user.email=test@example.com commit -qm test")
	s.with("ORIGIN="+origin, "GOBIN="+bin).run(t, `git clone -q "file://$ORIGIN" stratmin; go -C stratmin install ./cmd/...; rm -rf stratmin`)
	runsMainJob(t, s, bin, filepath.Join(origin, "examples"))
}

func TestImportUnderRaceDetector(t *testing.T) {
	s := newShell(t)
	need(t, strings.TrimSpace(s.run(t, "go env CC")))
	checkout, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	// Starting from our go.mod keeps the test off the network.
	out := s.with("CHECKOUT="+checkout, "CGO_ENABLED=1").run(t, `
		cp "$CHECKOUT"/{go.mod,go.sum,testdata/importer/*.go} .
		go mod edit -module example.com/importer -require github.com/stratmin/stratmin@v0.0.0 -replace "github.com/stratmin/stratmin=$CHECKOUT"
		go run -race . "$CHECKOUT/examples"`)
	wantLines(t, out, "!r / !g, r / g, 2 states to 1 and r gives map[g:true]\nlearned 3 on (a | b)* - called the solver: true\nlearned 1 on (a b)* a?\n"+
		"3 states, minimal true, with builtin\n2 states, minimal true, with builtin")
}

func TestTheNamesOfTheFirstReleaseStillCompile(t *testing.T) {
	wantLines(t, newShell(t).in(".").run(t, "go run ./testdata/release1"), "compiled")
}
