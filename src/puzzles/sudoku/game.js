// A Sudoku to play: clashing digits are marked, and a hint fills in or corrects one cell.

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{boxRows: number, boxColumns: number, givens: number[], solution: number[]}} */
const { boxRows, boxColumns, givens, solution } = JSON.parse(element("data").textContent ?? "");
const side = boxRows * boxColumns;

/** @type {(cell: number) => [row: number, column: number, box: number]} */
function unitsOf(cell) {
  const [row, column] = [Math.floor(cell / side), cell % side];
  return [row, column, Math.floor(row / boxRows) * boxRows + Math.floor(column / boxColumns)];
}

const inputs = givens.map((given, cell) => {
  const [row, column] = unitsOf(cell);
  const input = document.createElement("input");
  input.value = given ? String(given) : "";
  input.readOnly = given !== 0;
  input.inputMode = "numeric";
  input.maxLength = String(side).length;
  input.ariaLabel = `row ${row + 1}, column ${column + 1}`;
  input.classList.toggle("top", row % boxRows === 0);
  input.classList.toggle("left", column % boxColumns === 0);
  return input;
});
let current = givens.indexOf(0);

/** @type {(cell: number) => boolean} */
const isRight = (cell) => Number(inputs[cell].value) === solution[cell];

/** @type {(cell: number) => boolean} */
function clashes(cell) {
  const digit = Number(inputs[cell].value);
  const units = unitsOf(cell);
  const isRival = (/** @type {HTMLInputElement} */ input, /** @type {number} */ other) =>
    other !== cell &&
    Number(input.value) === digit &&
    unitsOf(other).some((unit, kind) => unit === units[kind]);
  const isDigit = Number.isInteger(digit) && digit >= 1 && digit <= side;
  return inputs[cell].value !== "" && (!isDigit || inputs.some(isRival));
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
element("board").style.gridTemplateColumns = `repeat(${side}, 2.2em)`;
element("board").append(...inputs);
review();

export {};
