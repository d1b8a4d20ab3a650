// Steps through a solution, by buttons and by the arrow, Home and End keys.

/** @typedef {{label: string, fill: string, ink: string}} Look */
/** @typedef {{cell: number, before: Look, after: Look}} Change */

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{captions: string[], steps: Change[][]}} */
const { captions, steps } = JSON.parse(element("data").textContent ?? "");
const cells = document.querySelectorAll("g.cell");
let position = 0;

/** @type {(cell: number, look: Look) => void} */
function paint(cell, look) {
  const [ground, writing] = cells[cell].children;
  ground.setAttribute("fill", look.fill);
  writing.setAttribute("fill", look.ink);
  writing.textContent = look.label;
}

/** @type {(wanted: number) => void} */
function goTo(wanted) {
  while (position < Math.min(wanted, steps.length)) {
    steps[position++].forEach((change) => paint(change.cell, change.after));
  }
  while (position > Math.max(wanted, 0)) {
    steps[--position].forEach((change) => paint(change.cell, change.before));
  }
  const progress = steps.length > 0 ? ` (${position} of ${steps.length})` : "";
  element("caption").textContent = captions[position] + progress;
}

/** @type {[button: string, key: string, target: () => number][]} */
const controls = [
  ["first", "Home", () => 0],
  ["back", "ArrowLeft", () => position - 1],
  ["next", "ArrowRight", () => position + 1],
  ["last", "End", () => steps.length],
];
for (const [button, key, target] of controls) {
  element(button).addEventListener("click", () => goTo(target()));
  document.addEventListener("keydown", (event) => {
    if (event.key === key && !event.altKey) {
      event.preventDefault();
      goTo(target());
    }
  });
}
element("controls").hidden = steps.length === 0;
goTo(0);

export {};
