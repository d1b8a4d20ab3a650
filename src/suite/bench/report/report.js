// Sorts the tables by a click on a heading, and puts any two contenders in each scatter plot.

import { recall, remember } from "../../../pictures/memory.js";

/** @typedef {{axis: string, places: ([across: number, up: number] | null)[]}} Contender */

/** The contenders of each section. @type {Contender[][]} */
const sections = JSON.parse(document.getElementById("data")?.textContent ?? "");
const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Figures come before words such as `timeout`. @type {(a: string, b: string) => number} */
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

/** @type {(figure: Element, contenders: Contender[]) => void} */
function plot(figure, contenders) {
  const [across, up] = [...figure.querySelectorAll("select")].map((choice) => contenders[choice.selectedIndex]);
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
    plot(figure, sections[index]);
  }
});
