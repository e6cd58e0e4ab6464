package main

import (
	"bytes"
	"image/color"
	"image/png"
	"io"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/canvas"
)

func TestPaintsACanvas(t *testing.T) {
	c := canvas.Canvas{Size: canvas.XY(200, 100)}
	c.Draw(canvas.Box(canvas.Point{}, c.Size, 0), canvas.Style{Fill: canvas.Paper})
	c.Draw(canvas.Ellipse(canvas.XY(25, 25), canvas.XY(20, 20)), canvas.Style{Fill: "#ff0000"})
	c.Write(canvas.XY(100, 75), `\"] 日 é \`, canvas.Font{Size: 14, Color: "#000000", Anchor: canvas.Start})
	var b bytes.Buffer
	if err := render(t.Context(), &b, bytes.NewReader(c.DOT(2)), "png"); err != nil {
		t.Fatal(err)
	}
	image, err := png.Decode(&b)
	if err != nil {
		t.Fatal(err)
	}
	var ink [2][2]int // by quarter
	for k := range 400 * 200 {
		if x, y := k%400, k/400; color.GrayModel.Convert(image.At(x, y)).(color.Gray).Y < 128 {
			ink[y/100][x/200]++
		}
	}
	if size := image.Bounds().Size(); size.X != 400 || size.Y != 200 || ink[0][0] < 4900 || ink[0][0] > 5100 || ink[0][1]+ink[1][0] > 0 || ink[1][1] < 100 {
		t.Errorf("%v pixels, with the ink %v", size, ink)
	}
}

func TestLaysOut(t *testing.T) {
	var b strings.Builder
	if err := render(t.Context(), &b, strings.NewReader("digraph { 0 -> 1 }"), "plain"); err != nil || !strings.Contains(b.String(), "\nedge 0 1 4 ") {
		t.Errorf("got %q, %v", b.String(), err)
	}
}

func TestRefusesWhatIsNoGraph(t *testing.T) {
	for _, source := range []string{"", "digraph { 0 -> "} {
		if render(t.Context(), io.Discard, strings.NewReader(source), "plain") == nil {
			t.Errorf("%q is drawn", source)
		}
	}
}
