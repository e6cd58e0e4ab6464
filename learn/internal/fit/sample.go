// Package fit holds the paper's two oracles: MinGen finds a smallest transducer
// that fits a sample, and CompetingMinGen a word on which two such differ. Both
// are exact. They hand a solver only those words that its earlier answers got
// wrong, in one of two encodings: SAT here, string equations in package smt.
package fit

// This file is the sample, a tree of words. Adding one costs its length plus
// that of its output.

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/learn/internal/query"
)

// A Sample is a set of words with their images. Any other word is the paper's #.
type Sample struct {
	in, out *automata.Alphabet
	nodes   []*node // parents before children; the first is ε
}

// A node is a prefix of a word of the sample.
type node struct {
	id       int
	parent   *node
	letter   automata.Letter
	children []*node // sorted by letter
	asked    bool
	answer   query.Answer
	words    int           // how many words of the sample begin with it
	live     bool          // one of them has an output: the paper's P_Γ
	lcp      automata.Word // of those outputs
}

// NewSample returns an empty sample. The input alphabet must be complete.
func NewSample(in, out *automata.Alphabet) *Sample {
	return &Sample{in: in, out: out, nodes: []*node{{}}}
}

// Len returns the number of words.
func (s *Sample) Len() int { return s.root().words }

// Add records the image of w. It reports false, and changes nothing, if w has
// another already.
func (s *Sample) Add(w automata.Word, answer query.Answer) bool {
	return s.descend(w).record(answer)
}

func (s *Sample) root() *node { return s.nodes[0] }

// AddRun records the image of each prefix of input: that of the first i letters
// is output[:ends[i]]. If one has another already, it reports false, and the sample
// is of no more use.
func (s *Sample) AddRun(input, output automata.Word, ends []int) bool {
	u, agreed := s.root(), 0 // the letters of output with which the lcp of u begins
	for i, end := range ends {
		if i > 0 {
			u = s.child(u, input[i-1])
		}
		common := end
		if u.live {
			agreed += len(automata.CommonPrefix(u.lcp[agreed:], output[agreed:]))
			common = min(agreed, end)
		}
		if u.asked && (!u.answer.Defined || !slices.Equal(u.answer.Output[common:], output[common:end])) {
			return false
		}
		u.live, u.lcp = true, output[:common:common]
	}
	added := 0
	for _, end := range slices.Backward(ends) {
		if !u.asked {
			u.asked, u.answer = true, query.Answer{Defined: true, Output: output[:end:end]}
			added++
		}
		u.words += added
		u = u.parent
	}
	return true
}

// descend returns the node of w, which it adds if new.
func (s *Sample) descend(w automata.Word) *node {
	u := s.root()
	for _, a := range w {
		u = s.child(u, a)
	}
	return u
}

func (s *Sample) child(u *node, a automata.Letter) *node {
	i, ok := slices.BinarySearchFunc(u.children, a, func(v *node, a automata.Letter) int { return cmp.Compare(v.letter, a) })
	if !ok {
		v := &node{id: len(s.nodes), parent: u, letter: a}
		s.nodes, u.children = append(s.nodes, v), slices.Insert(u.children, i, v)
	}
	return u.children[i]
}

// Tree returns the transducer that maps the words of the sample and no others, and
// the DFA of all its words, with an image or without.
func (s *Sample) Tree() (*automata.Transducer, automata.DFA) {
	tree := &automata.Transducer{In: s.in, Out: s.out, Initial: s.root().lcp, States: make([]automata.TransducerState, len(s.nodes))}
	words := &automata.Transducer{In: s.in, Out: s.out, States: make([]automata.TransducerState, len(s.nodes))}
	for i, u := range s.nodes {
		state := &tree.States[i]
		if state.Final = u.answer.Defined; state.Final {
			state.FinalOutput = u.answer.Output[len(u.lcp):]
		}
		for _, v := range u.children {
			state.Arcs = append(state.Arcs, automata.Arc{In: v.letter, To: automata.State(v.id), Out: v.written()})
		}
		words.States[i] = automata.TransducerState{Arcs: state.Arcs, Final: u.asked}
	}
	return tree, words.Domain()
}

// written returns what the step into u writes, if all is written as early as it can be.
func (u *node) written() automata.Word {
	if !u.live {
		return nil
	}
	return u.lcp[len(u.parent.lcp):]
}

func (u *node) record(answer query.Answer) bool {
	if u.asked {
		return u.answer.Defined == answer.Defined && slices.Equal(u.answer.Output, answer.Output)
	}
	u.asked, u.answer = true, answer
	common, compared := answer.Output, false
	for ; u != nil; u = u.parent {
		u.words++
		switch {
		case !answer.Defined:
		case !u.live:
			u.live, u.lcp = true, common
		case !compared:
			common, compared = automata.CommonPrefix(u.lcp, common), true
			u.lcp = common
		case len(common) < len(u.lcp): // both begin the former lcp of a node below
			u.lcp = common
		}
	}
	return true
}

func (u *node) word() automata.Word {
	var w automata.Word
	for ; u.parent != nil; u = u.parent {
		w = append(w, u.letter)
	}
	slices.Reverse(w)
	return w
}

// sequential reports whether every output below u begins with the image of u.
func (u *node) sequential() bool {
	return !u.live || u.answer.Defined && len(u.answer.Output) == len(u.lcp)
}

// sequential reports whether all nodes are, as with a strategy. A transducer that
// fits can then write its final outputs on the way into their states, so no
// lengths need guessing.
func (s *Sample) sequential() bool {
	return !slices.ContainsFunc(s.nodes, func(u *node) bool { return !u.sequential() })
}
