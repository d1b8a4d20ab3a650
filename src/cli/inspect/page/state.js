// What the user has assumed and is looking at.

import { data, inModel } from "./formula.js";
import { Propagation } from "./propagation.js";

/** @typedef {{title: string, meaning: string, clauses: number[]}} Listing */

export const state = {
  assumed: data.assumed,
  found: new Propagation(data.assumed),
  /** A variable, or some clauses. */
  selected: /** @type {number | Listing | null} */ (null),
  /** Then values are the model's, and not those of propagation. */
  showsModel: data.model !== null && data.assumed.length === 0,
  /** The position of the profile on show. */
  profile: 0,
  /** Then the board is shaded by that profile, and shows no values. */
  showsHeat: data.profiles.length > 0,
};

/** @type {(() => void)[]} */
const views = [];

/**
 * Runs `draw` now and after every change.
 * @type {(draw: () => void) => void}
 */
export function watch(draw) {
  views.push(draw);
  draw();
}

/** @type {(changes: Partial<typeof state>) => void} */
export function change(changes) {
  const { assumed } = changes;
  Object.assign(state, changes, assumed && { found: new Propagation(assumed), showsModel: false });
  if (assumed) state.showsHeat = false;
  views.forEach((draw) => draw());
}

/**
 * As it is shown: 1, -1, or 0 if it is open.
 * @type {(literal: number) => number}
 */
export const truthOf = (literal) =>
  state.showsModel ? inModel(literal) : state.found.truth(literal);

/** @type {(variable: number) => number[]} */
export const assumedWithout = (variable) =>
  state.assumed.filter((literal) => Math.abs(literal) !== variable);

/**
 * Selects the literal's variable, and assumes the literal unless that is decided or another view is on.
 * @type {(literal: number) => void}
 */
export function choose(literal) {
  // To assume anything would put an end to the view that is being read.
  const isReading = state.showsModel || state.showsHeat;
  const isOpen = state.found.truth(literal) === 0 && !state.found.conflict && !isReading;
  change({ selected: Math.abs(literal), ...(isOpen && { assumed: [...state.assumed, literal] }) });
}
