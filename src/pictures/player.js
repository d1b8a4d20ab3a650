// Plays a solution, or steps through it: by buttons, a slider, the list of moves, and keys.

import { recall, remember } from "./memory.js";

/** @typedef {{label: string, fill: string, ink: string}} Look */
/** @typedef {{cell: number, before: Look, after: Look}} Change */

/** @type {(id: string) => HTMLElement} */
const element = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/** @type {{captions: string[], steps: Change[][]}} */
const { captions, steps } = JSON.parse(element("data").textContent ?? "");
const cells = document.querySelectorAll("g.cell");
const slider = /** @type {HTMLInputElement} */ (element("slider"));
// A long solution goes faster, so that it takes about half a minute.
const pause = Math.min(600, Math.max(40, 30_000 / steps.length));
let position = 0;
/** @type {number | undefined} */
let timer;

const moves = captions.map((caption, index) => {
  const move = document.createElement("button");
  move.textContent = caption;
  move.addEventListener("click", () => stopAt(index));
  return move;
});

/** @type {(cell: number, look: Look) => void} */
function paint(cell, look) {
  const [ground, ...writings] = cells[cell].children;
  ground.setAttribute("fill", look.fill);
  writings.forEach((writing) => writing.setAttribute("fill", look.ink));
  writings[0].textContent = look.label;
}

/** @type {(wanted: number) => void} */
function goTo(wanted) {
  moves[position].ariaCurrent = null;
  while (position < Math.min(wanted, steps.length)) {
    steps[position++].forEach((change) => paint(change.cell, change.after));
  }
  while (position > Math.max(wanted, 0)) {
    steps[--position].forEach((change) => paint(change.cell, change.before));
  }
  const progress = steps.length > 0 ? ` (${position} of ${steps.length})` : "";
  element("caption").textContent = captions[position] + progress;
  slider.valueAsNumber = position;
  moves[position].ariaCurrent = "step";
  // Only the list scrolls, and never the page.
  element("moves").scrollTop = moves[position].offsetTop - element("moves").clientHeight / 2;
}

/** @type {(wanted: number) => void} */
function stopAt(wanted) {
  clearInterval(timer);
  timer = undefined;
  element("play").textContent = "Play";
  goTo(wanted);
}

/** @type {() => void} */
function playOrPause() {
  if (timer !== undefined) {
    stopAt(position);
    return;
  }
  goTo(position < steps.length ? position + 1 : 0);
  element("play").textContent = "Pause";
  timer = setInterval(() => (position + 1 < steps.length ? goTo : stopAt)(position + 1), pause);
}

/** @type {[button: string, key: string, action: () => void][]} */
const controls = [
  ["first", "Home", () => stopAt(0)],
  ["back", "ArrowLeft", () => stopAt(position - 1)],
  ["play", " ", playOrPause],
  ["next", "ArrowRight", () => stopAt(position + 1)],
  ["last", "End", () => stopAt(steps.length)],
];
for (const [button, key, action] of steps.length > 0 ? controls : []) {
  element(button).addEventListener("click", action);
  document.addEventListener("keydown", (event) => {
    if (event.key === key && !event.altKey && !event.metaKey) {
      event.preventDefault();
      action();
    }
  });
}
// The space bar plays whichever button has the focus, and Firefox would press that button too.
document.addEventListener("keyup", (event) => event.key === " " && event.preventDefault());
addEventListener("pagehide", () => {
  stopAt(position);
  remember("sessionStorage", position);
});
slider.max = String(steps.length);
slider.addEventListener("input", () => stopAt(slider.valueAsNumber));
moves.forEach((move) => element("moves").append(move));
element("controls").hidden = steps.length === 0;
goTo(recall("sessionStorage") ?? 0);
