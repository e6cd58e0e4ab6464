package render

// This file writes a picture as DOT, for people to restyle or lay out themselves.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

func dot(p *Picture) []byte {
	var b bytes.Buffer
	caption := []string{p.Title}
	for _, fact := range p.Facts {
		caption = append(caption, labelFont().Clip(fact.Name+": "+fact.Value, 1000))
	}
	fmt.Fprintf(&b, "digraph picture {\n  graph [label=%s, labelloc=t, fontname=Helvetica, fontsize=16]\n", quote(caption...))
	fmt.Fprintf(&b, "  node [style=filled, color=%q, fontname=Helvetica, fontsize=13, width=0.5, margin=0.04]\n", arrowColor)
	fmt.Fprintf(&b, "  edge [color=%q, fontname=Helvetica, fontsize=12, arrowsize=0.8]\n", arrowColor)
	for _, s := range p.sides() {
		choose(s).cluster(&b)
	}
	b.WriteString("}\n")
	return b.Bytes()
}

func (v *view) cluster(b *bytes.Buffer) {
	id := func(i int) string {
		if i == outside {
			return fmt.Sprintf("m%d_start", v.index)
		}
		return fmt.Sprintf("m%d_%d", v.index, i)
	}
	name, size := v.title()
	caption := append([]string{strings.TrimPrefix(name+": "+size, ": ")}, labelFont().Wrap(v.footnotes(), 600, 8)...)
	fmt.Fprintf(b, "  subgraph cluster_%d {\n    graph [label=%s, style=rounded, color=%q, fontsize=14]\n", v.index, quote(caption...), canvas.Rule)
	fmt.Fprintf(b, "    %s [shape=point, style=invis, width=0]\n", id(outside))
	if v.isCounted() {
		for i, s := range v.census.shares {
			fmt.Fprintf(b, "    %s [label=%s, shape=box, margin=0.1, fillcolor=%q]\n", id(i), quote(strings.TrimSpace(v.heirName(s)+" "+s.fate)), s.fill)
			fmt.Fprintf(b, "    %s -> %s [style=invis]\n", id(i-1), id(i))
		}
	}
	for i, n := range v.nodes {
		fmt.Fprintf(b, "    %s [%s]\n", id(i), v.attributes(n))
	}
	for _, a := range v.arrows {
		// A DOT label has one colour, so the faded rows get an edge of their own.
		var possible, faded []string
		for _, r := range a.label {
			if r.faded {
				faded = append(faded, r.String())
			} else {
				possible = append(possible, r.String())
			}
		}
		if !a.ruledOut() {
			fmt.Fprintf(b, "    %s -> %s [label=%s]\n", id(a.from), id(a.to), quote(possible...))
		}
		if a.ruledOut() || faded != nil {
			fmt.Fprintf(b, "    %s -> %s [label=%s%s]\n", id(a.from), id(a.to), quote(faded...), fadedAttributes)
		}
	}
	b.WriteString("  }\n")
}

func (v *view) attributes(n node) string {
	if n.state == Anywhere {
		return fmt.Sprintf("label=%s, shape=plaintext, fillcolor=%q", quote(n.name), canvas.Paper)
	}
	state, fills, priority := v.machine().States[n.state], v.fills(n.state), ""
	if state.Priority != "" {
		priority = v.Arena.Marks + " " + state.Priority
	}
	attributes := fmt.Sprintf("label=%s, fillcolor=%q", quote(n.name, n.remark, priority), strings.Join(fills, ":"))
	if n.square {
		attributes += ", shape=box"
	}
	switch {
	case state.RuledOut:
		attributes += fadedAttributes
	case len(fills) > 1 && n.square:
		attributes += ", style=striped"
	case len(fills) > 1:
		attributes += ", style=wedged"
	}
	if state.Final {
		attributes += ", peripheries=2"
	}
	return attributes
}

const fadedAttributes = `, style=dashed, color="` + fadedColor + `", fontcolor="` + canvas.Faint + `"`

// quote returns a DOT string that shows these rows, less the empty ones.
// Graphviz reads escapes such as \N, and entities such as &lt;, in any label.
func quote(rows ...string) string {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "& ", "& ", "&", "&amp;")
	rows = slices.DeleteFunc(slices.Clone(rows), func(row string) bool { return row == "" })
	for i, row := range rows {
		rows[i] = escape.Replace(canvas.Printable(labelFont().Clip(row, 2000)))
	}
	return `"` + strings.Join(rows, `\n`) + `"`
}
