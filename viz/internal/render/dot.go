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
	for _, figure := range p.Figures {
		caption = append(caption, labelFont().Clip(figure.Name+": "+figure.Value, 1000))
	}
	fmt.Fprintf(&b, "digraph picture {\n  graph [label=%s, labelloc=t, fontname=Helvetica, fontsize=16]\n", quote(caption...))
	fmt.Fprintf(&b, "  node [style=filled, color=%q, fontname=Helvetica, fontsize=13, width=0.5, margin=0.04]\n", arrowColor)
	fmt.Fprintf(&b, "  edge [color=%q, fontname=Helvetica, fontsize=12, arrowsize=0.8]\n", arrowColor)
	for i := range p.Machines {
		choose(side{p, i}, false).cluster(&b)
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
	caption := append([]string{strings.TrimPrefix(name+": "+size, ": "), v.omitted}, v.notes...)
	fmt.Fprintf(b, "  subgraph cluster_%d {\n    graph [label=%s, style=rounded, color=%q, fontsize=14]\n", v.index, quote(caption...), canvas.Rule)
	fmt.Fprintf(b, "    %s [shape=point, style=invis, width=0]\n", id(outside))
	for i, n := range v.nodes {
		fills, _ := v.colors(n.state)
		fmt.Fprintf(b, "    %s [label=%s, fillcolor=%q", id(i), quote(n.name, n.remark), strings.Join(fills, ":"))
		switch {
		case n.state == Anywhere:
			b.WriteString(", shape=plaintext")
		case v.machine().States[n.state].Faded:
			b.WriteString(fadedAttributes)
		case len(fills) > 1:
			b.WriteString(", style=wedged")
		}
		if n.state != Anywhere && v.machine().States[n.state].Final {
			b.WriteString(", peripheries=2")
		}
		b.WriteString("]\n")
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
		if !a.faded() {
			fmt.Fprintf(b, "    %s -> %s [label=%s]\n", id(a.from), id(a.to), quote(possible...))
		}
		if a.faded() || faded != nil {
			fmt.Fprintf(b, "    %s -> %s [label=%s%s]\n", id(a.from), id(a.to), quote(faded...), fadedAttributes)
		}
	}
	b.WriteString("  }\n")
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
