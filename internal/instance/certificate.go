package instance

// This file says what a certificate speaks of: the strategy as it was read, on the
// plays that the check of a result walks.

import (
	"errors"
	"fmt"

	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/check/certificate"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
)

// Subject implements Instance.
func (p *Signals) Subject() (certificate.Subject, error) {
	return certificate.Signals{Space: p.Space, Strategy: p.Mealy, Assumption: p.Plays.Bounding}, nil
}

// Subject implements Instance.
func (p *Letters) Subject() (certificate.Subject, error) {
	subject := p.Bounded()
	if p.Turns != nil {
		plays, err := check.WinsTurns(p.Space, "the strategy", p.Transducer, p.Turns, p.Assumed)
		if err != nil {
			return nil, err
		}
		subject.Bound = check.Intersect(p.Space, plays, p.Transducer.Domain())
	}
	return subject, nil
}

// Bounded returns the strategy with the upper bound that the searches get.
func (p *Letters) Bounded() certificate.Letters {
	return certificate.Letters{Space: p.Space, Strategy: p.Transducer, Bound: p.Bound}
}

// CheckCertificate checks a file against an instance that has been prepared or
// verified, and returns the lower bound that it proves.
func CheckCertificate(p Instance, f format.File) (lowerBound int, err error) {
	decoded, err := f.Text(p.Given().Space.Limits)
	if err != nil {
		return 0, err
	}
	c, err := certificate.Decode(decoded)
	if err != nil {
		return 0, err
	}
	subject, err := p.Subject()
	if err != nil {
		return 0, err
	}
	if err = c.Check(subject); errors.Is(err, fault.ErrInput) || errors.Is(err, fault.ErrCheck) {
		err = fmt.Errorf("%s: %w", decoded.Name, err)
	}
	return c.LowerBound, err
}
