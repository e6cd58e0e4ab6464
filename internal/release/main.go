// Release builds the archives of a release. Run it in the module's root:
//
//	go run ./internal/release [-o DIR] [-doc DIR] VERSION [OS/ARCH...]
//
// Each archive holds stratmin and stratmin-draw, built without cgo, the manual,
// the examples, and the licences of all that the programs embed.
package main

import (
	"bytes"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

var allTargets = []string{"linux/amd64", "linux/arm64", "darwin/amd64", "darwin/arm64", "windows/amd64"}

const versionCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789.+-"

type release struct {
	version string
	out     string // the folder for the archives
	doc     string // Debian's folder of package documents
}

// A target is a platform to build for.
type target struct{ os, arch string }

func main() {
	var r release
	flag.StringVar(&r.out, "o", "dist", "the `folder` for the archives")
	flag.StringVar(&r.doc, "doc", "/usr/share/doc", "the `folder` with Debian's PACKAGE/copyright files")
	flag.Parse()
	if err := r.run(flag.Args()); err != nil {
		fmt.Fprintln(os.Stderr, "release:", err)
		os.Exit(1)
	}
}

func (r release) run(args []string) error {
	if len(args) == 0 || args[0] == "" || strings.Trim(args[0], versionCharacters) != "" {
		return errors.New("give a version such as v1.2.0, then perhaps targets such as linux/amd64")
	}
	r.version = args[0]
	targets := args[1:]
	if len(targets) == 0 {
		targets = allTargets
	}
	for _, name := range targets {
		system, arch, ok := strings.Cut(name, "/")
		if !ok {
			return fmt.Errorf("the target %q is not OS/ARCH", name)
		}
		path, err := r.build(target{system, arch})
		if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		fmt.Println(path)
	}
	return nil
}

// build returns the path of the archive that it wrote.
func (r release) build(t target) (_ string, err error) {
	files := contents{}
	if err := files.addLicences(t, r.doc); err != nil {
		return "", err
	}
	if err := files.addTracked("LICENSE", "README.md", "docs", "examples"); err != nil {
		return "", err
	}

	bin, err := os.MkdirTemp("", "stratmin-release")
	if err != nil {
		return "", err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(bin)) }()
	if _, err := t.goTool("build", "-trimpath", "-ldflags=-s -w -X main.release="+r.version, "-o", bin, "./cmd/..."); err != nil {
		return "", err
	}
	if err := files.addTree("", bin, 0o755); err != nil {
		return "", err
	}

	folder := fmt.Sprintf("stratmin-%s-%s-%s", r.version, t.os, t.arch)
	pack, suffix := files.writeTarGz, ".tar.gz"
	if t.os == "windows" {
		pack, suffix = files.writeZip, ".zip"
	}
	var archive bytes.Buffer
	if err := pack(&archive, folder); err != nil {
		return "", err
	}
	if err := os.MkdirAll(r.out, fs.ModePerm); err != nil {
		return "", err
	}
	path := filepath.Join(r.out, folder+suffix)
	return path, os.WriteFile(path, archive.Bytes(), 0o644)
}

// goTool runs the go command for t, and returns what it prints.
func (t target) goTool(args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Env = append(os.Environ(), "CGO_ENABLED=0", "GOOS="+t.os, "GOARCH="+t.arch)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("go %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
