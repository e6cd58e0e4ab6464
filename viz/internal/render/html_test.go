package render

import (
	"bytes"
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"github.com/stratmin/stratmin/internal/process"
)

// helpers let a test act on the page as a reader does, and note what is wrong.
const helpers = `
const faults = [];
const all = (selector) => [...document.querySelectorAll(selector)];
const texts = (selector) => all(selector).map((e) => e.textContent);
const keys = (selector) => all(selector).map((e) => e.dataset.key);
const press = (label) => all("button").find((b) => b.textContent === label).click();
const point = (e, type, at) => e.dispatchEvent(new PointerEvent(type, { bubbles: true, ...at }));
const want = (what, got, wanted) => JSON.stringify(got) === JSON.stringify(wanted) || faults.push(what + ": " + JSON.stringify(got));
`

// browse opens the page of p in Chromium and runs a script on it.
func browse(t *testing.T, p *Picture, script string) {
	t.Helper()
	var browser string
	for _, name := range []string{"chromium", "chromium-browser", "google-chrome"} {
		if path, err := exec.LookPath(name); err == nil && browser == "" {
			browser = path
		}
	}
	if browser == "" {
		t.Skip("Chromium is not installed, so the HTML page is not tested")
	}
	dir := t.TempDir()
	file, page := filepath.Join(dir, "page.html"), mustDraw(t, graphviz(t), p, "html")
	page = append(page, "<script>{"+helpers+"try {"+script+`} catch (e) { faults.push(e.stack); }
		document.documentElement.textContent = faults.join("\n") || "all" + " is well"; }</script>`...)
	if err := os.WriteFile(file, page, 0o600); err != nil {
		t.Fatal(err)
	}
	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update",
		"--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"), "--window-size=1400,900", "--dump-dom", "file://" + file,
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // it does not start as root otherwise
	}
	ctx, cancel := context.WithTimeout(t.Context(), 2*time.Minute)
	defer cancel()
	if dom, err := process.Command(ctx, browser, args...).Output(); !bytes.Contains(dom, []byte("all is well")) {
		t.Errorf("%v\n%.3000s", err, dom)
	}
}

// pulses shows a machine that copies r to g, except in the third of three high
// rounds, beside one that always copies. No two rounds running have r high.
func pulses() *Picture {
	const low, high, bothLow, bothHigh, refused = 2, 3, 6, 7, 8
	state := func(name string, onHigh, to int) State {
		return State{
			Name: name, Steps: []Step{{When: bothLow}, {When: onHigh, To: to}},
			Moves: []Move{{0, []Line{{Input: "!r", Output: "!g"}}}, {to, []Line{{Input: "r", Output: "g"}}}},
		}
	}
	before := []State{state("idle", bothHigh, 1), state("once", bothHigh, 2), state("twice", refused, 2)}
	before[0].ReplacedBy, before[1].ReplacedBy, before[2].RuledOut = []int{0}, []int{0}, true
	after := state("copy", bothHigh, 0)
	after.Moves, after.Replaces = []Move{{0, []Line{{Input: "true", Output: "g = r"}}}}, 2
	return &Picture{
		Facts:    []Fact{{"States", "3 → 1"}},
		Machines: []*Machine{{States: before, Size: 3, RuledOut: 1}, {States: []State{after}, Size: 1}},
		Play: Play{
			Signals: []Signal{{"r", false}, {"g", true}},
			Diagram: [][3]int{{}, {}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}, {1, 0, 1}, {0, 4, 0}, {0, 0, 5}, {0, 0, 4}},
			Bound:   &Machine{Size: 2, States: []State{{Steps: []Step{{When: low}, {When: high, To: 1}}}, {Steps: []Step{{When: low}}}}},
		},
	}
}

func TestPageInChromium(t *testing.T) {
	browse(t, pulses(), `
		want("figures", texts("dd"), ["3 → 1"]);
		want("loaded from elsewhere", all("[src], [href]").length, 0);

		point(all(".state").at(-1), "pointerover");
		want("linked", texts(".state.linked text"), ["idle", "once", "copy"]);
		want("details", texts(".details:not([hidden]) h3 span"), ["replaces idle, once"]);
		point(all(".drawing")[1], "pointerleave");
		want("linked after leaving", all(".linked").length, 0);

		const svg = all(".drawing svg")[0], box = svg.viewBox.baseVal, { x, width } = box;
		press("+");
		want("zoomed in", Math.round(100 * width / box.width), 140);
		svg.dispatchEvent(new WheelEvent("wheel", { deltaY: 400 }));
		want("zoomed out", box.width > width, true);
		press("Fit");
		point(svg, "pointerdown", { clientX: 200, clientY: 200 });
		point(svg, "pointermove", { clientX: 300, clientY: 200 });
		point(svg, "pointerup");
		want("panned", Math.round((x - box.x) * svg.getScreenCTM().a), 100);

		press("r"), press("Step");
		want("states", keys(".current"), ["1", "0"]);
		want("arrows", [...new Set(keys(".taken"))], ["0 1", "0 0"]);
		want("warning", texts("#status"), ["This input is ruled out here."]);
		press("Step"), press("Step");
		want("first round", texts("#history tr:nth-child(1) td"), ["1", "r", "g", "once", "g", "copy", ""]);
		want("third round", texts("#history tr:nth-child(3) td"), ["3", "r", "!g", "twice", "g", "copy", "ruled out"]);
		press("Undo"), press("Undo");
		want("undone", keys(".current"), ["1", "0"]);
		press("Reset");
		want("reset", keys(".current"), ["0", "0"]);

		const wide = new Play({ Play: { Signals: [..."abc"].map((Name) => ({ Name, Output: true })) } });
		const b = (rest) => ({ signal: 1, low: false, high: rest }), notC = { signal: 2, low: true, high: false };
		want("all outputs fixed", wide.spell({ signal: 0, low: b(notC), high: false }), "only b");
		want("one output free", wide.spell(b(notC)), "b & !c");`)
}

func TestNamesStayTextInChromium(t *testing.T) {
	const name = `</script><!--<i>"'&lt;\`
	quoted, err := json.Marshal(name)
	if err != nil {
		t.Fatal(err)
	}
	browse(t, oddPicture(name), "const name = "+string(quoted)+`;
		point(all(".state")[0], "pointerover");
		press(name);
		want("new elements", all("i").length, 0);
		want("header", [document.title, ...texts("h1, dt, dd")], [name, name, name, name]);
		want("details", texts(".details h3"), [name + "replaced by " + name]);
		want("round", texts("#history td"), ["1", name, name, name, name, name, ""]);
		want("word", texts("#status"), ["If the word ends here: " + [name, name, name, "before,", name, name, "after"].join(" ")]);`)
}

func TestAnUnchangedMachinePlaysInChromium(t *testing.T) {
	p := pulses()
	p.Unchanged = true
	browse(t, p, `
		want("cards", texts("main h2"), ["Result 1 state"]);
		point(all(".state")[0], "pointerover");
		want("linked", texts(".state.linked text"), ["copy"]);
		press("r"), press("Step");
		want("states", keys(".current"), ["0"]);`)
}
