package main

import (
	"context"
	"fmt"

	"github.com/stratmin/stratmin"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/safefile"
)

// checkCertificateFlag refuses now what could only fail after the search.
func (s *session) checkCertificateFlag() error {
	if s.certificate != "" && s.options.Keep != stratmin.KeepOutputs {
		return fault.Inputf("--certificate needs --keep outputs: a bound on all winning controllers has no such witness")
	}
	if s.certificate != "" && s.options.Moore {
		return fault.Inputf("--certificate does not go with --moore: a certificate speaks of all machines")
	}
	return nil
}

// writeCertificate comes after the result, which stands even if this fails.
func (s *session) writeCertificate(ctx context.Context, result *stratmin.Result) error {
	if s.certificate == "" {
		return nil
	}
	var c *stratmin.Certificate
	err := await(ctx, "making it", func() (err error) {
		c, err = result.Certificate(context.WithoutCancel(ctx))
		return err
	})
	if err == nil {
		err = save(safefile.File{Path: s.certificate, Data: c.Data})
	}
	if err != nil {
		return fmt.Errorf("the result is written, but not its certificate: %w", err)
	}
	if c.LowerBound < result.Report.LowerBound {
		s.say("proof", fmt.Sprintf("%s shows a lower bound of %d; that of %d rests on the solver", s.certificate, c.LowerBound, result.Report.LowerBound))
	} else {
		s.say("proof", fmt.Sprintf("%s shows the lower bound of %d", s.certificate, c.LowerBound))
	}
	return nil
}

// sayProven tells what a certificate that has passed its check means for the result.
func (s *session) sayProven(v stratmin.Verdict) {
	switch {
	case v.LowerBound == 0:
	case v.LowerBound == v.States:
		s.say("proof", "the certificate holds: "+count(v.States, "state")+", proven minimal")
	default:
		s.say("proof", fmt.Sprintf("the certificate holds: %s, not proven minimal (lower bound %d)", count(v.States, "state"), v.LowerBound))
	}
}
