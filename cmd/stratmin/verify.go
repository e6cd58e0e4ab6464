package main

import (
	"context"
	"fmt"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/text/phrase"
)

var verifyCommand = command{
	name: "verify", arguments: "RESULT", summary: "Check any file as minimize checks its results",
	examples: `stratmin verify small.hoa --strategy strategy.hoa --assume 'G(r & !g -> X r)'
stratmin verify controller.aag --game game.ehoa`,
	declare: func(s *session) func(context.Context, []string) error {
		s.problemFlags()
		s.keepFlag()
		s.flags.StringVar(&s.certificate, "certificate", "", "also check the lower bound that this `FILE` from minimize claims")
		s.ignoreSearchFlags()
		s.runFlags("the check")
		return s.verify
	},
}

func (s *session) verify(ctx context.Context, arguments []string) error {
	ctx, cancel := s.limit(ctx)
	defer cancel()
	if len(arguments) == 0 {
		return fault.Inputf("give the file to verify")
	}
	result := stratmin.File{Name: arguments[0]}
	if err := s.takeStrategy(arguments[1:]); err != nil {
		return err
	}
	if s.problem.Strategy.Name+s.problem.Game.Name == "" {
		return fault.Inputf("give a --strategy or a --game to check %s against", result.Name)
	}
	if err := s.checkCertificateFlag(); err != nil {
		return err
	}
	certificate := stratmin.File{Name: s.certificate}
	if err := s.load(ctx, &result, &certificate); err != nil {
		return err
	}
	verdict, err := s.check(ctx, result, certificate)
	if err != nil {
		return err
	}
	fmt.Fprintf(s.messages, "%s %s\n", printable(result.Name), s.checked())
	s.sayProven(verdict)
	s.say("assumes", verdict.Assumptions...)
	s.say("note", verdict.Warnings...)
	return nil
}

func (s *session) check(ctx context.Context, result, certificate stratmin.File) (stratmin.Verdict, error) {
	if s.certificate == "" {
		return stratmin.Check(ctx, result, s.problem, s.options)
	}
	return stratmin.CheckWithCertificate(ctx, result, certificate, s.problem)
}

// sayProven tells what a certificate that has passed its check means for the result.
func (s *session) sayProven(v stratmin.Verdict) {
	switch v.LowerBound {
	case 0:
	case v.States:
		s.say("proof", "the certificate holds: "+phrase.Count(v.States, "state")+", proven minimal")
	default:
		s.say("proof", fmt.Sprintf("the certificate holds: %s, not proven minimal (lower bound %d)", phrase.Count(v.States, "state"), v.LowerBound))
	}
}
