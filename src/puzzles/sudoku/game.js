// A Sudoku to play: clashing digits are marked, and a hint fills in or corrects one cell.

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @typedef {{sum: number, cells: number[]}} Cage */
/** @type {{givens: number[], solution: number[], groups: number[][], cages: Cage[]}} */
const { givens, solution, groups, cages } = JSON.parse(element("data").textContent ?? "");
const side = Math.sqrt(givens.length);
const rivals = givens.map((_, cell) =>
  groups.filter((group) => group.includes(cell)).flatMap((group) => group.filter((it) => it !== cell)),
);

const inputs = givens.map((given, cell) => {
  const [row, column] = [Math.floor(cell / side), cell % side];
  const input = document.createElement("input");
  input.value = given ? String(given) : "";
  input.readOnly = given !== 0;
  input.inputMode = "numeric";
  input.maxLength = String(side).length;
  input.ariaLabel = `row ${row + 1}, column ${column + 1}`;
  return input;
});
let current = givens.indexOf(0);

/** @type {(cell: number) => number} */
const digitIn = (cell) => Number(inputs[cell].value);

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
  const isDigit = Number.isInteger(digit) && digit >= 1 && digit <= side;
  const isRepeated = rivals[cell].some((other) => digitIn(other) === digit);
  const isMissummed = cages.some((cage) => cage.cells.includes(cell) && missesItsSum(cage));
  return inputs[cell].value !== "" && (!isDigit || isRepeated || isMissummed);
}

/** @type {() => void} */
function review() {
  const clashing = inputs.filter((input, cell) => input.classList.toggle("clash", clashes(cell)));
  const empty = inputs.filter((input) => input.value === "").length;
  const progress = clashing.length > 0 ? "The marked digits clash." : `${empty} to go.`;
  element("status").textContent = inputs.every((_, cell) => isRight(cell)) ? "Solved!" : progress;
}

/** @type {Record<string, number | undefined>} */
const arrows = { ArrowLeft: -1, ArrowRight: 1, ArrowUp: -side, ArrowDown: side };
inputs.forEach((input, cell) => {
  input.addEventListener("input", review);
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
element("board").style.setProperty("--side", String(side));
element("board").append(...inputs);
review();

export {};
