package explicit

// This file parses gr1c's aut, which is numbers alone. After the version, each line
// is a node: its number, its values, whether it is initial (from version 1 on), its
// goal, its distance from the goal, and its successors. Nothing says where the
// values end.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/text"
)

// DetectGR1C reports whether content is gr1c's aut. OpenFst text can be numbers
// alone too, but has at most five on a line.
func DetectGR1C(content string) bool {
	const enough = 100
	var widths []int
	for line := range strings.Lines(content) {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		if strings.Trim(line, "-0123456789 \t") != "" || len(widths) == enough {
			break
		}
		widths = append(widths, len(strings.Fields(line)))
	}
	return len(widths) > 0 && slices.Max(widths) > 5
}

type row struct {
	line    int
	numbers []int
}

// ReadGR1C reads a file of which DetectGR1C holds.
func ReadGR1C(space *automata.Space, f text.File, options Options) (*Strategy, error) {
	rows, version, err := parseRows(f)
	if err != nil {
		return nil, err
	}
	g := &graph{file: f, marked: version == 1}
	names := slices.Concat(options.Inputs, options.Outputs)
	switch {
	case options.Inputs != nil && options.Outputs != nil:
	case len(space.Signals()) > 0: // those of the game
		names = nil
		for _, v := range space.Variables(slices.Concat(space.Inputs(), space.Outputs())) {
			names = append(names, v.Name)
		}
	case options.Inputs == nil:
		return nil, f.At(rows[0].line).Errorf("gr1c's aut names no variables; list them in their order with --inputs and --outputs")
	default:
		if names, err = g.nameOutputs(space, rows, options.Inputs); err != nil {
			return nil, err
		}
	}
	for _, name := range names {
		g.columns = append(g.columns, column{name: name})
	}
	if err := g.setNodes(rows, len(names)); err != nil {
		return nil, err
	}
	g.noteOpenEnd()
	return g.strategy(space, options)
}

func parseRows(f text.File) (rows []row, version int, _ error) {
	for number, line := range f.Lines() {
		r := row{line: number}
		line, _, _ = strings.Cut(line, "#")
		for word := range strings.FieldsSeq(line) {
			n, err := strconv.Atoi(word)
			if err != nil {
				return nil, 0, f.At(number).Errorf("expected a whole number, found %.40q", word)
			}
			r.numbers = append(r.numbers, n)
		}
		if r.numbers != nil {
			rows = append(rows, r)
		}
	}
	if len(rows) > 0 && len(rows[0].numbers) == 1 {
		if version = rows[0].numbers[0]; version != 0 && version != 1 {
			return nil, 0, f.At(rows[0].line).Errorf("version %d of gr1c's aut is not known; 0 and 1 are", version)
		}
		rows = rows[1:]
	}
	if len(rows) == 0 {
		return nil, 0, f.At(0).Errorf("the strategy has no node")
	}
	return rows, version, nil
}

// setNodes reads the rows as having so many values.
func (g *graph) setNodes(rows []row, width int) error {
	g.nodes = nil
	listed := 1 + width + 2 // where the successors start
	if g.marked {
		listed++
	}
	for _, r := range rows {
		n, at := node{id: strconv.Itoa(r.numbers[0]), line: r.line, listedAt: r.line}, g.file.At(r.line)
		if len(r.numbers) < listed {
			return at.Errorf("a node with %d variables takes at least %d numbers, and this line has %d; is the file cut short?", width, listed, len(r.numbers))
		}
		n.values = r.numbers[1 : 1+width]
		if mark := r.numbers[1+width]; g.marked && mark != 0 && mark != 1 {
			return at.Errorf("after %d values, node %s has %d where 0 or 1 says whether it is initial; are these all the variables?", width, n.id, mark)
		}
		n.first = g.marked && r.numbers[1+width] == 1
		for _, successor := range r.numbers[listed:] {
			n.successors = append(n.successors, strconv.Itoa(successor))
		}
		g.nodes = append(g.nodes, n)
	}
	return nil
}

// nameOutputs returns the names of all variables, if only one number of outputs
// makes the rows a strategy as gr1c writes them.
func (g *graph) nameOutputs(space *automata.Space, rows []row, inputs []string) ([]string, error) {
	var fitting []int
	for width := len(inputs) + 1; width < min(len(rows[0].numbers), space.Limits.Signals); width++ {
		space.Must(space.Context().Err())
		trial := &graph{file: g.file, marked: g.marked, columns: make([]column, width)}
		if trial.setNodes(rows, width) == nil && trial.link(space.Limits) == nil && trial.isTidy(len(inputs)) {
			fitting = append(fitting, width)
		}
	}
	if len(fitting) != 1 {
		return nil, g.file.At(rows[0].line).Errorf("gr1c's aut does not say how many outputs there are, and its lines do not tell; list them in their order with --outputs")
	}
	names := slices.Clone(inputs)
	for i := range fitting[0] - len(inputs) {
		names = append(names, "o"+strconv.Itoa(i))
	}
	g.notes = append(g.notes, fmt.Sprintf("the file names no variables, so the outputs are called %s; --outputs names them", strings.Join(names[len(inputs):], ", ")))
	return names, nil
}

// isTidy reports whether some node has a successor, none has two for one input, and
// each is initial or a successor.
func (g *graph) isTidy(inputs int) bool {
	entered := make([]bool, len(g.nodes))
	for _, n := range g.nodes {
		taken := map[string]bool{}
		for _, j := range n.next {
			in := fmt.Sprint(g.nodes[j].values[:inputs])
			if taken[in] {
				return false
			}
			taken[in], entered[j] = true, true
		}
	}
	stray := g.where(func(i int) bool { return g.marked && !entered[i] && !g.nodes[i].first })
	return stray == nil && slices.Contains(entered, true)
}
