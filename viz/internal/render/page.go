package render

// This file composes the page of an SVG or a PNG: the title and figures, a card
// for each machine, and a legend.

import (
	"slices"
	"strings"

	"github.com/stratmin/stratmin/internal/canvas"
)

const (
	margin    = 24.0
	padding   = 16.0 // inside a card
	cardHead  = 44.0
	narrowest = 300.0 // card
)

func textFont(size float64, color string) canvas.Font {
	return canvas.Font{Size: size, Color: color, Anchor: canvas.Start}
}

func boldFont(size float64) canvas.Font {
	return canvas.Font{Size: size, Color: canvas.Ink, Anchor: canvas.Start, Bold: true}
}

// page is composed at the size of a screen, shrinking large machines to fit, and
// then enlarged until the smallest labels are back at their own size.
func page(p *Picture, views []*view) *canvas.Canvas {
	scales, widths, height := fit(views)
	width := padding * float64(len(views)-1)
	for _, w := range widths {
		width += w
	}
	body := &canvas.Group{At: canvas.XY(margin, margin)}
	top := paintHeader(body, p, width)
	footers, footerHeight := make([]*canvas.Group, len(views)), 0.0
	for i, v := range views {
		footers[i] = &canvas.Group{}
		footerHeight = max(footerHeight, v.paintFooter(footers[i], widths[i]-2*padding))
	}
	x, cardHeight := 0.0, cardHead+height+padding+footerHeight
	for i, v := range views {
		card := body.Add(&canvas.Group{At: canvas.XY(x, top)})
		v.paintCard(card, canvas.XY(widths[i], cardHeight))
		machine, size := v.paint()
		card.Add(machine)
		machine.Scale = scales[i]
		machine.At = canvas.XY(widths[i], 2*cardHead+height).Minus(size.Times(scales[i])).Times(0.5)
		card.Add(footers[i]).At = canvas.XY(padding, cardHead+height+padding)
		x += widths[i] + padding
	}
	legend := body.Add(&canvas.Group{At: canvas.XY(0, top+cardHeight+10)})
	size := canvas.XY(width+2*margin, legend.At.Y+paintLegend(legend, views, width)+1.5*margin)
	c := &canvas.Canvas{}
	c.Scale = max(1, 1/slices.Min(scales))
	c.Size = size.Times(c.Scale)
	c.Draw(canvas.Box(canvas.Point{}, size, 0), canvas.Style{Fill: canvas.Paper})
	c.Add(body)
	return c
}

// fit returns how to scale each machine, the widths of the cards, and the height
// for machines in them. A small machine grows beside a large one.
func fit(views []*view) (scales, widths []float64, height float64) {
	const largest = 1.35
	for _, v := range views {
		_, size := v.paint()
		scale := min(largest, v.zoom())
		scales, height = append(scales, scale), max(height, scale*size.Y)
		widths = append(widths, max(scale*size.X+2*padding, narrowest*2/float64(len(views))))
	}
	return scales, widths, height
}

// zoom returns the scale at which v just fits its part of a screen.
func (v *view) zoom() float64 {
	room := canvas.XY(1400, 820)
	if len(v.Machines) == 2 {
		room.X = 800
	}
	_, size := v.paint()
	return min(room.X/size.X, room.Y/size.Y)
}

// A flow places things in rows, like words.
type flow struct {
	width, pitch, gap float64
	at                canvas.Point
}

func (f *flow) next(width float64) canvas.Point {
	if f.at.X > 0 && f.at.X+width > f.width {
		f.at = canvas.XY(0, f.at.Y+f.pitch)
	}
	at := f.at
	f.at.X += width + f.gap
	return at
}

func (f *flow) bottom() float64 {
	if f.at.X == 0 {
		return f.at.Y
	}
	return f.at.Y + f.pitch
}

// paintHeader, like the two after it, returns the height that it takes.
func paintHeader(g *canvas.Group, p *Picture, width float64) float64 {
	f := flow{width: width, pitch: 46, gap: 32}
	if p.Title != "" {
		g.Write(canvas.XY(0, 11), boldFont(22).Clip(p.Title, width), boldFont(22))
		f.at.Y = 38
	}
	name, value := textFont(12, canvas.Muted), textFont(15, canvas.Ink)
	for _, figure := range p.Figures {
		shown := value.Clip(figure.Value, width)
		at := f.next(max(name.Width(figure.Name), value.Width(shown)))
		item := g.Add(&canvas.Group{At: at, Tip: figure.Value})
		item.Write(canvas.XY(0, 6), name.Clip(figure.Name, width), name)
		item.Write(canvas.XY(0, 24), shown, value)
	}
	return f.bottom()
}

func (v *view) paintFooter(g *canvas.Group, width float64) (y float64) {
	if v.hasCensus() {
		y = v.paintCensus(g, width)
	}
	notes := v.footnotes()
	if len(notes) == 0 {
		return y
	}
	font := textFont(12, canvas.Muted)
	for _, row := range font.Wrap(strings.Join(notes, " "), width, 8) {
		g.Write(canvas.XY(0, y+6), row, font)
		y += 16
	}
	return y + 10
}

func paintLegend(g *canvas.Group, views []*view, width float64) float64 {
	f := flow{width: width, pitch: 24, gap: 24, at: canvas.XY(0, 12)}
	font := textFont(12, canvas.Muted)
	entry := func(wanted bool, sampleWidth float64, meaning string, sample func(centre canvas.Point)) {
		if wanted {
			at := f.next(sampleWidth + 7 + font.Width(meaning))
			sample(at.Plus(canvas.XY(sampleWidth/2, 0)))
			g.Write(at.Plus(canvas.XY(sampleWidth+7, 0)), meaning, font)
		}
	}
	disc := func(faded, final bool, fills ...string) func(canvas.Point) {
		return func(at canvas.Point) { paintDisc(g, at, canvas.XY(8, 8), fills, faded, final) }
	}
	words := func(wanted bool, r row, meaning string) {
		entry(wanted, labelSize([]row{r}).X, meaning, func(at canvas.Point) { paintLabel(g, at, []row{r}) })
	}
	has := survey(views)
	first, _ := tint(0)
	second, _ := tint(1)
	words(has.outputs, row{input: "input", answer: "/ output"}, "")
	words(has.only, row{answer: "only x"}, "the other outputs are low")
	entry(len(views) == 2, 16, "a state and those it replaces share a colour", disc(false, false, first))
	entry(has.split, 16, "replaced by several", disc(false, false, first, second))
	words(views[0].spellsCover(), row{input: "→s"}, "replaced by s")
	entry(has.faded, 46, "ruled out", func(at canvas.Point) {
		end := at.Plus(canvas.XY(15, 0))
		paintPointer(g, canvas.Polyline(at.Minus(canvas.XY(23, 0)), at.Minus(canvas.XY(1, 0))), end, canvas.Style{Stroke: fadedColor, Width: 1, Dashed: true})
		disc(true, false, canvas.Paper)(end)
	})
	entry(has.final, 16, "final", disc(false, true, canvas.Paper))
	entry(views[0].allFinal(), -7, "all states are final", func(canvas.Point) {})
	words(has.finalOutput, row{input: "/ w"}, "in a state: its final output")
	words(has.anywhere, row{input: "any"}, "as a target: anything may follow")
	return f.bottom() - 12
}

// features are the conventions that a picture uses, for its legend.
type features struct{ outputs, only, split, faded, final, finalOutput, anywhere bool }

func survey(views []*view) (has features) {
	for _, v := range views {
		has.anywhere = has.anywhere || len(v.nodes) > v.shown
		for _, state := range v.machine().States[:v.shown] {
			has.split = has.split || len(state.ReplacedBy) > 1
			has.faded = has.faded || state.Faded
			has.final = has.final || v.marksFinal(state)
			has.finalOutput = has.finalOutput || state.FinalOutput != ""
		}
		var set []row
		for _, a := range v.arrows {
			has.faded = has.faded || a.faded()
			set = append(set, a.label...)
		}
		for _, e := range v.table {
			set = append(set, row{answer: e.answer(), faded: e.Faded})
		}
		for _, r := range set {
			has.faded = has.faded || r.faded
			has.outputs = has.outputs || strings.HasPrefix(r.answer, "/")
			has.only = has.only || v.Play.Signals != nil && strings.HasPrefix(r.answer, "/ only ")
		}
	}
	return has
}

func (v *view) paintCard(g *canvas.Group, size canvas.Point) {
	g.Draw(canvas.Box(canvas.Point{}, size, 8), canvas.Style{Stroke: canvas.Rule, Width: 1.2})
	name, states := v.title()
	at := canvas.XY(padding, 23)
	if g.Write(at, name, boldFont(16)); name != "" {
		at = at.Plus(canvas.XY(boldFont(16).Width(name)+10, 0.7))
	}
	g.Write(at, states, textFont(14, canvas.Muted))
}

func (v *view) hasCensus() bool { return v.isBefore() && v.shown < v.machine().Size }

func (v *view) footnotes() []string {
	var notes []string
	if v.hasCensus() {
		notes = append(notes, "The bar divides all states by what replaces them.")
	}
	if v.omitted != "" {
		notes = append(notes, v.omitted)
	}
	return append(notes, v.notes...)
}

// paintCensus stands in for the states that are left out: a bar with a share for
// each state of the result. It returns its height.
func (v *view) paintCensus(g *canvas.Group, width float64) float64 {
	const height = 22
	type share struct {
		states    int
		fill, tip string
	}
	var shares []share
	total := v.machine().Faded
	for r, state := range v.Machines[1].States {
		fill, _ := tint(r)
		shares = append(shares, share{state.Replaces, fill, state.Name + " replaces " + amount(state.Replaces, "state")})
		total += state.Replaces
	}
	if rest := v.machine().Size - total; rest > 0 {
		shares, total = append(shares, share{rest, canvas.Faint, amount(rest, "other state")}), total+rest
	}
	shares = append(shares, share{v.machine().Faded, canvas.Wash, amount(v.machine().Faded, "state") + " ruled out"})
	x, font := 0.0, canvas.Font{Size: 10, Color: canvas.Ink}
	for _, s := range shares {
		if w := width * float64(s.states) / float64(total); w > 0 {
			part := g.Add(&canvas.Group{Tip: s.tip})
			part.Draw(canvas.Box(canvas.XY(x, 0), canvas.XY(w, height), 0), canvas.Style{Fill: s.fill})
			if n := canvas.Thousands(s.states); font.Width(n)+3 < w {
				part.Write(canvas.XY(x+w/2, height/2), n, font)
			}
			x += w
		}
	}
	return height + 8
}
