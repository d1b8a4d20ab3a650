// Sorts the tables by a click on a heading, and puts any two contenders in each scatter plot.

import { recall, remember } from "../../../pictures/memory.js";

/** @typedef {{axis: string, places: ([across: number, up: number] | null)[], cells: (string | null)[]}} Contender */

/** The contenders of each section. @type {Contender[][]} */
const sections = JSON.parse(document.getElementById("data")?.textContent ?? "");
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Figures come before words such as `TIMEOUT`. @type {(a: string, b: string) => number} */
function byFigure(a, b) {
  const [x, y] = [a, b].map((text) => (/^\d/.test(text) ? parseFloat(text) : Infinity));
  return x === y ? byName(a, b) : x - y;
}

/** @type {(heading: HTMLTableCellElement, order: string) => void} */
function sortBy(heading, order) {
  const table = /** @type {HTMLTableElement} */ (heading.closest("table"));
  const sign = order === "ascending" ? 1 : -1;
  table.querySelectorAll("th").forEach((other) => other.removeAttribute("aria-sort"));
  heading.ariaSort = order;
  // A name may begin with digits too.
  const compare = heading.cellIndex === 0 ? byName : byFigure;
  const [body] = table.tBodies;
  const rows = [...body.rows].map((row) => ({ row, text: row.cells[heading.cellIndex].textContent ?? "" }));
  rows.sort((a, b) => sign * compare(a.text, b.text));
  // Taking the rows out one by one is slow in a long table.
  body.replaceChildren();
  rows.forEach(({ row }) => body.append(row));
}

/** @type {(figure: Element, contenders: Contender[]) => Contender[]} */
function chosen(figure, contenders) {
  return [...figure.querySelectorAll("select")].map((choice) => contenders[choice.selectedIndex]);
}

/** Each point that both contenders have. @type {(pair: Contender[]) => {index: number, x: number, y: number}[]} */
function pointsOf([across, up]) {
  return across.places.flatMap((place, index) => {
    const other = up.places[index];
    return place && other ? [{ index, x: place[0], y: other[1] }] : [];
  });
}

/** Counts the points that hide each other, as the files of the plots do. @type {(figure: Element, pair: Contender[]) => void} */
function markHeaps(figure, pair) {
  /** @type {Map<string, number>} */
  const heaps = new Map();
  for (const { x, y } of pointsOf(pair)) {
    const place = [x, y].map((at) => 3 * Math.round(at / 3)).join();
    heaps.set(place, (heaps.get(place) ?? 0) + 1);
  }
  const largest = [...heaps].filter(([, count]) => count > 1).sort((a, b) => b[1] - a[1]);
  const labels = largest.slice(0, 12).map(([place, count]) => {
    const label = document.createElementNS("http://www.w3.org/2000/svg", "text");
    const [x, y] = place.split(",").map(Number);
    label.setAttribute("transform", `translate(${x + 5} ${y - 4})`);
    label.textContent = String(count);
    return label;
  });
  figure.querySelector(".heaps")?.replaceChildren(...labels);
}

/** Names the points nearest to a click. @type {(figure: Element, pair: Contender[], click: MouseEvent) => void} */
function tell(figure, pair, click) {
  const at = new DOMPoint(click.clientX, click.clientY).matrixTransform(figure.querySelector("svg")?.getScreenCTM()?.inverse());
  const points = pointsOf(pair).map(({ index, x, y }) => ({ index, distance: Math.hypot(x - at.x, y - at.y) }));
  // A finger is less exact than a mark is wide.
  const reach = Math.min(24, 4 + points.reduce((least, { distance }) => Math.min(least, distance), Infinity));
  const near = points.filter(({ distance }) => distance <= reach);
  const names = figure.querySelectorAll(".point title");
  const lines = near.slice(0, 20).map(({ index }) => `${names[index].textContent}: ${pair[0].cells[index]} across, ${pair[1].cells[index]} up`);
  const more = near.length > 20 ? [`and ${near.length - 20} more`] : [];
  figure.querySelector("output")?.replaceChildren([...lines, ...more].join("\n") || "No point is there.");
}

/** @type {(figure: Element, contenders: Contender[]) => void} */
function plot(figure, contenders) {
  const [across, up] = chosen(figure, contenders);
  markHeaps(figure, [across, up]);
  figure.querySelector(".across")?.replaceChildren(across.axis);
  figure.querySelector(".up")?.replaceChildren(up.axis);
  figure.querySelectorAll(".point").forEach((point, index) => {
    const [x, y] = [across.places[index]?.[0], up.places[index]?.[1]];
    point.setAttribute("display", x === undefined || y === undefined ? "none" : "inline");
    point.setAttribute("transform", `translate(${x ?? 0} ${y ?? 0})`);
  });
  const [svg, link] = [figure.querySelector("svg"), figure.querySelector("a")];
  if (svg && link) {
    URL.revokeObjectURL(link.href);
    link.href = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" }));
  }
}

const [headings, menus] = [[...document.querySelectorAll("th")], [...document.querySelectorAll("select")]];
/** @type {{orders: (string | null)[], choices: number[]} | null} */
const before = recall("sessionStorage");
before?.orders.forEach((order, index) => order && sortBy(headings[index], order));
before?.choices.forEach((choice, index) => (menus[index].selectedIndex = choice));
addEventListener("pagehide", () => {
  const orders = headings.map((heading) => heading.ariaSort);
  remember("sessionStorage", { orders, choices: menus.map((menu) => menu.selectedIndex) });
});

for (const heading of headings) {
  heading.addEventListener("click", () => sortBy(heading, heading.ariaSort === "ascending" ? "descending" : "ascending"));
}

document.querySelectorAll("section").forEach((section, index) => {
  const figure = section.querySelector(".scatter");
  if (figure) {
    figure.addEventListener("change", () => plot(figure, sections[index]));
    figure.querySelector("svg")?.addEventListener("click", (click) => tell(figure, chosen(figure, sections[index]), click));
    plot(figure, sections[index]);
  }
});
