package main

import (
	"bytes"
	"cmp"
	"context"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/safefile"
	"github.com/stratmin/stratmin/viz"
)

var drawCommand = command{
	name: "draw", arguments: "[FILE]", summary: "Draw one strategy, game or DFA",
	examples: `stratmin draw strategy.hoa -o strategy.svg
stratmin draw game.ehoa -o game.html`,
	declare: func(s *session) func(context.Context, []string) error {
		s.problemFlags()
		path := s.flags.StringP("output", "o", "", "write to this `FILE`: .dot, .svg, .png or .html")
		s.flags.StringVar(path, "draw", "", "the same as --output")
		s.flags.Lookup("draw").Hidden = true
		format := s.flags.String("format", "", "the format's `NAME`, if no suffix gives it (default dot)")
		s.runFlags("the whole run")
		return func(ctx context.Context, arguments []string) error {
			return s.drawOne(ctx, arguments, *path, cmp.Or(*format, suffixOf(*path), "dot"))
		}
	},
}

func (s *session) drawOne(ctx context.Context, arguments []string, path, format string) error {
	ctx, cancel := s.limit(ctx)
	defer cancel()
	s.otherOutputs = []string{path}
	if err := cmp.Or(s.takeStrategy(arguments), viz.Ready(format)); err != nil {
		return err
	}
	m, err := s.open(ctx, stratmin.Open)
	if err != nil {
		return err
	}
	var picture bytes.Buffer
	if err := m.Draw(ctx, &picture, format); err != nil {
		return err
	}
	return save(safefile.File{Path: path, Data: picture.Bytes()})
}
