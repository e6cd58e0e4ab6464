package instance

// This file decides whether a result must be a Moore machine, and of which kind.

import (
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/recode"
	"github.com/stratmin/stratmin/internal/recode/moore"
)

// StayMoore asks for a Moore machine if the strategy of a prepared instance is one by
// its kind: a counter-strategy, or a Moore machine in DOT.
func StayMoore(prepared Instance) {
	switch p := prepared.(type) {
	case *Signals:
		p.Moore = p.Moore || p.Document.Timing == format.Moore && moore.Refine(p.Space, p.Target) != nil
	case *Letters:
		p.Moore = p.Moore || p.OnEntering
	}
}

// setMooreKind finds out which kind of Moore machine the strategy is, or could become.
func (p *Letters) setMooreKind() error {
	inDOT := !p.Solved && p.Document.Header.Kind == letterfile.Moore
	if p.Moore && p.game == nil && p.Assumed.Transducer != nil && p.Document.Header.Semantics == letterfile.Function {
		p.Warnings = append(p.Warnings, "a Moore machine answers step by step, so the prefixes of the upper bound's words count, and a missing transition is a don't-care")
	}
	switch {
	case !p.Moore && !inDOT:
	case p.Turns != nil && p.Moore:
		return fault.Inputf("--moore does not work with a PGSolver game, whose players take turns")
	case p.Turns != nil:
		p.Warnings = append(p.Warnings, "with a PGSolver game, the result need not be a Moore machine")
	case p.IsDFA():
		return p.Document.At().Errorf("--moore speaks of outputs, and a DFA has none")
	case inDOT || !recode.IsMealy(p.Transducer):
		if _, p.OnEntering = recode.MooreOutputs(p.Transducer.Trim()); !p.OnEntering {
			return p.Document.At().Errorf("--moore needs a Mealy or a Moore machine, and this transducer writes early, late or several letters at once")
		}
	}
	return nil
}
