package main

// This file spells figures, and puts a table into a page of the docs.

import (
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
	"github.com/stratmin/stratmin/internal/safefile"
)

const beginMark, endMark = "<!-- measured -->\n", "<!-- end of measured -->"

// publish writes the files, and then the table into the page, if there is one.
func publish(page, table string, files ...safefile.File) error {
	if err := safefile.Write(files...); err != nil || page == "" {
		return err
	}
	data, err := withTable(page, table)
	if err != nil {
		return err
	}
	return safefile.Write(safefile.File{Path: page, Data: data})
}

// withTable returns the page with table in place of what stands between its marks.
func withTable(page, table string) ([]byte, error) {
	data, err := os.ReadFile(page)
	if err != nil {
		return nil, err
	}
	before, rest, _ := strings.Cut(string(data), beginMark)
	_, after, found := strings.Cut(rest, endMark)
	if !found {
		return nil, fmt.Errorf("%s needs a line %s and a later line %s", page, strings.TrimSpace(beginMark), endMark)
	}
	return []byte(before + beginMark + "\n" + table + "\n" + endMark + after), nil
}

func tableRow(cells ...string) string { return "| " + strings.Join(cells, " | ") + " |\n" }

func tableHead(cells ...string) string {
	return tableRow(cells...) + strings.Repeat("|---", len(cells)) + "|\n"
}

// show spells a number to three digits, or a large one in full.
func show(x float64) string {
	if x >= 100 {
		return canvas.Thousands(int(x + 0.5))
	}
	return strconv.FormatFloat(x, 'g', 3, 64)
}

func showTime(seconds float64) string {
	if seconds < 1 {
		return show(1000*seconds) + " ms"
	}
	return show(seconds) + " s"
}

func hardware() string {
	processor := runtime.GOARCH
	info, _ := os.ReadFile("/proc/cpuinfo") // without it, the architecture will do
	for line := range strings.Lines(string(info)) {
		if key, value, _ := strings.Cut(line, ":"); strings.TrimSpace(key) == "model name" {
			processor = strings.TrimSpace(value)
		}
	}
	return fmt.Sprintf("%d cores (%s), %s, %s", runtime.NumCPU(), processor, runtime.GOOS, runtime.Version())
}
