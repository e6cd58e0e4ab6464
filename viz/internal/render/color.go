package render

import (
	"fmt"
	"math"

	"github.com/stratmin/stratmin/internal/canvas"
)

const (
	answerColor = "#0b5cad"
	arrowColor  = "#4a5565"
	fadedColor  = "#c3c9d1"
	plainFill   = "#e4edf9"
)

// hues is how many colours are easy to tell apart.
const hues = 8

// tint returns the i-th fill for the states of a result. After the hues run out they
// return darker, then paler, a little turned.
func tint(i int) string {
	round := i / hues
	hue := [hues]float64{245, 62, 150, 350, 102, 300, 195, 25}[i%hues] + 11*float64(round)
	shade := [...][2]float64{{0.85, 0.105}, {0.74, 0.125}, {0.93, 0.055}}[round%3]
	return oklch(shade[0], shade[1], hue)
}

// oklch converts from Ottosson's colour space, in which equal lightness looks equal.
func oklch(lightness, chroma, degrees float64) string {
	ab := canvas.Polar(degrees * math.Pi / 180).Times(chroma)
	cone := func(a, b float64) float64 {
		root := lightness + a*ab.X + b*ab.Y
		return root * root * root
	}
	l, m, s := cone(0.39634, 0.21580), cone(-0.10556, -0.06385), cone(-0.08948, -1.29149)
	channel := func(linear float64) int { return int(255*math.Pow(min(max(linear, 0), 1), 1/2.2) + 0.5) }
	return fmt.Sprintf("#%02x%02x%02x",
		channel(4.07674*l-3.30771*m+0.23097*s), channel(-1.26844*l+2.60976*m-0.34132*s), channel(-0.00420*l-0.70342*m+1.70761*s))
}

// The winning regions are blue and orange, which a colour-blind reader tells apart.
const controllerTint, opponentTint = 0, 1

// fills returns the colours of a state.
func (s side) fills(q int) (fills []string) {
	const mostSlices = 12
	if q == Anywhere || s.machine().States[q].RuledOut {
		return []string{canvas.Paper}
	}
	state := s.machine().States[q]
	switch {
	case state.ControllerWins && state.OpponentWins:
		return []string{tint(controllerTint), tint(opponentTint)}
	case state.ControllerWins:
		return []string{tint(controllerTint)}
	case state.OpponentWins:
		return []string{tint(opponentTint)}
	case len(s.Machines) == 1 || s.Unchanged:
		return []string{plainFill}
	case s.isAfter() && s.census != nil:
		return []string{s.census.fill(q)}
	case s.isAfter():
		return []string{tint(q)}
	case state.ReplacedBy == nil:
		return []string{canvas.Paper}
	}
	for _, heir := range state.ReplacedBy[:min(len(state.ReplacedBy), mostSlices)] {
		if heir == Beyond {
			fills = append(fills, canvas.Rule)
		} else {
			fills = append(fills, tint(heir))
		}
	}
	return fills
}
