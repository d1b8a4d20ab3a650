// Draws one family, and keeps its marks in step with the values.

import { action, byId, counted, figure, make, wordFor } from "./elements.js";
import { data, familyOf, inModel, literalsOf, nameOf, titleOf } from "./formula.js";
import { members, usedFamilies } from "./formula.js";
import { cellKey, kindOf, layoutOf } from "./layout.js";
import { state, truthOf, watch } from "./state.js";

/** @typedef {import("./layout.js").Layout} Layout */
/** @typedef {import("./layout.js").Panel} Panel */

/** As many panels are shown side by side as stay within both. */
const [MOST_PANELS, MOST_MARKS] = [12, 1600];

const slider = /** @type {HTMLInputElement} */ (byId("slider"));
/** @type {{family: number, layout: Layout, perPage: number} | null} */
let drawn = null;
/** @type {Map<number, HTMLElement>} The buttons on show, by variable. */
const markButtons = new Map();
/** @type {Map<HTMLElement, number[]>} The variables of the cells that have several marks. */
const crowdedCells = new Map();

/** @type {(variable: number, text: string) => HTMLElement} */
function markButton(variable, text) {
  const button = make("button", text);
  button.dataset.literal = String(variable);
  button.tabIndex = -1;
  markButtons.set(variable, button);
  return button;
}

/** @type {(layout: Layout, panel: Panel) => HTMLElement} */
function drawGrid({ kind, columns, marks, backdrop, blocks }, { rows, places }) {
  const isPlain = marks.length === 1 && marks[0] === "";
  const across = Math.ceil(Math.sqrt(marks.length));
  const grid = make(`div.grid.${kind}.${isPlain ? "plain" : "marked"}`, make("span"));
  const longest = Math.min(
    12,
    marks.reduce((most, mark) => Math.max(most, mark.length), 1),
  );
  const sizes = {
    columns: columns.length,
    across,
    down: Math.ceil(marks.length / across),
    longest,
  };
  Object.entries(sizes).forEach(([name, size]) =>
    grid.style.setProperty(`--${name}`, String(size)),
  );
  grid.classList.toggle(
    "upright",
    columns.some((label) => label.length > 2),
  );
  grid.append(...columns.map((label) => make("span.column", label)));
  /** @type {Map<string, HTMLElement>} */
  const cells = new Map();
  rows.forEach((row, down) => {
    grid.append(make("span.row", row));
    columns.forEach((column, along) => {
      const given = backdrop.get(cellKey(row, column))?.trim() ?? "";
      const cell = grid.appendChild(make(given ? "div.cell.given" : "div.cell.void", given));
      cell.classList.toggle("top", blocks !== null && down > 0 && down % blocks[0] === 0);
      cell.classList.toggle("left", blocks !== null && along > 0 && along % blocks[1] === 0);
      cells.set(cellKey(row, column), cell);
    });
  });
  const positions = new Map(marks.map((mark, position) => [mark, position]));
  for (const { variable, row, column, mark } of places) {
    const cell = /** @type {HTMLElement} */ (cells.get(cellKey(row, column)));
    const [button, position] = [markButton(variable, mark), positions.get(mark) ?? 0];
    button.style.gridArea = `${Math.floor(position / across) + 1} / ${(position % across) + 1}`;
    cell.classList.remove("void");
    cell.append(button);
    if (!isPlain) crowdedCells.set(cell, [...(crowdedCells.get(cell) ?? []), variable]);
  }
  return grid;
}

function drawPage() {
  if (!drawn) return;
  const { layout, perPage } = drawn;
  const panels = layout.panels.slice(slider.valueAsNumber * perPage).slice(0, perPage);
  markButtons.clear();
  crowdedCells.clear();
  const figures = panels.map((panel) => {
    /** @type {(place: {variable: number}) => HTMLElement} */
    const named = ({ variable }) => markButton(variable, nameOf(variable));
    const content =
      layout.kind === "list"
        ? make("div.list", ...panel.places.map(named))
        : drawGrid(layout, panel);
    return make("figure", make("figcaption", panel.caption), content);
  });
  byId("panels").replaceChildren(...figures);
  byId("panels").classList.toggle("several", panels.length > 1);
  const range = [...new Set([panels[0].caption, panels[panels.length - 1].caption])].join(" to ");
  byId("range").textContent = slider.ariaValueText = range;
  paintMarks();
}

/**
 * Shows a family, at the page that has this variable.
 * @type {(family: number, variable?: number) => void}
 */
export function showFamily(family, variable) {
  const step = drawn?.layout.panels[slider.valueAsNumber * drawn.perPage].caption;
  const layout = drawn?.family === family ? drawn.layout : layoutOf(family);
  const perPage = Math.max(
    1,
    Math.min(MOST_PANELS, Math.floor(MOST_MARKS / layout.panels[0].size)),
  );
  const wanted = layout.panels.findIndex(({ caption, places }) =>
    variable ? places.some((place) => place.variable === variable) : caption === step,
  );
  drawn = { family, layout, perPage };
  slider.max = String(Math.ceil(layout.panels.length / perPage) - 1);
  slider.value = String(Math.floor(Math.max(wanted, 0) / perPage));
  byId("pager").hidden = slider.max === "0";
  byId("board-heading").textContent = layout.kind === "board" ? "Board" : "Variables";
  byId("family-meaning").replaceChildren(
    make("code", titleOf(data.families[family])),
    ` ${data.families[family].meaning} ${layout.key}`,
  );
  drawPage();
}

/** @type {(pages: number) => void} */
export function turnPage(pages) {
  const hadFocus = byId("panels").contains(document.activeElement);
  slider.stepUp(pages);
  drawPage();
  if (hadFocus) entrance()?.focus();
}

/** @type {() => HTMLElement | null} The one mark that the Tab key stops at. */
const entrance = () => byId("panels").querySelector('[tabindex="0"]');

/** @type {(button: HTMLElement | undefined) => void} */
function makeEntrance(button) {
  entrance()?.setAttribute("tabindex", "-1");
  button?.setAttribute("tabindex", "0");
}

const tabs = usedFamilies.map((family) => {
  const [news, { name }] = [make("span.news"), data.families[family]];
  return { family, news, button: action("button", () => showFamily(family), name, news) };
});

function paintMarks() {
  const { found, selected, showsModel } = state;
  const conflict = showsModel ? null : found.conflict;
  const failed = !conflict
    ? []
    : "clause" in conflict
      ? literalsOf(conflict.clause)
      : [conflict.assumption];
  const asked = typeof selected === "number" && found.truth(selected) !== 0 ? [selected] : [];
  const causes = showsModel ? [] : found.chain(conflict ? failed : asked);
  const sets = Object.entries({
    assumed: showsModel ? [] : state.assumed,
    failed,
    cause: causes,
  }).map(([name, literals]) => ({ name, variables: new Set(literals.map(Math.abs)) }));
  const focused = document.activeElement;
  const heat = state.showsHeat ? data.heats[state.profile] : [];
  const hottest = members[drawn?.family ?? 0].reduce((most, it) => Math.max(most, heat[it - 1]), 1);
  for (const [variable, button] of markButtons) {
    if (state.showsHeat) {
      button.className = `mark hot${variable === selected ? " selected" : ""}`;
      button.style.setProperty("--heat", String(heat[variable - 1] / hottest));
      button.title = button.ariaLabel = `${nameOf(variable)}: ${counted(heat[variable - 1], "lemma")}`;
      continue;
    }
    const classes = sets.filter((set) => set.variables.has(variable)).map((set) => set.name);
    if (!showsModel && found.level > 0 && found.isNew(variable)) classes.push("new");
    if (!showsModel && inModel(variable) > 0) classes.push("modelled");
    if (variable === selected) classes.push("selected");
    button.className = ["mark", wordFor(variable), ...classes].join(" ");
    button.title = button.ariaLabel = `${nameOf(variable)}: ${wordFor(variable)}`;
  }
  for (const [cell, variables] of crowdedCells) {
    const left = variables.filter((variable) => truthOf(variable) >= 0);
    const isKept = variables.some(
      (it) => truthOf(it) < 0 && markButtons.get(it)?.matches(".assumed, .failed"),
    );
    const isSettled = left.length === 1 && truthOf(left[0]) > 0 && !isKept && !state.showsHeat;
    cell.classList.toggle("settled", isSettled);
    if (isSettled && cell.contains(focused)) markButtons.get(left[0])?.focus();
  }
  if (!entrance() || entrance()?.matches(".settled .false")) {
    makeEntrance([...markButtons.values()].find((button) => !button.matches(".settled .false")));
  }
  const counts = data.families.map(() => 0);
  found.trail.forEach((literal) => found.isNew(literal) && counts[familyOf(literal)]++);
  for (const { family, news, button } of tabs) {
    news.textContent =
      counts[family] > 0 && found.level > 0 && !showsModel ? `+${figure(counts[family])}` : "";
    button.ariaPressed = String(family === drawn?.family);
  }
}

/** @type {(from: Element, right: number, down: number) => void} */
function moveFocus(from, right, down) {
  const origin = from.getBoundingClientRect();
  let [nearest, least] = [/** @type {HTMLElement | null} */ (null), Infinity];
  for (const button of markButtons.values()) {
    const { x, y, width, height } = button.getBoundingClientRect();
    const dx = x + width / 2 - origin.x - origin.width / 2;
    const dy = y + height / 2 - origin.y - origin.height / 2;
    const ahead = dx * right + dy * down;
    const distance = ahead + 3 * Math.abs(dx * down + dy * right);
    if (width > 0 && ahead > 4 && distance < least) [nearest, least] = [button, distance];
  }
  nearest?.focus();
}

/** @typedef {{family: number, page: number} | null} View */

/** @type {() => View} */
export const boardView = () => drawn && { family: drawn.family, page: slider.valueAsNumber };

/** @type {(view?: View) => void} */
export function startBoard(view) {
  /** @type {Record<string, [number, number]>} */
  const arrows = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  byId("panels").addEventListener("keydown", (event) => {
    if (!(event.key in arrows) || event.altKey) return;
    event.preventDefault();
    moveFocus(/** @type {Element} */ (event.target), ...arrows[event.key]);
  });
  byId("panels").addEventListener("focusin", ({ target }) =>
    makeEntrance(/** @type {HTMLElement} */ (target)),
  );
  slider.addEventListener("input", drawPage);
  byId("earlier").addEventListener("click", () => turnPage(-1));
  byId("later").addEventListener("click", () => turnPage(1));
  byId("tabs").append(...tabs.map((tab) => tab.button));
  byId("tabs").hidden = tabs.length < 2;
  byId("board").hidden = tabs.length === 0;
  // The helpers of gadgets have a dot in their names.
  const chief = usedFamilies.filter((family) => !data.families[family].name.includes("."));
  const best = ["board", "table"].flatMap((kind) =>
    chief.filter((family) => kindOf(family) === kind),
  );
  [...best, ...usedFamilies].slice(0, 1).forEach((family) => showFamily(family));
  if (view) {
    showFamily(view.family);
    slider.valueAsNumber = view.page;
    drawPage();
  }
  let last = state.selected;
  watch(() => {
    const { selected } = state;
    const isElsewhere =
      typeof selected === "number" && selected !== last && !markButtons.has(selected);
    last = selected;
    if (
      isElsewhere &&
      (chief.includes(familyOf(selected)) || familyOf(selected) === drawn?.family)
    ) {
      showFamily(familyOf(selected), selected);
    } else paintMarks();
  });
}
