package render

import "testing"

func TestWitnessInChromium(t *testing.T) {
	p := pulses()
	p.Machines[1] = p.Machines[0]
	p.Witness = &Witness{
		Size: 3, Inputs: []Input{{Text: "r", High: []string{"r"}}}, Continuations: [][]int{{0, 0}, {0}},
		Situations: []Situation{
			{State: "idle", Word: []int{}, Entries: map[int]string{0: "g", 1: "g"}},
			{State: "once", Word: []int{0}, Conflicts: [][]int{{0}}, Entries: map[int]string{0: "!g", 1: "g"}},
			{State: "twice", Word: []int{0, 0}, Conflicts: [][]int{{1}, {1}}, Entries: map[int]string{1: "!g"}},
		},
	}
	browse(t, p, `
		const choose = (place, row) => { const e = all("#witness select")[place]; e.value = row; e.onchange(); };
		all("#witness")[0].open = true;
		want("first continuation", texts("#witness th .round"), ["r", "r"]);
		choose(0, 2);
		want("marked", keys(".chosen"), ["1", "2"]);
		want("continuation", texts("#witness th .round"), ["r"]);
		want("outputs", texts("#witness .output"), ["!g", "g"]);
		press("Play");
		want("played", texts("#history tr:not(.next) td:nth-child(3)"), ["g", "g", "!g"]);
		choose(1, 2);
		want("one state twice", all("#witness tr").length, 0);`)
}
