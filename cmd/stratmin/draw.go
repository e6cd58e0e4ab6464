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
	name: "draw", arguments: "[FILE]", summary: "Draw a strategy, a DFA, or a game with its winning region",
	examples: `stratmin draw strategy.hoa -o strategy.svg
stratmin draw game.ehoa --assume 'G(r -> X !r)' -o game.html
stratmin draw game.pg -o game.tex`,
	declare: func(s *session) func(context.Context, []string) error {
		s.problemFlags()
		path := s.flags.StringP("output", "o", "", "write to this `FILE`: .dot, .svg, .png, .html or .tex")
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
	if err := s.load(ctx); err != nil {
		return err
	}
	var picture bytes.Buffer
	if err := stratmin.Draw(ctx, &picture, s.problem, format); err != nil {
		return err
	}
	return save(safefile.File{Path: path, Data: picture.Bytes()})
}
