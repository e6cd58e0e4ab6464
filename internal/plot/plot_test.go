package plot

import (
	"bytes"
	"encoding/xml"
	"math"
	"slices"
	"strings"
	"testing"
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
