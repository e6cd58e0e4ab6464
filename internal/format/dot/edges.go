package dot

// This file reads the moves that the labels of the edges show.

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/format/letterfile"
)

const sayExactly = `add the attributes input="…" and output="…"`

func (r *reader) readEdges() error {
	var lines []string
	for _, e := range r.edges {
		for _, cells := range rows(e.attributes[label]) {
			if len(cells) == 1 && e.attributes[input] == nil {
				lines = append(lines, cells[0])
			}
		}
	}
	slashes := newSplitter(lines)
	for i := range r.edges {
		r.space.Poll()
		if err := r.readEdge(&r.edges[i], slashes); err != nil {
			return err
		}
	}
	return r.splitLists()
}

func (r *reader) readEdge(e *edge, slashes splitter) error {
	at, lines := r.file.At(e.line), rows(e.attributes[label])
	if e.attributes[input] != nil {
		r.moves = append(r.moves, move{e, automata.Unescape(unescape(e.text(input))), e.word(output), true})
		return nil
	}
	if lines == nil {
		return at.Errorf("the edge from %q to %q has no label", e.from.id, e.to.id)
	}
	for _, cells := range lines {
		switch {
		case r.kind == dfa || r.kind == moore:
			for _, cell := range cells {
				r.addMove(e, cell, "")
			}
		case len(cells) > 2 || len(cells) == 2 && len(outside(cells[0], '/')) > 0 && len(outside(cells[1], '/')) > 0:
			return at.Errorf("the label %.80q is ambiguous: an HTML label is inputs<br/>output", e.text(label))
		case len(cells) == 2:
			r.addMove(e, cells[0], cells[1])
		default:
			if err := r.readPairs(e, cells[0], slashes); err != nil {
				return err
			}
		}
	}
	return nil
}

// readPairs reads a line "input/output", or a list of such.
func (r *reader) readPairs(e *edge, line string, slashes splitter) error {
	at := r.file.At(e.line)
	pairs, certain := slashes.pairs(line)
	if !certain {
		return at.Errorf(`the label %.80q is ambiguous: it may be one transition or %d; put \n between transitions, or `+sayExactly, line, len(pairs))
	}
	for _, pair := range pairs {
		cuts := slashes.split(pair)
		if len(cuts) == 0 {
			return at.Errorf(`the label %.80q is not "input/output"`, pair)
		}
		in := strings.TrimSpace(pair[:cuts[0]])
		if len(cuts) > 1 {
			return at.Errorf("the label %.80q is ambiguous: its input may be %.80q or %.80q; put blanks around one slash only, or "+sayExactly,
				pair, in, strings.TrimSpace(pair[:cuts[1]]))
		}
		r.addMove(e, in, pair[cuts[0]+1:])
	}
	return nil
}

func (r *reader) addMove(e *edge, in, out string) {
	m := move{e, in, letterOf(out), r.header.Labels == letterfile.Conditions}
	if r.kind == subsequential {
		m.out = wordOf(out)
	}
	inputs := []string{in}
	if !m.exact && e.attributes[label].kind == markup && strings.Contains(in, " | ") {
		inputs = splitOutside(in, '|')
	}
	for _, m.in = range inputs {
		r.moves = append(r.moves, m)
	}
}

// splitLists makes a move of each letter in "a, b", unless the commas belong to names.
// People list letters in this way, above all in DFAs, but the learning tools never do.
func (r *reader) splitLists() error {
	parts := func(m move) []string {
		if _, known := r.space.In.Find(m.in); m.exact || known || !strings.Contains(m.in, ",") || strings.ContainsAny(m.in, "!¬") { // "r, !s" is one condition
			return nil
		}
		if list := splitOutside(m.in, ','); len(list) > 1 && !slices.Contains(list, "") {
			return list
		}
		return nil
	}
	if slices.ContainsFunc(r.moves, func(m move) bool { return parts(m) != nil }) {
		r.moves = r.withListsSplit(parts)
	}
	if r.kind == dfa && r.attributes[machine] == nil {
		if i := slices.IndexFunc(r.moves, func(m move) bool { return m.in == "ε" && !m.exact }); i >= 0 {
			return r.file.At(r.moves[i].line).Errorf("this edge reads ε: the machine must be deterministic")
		}
	}
	return nil
}

func (r *reader) withListsSplit(parts func(move) []string) []move {
	unsplit := map[string]bool{}
	for _, m := range r.moves {
		unsplit[m.in] = true
	}
	var split []move
	steps, namedAlone := map[step]bool{}, false
	for _, m := range r.moves {
		inputs := parts(m)
		if inputs == nil {
			inputs = []string{m.in}
		}
		for _, m.in = range inputs {
			split, steps[step{m.from, m.in}] = append(split, m), true
			namedAlone = namedAlone || len(inputs) > 1 && unsplit[m.in]
		}
	}
	deterministic, completeUnsplit := len(steps) == len(split), len(r.moves) == len(r.nodes)*len(unsplit)
	if r.kind == dfa && (deterministic || !completeUnsplit) || deterministic && namedAlone {
		return split
	}
	return r.moves
}
