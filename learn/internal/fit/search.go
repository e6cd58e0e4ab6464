package fit

// This file looks for candidates of one size. The solver starts with a few
// prefixes, and is given those at which its answer goes wrong, until it is right.

import (
	"context"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
)

// A search serves for as long as its sample does not change.
type search struct {
	Shape
	sample     *Sample
	clique     []*node // reach the named states, in order
	sequential bool
	encode     Encoder
	encoding   Encoding
	required   []*node
	prefixes   []Prefix // by number
	number     map[*node]int
}

func newSearch(sample *Sample, clique []*node, states int, encode Encoder) *search {
	shape := Shape{States: states, Letters: sample.in.Size(), Named: len(clique)}
	return &search{
		Shape: shape, sample: sample, clique: clique, sequential: sample.sequential(),
		encode: encode, encoding: encode(shape), number: map[*node]int{},
	}
}

// require hands nodes to the solver, each after its prefixes.
func (s *search) require(ctx context.Context, nodes []*node) error {
	for _, u := range nodes {
		var path []*node
		for ; u != nil && !s.has(u); u = u.parent {
			path = append(path, u)
		}
		for _, v := range slices.Backward(path) {
			if err := ctx.Err(); err != nil {
				return err
			}
			p := s.describe(v)
			s.number[v], s.required, s.prefixes = len(s.required), append(s.required, v), append(s.prefixes, p)
			s.encoding.Require(ctx, p)
		}
	}
	return ctx.Err()
}

func (s *search) has(u *node) bool {
	_, ok := s.number[u]
	return ok
}

// describe narrows the states and lengths of u by comparing it with the clique.
func (s *search) describe(u *node) Prefix {
	p := Prefix{Parent: -1, Letter: u.letter, Live: u.live, LCP: u.lcp, Asked: u.asked, Answer: u.answer}
	p.Length = Span{len(u.lcp), 0}
	own := slices.Index(s.clique, u)
	for q := range s.States {
		span, ok := Span{0, len(u.lcp)}, own < 0 || own == q
		if own < 0 && q < s.Named {
			span, ok = compatible(u, s.clique[q])
		}
		if ok {
			p.States = append(p.States, automata.State(q))
			p.Length = Span{min(p.Length.Lo, span.Lo), max(p.Length.Hi, span.Hi)}
		}
	}
	if u.parent != nil {
		p.Parent = s.number[u.parent]
		p.Length.Lo = max(p.Length.Lo, s.prefixes[p.Parent].Length.Lo)
	}
	if s.sequential {
		p.Length.Lo = len(u.lcp)
	}
	return p
}

// next returns a candidate that the encoding allows, or nil if there is none.
func (s *search) next(ctx context.Context) (*Candidate, error) {
	for {
		model, err := s.encoding.Solve(ctx)
		if model == nil {
			return nil, err
		}
		c, ok := s.decode(model)
		if !ok {
			return nil, errWrongModel()
		}
		wrong := c.misfits(s.sample, 8+len(s.required)/2)
		if len(wrong) == 0 {
			return c, nil
		}
		if slices.ContainsFunc(wrong, s.has) {
			return nil, errWrongModel()
		}
		if err := s.require(ctx, wrong); err != nil {
			return nil, err
		}
	}
}

func errWrongModel() error {
	return fault.Inputf("the solver gave a model that does not satisfy its constraints")
}

// decode pins the parts that the required prefixes take. It reports false if
// the model is no transducer.
func (s *search) decode(model *Model) (*Candidate, bool) {
	c := &Candidate{Shape: s.Shape, in: s.sample.in, out: s.sample.out}
	for p, to := range model.To {
		if to < Nowhere || int(to) >= s.Targets(Part(p)) {
			return nil, false
		}
		c.Moves = append(c.Moves, Move{To: to})
	}
	pin := func(p Part, text automata.Word, from, to int) bool {
		m := &c.Moves[p]
		if m.To == Nowhere || from > to || to > len(text) {
			return false
		}
		m.Pinned, m.Out = true, text[from:to:to]
		return true
	}
	states := make([]automata.State, len(s.prefixes))
	for i, p := range s.prefixes {
		if !p.Live {
			continue
		}
		by, before := Entry, 0
		if i > 0 {
			by, before = s.Arc(states[p.Parent], p.Letter), model.Written[p.Parent]
		}
		states[i] = c.Moves[by].To
		if !pin(by, p.LCP, before, model.Written[i]) {
			return nil, false
		}
		if out := p.Answer.Output; p.Answer.Defined && !pin(s.Exit(states[i]), out, model.Written[i], len(out)) {
			return nil, false
		}
	}
	return c, c.Moves[Entry].To != Nowhere
}
