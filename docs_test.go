package stratmin_test

// This file runs the manual. The sh blocks of a page run in order, in a scratch
// copy of the checkout: an example's in its folder, all others at the root. Each
// line of an output block must show, in order, in what the sh block before it
// prints.

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// testCommand runs these very tests, so it is left to .ci/run.
const testCommand = "go test ./...\n"

func pages(t *testing.T) (all []string) {
	t.Helper()
	for _, pattern := range []string{"README.md", "docs/*.md", "examples/README.md", "examples/*/README.md"} {
		found, _ := filepath.Glob(pattern)
		if found == nil {
			t.Fatalf("no page matches %s", pattern)
		}
		all = append(all, found...)
	}
	return all
}

type block struct{ language, text string }

func blocks(page string) (all []block) {
	for _, match := range regexp.MustCompile("(?ms)^ *```(\\w*)\n(.*?)^ *```$").FindAllStringSubmatch(page, -1) {
		all = append(all, block{match[1], match[2]})
	}
	return all
}

// wantLines checks that the lines of want all show in got, in their order.
func wantLines(t *testing.T, got, want string) {
	t.Helper()
	rest, found := got, false
	for line := range strings.Lines(want) {
		if _, rest, found = strings.Cut(rest, strings.TrimSpace(line)); !found {
			t.Fatalf("want %q, in this order:\n%s\ngot:\n%s", strings.TrimSpace(line), want, got)
		}
	}
}

func TestManual(t *testing.T) {
	s, bin := newShell(t), t.TempDir()
	s.in(".").with("GOBIN="+bin).run(t, "go install ./cmd/...")
	s = s.with("PATH=" + bin + string(os.PathListSeparator) + os.Getenv("PATH"))

	for _, page := range pages(t) {
		text := read(t, page)
		if !strings.Contains(text, "```sh\n") {
			continue
		}
		t.Run(page, func(t *testing.T) {
			t.Parallel()
			s := s.in(copyOfCheckout(t))
			if strings.HasPrefix(page, "examples") {
				s = s.in(filepath.Join(s.dir, filepath.Dir(page)))
			}
			s.follow(t, blocks(text))
			if page == "docs/tutorial.md" && read(t, s.dir, "small.svg") != read(t, "docs/arbiter.svg") {
				t.Error("docs/arbiter.svg is out of date: replace it by the small.svg of the tutorial's command")
			}
		})
	}
}

func (s shell) follow(t *testing.T, page []block) {
	t.Helper()
	var printed string
	for _, b := range page {
		switch {
		case b.language == "output":
			wantLines(t, printed, b.text)
		case b.language == "sh" && b.text == testCommand:
			wantLines(t, read(t, ".ci/run"), testCommand)
		case b.language == "sh":
			need(t, regexp.MustCompile(`\b(berkeley-abc|cadical|cc|fstcompile|parallel|python3|yosys|z3)\b`).FindAllString(b.text, -1)...)
			printed = s.run(t, b.text)
		}
	}
}

// anchors returns the names by which links know the headings of a page.
func anchors(page string) (all []string) {
	punctuation := regexp.MustCompile(`[^\pL\pN _-]`)
	for _, heading := range regexp.MustCompile(`(?m)^#+ (.*)`).FindAllStringSubmatch(page, -1) {
		all = append(all, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(heading[1]), ""), " ", "-"))
	}
	return all
}

func TestLinks(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^):#]*)(?:#([^)]+))?\)`)
	for _, page := range pages(t) {
		for _, match := range link.FindAllStringSubmatch(read(t, page), -1) {
			target, anchor := filepath.Join(filepath.Dir(page), cmp.Or(match[1], filepath.Base(page))), match[2]
			if _, err := os.Stat(target); err != nil {
				t.Errorf("%s: %v", page, err)
			} else if anchor != "" && !slices.Contains(anchors(read(t, target)), anchor) {
				t.Errorf("%s: %s has no heading for #%s", page, target, anchor)
			}
		}
		if filepath.Dir(page) == "docs" && !strings.Contains(read(t, "README.md"), "(docs/"+filepath.Base(page)) {
			t.Errorf("README.md does not list %s", page)
		}
	}
}
