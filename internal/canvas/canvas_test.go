package canvas

import (
	"math"
	"slices"
	"testing"
)

func TestWrap(t *testing.T) {
	font := Font{Size: 10}
	for s, want := range map[string][]string{
		"short":                         {"short"},
		"aaaa & bbbb | cc & dd":         {"aaaa & bbbb |", "cc & dd"},
		"aaa, bbbbbbbbbbbbbb":           {"aaa,", "bbbbbbbbbbbbbb"},
		"/ aaaaaaaaaaaaaaaaaaaa":        {"/ aaaaaaaaaaaaaaa", "aaaaa"},
		"aaaaaaaaa bbbbbbbbb ccccccccc": {"aaaaaaaaa", "bbbbbbbbb …"},
	} {
		if got := font.Wrap(s, 90, 2); !slices.Equal(got, want) {
			t.Errorf("%q: got %q", s, got)
		}
	}
}

func TestSpelling(t *testing.T) {
	for want, got := range map[string]string{
		`&lt;a b=&quot;&amp;&quot;&gt;`: Escape(`<a b="&">`),
		`é\x00\n\u202e`:                 Printable("é\x00\n\u202e"),
		"日…":                            Font{Size: 10}.Clip("日本語", 25),
		"-123,456":                      Thousands(-123456),
		"1,000,000":                     Thousands(1e6),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestShortenEndsOnTheRim(t *testing.T) {
	p := Polyline(XY(0, 0), XY(50, 0), XY(100, 0)).Shorten(func(p Point) bool { return p.X > 80 })
	if end := p.At(1); math.Abs(end.X-80) > 0.1 || p[0] != (Point{}) {
		t.Errorf("ends at %v", end)
	}
}
