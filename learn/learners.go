package learn

// This file is the table of learners.

import (
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/learn/internal/fit"
	"github.com/stratmin/stratmin/learn/internal/frugal"
	"github.com/stratmin/stratmin/learn/internal/graybox"
	"github.com/stratmin/stratmin/learn/internal/ostia"
	"github.com/stratmin/stratmin/learn/internal/query"
	"github.com/stratmin/stratmin/learn/internal/vilar"
)

// Learners returns the names of the learners. The first two find a minimal
// transducer, and the others are there for comparison.
//
//   - "graybox" fits a smallest transducer to its sample, and adds each counterexample.
//   - "frugal" asks at most one equivalence query for each state of its result.
//   - "vilar" is L* with outputs. It does not use the bound to save states.
//   - "ostia" merges states greedily, on a sample that grows by counterexamples.
//   - "ostia-d" is OSTIA with a known domain.
func Learners() []string {
	var names []string
	for _, l := range learners() {
		names = append(names, l.name)
	}
	return names
}

type learner struct {
	name  string
	with  func(fit.Encoder) query.Learner
	knows sideInformation
}

// sideInformation is what a learner is told of the words that matter.
type sideInformation uint8

const (
	upperBound sideInformation = iota
	nothing                    // to it, the target is undefined outside the bound
	domain                     // of the target, inside the bound; of a black box, only the bound
)

func learners() []learner {
	return []learner{
		{"graybox", graybox.New, upperBound},
		{"frugal", frugal.New, upperBound},
		{"vilar", noSolver(vilar.Learn), nothing},
		{"ostia", noSolver(ostia.Learn), upperBound},
		{"ostia-d", noSolver(ostia.LearnWithDomain), domain},
	}
}

func noSolver(l query.Learner) func(fit.Encoder) query.Learner {
	return func(fit.Encoder) query.Learner { return l }
}

func learnerNamed(name string) (learner, error) {
	for _, l := range learners() {
		if name == "" || l.name == name {
			return l, nil
		}
	}
	return learner{}, fault.NotOneOf("--learner", name, Learners())
}
