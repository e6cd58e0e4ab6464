// Runs the machines of a picture. An input is the number of a letter, or a
// Boolean for each signal. Nothing here touches the page.
"use strict";

const ANYWHERE = -1; // anything may happen from here on
const BEYOND = -2; // a state that the page does not hold
const STUCK = -3; // there was no move

class Play {
  constructor(picture) {
    this.machines = picture.Machines;
    this.letters = picture.Play.Letters;
    this.signals = picture.Play.Signals ?? [];
    this.diagram = picture.Play.Diagram;
    this.bound = picture.Play.Bound;
    this.rounds = [];
  }

  // Where each machine is, and the upper bound.
  position() {
    const start = (machine) => (machine?.States?.length ? 0 : STUCK);
    const last = this.rounds.at(-1);
    return last
      ? { states: last.moves.map((move) => move.to), bound: last.bound }
      : { states: this.machines.map(start), bound: this.bound ? start(this.bound) : ANYWHERE };
  }

  // The round that an input would make. Its bound is STUCK once the play is ruled out.
  preview(input) {
    const { states, bound } = this.position();
    return {
      input,
      moves: this.machines.map((machine, i) => this.move(machine, states[i], input)),
      bound: this.move(this.bound, bound, input).to,
    };
  }

  move(machine, from, input) {
    if (from < 0) return { from, to: from };
    for (const step of machine.States[from].Steps ?? []) {
      const allowed = this.letters ? step.When === input : this.restrict(step.When, input);
      if (allowed) return { from, to: step.To, output: step.Output ?? (this.letters ? "" : this.spell(allowed)) };
    }
    return { from, to: STUCK };
  }

  // Fixes the inputs in a row of the diagram. What is left is false, true, or a
  // reduced diagram over the outputs, made of {signal, low, high}.
  restrict(root, input) {
    const done = new Map([[0, false], [1, true]]);
    const unique = new Map();
    const make = (signal, low, high) => {
      if (low === high) return low;
      const key = [signal, low.id ?? low, high.id ?? high].join();
      if (!unique.has(key)) unique.set(key, { id: unique.size, signal, low, high });
      return unique.get(key);
    };
    const walk = (row) => {
      if (!done.has(row)) {
        const [signal, low, high] = this.diagram[row];
        done.set(row, this.signals[signal].Output ? make(signal, walk(low), walk(high)) : walk(input[signal] ? high : low));
      }
      return done.get(row);
    };
    return walk(root);
  }

  // Spells a set of outputs as its first few alternatives.
  spell(outputs) {
    const most = 4;
    if (outputs === true) return this.signals.some((signal) => signal.Output) ? "any" : "";
    const terms = [];
    const walk = (node, literals) => {
      if (node === false || terms.length > most) return;
      if (node === true) return void terms.push(literals.join(" & "));
      const name = this.signals[node.signal].Name;
      // One side that allows everything needs no mention on the other.
      walk(node.low, node.high === true ? literals : [...literals, "!" + name]);
      walk(node.high, node.low === true ? literals : [...literals, name]);
    };
    walk(outputs, []);
    const high = terms.length === 1 && this.highOutputs(outputs);
    if (high) return high.length ? "only " + high.join(", ") : "all low";
    return terms.map((term, i) => (i < most ? term : "…")).join(" | ");
  }

  // The high signals of a cube that fixes all of three or more outputs, as labels name them; else null.
  highOutputs(cube) {
    const high = [];
    let fixed = 0;
    for (let node = cube; node !== true; node = node.low || node.high, fixed++) {
      if (!node.low) high.push(this.signals[node.signal].Name);
    }
    return fixed >= 3 && fixed === this.signals.filter((signal) => signal.Output).length ? high : null;
  }

  spellInput(input) {
    if (this.letters) return this.letters[input];
    return this.signals.filter((_, i) => input[i]).map((signal) => signal.Name).join(", ") || "all low";
  }

  // All that a transducer writes if the word ends here, or null if it may not.
  image(i) {
    const state = this.machines[i].States?.[this.position().states[i]];
    if (!state?.Final) return null;
    const written = this.rounds.map((round) => round.moves[i].output);
    return [this.machines[i].Initial, ...written, state.FinalOutput].filter(Boolean).join(" ");
  }
}
