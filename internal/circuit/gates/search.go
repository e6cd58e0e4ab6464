package gates

// This file shares the work among the starts, and decides when to stop. Half goes
// to new starts, and half to the old ones that are small and have gained lately.

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/bdd"
	"github.com/stratmin/stratmin/internal/circuit"
)

// Work is counted in steps of about a nanosecond.
const (
	million     = 1_000_000
	workPerNode = 40 // for a step on decision diagrams
)

// A plan says how to search.
type plan struct {
	// patience is the work without a gain after which a search with a best circuit
	// of this size ends.
	patience func(size int) int
	// keepStates gives each position one code, in the fewest latches.
	keepStates bool
	// mostWork ends the search even while it gains, unless it is 0.
	mostWork int
}

// longPatience is for those who asked for the smallest circuit.
func longPatience(size int) int {
	size = min(size, 80)
	return (50 + 2*size) * size * million
}

// shortPatience is for those who asked for the fewest states.
func shortPatience(size int) int { return min(3*size, 250) * million }

// A setting is all that the searchers of one problem share. It never changes.
type setting struct {
	plan
	board    *board
	machines []*machine // the smallest first
	circuits []*circuit.Circuit
	found    func(*circuit.Circuit)
}

func prepare(space *automata.Space, p Problem, plan plan) (s *setting, err error) {
	defer bdd.Catch(&err)
	s = &setting{plan: plan, circuits: p.Circuits, found: func(*circuit.Circuit) {}}
	s.board = newBoard(space, p.Arena, p.Signals)
	s.board.oneCodeEach = plan.keepStates
	machines := slices.SortedStableFunc(slices.Values(p.Machines), func(a, b *automata.Mealy) int { return cmp.Compare(a.Size(), b.Size()) })
	for _, m := range machines {
		if m.Size() > max(64, 4*machines[0].Size()) { // it would get no turn
			break
		}
		if !plan.keepStates {
			m = withDontCares(space, m, p.Arena)
		}
		s.machines = append(s.machines, newMachine(space, m, p.Signals, space.Scratch(space.Context())))
	}
	return s, nil
}

// A runner is a circuit that competes for work.
type runner struct {
	*circuit.Circuit
	spent, idle int // work in all, and since its last gain
}

type searcher struct {
	*setting
	*walker
	coders   []*coder
	runners  []*runner
	best     *circuit.Circuit
	lastGain int // the work until then
}

// search returns its best circuit, even with an error, which says why it was cut short.
func (t *setting) search(seed uint64) (best *circuit.Circuit, err error) {
	s := &searcher{setting: t}
	defer func() { best = s.best }()
	defer bdd.Catch(&err)
	random := rand.New(rand.NewPCG(seed, 1))
	s.walker = newWalker(t.board, random)
	for _, m := range t.machines {
		s.coders = append(s.coders, newCoder(m, random))
	}
	for _, c := range t.circuits {
		s.enter(&runner{Circuit: c})
	}
	for starting := 0; !s.done(); {
		s.prover.m.Must(s.prover.m.Context().Err())
		switch before := s.allWork(); {
		case len(s.runners) > 0 && (len(s.coders) == 0 || 2*starting > before):
			r := s.mostPromising()
			s.advance(r, s.turn(r.Size()))
		case len(s.coders) == 0:
			return s.best, nil
		default:
			s.start()
			starting += s.allWork() - before
		}
	}
	return s.best, nil
}

func (s *searcher) allWork() int {
	work := s.total()
	for _, c := range s.coders {
		work += c.total()
	}
	return work
}

func (s *searcher) done() bool {
	work, size := s.allWork(), hugeCircuit
	if s.best != nil {
		size = s.best.Size()
	}
	return size == 0 || work-s.lastGain > s.patience(size) || s.mostWork > 0 && work > s.mostWork
}

// hugeCircuit is a size at which a move takes too long to be worth it.
const hugeCircuit = 20_000

// turn returns the work that a circuit needs to show what it is worth.
func (s *searcher) turn(size int) int {
	n := min(size, 150) + 5
	return min(2000*n*(n+s.product.width), s.patience(size)/8+1)
}

// start builds a new circuit. Small machines get most of the work.
func (s *searcher) start() {
	debt := func(c *coder) float64 {
		square := float64(len(c.edges) * len(c.edges))
		return (float64(c.spent) + 100_000*square) * square
	}
	c := slices.MinFunc(s.coders, func(a, b *coder) int { return cmp.Compare(debt(a), debt(b)) })
	before := s.allWork()
	if built := c.build(s.keepStates); built != nil {
		s.enter(&runner{Circuit: built})
	}
	c.spent += s.allWork() - before
}

// enter gives a new circuit a first turn, unless it has no chance.
func (s *searcher) enter(r *runner) {
	s.record(r.Circuit)
	if r.Size() > min(hugeCircuit, 6*s.best.Size()+100) || r.Latches() > mostLatches {
		return
	}
	s.runners = append(s.runners, r)
	s.advance(r, s.turn(s.best.Size()))
}

func (s *searcher) record(c *circuit.Circuit) {
	if s.best == nil || c.Size() < s.best.Size() {
		s.best, s.lastGain = c, s.allWork()
		s.found(c)
	}
}

func (s *searcher) advance(r *runner, work int) {
	began := s.total()
	gainedAt := began
	c := s.walk(r.Circuit, work, func(c *circuit.Circuit) {
		r.idle, gainedAt = 0, s.total()
		s.record(c)
	})
	if c == nil {
		s.runners = slices.DeleteFunc(s.runners, func(other *runner) bool { return other == r })
		return
	}
	r.Circuit, r.idle, r.spent = c, r.idle+s.total()-gainedAt, r.spent+s.total()-began
}

// mostPromising returns the runner that has wasted the least work, weighted by a
// power of its size.
func (s *searcher) mostPromising() (best *runner) {
	least := 0.0
	for _, r := range s.runners {
		cost := float64(r.idle + r.spent/4 + s.turn(s.best.Size()))
		for range 4 {
			cost *= float64(r.Size())
		}
		if best == nil || cost < least {
			best, least = r, cost
		}
	}
	s.work += 20 * len(s.runners)
	return best
}
