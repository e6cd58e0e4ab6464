package main

// This file finds the cases of a batch, in a folder or a list.

import (
	"cmp"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/process"
	"github.com/stratmin/stratmin/internal/text/phrase"
)

// A batchCase is one run of minimize.
type batchCase struct {
	name           string
	subject        string // the path of its strategy, or else of its game
	arguments      []string
	result, format string // if its arguments give them
}

// Where files share a name, the first suffix wins.
var (
	strategySuffixes = []string{".hoa", ".kiss2", ".kiss", ".json", ".dot", ".gv", ".fst.txt", ".fst", ".att", ".aag", ".aig", ".sol", ".aut"}
	gameSuffixes     = []string{".ehoa", ".pg", ".slugsin", ".structuredslugs"}
	boundSuffixes    = []string{".up.json", ".up.dot"}
)

// splitName cuts off a suffix of a strategy or a game, and any ".gz" after it.
func splitName(path string) (name, suffix string) {
	file := strings.TrimSuffix(filepath.Base(path), ".gz")
	for _, suffix := range slices.Concat(strategySuffixes, gameSuffixes) {
		if cut := len(file) - len(suffix); cut > 0 && strings.EqualFold(file[cut:], suffix) {
			return file[:cut], suffix
		}
	}
	return strings.TrimSuffix(file, filepath.Ext(file)), ""
}

func resultSuffix(formatName, subject string) string {
	if named, err := format.Named(formatName); err == nil {
		return named.Suffix()
	}
	switch _, suffix := splitName(subject); suffix {
	case ".ehoa", ".aut", ".slugsin", ".structuredslugs":
		return ".hoa"
	case ".pg", ".sol":
		return ".json"
	default:
		return suffix
	}
}

func (b *batch) findCases(ctx context.Context, source string) (cases []batchCase, err error) {
	if info, statErr := os.Stat(source); statErr == nil && info.IsDir() {
		cases, err = b.casesInFolder(source)
	} else {
		cases, err = b.casesInList(ctx, source)
	}
	if err == nil && len(cases) == 0 {
		err = fault.Pos{File: source}.Errorf("it holds no case; in a folder, a case is a file whose name ends in one of %s",
			strings.Join(slices.Concat(strategySuffixes, gameSuffixes), " "))
	}
	return cases, err
}

// A folder holds the paths of its machines, by name and suffix.
type folder map[string]string

func (f folder) first(name string, suffixes []string) string {
	for _, suffix := range suffixes {
		if path, ok := f[name+suffix]; ok {
			return path
		}
	}
	return ""
}

// accompanies reports whether name is NAME.ANYTHING, for the NAME of another file.
func (f folder) accompanies(name string) bool {
	owner := strings.TrimSuffix(name, filepath.Ext(name))
	return owner != name && f.first(owner, strategySuffixes)+f.first(owner, gameSuffixes) != ""
}

func (b *batch) casesInFolder(path string) ([]batchCase, error) {
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, fault.Inputf("cannot read the folder: %v", err)
	}
	files := folder{}
	var names []string
	for _, entry := range entries {
		if name, suffix := splitName(entry.Name()); suffix != "" && !entry.IsDir() && name[0] != '.' {
			files[name+suffix], names = cmp.Or(files[name+suffix], filepath.Join(path, entry.Name())), append(names, name)
		}
	}
	slices.Sort(names)
	var cases []batchCase
	unused := len(names)
	for _, name := range slices.Compact(names) {
		strategy, game := files.first(name, strategySuffixes), files.first(name, gameSuffixes)
		if game == "" && files.accompanies(name) {
			continue
		}
		c := batchCase{name: name, subject: cmp.Or(strategy, game)}
		for _, part := range [][2]string{{"--strategy=", strategy}, {"--game=", game}, {"--upper-bound=", files.first(name, boundSuffixes)}} {
			if part[1] != "" {
				c.arguments, unused = append(c.arguments, part[0]+part[1]), unused-1
			}
		}
		cases = append(cases, c)
	}
	if unused > 0 {
		b.say("ignored", phrase.Count(unused, "file")+" whose name begins with that of a case; a list can name them")
	}
	return cases, nil
}

func (b *batch) casesInList(ctx context.Context, path string) ([]batchCase, error) {
	file := stratmin.File{Name: path}
	limits := fault.Limits(b.problem.Limits)
	if err := readFiles(ctx, []*stratmin.File{&file}, limits); err != nil {
		return nil, err
	}
	list, err := format.File(file).Text(limits)
	if err != nil {
		return nil, err
	}
	if _, suffix := splitName(path); suffix != "" {
		return nil, list.At(0).Errorf("batch takes a folder or a list; for one file, use `stratmin minimize`")
	}
	var cases []batchCase
	taken := map[string]bool{}
	for i, line := range strings.Split(list.Text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		c, err := b.parseCase(line)
		if err != nil {
			return nil, list.At(i+1).Errorf("%v", err)
		}
		// Some file systems ignore case.
		for name, n := c.name, 2; taken[strings.ToLower(c.name)]; n++ {
			c.name = name + "-" + strconv.Itoa(n)
		}
		taken[strings.ToLower(c.name)], cases = true, append(cases, c)
	}
	return cases, nil
}

func (b *batch) parseCase(line string) (c batchCase, err error) {
	if c.arguments, err = process.Split(line); err != nil {
		return c, err
	}
	s := newSession()
	minimizeCommand.declare(s)
	if err := minimizeCommand.parse(s, c.arguments); err != nil {
		return c, err
	}
	if err := s.takeStrategy(s.flags.Args()); err != nil {
		return c, err
	}
	c.subject, c.result, c.format = cmp.Or(s.problem.Strategy.Name, s.problem.Game.Name, b.problem.Game.Name), s.output, s.format
	if b.format == "" && s.options.Size == stratmin.SizeCircuit {
		c.format = cmp.Or(c.format, string(format.AAG))
	}
	switch {
	case c.subject == "":
		return c, fault.Inputf("give a strategy, or a --game to solve")
	case s.report != "":
		return c, fault.Inputf("a case takes no --report: its figures go into the batch's")
	case c.subject == "-" || c.result != "" && isStandard(c.result):
		return c, fault.Inputf("a case can use neither standard input nor standard output")
	}
	c.name, _ = splitName(c.subject)
	return c, nil
}
