package main

import (
	"context"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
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

// checkCertificateFlag refuses now what could only fail after the search.
func (s *session) checkCertificateFlag() error {
	switch {
	case s.certificate == "":
	case s.options.Keep != stratmin.KeepOutputs:
		return fault.Inputf("--certificate needs --keep outputs: a bound on all winning controllers has no such witness")
	case s.options.Moore:
		return fault.Inputf("--certificate does not go with --moore: a certificate speaks of all machines")
	case s.options.Size == stratmin.SizeCircuit:
		return fault.Inputf("--certificate does not go with --size circuit: a certificate bounds the states")
	}
	return nil
}
