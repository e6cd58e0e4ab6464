package plot

import (
	"bytes"
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/canvas"
)

func TestTicks(t *testing.T) {
	for _, c := range []struct {
		log          bool
		values, want []float64
	}{
		{false, nil, []float64{0, 1}},
		{false, []float64{0}, []float64{0, 1}},
		{false, []float64{3}, []float64{0, 1, 2, 3}},
		{false, []float64{-20, 179}, []float64{-50, 0, 50, 100, 150, 200}},
		{true, []float64{10}, []float64{10, 100}},
		{true, []float64{3, 1000}, []float64{1, 10, 100, 1000}},
	} {
		s := newScale(c.log, c.values, 100, 200)
		if !slices.Equal(s.ticks, c.want) || s.place(c.want[0]) != 100 || s.place(c.want[len(c.want)-1]) != 200 {
			t.Errorf("%v: got %v", c.values, s.ticks)
		}
	}
}

func TestAwkwardValuesAndNames(t *testing.T) {
	const name = `<b>&"`
	var lines, bars bytes.Buffer
	points := []Point{{1, 0}, {2, math.NaN()}, {3, math.Inf(1)}, {4, 0.25}}
	if err := Lines(&lines, name, []LinePanel{{Y: Axis{name, true}, Series: []Series{{name, points}, {Name: "none"}}}, {}}); err != nil {
		t.Fatal(err)
	}
	if err := Bars(&bars, name, []BarPanel{{name, []Bar{{name, 0, ""}, {"b", math.NaN(), ""}, {"c", 12345.6, ""}}}}); err != nil {
		t.Fatal(err)
	}
	for svg, want := range map[string][]string{
		lines.String(): {name, "points off the scale: 3"},
		bars.String():  {name, "0", "no value", "12,346"},
	} {
		var texts []string
		for d := xml.NewDecoder(strings.NewReader(svg)); d.InputOffset() < int64(len(svg)); {
			token, err := d.Token()
			if err != nil {
				t.Fatal(err)
			}
			if data, ok := token.(xml.CharData); ok {
				texts = append(texts, string(data))
			}
		}
		if slices.ContainsFunc(want, func(s string) bool { return !slices.Contains(texts, s) }) || strings.Contains(svg, "NaN") || strings.Contains(svg, "Inf") {
			t.Errorf("want %q in\n%s", want, svg)
		}
	}
}

func TestNoSeriesHidesAnother(t *testing.T) {
	flat := []canvas.Point{{X: 0, Y: 50}, {X: 100, Y: 50}, {X: 200, Y: 50}}
	joining := []canvas.Point{{X: 0, Y: 0}, {X: 100, Y: 50}, {X: 200, Y: 50}}
	crossing := []canvas.Point{{X: 50, Y: 0}, {X: 50, Y: 100}}
	traces := []trace{{points: crossing}, {points: joining}, {points: flat}, {points: flat}}
	measure(traces)
	for i, want := range [][]string{{"0.9"}, {"0.9", "4.1"}, {"2.5", "2.5"}, {"0.9", "0.9"}} {
		var got []string
		for _, s := range traces[i].segments {
			got = append(got, number(s.radius))
		}
		if !slices.Equal(got, want) {
			t.Errorf("series %d has the radii %v, want %v", i, got, want)
		}
	}
	for i := 1; i < 3; i++ {
		if under, over := traces[i].marks[0], traces[i+1].marks[0]; under.radius < over.radius+1 {
			t.Errorf("the last mark of series %d, %v, is hidden by %v", i, under, over)
		}
	}
}
