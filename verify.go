package stratmin

// This file checks a file that any tool may have written.

import (
	"cmp"
	"context"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
)

// Verify checks any file as Minimize checks its own results. If the result is
// wrong, the error is an [ErrCheck] that shows a failing play.
func Verify(ctx context.Context, result File, p Problem, keep Keep) error {
	_, err := Check(ctx, result, p, Options{Keep: keep})
	return err
}

// A Verdict says under which conditions a result has passed its check.
type Verdict struct {
	Assumptions []string // all that the check relies on
	Warnings    []string // what looks like a slip in the files
	States      int      // of the result; 0 for a circuit with too many to list
	LowerBound  int      // that a certificate proves; 0 with none
}

// Check is [Verify], and also says what a passed check relies on. Of the options, it
// heeds Keep and Moore.
func Check(ctx context.Context, result File, p Problem, options Options) (Verdict, error) {
	return verify(ctx, result, File{}, p, options)
}

// CheckWithCertificate is [Check] for a result that keeps the outputs. It also checks
// a certificate, by running the problem's strategy and assumptions on its words. If
// that proves less than it claims, the error is an [ErrCheck].
func CheckWithCertificate(ctx context.Context, result, certificate File, p Problem) (Verdict, error) {
	switch {
	case absent(certificate):
		return Verdict{}, fault.Inputf("give the certificate to check")
	case absent(p.Strategy) && p.Machine == nil:
		return Verdict{}, fault.Inputf("a certificate speaks of one strategy's outputs, so give that --strategy; for a game alone, `stratmin solve` writes it")
	}
	return verify(ctx, result, certificate, p, Options{})
}

func verify(ctx context.Context, result, certificate File, p Problem, options Options) (_ Verdict, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	in, err := p.inputs()
	if err := cmp.Or(err, options.Keep.check(p)); err != nil {
		return Verdict{}, err
	}
	if absent(result) {
		return Verdict{}, fault.Inputf("give the file to verify")
	}
	in.Moore = options.Moore
	source, keepWinning := format.FileSource{File: format.File(result), Shared: p.symbols()}, options.Keep == KeepWinning
	if absent(certificate) {
		given, states, err := instance.VerifyOrCompare(ctx, in, source, keepWinning)
		if err != nil {
			return Verdict{}, err
		}
		return Verdict{Assumptions: given.Reliance(), Warnings: given.Warnings, States: states}, nil
	}
	verified, states, err := instance.Verify(ctx, in, source, keepWinning)
	if err != nil {
		return Verdict{}, err
	}
	bound, err := instance.CheckCertificate(verified, format.File(certificate))
	if err != nil {
		return Verdict{}, err
	}
	return Verdict{verified.Given().Reliance(), verified.Given().Warnings, states, bound}, nil
}
