// Shows why two chosen states of the result cannot be one. It runs after page.js.

function showWitness(witness) {
  const situations = witness.Situations;
  const spell = (word) => (word.length ? word.map((i) => element("span", "round", witness.Inputs[i].Text)) : ["no input"]);
  const toInput = ({ Letter = 0, High = [] }) => (play.letters ? Letter : play.signals.map((signal) => High.includes(signal.Name)));
  const placeOf = (row) => machines[1].States.findIndex((state) => state.Name === situations[row].State);

  const rows = situations.map((_, row) => row);
  rows.sort((a, b) => situations[a].State.localeCompare(situations[b].State, "en", { numeric: true }));
  const choosers = [0, 1].map((place) => {
    const chooser = element("select", "", ...rows.map((row) => new Option(situations[row].State, row)));
    chooser.setAttribute("aria-label", ["first state", "second state"][place]);
    chooser.selectedIndex = place;
    chooser.onchange = update;
    return chooser;
  });

  const heading = (word) => element("th", "", ...(word.length ? ["output after a further ", ...spell(word)] : ["output so far"]));

  function entryCell(row, column) {
    const button = element("button", "", "Play");
    button.onclick = () => {
      play.rounds = [];
      for (const i of [...situations[row].Word, ...witness.Continuations[column]]) play.rounds.push(play.preview(toInput(witness.Inputs[i])));
      refresh();
    };
    const entry = situations[row].Entries[column];
    return element("td", "", element("span", "output", witness.IsDFA ? { ε: "accepted", undefined: "rejected" }[entry] ?? entry : entry), button);
  }

  function reason(pair, columns) {
    const [a, b] = pair.map((row) => situations[row].Entries);
    if (!play.letters) return "In the last round, no output suits both.";
    if (columns.some((c) => [a[c], b[c]].includes("undefined") && ![a[c], b[c]].includes("ruled out") && a[c] !== b[c])) {
      return "From one state, a continuation cannot be both defined and undefined.";
    }
    return "From one state, each continuation would add the same output to both, and that does not fit.";
  }

  function update() {
    const pair = choosers.map((chooser) => Number(chooser.value));
    const columns = situations[Math.max(...pair)].Conflicts?.[Math.min(...pair)];
    clear("chosen");
    if (card.open) for (const row of pair) mark("chosen", 1, "state", placeOf(row));
    verdict.textContent = columns ? reason(pair, columns) : "Choose two different states.";
    if (!columns) return table.replaceChildren();
    table.replaceChildren(
      element("tr", "", element("th", "", "state"), element("th", "", "reached by"),
        ...columns.map((column) => heading(witness.Continuations[column]))),
      ...pair.map((row) => element("tr", "", element("td", "", situations[row].State), element("td", "", ...spell(situations[row].Word)),
        ...columns.map((column) => entryCell(row, column)))));
  }

  const verdict = element("span", "");
  const table = element("table", "");
  const part = situations.length < witness.Size ? ` This page has the first ${situations.length}.` : "";
  const card = element("details", "card",
    element("summary", "", element("h2", "", `Why ${witness.Size} states are needed`)),
    element("p", "", "States ", choosers[0], " and ", choosers[1], " cannot be one. ", verdict, part),
    element("div", "", table));
  card.id = "witness";
  card.ontoggle = update;
  byId("play").before(card);
  update();
}

if (picture.Witness?.Situations.length > 1) showWitness(picture.Witness);
