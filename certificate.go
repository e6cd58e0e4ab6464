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

// Certificate returns a checked certificate for a result of [Minimize] that keeps
// the outputs.
func (r *Result) Certificate(ctx context.Context) (*Certificate, error) { return r.certificate(ctx) }

func (m *Machine) certificate(ctx context.Context) (_ *Certificate, err error) {
	defer handle.Catch(ctx, &err)
	defer bdd.Catch(&err)
	if m.solves != nil && m.solves.Given().Moore {
		return nil, fault.Inputf("a bound on Moore machines has no certificate")
	}
	if m.isUnlisted() {
		return nil, fault.Limitf("the circuit has too many states to list, so no lower bound was proven")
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
