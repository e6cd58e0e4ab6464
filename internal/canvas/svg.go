package canvas

import (
	"cmp"
	"fmt"
	"strings"
)

// SVG returns the drawing as an svg element, which is also a whole file.
func (c *Canvas) SVG() []byte {
	var w writer
	w.printf(`<svg xmlns="http://www.w3.org/2000/svg" width="%s" height="%s" viewBox="0 0 %v"`+
		` font-family="Helvetica, Arial, 'Liberation Sans', sans-serif" stroke-linejoin="round">`+"\n",
		short(c.Size.X), short(c.Size.Y), c.Size)
	c.svg(&w)
	w.printf("</svg>\n")
	return w.Bytes()
}

func (w *writer) attribute(name, value string, wanted bool) {
	if wanted {
		w.printf(` %s="%s"`, name, Escape(value))
	}
}

func (g *Group) svg(w *writer) {
	w.printf("<g")
	w.attribute("class", g.Class, g.Class != "")
	w.attribute("data-key", g.Key, g.Key != "")
	w.attribute("transform", fmt.Sprintf("translate(%v) scale(%.4g)", g.At, cmp.Or(g.Scale, 1)), g.At != Point{} || g.Scale != 0)
	w.printf(">")
	if g.Tip != "" {
		rows := strings.Split(g.Tip, "\n")
		for i, row := range rows {
			rows[i] = Escape(row)
		}
		w.printf("<title>%s</title>", strings.Join(rows, "\n"))
	}
	for _, item := range g.items {
		item.svg(w)
	}
	w.printf("</g>\n")
}

func (s shape) svg(w *writer) {
	w.printf(`<path d="M%v`, s.path[0])
	for p := s.path; len(p) > 3; p = p[3:] {
		if p.startsStraight() {
			w.printf("L%v", p[3])
		} else {
			w.printf("C%v %v %v", p[1], p[2], p[3])
		}
	}
	w.printf(`" fill="%s"`, cmp.Or(s.Fill, "none"))
	w.attribute("stroke", s.Stroke, s.Stroke != "")
	w.attribute("stroke-width", short(s.Width), s.Stroke != "")
	w.attribute("stroke-dasharray", "4 3", s.Dashed)
	w.printf("/>")
}

func (t text) svg(w *writer) {
	w.printf(`<text x="%s" y="%s" font-size="%s" fill="%s"`, short(t.at.X), short(t.at.Y), short(t.Size), t.Color)
	w.attribute("text-anchor", [...]string{"start", "middle", "end"}[t.Anchor+1], t.Anchor != Start)
	// A viewer that lacks these fonts takes a wider one, which must still fit its box.
	if len(t.s) > 3 && !strings.ContainsFunc(t.s, func(r rune) bool { return r > '~' && r != '…' }) {
		w.printf(` textLength="%s" lengthAdjust="spacingAndGlyphs"`, short(t.Width(t.s)))
	}
	w.attribute("font-weight", "bold", t.Bold)
	w.printf(">%s</text>", Escape(t.s))
}

// Escape makes s mean itself in XML or HTML, as content or in double quotes.
func Escape(s string) string {
	s = Printable(s)
	for _, pair := range [][2]string{{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {`"`, "&quot;"}} {
		s = strings.ReplaceAll(s, pair[0], pair[1])
	}
	return s
}
