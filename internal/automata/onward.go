package automata

// This file makes a transducer write each letter as early as it can. Every state
// gets the output of one shortest way to the end. What all its outputs begin with
// is a prefix of that, so only a length remains to be found.

import "slices"

// A chain is a word that shares its tail with others. nil is the empty word.
type chain struct {
	head Letter
	tail *chain
}

func prepend(w Word, c *chain) *chain {
	for _, a := range slices.Backward(w) {
		c = &chain{a, c}
	}
	return c
}

// pushing is the work of onward.
type pushing struct {
	ending []*chain // by state: one of its outputs
	common []int    // by state: how much of that begins all its outputs
	steps  int      // that are left
}

// onward returns a trim transducer in onward form. That form can be quadratically
// larger than t; onward gives up, and returns nil, long before.
func (t *Transducer) onward() *Transducer {
	p := pushing{ending: make([]*chain, t.Size()), common: slices.Repeat([]int{-1}, t.Size()), steps: 1 << 24}
	var queue []State
	for q, s := range t.States {
		if p.steps += 8 * (len(s.FinalOutput) + len(s.Arcs)); s.Final {
			p.ending[q], p.common[q], queue = prepend(s.FinalOutput, nil), len(s.FinalOutput), append(queue, State(q))
		}
		for _, arc := range s.Arcs {
			p.steps += 8 * len(arc.Out)
		}
	}
	if queue == nil {
		return t
	}
	for into := t.entries(); len(queue) > 0 && p.steps > 0; queue = queue[1:] {
		for _, e := range into[queue[0]] {
			if arc, _ := t.Step(e.from, e.in); p.relax(e.from, arc) {
				queue = append(queue, e.from)
			}
		}
	}
	if len(queue) > 0 {
		return nil
	}
	pushed := &Transducer{In: t.In, Out: t.Out, Start: t.Start, Initial: p.output(Arc{To: t.Start, Out: t.Initial}, 0)}
	for q, s := range t.States {
		if s.Arcs = slices.Clone(s.Arcs); s.Final {
			s.FinalOutput = s.FinalOutput[p.common[q]:]
		}
		for i, arc := range s.Arcs {
			s.Arcs[i].Out = p.output(arc, p.common[q])
		}
		pushed.States = append(pushed.States, s)
	}
	if p.steps <= 0 {
		return nil
	}
	return pushed
}

// relax takes the outputs through an arc of q into account, and reports whether
// that changes anything.
func (p *pushing) relax(q State, arc Arc) bool {
	most := len(arc.Out) + p.common[arc.To]
	if p.steps--; p.common[q] < 0 {
		p.ending[q], p.common[q] = prepend(arc.Out, p.ending[arc.To]), most
		return true
	}
	if most = min(most, p.common[q]); most > 0 {
		own, other := p.ending[q], prepend(arc.Out, p.ending[arc.To])
		for n := 0; n < most && own != other; n++ {
			if p.steps--; own.head != other.head {
				most = n
			}
			own, other = own.tail, other.tail
		}
	}
	changed := most < p.common[q]
	p.common[q] = most
	return changed
}

// output returns what arc writes in the onward form, if that has written the
// first letters already.
func (p *pushing) output(arc Arc, written int) Word {
	length := len(arc.Out) + p.common[arc.To]
	if length == written || p.steps <= 0 {
		return nil
	}
	p.steps -= p.common[arc.To]
	w := slices.Clip(arc.Out)
	for c := p.ending[arc.To]; len(w) < length; c = c.tail {
		w = append(w, c.head)
	}
	return slices.Clip(w[written:])
}
