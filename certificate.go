package stratmin

import (
	"context"
	"errors"
	"fmt"

	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/handle"
	"github.com/stratmin/stratmin/internal/instance"
	"github.com/stratmin/stratmin/internal/search"
)

// Proof says what a lower bound rests on.
type Proof string

const (
	// ProofWitness is a bound that [Result.Certificate] reaches, so anyone can check it.
	ProofWitness Proof = "witness"
	// ProofSolver is a bound for which the search and its solver must be trusted.
	ProofSolver Proof = "solver"
)

// A Certificate shows that every machine with the strategy's outputs needs some
// number of states. [CheckWithCertificate] checks it.
type Certificate struct {
	Data []byte // a JSON file
	// LowerBound is that number. It is the report's if the proof is [ProofWitness],
	// and else smaller.
	LowerBound int
}

// findProof keeps the witness of a search that has ended.
func (r *Result) findProof(ctx context.Context, s *search.Search) (err error) {
	if r.witness, err = s.Witness(ctx, r.solves); r.witness.Size == r.Report.LowerBound {
		r.Report.Proof = ProofWitness
	}
	return err
}

// Certificate returns a checked certificate for a result of [Minimize] that keeps
// the outputs.
func (r *Result) Certificate(ctx context.Context) (*Certificate, error) { return r.certificate(ctx) }

func (m *Machine) certificate(ctx context.Context) (_ *Certificate, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	if m.solves != nil && m.solves.Given().Moore {
		return nil, fault.Inputf("a bound on Moore machines has no certificate")
	}
	if m.witness.Size == 0 {
		return nil, fault.Inputf("only a minimization that keeps the outputs has a certificate")
	}
	defer m.solves.Given().Lock(ctx)()
	subject, err := m.solves.Subject()
	if err != nil {
		return nil, err
	}
	c, err := m.witness.Certificate(ctx, subject)
	if err != nil {
		return nil, err
	}
	file := format.File{Name: "the certificate", Data: c.Encode()}
	lowerBound, err := instance.CheckCertificate(m.solves, file)
	if errors.Is(err, ErrCheck) || errors.Is(err, ErrInput) {
		err = fmt.Errorf("internal error: %s", err.Error())
	}
	if err != nil {
		return nil, err
	}
	return &Certificate{file.Data, lowerBound}, nil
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
