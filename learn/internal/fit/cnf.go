package fit

// This file is the encoding for SAT. A prefix has a variable for each state that it may
// reach and for each length of its output; a part has one for each target and for
// each word that it may write. A prefix costs states × (states + lengths²) clauses.

import (
	"context"
	"encoding/binary"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/solver/sat"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// SAT returns the encoder for a SAT solver.
func SAT(engine *sat.Engine) Encoder {
	return func(shape Shape) Encoding {
		return &cnf{
			Shape: shape, f: engine.NewFormula(), parts: make([]*partVars, shape.Parts()),
			used: slices.Repeat([]sat.Lit{sat.False}, shape.States-shape.Named),
		}
	}
}

type cnf struct {
	Shape
	f        *sat.Formula
	parts    []*partVars // nil until mentioned
	prefixes []prefixVars
	used     []sat.Lit // by unnamed state: a live prefix so far reaches it
}

type partVars struct {
	to     []sat.Lit // by target, after one for Nowhere
	writes map[string]sat.Lit
	some   sat.Lit            // follows from each of writes
	begins map[string]sat.Lit // by letter: follows from the writes that begin so
}

type prefixVars struct {
	at      []sat.Lit // by state
	written lengths
}

// lengths has a variable for each length from lo on.
type lengths struct {
	lo int
	is []sat.Lit
}

func exactly(n int) lengths { return lengths{n, []sat.Lit{sat.True}} }

// A way is a part, with the condition under which a word takes it.
type way struct {
	part Part
	when sat.Lit
}

func (c *cnf) part(p Part) *partVars {
	if c.parts[p] == nil {
		c.parts[p] = &partVars{c.oneOf(1 + c.Targets(p)), map[string]sat.Lit{}, sat.False, map[string]sat.Lit{}}
	}
	return c.parts[p]
}

func (c *cnf) Leads(p Part, to automata.State) sat.Lit { return c.part(p).to[to+1] }

func (c *cnf) Writes(p Part, w automata.Word) sat.Lit   { return c.writes(p, pack(w)) }
func (c *cnf) Begins(p Part, a automata.Letter) sat.Lit { return c.begins(p, pack(automata.Word{a})) }
func (c *cnf) Var() sat.Lit                             { return c.f.Var() }
func (c *cnf) Add(clause ...sat.Lit)                    { c.f.Add(clause...) }

// writes returns a variable that excludes those of the part's other words.
func (c *cnf) writes(p Part, word string) sat.Lit {
	vars := c.part(p)
	l, ok := vars.writes[word]
	if !ok {
		l = c.f.Var()
		some := c.f.Var()
		c.f.Add(l.Not(), vars.some.Not())
		c.f.Add(l.Not(), some)
		c.f.Add(vars.some.Not(), some)
		vars.writes[word], vars.some = l, some
		if word != "" {
			c.f.Add(l.Not(), c.begins(p, word[:letterBytes]))
		}
	}
	return l
}

func (c *cnf) begins(p Part, letter string) sat.Lit {
	begins := c.part(p).begins
	if _, ok := begins[letter]; !ok {
		begins[letter] = c.f.Var()
	}
	return begins[letter]
}

const letterBytes = 4

// pack turns a word into a key, whose pieces are the keys of its pieces.
func pack(w automata.Word) string {
	key := make([]byte, 0, letterBytes*len(w))
	for _, a := range w {
		key = binary.LittleEndian.AppendUint32(key, uint32(a))
	}
	return string(key)
}

func (c *cnf) oneOf(n int) []sat.Lit {
	if n == 1 {
		return []sat.Lit{sat.True}
	}
	lits := c.f.Vars(max(n, 0))
	c.f.ExactlyOne(lits)
	return lits
}

func (c *cnf) Require(ctx context.Context, p Prefix) {
	u := prefixVars{at: make([]sat.Lit, c.States)}
	for q := range u.at {
		u.at[q] = sat.False
	}
	ways, before := []way{{Entry, sat.True}}, exactly(0)
	if p.Parent >= 0 {
		parent := c.prefixes[p.Parent]
		ways, before = c.waysFrom(parent, p.Letter), parent.written
	}
	if p.Live || p.Parent < 0 {
		for i, l := range c.oneOf(len(p.States)) {
			u.at[p.States[i]] = l
		}
		c.numberInOrder(u.at[c.Named:])
	} else {
		for _, q := range p.States {
			u.at[q] = c.f.Var()
		}
	}
	for _, w := range ways {
		for q, at := range u.at {
			leads := c.Leads(w.part, automata.State(q))
			c.f.Add(w.when.Not(), leads.Not(), at)
			if p.Live || p.Parent < 0 {
				c.f.Add(w.when.Not(), at.Not(), leads)
			}
		}
	}
	if p.Live {
		u.written = lengths{p.Length.Lo, c.oneOf(p.Length.Hi - p.Length.Lo + 1)}
		c.spell(ctx, ways, p.LCP, before, u.written)
	}
	if c.prefixes = append(c.prefixes, u); p.Asked {
		c.end(ctx, u, p.Answer)
	}
}

func (c *cnf) waysFrom(u prefixVars, a automata.Letter) []way {
	var ways []way
	for q, at := range u.at {
		if at != sat.False {
			ways = append(ways, way{c.Arc(automata.State(q), a), at})
		}
	}
	return ways
}

func (c *cnf) end(ctx context.Context, u prefixVars, answer query.Answer) {
	exits, to := c.waysFrom(u, automata.Letter(c.Letters)), Nowhere
	if answer.Defined {
		to = Done
		c.spell(ctx, exits, answer.Output, u.written, exactly(len(answer.Output)))
	}
	for _, w := range exits {
		c.f.Add(w.when.Not(), c.Leads(w.part, to))
	}
}

// spell makes the way that is taken write the piece of text between two lengths.
func (c *cnf) spell(ctx context.Context, ways []way, text automata.Word, from, to lengths) {
	first := min(from.lo, len(text))
	pieces, packed := map[string]sat.Lit{}, pack(text[first:max(first, min(to.lo+len(to.is)-1, len(text)))])
	for i, starts := range from.is {
		for j, ends := range to.is {
			if c.f.Full() || ctx.Err() != nil {
				return
			}
			if from.lo+i > to.lo+j {
				c.f.Add(starts.Not(), ends.Not())
				continue
			}
			piece := packed[letterBytes*i : letterBytes*(to.lo+j-first)]
			if _, ok := pieces[piece]; !ok {
				pieces[piece] = c.wayWrites(ways, piece)
			}
			c.f.Add(starts.Not(), ends.Not(), pieces[piece])
		}
	}
}

func (c *cnf) wayWrites(ways []way, word string) sat.Lit {
	if len(ways) == 1 { // a live prefix has no other
		return c.writes(ways[0].part, word)
	}
	l := c.f.Var()
	for _, w := range ways {
		c.f.Add(l.Not(), w.when.Not(), c.writes(w.part, word))
	}
	return l
}

// numberInOrder breaks the symmetry of the unnamed states: a prefix may reach
// one only if an earlier prefix has reached the one before.
func (c *cnf) numberInOrder(at []sat.Lit) {
	for q := len(at) - 1; q > 0; q-- {
		c.f.Add(at[q].Not(), c.used[q-1])
		used := c.f.Var()
		c.f.Add(used.Not(), c.used[q-1], at[q-1])
		c.used[q-1] = used
	}
}

func (c *cnf) Solve(ctx context.Context) (*Model, error) {
	if ok, err := c.f.Solve(ctx); !ok {
		return nil, err
	}
	m := &Model{}
	for _, vars := range c.parts {
		to := Nowhere
		if vars != nil {
			to = automata.State(c.f.Chosen(vars.to) - 1)
		}
		m.To = append(m.To, to)
	}
	for _, u := range c.prefixes {
		m.Written = append(m.Written, u.written.lo+c.f.Chosen(u.written.is))
	}
	return m, nil
}
