package explicit

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stratmin/stratmin/internal/automata"
	"github.com/stratmin/stratmin/internal/automata/lettertest"
	"github.com/stratmin/stratmin/internal/fault"
	"github.com/stratmin/stratmin/internal/format/slugs"
)

// One strategy in every format: y counts the calls in a row, up to 2.
const (
	spec      = "[INPUT]\ncall\n[OUTPUT]\ny:0...2\n[ENV_INIT]\n!call\n[SYS_INIT]\ny = 0\n"
	slugsText = `State 0 with rank 0 -> <call:0, y@0.0.2:0, y@1:0>
	With successors : 0, 1
State 1 with rank 1 -> <call:1, y@0.0.2:1, y@1:0>
	With successors : 0, 2
State 2 with rank 0 -> <call:1, y@0.0.2:0, y@1:1>
	With successors : 0, 2
`
	jtlv = `Specification is realizable...
-----------------------------------------
State 0 with rank 0 -> <call:0, y:0>
	With successors : 0, 7, 0
State 7 with rank 1 -> <call:1, y=1>
	With successors : 0, 2
State 2 with rank 0 -> <call:1, y:2>
	With successors : 0, 2
-----------------------------------------
Strategy time: 240`
	permissive = "State 0 with rank 0\ncall:0, y:0\n0\n1\n\nState 1 with rank 1\ncall:1, y:1\n0\n2\n\nState 2 with rank 0\ncall:1, y:2\n0\n2\n"
	slugsJSON  = `RESULT: Specification is realizable.
{"version": 0, "slugs": "0.0.1", "variables": ["call", "y@0.0.2", "y@1"], "nodes": {
"0": {"rank": 0, "state": [0, 0, 0], "trans": [0, 1]},
"1": {"rank": 1, "state": [1, 1, 0], "trans": [0, 2]},
"2": {"rank": 0, "state": [1, 0, 1], "trans": [0, 2]}}}`
	gr1cJSON = `{"version": 1, "gr1c": "0.13.0", "ENV": [{"call": "boolean"}], "SYS": [{"y": [0, 2]}], "nodes": {
"0xC": {"state": [1, 2], "mode": 0, "rgrad": 1, "initial": false, "trans": ["0xA", "0xC"]},
"0xB": {"state": [1, 1], "mode": 0, "rgrad": 1, "initial": false, "trans": ["0xA", "0xC"]},
"0xA": {"state": [0, 0], "mode": 0, "rgrad": 1, "initial": true, "trans": ["0xA", "0xB"]}}}`
	gr1cAut = "1\n0 1 2 0 0 1 2 0\n# comment\n1 1 1 0 0 1 2 0\n2 0 0 1 0 1 2 1\n"
	gr1cOld = "0 0 0 0 -1 0 1\n1 1 1 0 -1 0 2\n2 1 2 0 -1 0 2\n"
)

var samples = []string{slugsText, jtlv, permissive, slugsJSON, gr1cJSON, gr1cAut, gr1cOld}

func read(space *automata.Space, source, specification string, options Options) (_ *Strategy, err error) {
	if specification != "" {
		if options.Spec, err = slugs.Read(space, lettertest.File(specification)); err != nil {
			return nil, err
		}
	}
	switch f := lettertest.File(source); {
	case DetectJSON(source):
		return ReadJSON(space, f, options)
	case DetectText(source):
		return ReadText(space, f, options)
	case DetectGR1C(source):
		return ReadGR1C(space, f, options)
	}
	return nil, lettertest.File(source).At(1).Errorf("not detected")
}

func spell(space *automata.Space, m *automata.Mealy) (lines []string) {
	for q := range automata.State(m.Size()) {
		for _, e := range m.Choices(q) {
			lines = append(lines, fmt.Sprintf("%d %s %d", q, space.Formula(e.Label, 0), e.To))
		}
	}
	return lines
}

func TestEveryFormatGivesTheSameMachine(t *testing.T) {
	want := []string{
		"0 !call & y = 0 1", "1 !call & y = 0 1", "1 call & y = 1 2",
		"2 !call & y = 0 1", "2 call & y = 2 3", "3 !call & y = 0 1", "3 call & y = 2 3",
	}
	for _, source := range samples {
		for specification, options := range map[string]Options{spec: {}, "": {Inputs: []string{"call"}, Outputs: []string{"y"}}} {
			space := lettertest.Space()
			s, err := read(space, source, specification, options)
			if err != nil {
				t.Fatalf("%v\n%s", err, source)
			}
			if got := spell(space, s.Mealy); !slices.Equal(got, want) || !slices.Equal(space.Names(space.Outputs()), []string{"y@0.0.2", "y@1"}) {
				t.Errorf("got %q from\n%s", got, source)
			}
		}
	}
}

func TestFirstNodesAndNotes(t *testing.T) {
	inputs := Options{Inputs: []string{"call"}}
	for _, c := range []struct {
		source, spec string
		options      Options
		first        int
		note         string
	}{
		{slugsText, "", inputs, 1, "plays start in node 0;"},
		{strings.Replace(slugsText, "rank 1", "rank 0", 1), "", inputs, 2, "plays start in node 0 or 1, by the first input"},
		{strings.Replace(slugsText, "rank 1", "rank 0", 1), "[INPUT]\ncall\n[OUTPUT]\ny:0...2", Options{}, 3, "robotics semantics"},
		{slugsText, "[INPUT]\ncall\n[OUTPUT]\ny:0...2\n[SYS_INIT]\ny <= 1", Options{}, 2, ""}, // rank 1 serves the call
		{jtlv, "", inputs, 1, "no range for y, so it is taken to be 0..2"},
		{strings.TrimSpace(slugsText), spec, Options{}, 1, "the last line has no end"},
		{gr1cAut, "", inputs, 1, "the outputs are called o0;"},
		{gr1cJSON, "", Options{}, 1, ""},
		{strings.NewReplacer("1, y@1:0", "1, y@1:1", "0, y@1:1", "1, y@1:1").Replace(slugsText), "", Options{Inputs: []string{"y"}}, 1, "y is outside its range 0..2 in 2 nodes"},
	} {
		s, err := read(lettertest.Space(), c.source, c.spec, c.options)
		if err != nil {
			t.Fatalf("%v\n%s", err, c.source)
		}
		if notes := strings.Join(s.Notes, "\n"); len(s.Choices(s.Start)) != c.first || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%d first nodes and the notes %q; want %d and %q\n%s", len(s.Choices(s.Start)), notes, c.first, c.note, c.source)
		}
	}
}

func TestBadStrategies(t *testing.T) {
	for _, c := range [][4]string{ // in a file, this in place of that gives an error
		{slugsText, "0, 1", "0, 9", ":2: node 0 has the successor 9, which does not exist"},
		{slugsText, "State 2", "State 1", ":5: node 1 is defined twice; first on line 3"},
		{slugsText, "y@0.0.2:0, y@1:1", "y@0.0.2:1, y@1:1", ":5: y = 3 is out of range"},
		{slugsText, "call:1", "call:2", ":3: call = 2 is out of range"},
		{slugsText, "call:1", "coll:1", ":3: node 1 has coll where the first node has call"},
		{slugsText, "1, y@1:0>", "1>", ":3: node 1 has 2 values, for 3 variables"},
		{slugsText, "y@0.0.2", "y@0.0.3", "there y goes from 0 to 2, and has no bit y@0.0.3"},
		{slugsText, "call", "calls", `which has no variable calls; did you mean "call"`},
		{slugsText, ", y@1:", ", call:", ":1: the variable call is listed twice"},
		{slugsText, "call:0", "call:1", "no node satisfies ENV_INIT and SYS_INIT"},
		{slugsText, "rank 0", "rank (0,0)", ":1: this is a counterstrategy"},
		{slugsText, "State 1", "Sate 1", ":3: expected a node"},
		{slugsText, "\tWith successors : 0, 1\n", "", `:2: expected "With successors :" after node 0`},
		{"State 0 with rank 0 -> <call:0>\nWith no successors.", "", "", "it lacks the variable y"},
		{"SLUGS: SmaLl\nRESULT: Specification is unrealizable.", "", "", ":2: the synthesis tool found the specification unrealizable"},
		{jtlv, "y:2", "y:3", ":7: y = 3 is out of range"},
		{gr1cJSON, "[1, 1]", "[1, null]", ":3: the values of node 0xB must be whole numbers"},
		{gr1cJSON, "true", "false", "no node is marked as initial"},
		{gr1cJSON, `"ENV": [{"call": "boolean"}], "SYS": [`, `"SYS": [{"call": "boolean"}, `, `"call" is an output here, but an input`},
		{gr1cJSON, `"version": 1`, `"version": 2`, "version 2 of this format is not known"},
		{slugsJSON, `"trans": [0, 1]`, `"trans": 1`, ":3: node 0 Trans cannot hold this number"},
		{gr1cAut, "1 1 1 0 0", "1 1 1 5 0", ":4: after 2 values, node 1 has 5 where 0 or 1"},
	} {
		_, err := read(lettertest.Space(), strings.ReplaceAll(c[0], c[1], c[2]), spec, Options{})
		lettertest.MustFail(t, err, fault.ErrInput, c[3])
	}
	for source, want := range map[string]string{slugsText: "as in --inputs call", gr1cAut: "with --inputs and --outputs"} {
		_, err := read(lettertest.Space(), source, "", Options{})
		lettertest.MustFail(t, err, fault.ErrInput, want)
	}
}

// A cut in the last list of successors is the one that a parser cannot see.
func TestFilesCutShortAreRefusedOrNoted(t *testing.T) {
	for _, source := range []string{slugsText, slugsJSON, gr1cJSON, gr1cAut} {
		for end := range len(strings.TrimSpace(source)) {
			s, err := read(lettertest.Space(), source[:end], spec, Options{})
			if !lettertest.Refused(t, err) && !strings.Contains(strings.Join(s.Notes, ""), "cut short") {
				t.Errorf("read with no word:\n%s", source[:end])
			}
		}
	}
}

func FuzzRead(f *testing.F) {
	for i, source := range samples {
		f.Add(source, uint8(i))
	}
	f.Fuzz(func(t *testing.T, source string, given uint8) {
		space := lettertest.Limited(fault.Limits{Signals: 40}.OrDefault())
		options := []Options{{}, {Inputs: []string{"call"}}, {Inputs: []string{"call"}, Outputs: []string{"y"}}}[given/2%3]
		s, err := read(space, source, []string{spec, ""}[given%2], options)
		if lettertest.Refused(t, err) {
			return
		}
		for q := range automata.State(s.Size()) {
			for _, e := range s.Choices(q) {
				if !space.Implies(e.Label, space.InRange(space.Outputs())) || int(e.To) >= len(s.Lines) {
					t.Errorf("state %d has the edge %s to %d", q, space.Formula(e.Label, 0), e.To)
				}
			}
		}
	})
}
