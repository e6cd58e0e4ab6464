package main

// This file gathers the licences of all that the programs embed. Those of Go
// modules come from the module cache. go-graphviz also holds C libraries, as
// WebAssembly, but not their licences, so these come from Debian's packages.

import (
	"fmt"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"
)

const graphvizModule = "github.com/goccy/go-graphviz"

const notice = `stratmin and stratmin-draw hold Go's standard library and the Go modules whose
licences are in this folder. Portions of stratmin-draw are the work of the
FreeType Project (https://freetype.org), used under the FreeType License.

Through %s, stratmin-draw also holds Graphviz %s,
Expat and wasi-libc. Graphviz is under the Eclipse Public License 1.0. It comes
with no warranty or liability on the part of its contributors, and any other
terms are not theirs. Its source is at https://gitlab.com/graphviz/graphviz, and
that of its WebAssembly build in the module's folder internal/wasm/build.
`

// furtherLicences lie below the root of a module, or have an unusual name.
var furtherLicences = map[string][]string{
	"github.com/golang/freetype": {"AUTHORS", "licenses/ftl.txt"},
	"golang.org/x/image":         {"font/gofont/ttfs/README"},
}

func (c contents) addLicences(t target, doc string) error {
	for _, name := range []string{"graphviz", "libexpat1", "wasi-libc"} {
		if err := c.addTree("licences/"+name+"/copyright", filepath.Join(doc, name, "copyright"), 0o644); err != nil {
			return fmt.Errorf("%w; install Debian's package %s, or name a folder with -doc", err, name)
		}
	}
	modules, err := t.modules()
	if err != nil {
		return err
	}
	for module, dir := range modules {
		if err := c.addModule(module, dir); err != nil {
			return err
		}
	}
	version, err := os.ReadFile(filepath.Join(modules[graphvizModule], "graphviz.version"))
	c["licences/NOTICE"] = file{fmt.Appendf(nil, notice, graphvizModule, strings.TrimSpace(string(version))), 0o644}
	return err
}

// modules returns the folders of Go itself and of the modules that the programs import.
func (t target) modules() (map[string]string, error) {
	root, err := t.goTool("env", "GOROOT")
	if err != nil {
		return nil, err
	}
	list, err := t.goTool("list", "-deps", "-f", "{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}", "./cmd/...")
	dirs := map[string]string{"go": root}
	for line := range strings.Lines(list) {
		module, dir, _ := strings.Cut(strings.TrimSpace(line), " ")
		dirs[module] = dir
	}
	return dirs, err
}

func (c contents) addModule(module, dir string) error {
	entries, err := os.ReadDir(dir)
	if err != nil {
		return err
	}
	names, licensed := slices.Clone(furtherLicences[module]), false
	for _, entry := range entries {
		switch stem, _, _ := strings.Cut(strings.ToUpper(entry.Name()), "."); stem {
		case "LICENSE", "LICENCE", "COPYING":
			names, licensed = append(names, entry.Name()), true
		case "NOTICE", "PATENTS":
			names = append(names, entry.Name())
		}
	}
	if !licensed {
		return fmt.Errorf("%s has no licence file in %s", module, dir)
	}
	for _, name := range names {
		if err := c.addTree(path.Join("licences", module, name), filepath.Join(dir, name), 0o644); err != nil {
			return err
		}
	}
	return nil
}
