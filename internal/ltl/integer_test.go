package ltl_test

import (
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/ltl"
)

func TestFormulasSpeakOfIntegers(t *testing.T) {
	space := automata.NewSpace(t.Context(), fault.Limits{})
	floor, err := space.DeclareInteger(fault.Pos{}, "Floor", automata.Interval{Min: 1, Max: 5}, automata.Input)
	if err != nil {
		t.Fatal(err)
	}
	third := space.Cube(floor.Cube(3))
	for _, source := range []string{"Floor = 3", `"Floor = 3"`, "!Floor != 3", "Floor>2 & (Floor<4)", `!"Floor@0.1.5" & "Floor@1" & !"Floor@2"`} {
		if got, err := ltl.Boolean(space, fault.Pos{}, source); err != nil || got != third {
			t.Errorf("%s: got %s, %v", source, space.Formula(got, 0), err)
		}
	}
	for source, want := range map[string]string{"G(Floor = 0)": "out of range", "G Floor": "compare it", `G "Floor = 3 & a"`: "unknown signal"} {
		if _, err := ltl.Safety(space, fault.Pos{}, source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", source, err, want)
		}
	}
}
