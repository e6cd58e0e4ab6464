// Package fit holds the paper's two oracles: MinGen finds a smallest transducer
// that fits a sample, and CompetingMinGen a word on which two such differ. Both
// are exact. They hand a solver only those words that its earlier answers got
// wrong, through one of two Routes: SAT here, string equations in package smt.
package fit

// This file is the sample, a tree of words. Adding one costs its length plus
// that of its output.

import (
	"cmp"
	"slices"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/learn"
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
	answer   learn.Answer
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
func (s *Sample) Add(w automata.Word, answer learn.Answer) bool {
	return s.descend(w).record(answer)
}

func (s *Sample) root() *node { return s.nodes[0] }

// descend returns the node of w, which it adds if new.
func (s *Sample) descend(w automata.Word) *node {
	u := s.root()
	for _, a := range w {
		i, ok := slices.BinarySearchFunc(u.children, a, func(v *node, a automata.Letter) int { return cmp.Compare(v.letter, a) })
		if !ok {
			v := &node{id: len(s.nodes), parent: u, letter: a}
			s.nodes, u.children = append(s.nodes, v), slices.Insert(u.children, i, v)
		}
		u = u.children[i]
	}
	return u
}

func (u *node) record(answer learn.Answer) bool {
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

// prompt reports whether every output below u begins with the image of u.
func (u *node) prompt() bool {
	return !u.live || u.answer.Defined && len(u.answer.Output) == len(u.lcp)
}

// prompt reports whether all nodes are, as with a strategy. A transducer that
// fits can then write its final outputs on the way into their states, so no
// lengths need guessing.
func (s *Sample) prompt() bool {
	return !slices.ContainsFunc(s.nodes, func(u *node) bool { return !u.prompt() })
}
