// Brings the page to life: pan and zoom, the links between states, and the
// controls of a play. Names enter the page only as text nodes.

const picture = JSON.parse(document.getElementById("picture").textContent);
const machines = picture.Machines;
const cards = []; // by side; an unchanged strategy has none
for (const card of document.querySelectorAll("main .card")) cards[card.dataset.side] = card;
const play = new Play(picture);
const byId = (id) => document.getElementById(id);

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

const drawn = (side, kind, key) => cards[side]?.querySelectorAll(`.${kind}[data-key="${key}"]`) ?? [];
const mark = (name, side, kind, key) => drawn(side, kind, key).forEach((e) => e.classList.add(name));

function clear(...classes) {
  for (const name of classes) document.querySelectorAll("main ." + name).forEach((e) => e.classList.remove(name));
}

function stateName(side, state) {
  return { [ANYWHERE]: "any", [BEYOND]: "a state not on this page", [STUCK]: "no move" }[state] ?? machines[side].States[state].Name;
}

// Pan and zoom move the drawing's view box.
function panAndZoom(card) {
  const svg = card.querySelector(".drawing svg");
  const box = svg.viewBox.baseVal;
  const whole = { width: box.width, height: box.height };
  const under = (event) => new DOMPoint(event.clientX, event.clientY).matrixTransform(svg.getScreenCTM().inverse());
  const show = (x, y, width, height) => svg.setAttribute("viewBox", `${x} ${y} ${width} ${height}`);
  const zoom = (factor, at = { x: box.x + box.width / 2, y: box.y + box.height / 2 }) => {
    const k = Math.min(Math.max(box.width / factor, whole.width / 40), whole.width * 8) / box.width;
    show(at.x + (box.x - at.x) * k, at.y + (box.y - at.y) * k, box.width * k, box.height * k);
  };
  const fit = () => {
    show(0, 0, whole.width, whole.height);
    zoom(Math.min(1, 1.6 / svg.getScreenCTM().a)); // a small machine need not fill the card
  };
  const actions = { in: () => zoom(1.4), out: () => zoom(1 / 1.4), fit };
  for (const button of card.querySelectorAll("[data-zoom]")) button.onclick = actions[button.dataset.zoom];
  svg.addEventListener("wheel", (event) => {
    event.preventDefault();
    zoom(Math.exp(-event.deltaY * (event.deltaMode ? 0.05 : 0.002)), under(event));
  }, { passive: false });
  let grip = null;
  let dragged = 0;
  svg.addEventListener("pointerdown", (event) => ([grip, dragged] = [under(event), 0]));
  addEventListener("pointerup", () => (grip = null));
  addEventListener("pointermove", (event) => {
    if (!grip) return;
    const at = under(event);
    dragged += Math.hypot(event.movementX, event.movementY);
    show(box.x + grip.x - at.x, box.y + grip.y - at.y, box.width, box.height);
  });
  svg.addEventListener("click", (event) => dragged > 4 && event.stopPropagation(), true); // a drag is no click
  fit();
}

// The states of the other machine that replace this one, or that it replaces.
function partners(side, state) {
  if (machines.length < 2) return [];
  if (side === 0) return machines[0].States[state].ReplacedBy ?? [];
  return machines[0].States.flatMap((other, q) => (other.ReplacedBy?.includes(state) ? [q] : []));
}

function describe(side, state) {
  const { Name, RuledOut, Replaces = 0, Moves = [] } = machines[side].States[state];
  const names = partners(side, state).slice(0, 12).map((q) => stateName(1 - side, q));
  if (side === 1 && Replaces > names.length) names.push(`… (${Replaces.toLocaleString("en")} in all)`);
  const link = names.length ? (side === 0 ? "replaced by " : "replaces ") + names.join(", ") : "";
  const lines = Moves.flatMap((move) => move.Lines.map((line) =>
    element("tr", line.RuledOut ? "faded" : "",
      element("td", "", line.Input),
      element("td", "output", [line.Output && "/ " + line.Output, line.Marks].join(" ").trim()),
      element("td", "", "→ " + stateName(side, move.To)))));
  lines.sort((a, b) => a.className.length - b.className.length); // the possible moves first
  return [element("h3", "", Name, element("span", "", RuledOut ? "ruled out" : link)), element("table", "", ...lines)];
}

// Dims all but a state, its moves and its partners; with no state, nothing.
function focusOn(chosen) {
  clear("linked", "focused");
  cards.forEach((card) => (card.querySelector(".details").hidden = true));
  if (!chosen) return;
  const { side, state } = chosen;
  cards.forEach((card) => card.classList.add("focused"));
  mark("linked", side, "state", state);
  for (const q of partners(side, state)) mark("linked", 1 - side, "state", q);
  for (const move of machines[side].States[state].Moves ?? []) mark("linked", side, "move", `${state} ${move.To}`);
  // The list goes to the half of the card that does not hold the state.
  const details = cards[side].querySelector(".details");
  const middle = (e) => e.getBoundingClientRect().top + e.getBoundingClientRect().height / 2;
  details.classList.toggle("above", middle(drawn(side, "state", state)[0]) > middle(cards[side]));
  details.replaceChildren(...describe(side, state));
  details.hidden = false;
}

let kept = null;
cards.forEach((card, side) => {
  const pointedAt = (event) => {
    const state = Number(event.target.closest(".state")?.dataset.key);
    return state >= 0 ? { side, state } : null;
  };
  const drawing = card.querySelector(".drawing");
  drawing.addEventListener("pointerover", (event) => focusOn(pointedAt(event) ?? kept));
  drawing.addEventListener("pointerleave", () => kept || focusOn(null));
  drawing.addEventListener("click", (event) => {
    focusOn((kept = pointedAt(event)));
    document.body.classList.toggle("kept", kept !== null);
  });
});

// The controls: a button for each letter, which steps, or for each input signal, which toggles.
const values = play.signals.map(() => false);
const buttons = (play.letters ?? play.signals).flatMap((item, i) => {
  if (item.Output || !(play.letters || play.booleans.includes(i))) return [];
  const button = element("button", "input", item.Name ?? item);
  button.onclick = () => {
    if (play.letters) play.rounds.push(play.preview(i));
    else values[i] = !values[i];
    refresh();
  };
  return [{ button, i }];
});

// An integer input has a field in place of the buttons of its bits.
const fields = play.integers.filter(({ Bits }) => !play.signals[Bits[0]].Output).map(({ Name, Min, Max, Bits }) => {
  const field = Object.assign(element("input", ""), { type: "number", min: Min, max: Max, value: Min });
  field.onchange = () => {
    field.value = Math.min(Max, Math.max(Min, Math.round(field.valueAsNumber) || 0));
    Bits.forEach((bit, place) => (values[bit] = ((field.valueAsNumber - Min) >> place) % 2 === 1));
    refresh();
  };
  return element("label", "integer", Name + " = ", field);
});

function roundRow(round, number) {
  const cells = round.moves.flatMap((move, side) => [
    element("td", "output", move.output === "" && play.letters && !picture.Arena ? "ε" : move.output ?? ""),
    element("td", "", move.from < 0 && move.from !== ANYWHERE ? "" : stateName(side, move.to)),
  ]);
  const ruledOut = round.bound === STUCK;
  return element("tr", ruledOut ? "faded" : "",
    element("td", "", number), element("td", "", play.spellInput(round.input)), ...cells,
    element("td", "verdict", ruledOut ? "ruled out" : ""));
}

function status(next) {
  const { states, bound } = play.position();
  if (bound === STUCK) return "This play is ruled out, so the machines need not agree.";
  if (states.includes(BEYOND) || bound === BEYOND) return "The play has left the states that this page holds.";
  if (picture.Arena?.InTurns) {
    const position = machines[0].States[states[0]];
    return position ? `The ${position.OpponentMoves ? "opponent" : "controller"} moves from ${position.Name}.` : "There is no such move.";
  }
  if (next) return next.bound === STUCK ? "This input is ruled out here." : "";
  const said = (_, side) => (play.image(side) === null ? "no output" : play.image(side) || "ε");
  return "If the word ends here: " + machines.map(said).join(" before, ") + (machines.length > 1 ? " after" : "");
}

function refresh() {
  const next = play.letters ? null : play.preview([...values]);
  for (const { button, i } of buttons) {
    if (play.letters) button.classList.toggle("faded", play.preview(i).bound === STUCK);
    else button.setAttribute("aria-pressed", values[i]);
  }
  const rows = play.rounds.map((round, i) => roundRow(round, String(i + 1)));
  if (next) {
    rows.push(roundRow(next, "next"));
    rows.at(-1).classList.add("next");
  }
  document.querySelector("#history tbody").replaceChildren(...rows);
  byId("history").scrollTop = byId("history").scrollHeight;
  byId("status").textContent = status(next);
  byId("status").className = (next ?? play.position()).bound === STUCK ? "verdict" : "";
  byId("undo").disabled = byId("reset").disabled = play.rounds.length === 0;
  clear("current", "taken");
  play.position().states.forEach((state, side) => mark("current", side, "state", state));
  play.rounds.at(-1)?.moves.forEach((move, side) => move.from >= 0 && mark("taken", side, "move", `${move.from} ${move.to}`));
}

function control(id, change) {
  byId(id).onclick = () => {
    change();
    refresh();
  };
}

control("step", () => play.rounds.push(play.preview([...values])));
control("undo", () => play.rounds.pop());
control("reset", () => (play.rounds = []));
byId("step").hidden = Boolean(play.letters);
byId("inputs").append(...fields, ...buttons.map(({ button }) => button));
const columns = (machines.length > 1 ? ["before: ", "after: "] : [""]).flatMap((name) => [name + "output", name + "goes to"]);
document.querySelector("#history thead").append(
  element("tr", "", ...["round", play.letters || fields.length ? "input" : "high inputs", ...columns, ""].map((name) => element("th", "", name))));
refresh();
cards.forEach(panAndZoom);
