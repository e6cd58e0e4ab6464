package instance

// This file reads the assumptions over letters, and makes the upper bound of them.

import (
	"cmp"
	"context"
	"strconv"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/check"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format"
	"github.com/stratmin/stratmin/internal/format/letterfile"
	"github.com/stratmin/stratmin/internal/format/regex"
	"github.com/stratmin/stratmin/internal/recode"
)

// LetterAssumptions are the assumptions over letters, as read.
type LetterAssumptions struct {
	Assumed automata.DFA           // the smallest for the words that all allow; the zero DFA if there are none
	Heads   []*automata.Transducer // each over alphabets of its own
}

// ReadBound reads the assumptions on a target that no file holds. Its input letters
// are the given ones, and those that the assumptions name.
func ReadBound(ctx context.Context, in Inputs, letters []string) (*Common, LetterAssumptions, error) {
	if in.boundsSignals() {
		return nil, LetterAssumptions{}, fault.Inputf("a program reads letters, so it takes no assumptions over signals")
	}
	c := newCommon(ctx, in)
	c.Document = &format.Document{Format: format.JSON}
	c.Space.In.Word(letters)
	a, err := c.readBound(ctx, in)
	return c, a, err
}

func (c *Common) readBound(ctx context.Context, in Inputs) (a LetterAssumptions, err error) {
	var parts []automata.DFA
	var blamed fault.Pos
	for _, source := range in.Bounds {
		d, err := c.read(source, format.Reader{})
		if err != nil {
			return a, err
		}
		part, err := d.DFA()
		if err != nil {
			return a, err
		}
		if err := cmp.Or(d.CheckLetters(), c.fitLetters(d.At(), "the upper bound has", part)); err != nil {
			return a, err
		}
		parts, blamed = append(parts, part), d.At()
		c.assume("the upper bound", d)
	}
	for _, source := range in.Heads {
		head, part, err := c.readHead(ctx, source)
		if err != nil {
			return a, err
		}
		parts, a.Heads = append(parts, part), append(a.Heads, head)
	}
	for _, expr := range in.Regexes {
		part, err := regex.Compile(c.Space, expr)
		if err != nil {
			return a, err
		}
		parts, c.Assumptions = append(parts, part), append(c.Assumptions, "the upper bound "+strconv.Quote(expr))
	}
	if parts == nil {
		return a, nil
	}
	bound := parts[0]
	for _, part := range parts[1:] {
		if bound.Transducer, err = bound.Restrict(ctx, part, c.Space.Limits); err != nil {
			return a, err
		}
	}
	a.Assumed = bound.Minimize()
	if start := a.Assumed.States[a.Assumed.Start]; !start.Final && len(start.Arcs) == 0 {
		return a, blamed.Errorf("the upper bound allows no word")
	}
	return a, asInternalError("the upper bound", check.SameWords(c.Space, a.Assumed, check.Intersect(c.Space, parts...)))
}

// readHead returns a transducer whose outputs are the strategy's inputs, and the
// DFA of those outputs.
func (c *Common) readHead(ctx context.Context, source format.Source) (*automata.Transducer, automata.DFA, error) {
	d, err := c.read(source, format.Reader{Space: automata.NewSpace(ctx, c.Space.Limits)})
	if err != nil {
		return nil, automata.DFA{}, err
	}
	head, err := d.Transducer()
	if err != nil {
		return nil, automata.DFA{}, err
	}
	c.assume("the outputs of", d)
	outputs, err := head.Range(c.Space)
	if err != nil {
		return nil, automata.DFA{}, err
	}
	return head, outputs, c.fitLetters(d.At(), "the head writes", outputs)
}

// setBound decides which words count. In a controller a missing arc is a don't-care,
// and a play counts from its first round on. In a function, as the paper has it, a
// word of the bound that is undefined must stay so.
func (p *Letters) setBound(ctx context.Context) (err error) {
	possible, expected := p.Assumed, p.Assumed // the latter as the check works it out
	switch {
	case p.Assumed.Transducer == nil && p.IsDFA():
		possible = automata.Universal(p.Space.In, p.Space.Out)
		p.Bound, expected = possible, possible
	case p.Assumed.Transducer == nil:
		possible, p.Bound = automata.Universal(p.Space.In, p.Space.Out), p.Transducer.Trim().Domain()
		expected = p.Transducer.Domain()
	case p.game != nil || p.Moore || p.OnEntering || !p.IsDFA() && p.Document.Header.Semantics == letterfile.Controller && recode.IsMealy(p.Transducer):
		possible, expected = p.Assumed.Prefixes(), check.Intersect(p.Space, check.Prefixes(p.Assumed), p.Transducer.Domain())
		if p.Bound.Transducer, err = p.Transducer.Restrict(ctx, possible, p.Space.Limits); err != nil {
			return err
		}
	default:
		p.Bound = p.Assumed
	}
	p.Bound = p.Bound.Minimize()
	if err := check.SameWords(p.Space, p.Bound, expected); err != nil {
		return asInternalError("the upper bound", err)
	}
	if p.game == nil {
		_, p.reliesOnDomain, err = automata.Differ(ctx, p.Bound.Transducer, possible.Transducer, possible)
	}
	return err
}

// Restricted implements Instance.
func (p *Letters) Restricted() automata.Machine { return p.Target }

// UpperBound implements Instance.
func (p *Letters) UpperBound() automata.Machine { return p.Bound }

// BoundSize implements Instance.
func (p *Letters) BoundSize() int { return p.Bound.Size() }
