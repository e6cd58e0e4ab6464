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
    this.integers = picture.Play.Integers ?? [];
    this.booleans = [...this.signals.keys()].filter((i) => !this.integers.some(({ Bits }) => Bits.includes(i)));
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
    const cubes = [];
    const walk = (node, cube) => {
      if (node === false || cubes.length > most) return;
      if (node === true) return void cubes.push(cube);
      // One side that allows everything needs no mention on the other.
      walk(node.low, node.high === true ? cube : { ...cube, [node.signal]: false });
      walk(node.high, node.low === true ? cube : { ...cube, [node.signal]: true });
    };
    walk(outputs, {});
    return cubes.map((cube, i) => (i < most ? this.spellCube(cube, cubes.length === 1) : "…")).join(" | ");
  }

  // Spells the values of some outputs, by signal. As in the labels, a lone cube that
  // fixes all of three or more Booleans names only the high ones.
  spellCube(cube, alone) {
    const integers = this.integers.filter(({ Bits }) => Bits.some((bit) => bit in cube)).map((integer) => this.spellInteger(integer, cube));
    const booleans = this.booleans.filter((i) => this.signals[i].Output);
    const fixed = booleans.filter((i) => i in cube);
    if (!alone || fixed.length < Math.max(3, booleans.length)) {
      return [...integers, ...fixed.map((i) => (cube[i] ? "" : "!") + this.signals[i].Name)].join(" & ");
    }
    const high = fixed.filter((i) => cube[i]).map((i) => this.signals[i].Name);
    return [integers.join(" & "), high.length ? "only " + high.join(", ") : "all low"].filter(Boolean).join(", ");
  }

  // Spells the first few values of an integer that agree with the bits that are fixed.
  spellInteger({ Name, Min, Bits }, cube) {
    const most = 4;
    let values = [Min];
    Bits.forEach((bit, place) => {
      const raised = values.map((value) => value + 2 ** place);
      values = (!(bit in cube) ? [...values, ...raised] : cube[bit] ? raised : values).slice(0, most + 1);
    });
    return values.length === 1 ? `${Name} = ${values[0]}` : `${Name} in {${values.map((value, i) => (i < most ? value : "…")).join(", ")}}`;
  }

  spellInput(input) {
    if (this.letters) return this.letters[input];
    const integers = this.integers.filter(({ Bits }) => !this.signals[Bits[0]].Output).map((integer) => this.spellInteger(integer, input));
    return [...integers, ...this.booleans.filter((i) => input[i]).map((i) => this.signals[i].Name)].join(", ") || "all low";
  }

  // All that a transducer writes if the word ends here, or null if it may not.
  image(i) {
    const state = this.machines[i].States?.[this.position().states[i]];
    if (!state?.Final) return null;
    const written = this.rounds.map((round) => round.moves[i].output);
    return [this.machines[i].Initial, ...written, state.FinalOutput].filter(Boolean).join(" ");
  }
}
