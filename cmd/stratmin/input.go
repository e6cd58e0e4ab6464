package main

import (
	"context"
	"os"
	"slices"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/text"
)

// take takes the one positional argument, if any, as the name of a file.
func take(f *stratmin.File, arguments []string) error {
	if len(arguments) > 0 && f.Name == "" {
		f.Name, arguments = arguments[0], arguments[1:]
	}
	if len(arguments) > 0 {
		return fault.Inputf("one argument too many: %q", arguments[0])
	}
	return nil
}

func (s *session) takeStrategy(arguments []string) error { return take(&s.problem.Strategy, arguments) }

// load checks the places of the outputs, and then reads those of the problem's files,
// and of more, that can be read only once, such as pipes.
func (s *session) load(ctx context.Context, more ...*stratmin.File) error {
	p := &s.problem
	files := append([]*stratmin.File{&p.Strategy, &p.Game, &p.OpponentGoal, &p.UpperBound, &p.Head, &p.InputSymbols, &p.OutputSymbols}, more...)
	p.AssumeFiles = make([]stratmin.File, len(s.assumeFiles))
	for i, name := range s.assumeFiles {
		p.AssumeFiles[i].Name, files = name, append(files, &p.AssumeFiles[i])
	}
	files = slices.DeleteFunc(files, func(f *stratmin.File) bool { return f.Name == "" })
	var paths []string
	for _, f := range files {
		path := f.Name
		if path == "-" {
			if path = "/dev/stdin"; slices.Contains(paths, path) { // which an output must not replace
				return fault.Inputf("only one file can come from standard input")
			}
		}
		tables := format.SymbolsOf(path)
		paths = append(paths, path, tables.In.Name, tables.Out.Name)
	}
	if err := s.checkOutputs(slices.DeleteFunc(paths, func(path string) bool { return path == "" })); err != nil {
		return err
	}
	return readFiles(ctx, files, fault.Limits(p.Limits))
}

func readFiles(ctx context.Context, files []*stratmin.File, limits fault.Limits) error {
	return await(ctx, "reading the input", func() error { return readAll(files, limits) })
}

func readAll(files []*stratmin.File, limits fault.Limits) (err error) {
	for _, f := range files {
		if f.Name == "-" {
			f.Name = "standard input"
			f.Data, err = text.LoadOpen(f.Name, os.Stdin, limits)
		} else if info, missing := os.Stat(f.Name); missing != nil || !info.Mode().IsRegular() {
			f.Data, err = text.Load(f.Name, limits)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
