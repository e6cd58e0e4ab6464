package render

// This file writes the page that works offline. Its style and script are the
// files beside it; the script builds the controls from the picture as JSON.

import (
	"bytes"
	_ "embed" // for the page's style and script
	"encoding/json"
	"fmt"

	"github.com/stratmin/stratmin/internal/canvas"
)

var (
	//go:embed page.css
	pageStyle string
	//go:embed play.js
	playScript string
	//go:embed page.js
	pageScript string
	//go:embed witness.js
	witnessScript string
)

const pageHead = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>%[1]s</title>
<style>
%[2]s</style>
</head>
<body>
<header><h1>%[1]s</h1><dl>
`

const pageCard = `<section class="card" data-side="%d">
<h2>%s <span>%s</span></h2>
<nav><button data-zoom="in" title="Zoom in">+</button><button data-zoom="out" title="Zoom out">−</button><button data-zoom="fit">Fit</button></nav>
<div class="drawing">%s</div>
<div class="details" hidden></div>
<p class="notes">%s</p>
</section>
`

const pageFoot = `<div id="legend">%s<span>Drag to pan, scroll to zoom, point at a state to see its moves, click to keep them.</span></div>
<section id="play" class="card">
<div id="controls"><h2>Play</h2><span id="inputs"></span>
<button id="step">Step</button><button id="undo">Undo</button><button id="reset">Reset</button>
<span id="status" role="status"></span></div>
<div id="history"><table><thead></thead><tbody></tbody></table></div>
</section>
<script id="picture" type="application/json">%s</script>
<script>
%s
%s
%s</script>
</body>
</html>
`

func html(p *Picture, views []*view) ([]byte, error) {
	data, err := json.Marshal(p) // escapes "<", so no name can end the script
	if err != nil {
		return nil, err
	}
	var b bytes.Buffer
	fmt.Fprintf(&b, pageHead, canvas.Escape(p.Title), pageStyle)
	for _, fact := range p.Facts {
		fmt.Fprintf(&b, "<div><dt>%s</dt><dd>%s</dd></div>\n", canvas.Escape(fact.Name), canvas.Escape(fact.Value))
	}
	b.WriteString("</dl></header>\n<main>\n")
	for _, v := range views {
		machine, extent := v.paint()
		drawing := canvas.Canvas{Size: extent.Plus(canvas.XY(2*padding, 2*padding))}
		drawing.Add(machine).At = canvas.XY(padding, padding)
		name, size := v.title()
		fmt.Fprintf(&b, pageCard, v.index, name, size, drawing.SVG(), canvas.Escape(v.footnotes()))
	}
	b.WriteString("</main>\n")
	legend := canvas.Canvas{Size: canvas.XY(1200, 0)}
	legend.Size.Y = paintLegend(&legend.Group, views, legend.Size.X)
	fmt.Fprintf(&b, pageFoot, legend.SVG(), data, playScript, pageScript, witnessScript)
	return b.Bytes(), nil
}
