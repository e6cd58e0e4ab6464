package main

import (
	"context"
	"os"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/safefile"
)

var minimizeCommand = command{
	name: "minimize", arguments: "[STRATEGY]", summary: "Shrink a strategy, check the result, report and draw",
	examples: `stratmin minimize strategy.hoa --game game.ehoa --assume 'G(r & !g -> X r)' -o small.hoa --draw small.svg
stratmin minimize --game game.ehoa --keep winning --size circuit -o controller.aag
stratmin minimize transducer.json --upper-bound-regex '(a | b c)*' --learner frugal --trace
ltlsynt --ins=r --outs=g -f 'G(r -> F g)' | stratmin minimize -`,
	declare: func(s *session) func(context.Context, []string) error {
		s.problemFlags()
		s.keepFlag()
		s.sizeFlag()
		s.resultFlags()
		s.flags.StringVar(&s.certificate, "certificate", "", "write a witness of the lower bound to this `FILE`, for verify to check")
		s.runFlags("the whole run")
		return s.minimize
	},
}

func (s *session) minimize(ctx context.Context, arguments []string) error {
	ctx, cancel := s.limit(ctx)
	defer cancel()
	if err := s.takeStrategy(arguments); err != nil {
		return err
	}
	if err := s.checkCertificateFlag(); err != nil {
		return err
	}
	s.otherOutputs = append(s.otherOutputs, s.certificate)
	if err := s.load(ctx); err != nil {
		return err
	}
	return s.search(ctx, func(ctx context.Context) (*stratmin.Result, string, error) {
		result, err := stratmin.Minimize(ctx, s.problem, s.options)
		return result, s.checked(), err
	})
}

// search runs find, which also says how its result was checked, and writes all
// that was asked for.
func (s *session) search(ctx context.Context, find func(context.Context) (*stratmin.Result, string, error)) error {
	if format.Format(s.format) == format.ParitySol {
		return fault.Inputf("the format paritysol cannot hold a controller with states of its own; use json, dot or fst")
	}
	if s.trace {
		s.options.Trace = os.Stderr
	}
	stop := s.showSearch()
	searching, cancel := s.leavingTimeToWrite(ctx)
	defer cancel()
	result, checked, err := find(searching)
	if stop(); err != nil {
		return err
	}
	e, err := s.encode(ctx, result.Machine)
	if err != nil {
		return err
	}
	files := filesOf(e, s.output)
	if s.report != "" {
		files = append(files, safefile.File{Path: s.report, Data: toJSON(s.reportOf(result, e))})
	}
	if err := save(files...); err != nil {
		return err
	}
	s.summarize(result.Report, checked)
	s.describe(result.Machine, e)
	if err := s.writeCertificate(ctx, result); err != nil {
		return err
	}
	if advice := s.advice(result.Report); advice != "" {
		s.say("next", advice)
	}
	return s.draw(ctx, result.Machine)
}
