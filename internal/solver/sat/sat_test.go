package sat

import (
	"context"
	"errors"
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"
	"time"
)

// eachEngine runs a test on every back end that is installed.
func eachEngine(t *testing.T, test func(*testing.T, *Engine)) {
	open := map[string]func() (*Engine, error){
		"builtin": func() (*Engine, error) { return Builtin(), nil },
		"builtin with no propagation first": func() (*Engine, error) {
			p := &pool{}
			return &Engine{open: func() Solver { return &restarting{solve: p.solve} }, close: p.close}, nil
		},
		"cadical": Cadical,
		"command": func() (*Engine, error) { return Command("cadical -q {}") },
		"minisat": func() (*Engine, error) { return Command("minisat") },
	}
	for name, open := range open {
		t.Run(name, func(t *testing.T) {
			e, err := open()
			if err != nil {
				t.Skip(err)
			}
			defer e.Close()
			test(t, e)
		})
	}
}

func TestVerdictsAreThoseOfBruteForce(t *testing.T) {
	eachEngine(t, func(t *testing.T, e *Engine) {
		const n = 6
		random := rand.New(rand.NewPCG(1, 1))
		for range 8 {
			f := e.NewFormula()
			vars := f.Vars(n)
			literal := func() Lit { return vars[random.IntN(n)] * Lit(1-2*random.IntN(2)) }
			var clauses [][]Lit
			for range 6 {
				for range 5 {
					clause := []Lit{literal(), literal(), literal(), False}
					f.Add(clause...)
					clauses = append(clauses, clause[:3])
				}
				assumed, want := literal(), false
				for values := range 1 << n {
					holds := func(l Lit) bool { return values>>(max(l, -l)-vars[0])&1 == 1 == (l > 0) }
					want = want || holds(assumed) && !slices.ContainsFunc(clauses, func(c []Lit) bool { return !slices.ContainsFunc(c, holds) })
				}
				if got, err := f.Solve(t.Context(), assumed); got != want || err != nil {
					t.Fatalf("%v assuming %d: got %v, %v", clauses, assumed, got, err)
				}
			}
		}
	})
}

func TestPropagationAgreesWithTheEmbeddedSolver(t *testing.T) {
	random, verdicts := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	for range 3000 {
		p := problem{vars: 5 + random.IntN(20)}
		for range random.IntN(5 * p.vars) {
			for _, v := range random.Perm(p.vars)[:[]int{1, 2, 3, 3, 3, 3, 4, 4, 4, 5, 5, 5}[random.IntN(12)]] {
				p.clauses = append(p.clauses, Lit((v+1)*(1-2*random.IntN(2))))
			}
			p.clauses = append(p.clauses, 0)
		}
		found, settled := tryPropagation(p)
		f := Formula{clauses: p.clauses, solver: &restarting{last: found}}
		if want := solveHere(p) != nil; !settled || (found != nil) != want || want && !f.modelHolds(nil) {
			t.Fatalf("%v: found %v, settled %v, satisfiable %v", p, found, settled, want)
		}
		verdicts[found != nil]++
	}
	if min(verdicts[true], verdicts[false]) < 500 {
		t.Errorf("the verdicts are lopsided: %v", verdicts)
	}
}

func TestExactlyOne(t *testing.T) {
	e := Builtin()
	defer e.Close()
	const n = 8 // more than one group
	f := e.NewFormula()
	vars := f.Vars(n)
	f.ExactlyOne(vars)
	for values := range uint(1 << n) {
		assumed := slices.Clone(vars)
		for i := range assumed {
			if values>>i&1 == 0 {
				assumed[i] = assumed[i].Not()
			}
		}
		if got, err := f.Solve(t.Context(), assumed...); err != nil || got != (bits.OnesCount(values) == 1) {
			t.Fatalf("%08b: got %v, %v", values, got, err)
		}
	}
}

// pigeons has one pigeon too many for its holes, unless one of them is excused.
func pigeons(e *Engine, holes int) (f *Formula, excused Lit) {
	f = e.NewFormula()
	excused = f.Var()
	tenants := make([][]Lit, holes)
	for i := range holes + 1 {
		pigeon := f.Vars(holes)
		for hole, l := range pigeon {
			tenants[hole] = append(tenants[hole], l)
		}
		if i == 0 {
			pigeon = append(pigeon, excused)
		}
		f.Add(pigeon...)
	}
	for _, lits := range tenants {
		f.AtMostOne(lits)
	}
	return f, excused
}

func TestAFormulaBeyondPropagationReachesTheSolver(t *testing.T) {
	eachEngine(t, func(t *testing.T, e *Engine) {
		f, excused := pigeons(e, 8)
		if _, settled := tryPropagation(problem{int(f.vars), f.clauses}); settled {
			t.Fatal("propagation settles the formula")
		}
		if ok, err := f.Solve(t.Context()); !ok || !f.Value(excused) {
			t.Errorf("no model: %v", err)
		}
		if ok, err := f.Solve(t.Context(), excused.Not()); ok || err != nil {
			t.Errorf("with no excuse: got %v, %v", ok, err)
		}
	})
}

func TestAHardFormulaEndsWithItsContext(t *testing.T) {
	eachEngine(t, func(t *testing.T, e *Engine) {
		f, excused := pigeons(e, 20)
		f.Add(excused.Not())
		ctx, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
		defer cancel()
		if _, err := f.Solve(ctx); !errors.Is(err, context.DeadlineExceeded) {
			t.Fatalf("got %v, want the deadline", err)
		}
		if ok, err := e.NewFormula().Solve(t.Context()); !ok {
			t.Errorf("the engine is of no use afterwards: %v", err)
		}
	})
}
