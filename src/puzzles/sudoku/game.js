// A Sudoku to play: clashing digits are marked, and a hint fills in or corrects one cell.

import { recall, remember } from "../../pictures/memory.js";

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @typedef {{sum: number, cells: number[]}} Cage */
/** @type {{givens: number[], solution: number[], groups: number[][], cages: Cage[]}} */
const { givens, solution, groups, cages } = JSON.parse(element("data").textContent ?? "");
const side = Math.sqrt(givens.length);
const rivals = givens.map((_, cell) =>
  groups.filter((group) => group.includes(cell)).flatMap((group) => group.filter((it) => it !== cell)),
);

/** A game outlasts its tab. @type {[value: string, isHinted: boolean][] | null} */
const played = recall("localStorage");

const inputs = givens.map((given, cell) => {
  const [row, column] = [Math.floor(cell / side), cell % side];
  const input = document.createElement("input");
  input.value = given ? String(given) : (played?.[cell][0] ?? "");
  input.classList.toggle("hinted", played?.[cell][1] ?? false);
  input.readOnly = given !== 0;
  input.inputMode = "numeric";
  input.autocomplete = "off";
  input.ariaLabel = `row ${row + 1}, column ${column + 1}`;
  return input;
});
let current = givens.indexOf(0);

/** @type {(cell: number) => number} */
const digitIn = (cell) => Number(inputs[cell].value);

/** @type {(text: string) => boolean} */
const isDigit = (text) => /^[1-9]\d*$/.test(text) && Number(text) <= side;

/** @type {(cell: number) => boolean} */
const isRight = (cell) => digitIn(cell) === solution[cell];

/** @type {(cage: Cage) => boolean} */
function missesItsSum({ sum, cells }) {
  const total = cells.reduce((total, cell) => total + digitIn(cell), 0);
  return cells.every(digitIn) ? total !== sum : total >= sum;
}

/** @type {(cell: number) => boolean} */
function clashes(cell) {
  const digit = digitIn(cell);
  const isRepeated = rivals[cell].some((other) => digitIn(other) === digit);
  const isMissummed = cages.some((cage) => cage.cells.includes(cell) && missesItsSum(cage));
  return inputs[cell].value !== "" && (!isDigit(inputs[cell].value) || isRepeated || isMissummed);
}

/** @type {() => void} */
function review() {
  const clashing = inputs.filter((input, cell) => input.classList.toggle("clash", clashes(cell)));
  const empty = inputs.filter((input) => input.value === "").length;
  const progress = clashing.length > 0 ? "The marked digits clash." : `${empty} to go.`;
  element("status").textContent = inputs.every((_, cell) => isRight(cell)) ? "Solved!" : progress;
  remember("localStorage", inputs.map((input) => [input.value, input.classList.contains("hinted")]));
}

/** @type {Record<string, number | undefined>} */
const arrows = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -side, ArrowDown: side };
inputs.forEach((input, cell) => {
  input.addEventListener("input", (event) => {
    // A key replaces what is there, unless the two make a number of this grid.
    const typed = /** @type {InputEvent} */ (event).data;
    if (typed && !isDigit(input.value)) input.value = typed.trim();
    input.classList.remove("hinted");
    review();
  });
  input.addEventListener("click", () => input.select());
  input.addEventListener("focus", () => {
    current = cell;
    input.select();
  });
  input.addEventListener("keydown", (event) => {
    const step = arrows[event.key];
    if (step !== undefined) {
      event.preventDefault();
      inputs[cell + step]?.focus();
    }
  });
});
element("hint").addEventListener("click", () => {
  const cell = current >= 0 && !isRight(current) ? current : inputs.findIndex((_, at) => !isRight(at));
  if (cell >= 0) {
    inputs[cell].value = String(solution[cell]);
    inputs[cell].classList.add("hinted");
    review();
  }
});
element("again").addEventListener("click", () => {
  if (!confirm("Clear all your digits?")) return;
  inputs.filter((input) => !input.readOnly).forEach((input) => (input.value = input.className = ""));
  review();
});
element("board").style.setProperty("--side", String(side));
element("board").append(...inputs);
review();
