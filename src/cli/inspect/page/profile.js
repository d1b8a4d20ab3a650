// What a solver has learned and used, in pictures.

import { action, byId, counted, figure, make, paged } from "./elements.js";
import { data } from "./formula.js";
import { selectRule } from "./rules.js";
import { change, state, watch } from "./state.js";

/** @typedef {import("./elements.js").Child} Child */
/** @typedef {{name: string, literals: number}} Share */
/** @typedef {{lemmas: number, used: number, literals: number}} Group */
/**
 * @typedef {object} Profile As `profile --json` prints it.
 * @property {string} solver
 * @property {string} status
 * @property {string | null} message
 * @property {number} lemmas
 * @property {number | null} core_lemmas
 * @property {number} unused_lemmas
 * @property {number} literals
 * @property {number} steps
 * @property {{name: string, clauses: number, used: number, steps: number}[]} rules
 * @property {Share[]} families
 * @property {Record<string, Share[]>} axes
 * @property {Group[]} lengths
 * @property {Group[]} periods
 * @property {{uses: number, clause: string}[]} most_used
 */
/** @typedef {{name: string, value: number, told: string}} Amount */

/** @type {(part: number, whole: number) => string} */
const percent = (part, whole) => `${((100 * part) / (whole || 1)).toFixed(1)}%`;

/**
 * An element for each amount, which knows its size against the largest.
 * @type {(kind: string, amounts: Amount[]) => HTMLElement[]}
 */
function scaled(kind, amounts) {
  const largest = amounts.reduce((most, { value }) => Math.max(most, value), 0) || 1;
  return amounts.map(({ name, value, told }) => {
    const mark = make(kind);
    mark.style.setProperty("--heat", String(value / largest));
    mark.title = `${name}: ${told}`;
    return mark;
  });
}

/**
 * @param {Amount[]} amounts
 * @param {(name: string) => Child} label
 */
function ranking(amounts, label = (name) => make("code", name)) {
  const ranked = [...amounts].sort((one, other) => other.value - one.value);
  const rows = scaled("span.bar", ranked).map((bar, at) =>
    make("div", label(ranked[at].name), bar, make("span.count", ranked[at].told)),
  );
  return paged(make("div.ranks"), rows, (row) => row, 12);
}

/** @type {(amounts: Amount[]) => HTMLElement} */
function barChart(amounts) {
  const peak = amounts.reduce((best, amount) => (amount.value > best.value ? amount : best));
  const ends = [amounts[0].name, `most at ${peak.name}: ${peak.told}`, amounts.at(-1)?.name ?? ""];
  const bars = make(amounts.length > 100 ? "div.bars" : "div.bars.few");
  scaled("span", amounts).forEach((bar) => bars.append(bar));
  return make("div", bars, make("div.ends", ...ends.map((end) => make("span", end))));
}

/**
 * Cells go on a board, numbers along a line, and other labels into a ranking.
 * @type {(labels: Share[]) => HTMLElement}
 */
function axisChart(labels) {
  const all = labels.reduce((sum, { literals }) => sum + literals, 0);
  const amounts = labels.map(({ name, literals: value }) => ({ name, value, told: percent(value, all) }));
  const places = labels.map(({ name }) => /^r(\d{1,2})c(\d{1,2})$/.exec(name));
  if (!places.every((place) => place !== null)) {
    const isLine = labels.length > 4 && labels.every(({ name }) => /^-?\d+$/.test(name));
    return isLine ? barChart(amounts) : ranking(amounts);
  }
  const cells = scaled("span.hot", amounts);
  cells.forEach((cell, at) => {
    cell.style.gridArea = `${places[at][1]} / ${places[at][2]}`;
    cell.append(`${Math.round((100 * amounts[at].value) / all)}%`);
  });
  return make("div.map", ...cells);
}

/** @type {(profile: Profile) => [string, HTMLElement][]} */
function charts({ steps, rules, families, literals, axes, lengths, periods, lemmas, most_used }) {
  /** @type {(name: string) => Child} */
  const ruleButton = (name) => {
    const rule = data.rules.findIndex((it) => it.name === name);
    return action("button.rule", () => selectRule(rule < 0 ? data.rules.length : rule), name);
  };
  const byRule = rules.map(({ name, clauses, used, steps: value }) => {
    return { name, value, told: `${percent(value, steps)} · ${figure(used)}/${figure(clauses)}` };
  });
  /** @type {[string, HTMLElement][]} */
  const first = [["Rules: share of the steps · clauses used", ranking(byRule, ruleButton)]];
  if (lemmas === 0) return first;
  /** @type {(measure: (group: Group) => number, unit: string) => HTMLElement} */
  const overTheRun = (measure, unit) =>
    barChart(
      periods.map((group, at) => {
        const value = measure(group) / (group.lemmas || 1);
        return { name: `tenth ${at + 1}`, value, told: value.toFixed(1) + unit };
      }),
    );
  const byFamily = families.map(({ name, literals: value }) => {
    return { name: name.split("[")[0], value, told: percent(value, literals) };
  });
  const byLength = lengths.map(({ lemmas: value }, at) => {
    return { name: `≤ ${2 ** at}`, value, told: figure(value) };
  });
  /** @type {(lemma: Profile["most_used"][0]) => HTMLElement} */
  const lemmaLine = ({ uses, clause }) => make("div.clause", make("span.source", `${figure(uses)} × `), clause);
  return [
    ...first,
    ["Literals of lemmas, by family", ranking(byFamily)],
    ...Object.entries(axes)
      .filter(([, labels]) => labels.some((label) => label.literals > 0))
      .map(([name, labels]) => /** @type {[string, HTMLElement]} */ ([`By ${name}`, axisChart(labels)])),
    ["Lemmas by length", barChart(byLength)],
    ["Mean length over the run", overTheRun((group) => group.literals, "")],
    ["Lemmas that were used, over the run", overTheRun((group) => 100 * group.used, "%")],
    ["The most used lemmas", paged(make("div"), most_used, lemmaLine, 10)],
  ];
}

export function startProfile() {
  if (data.profiles.length === 0) return;
  const buttons = data.profiles.map(({ solver }, profile) => action("button", () => change({ profile }), solver));
  byId("solvers").append(...buttons);
  byId("profile").hidden = false;
  let shown = -1;
  watch(() => {
    if (shown === state.profile) return;
    shown = state.profile;
    buttons.forEach((button, at) => (button.ariaPressed = String(at === shown)));
    const profile = data.profiles[shown];
    const { status, message, lemmas, core_lemmas: core, unused_lemmas: unused } = profile;
    byId("verdict").textContent =
      `The result is ${status}${message ? ` (${message})` : ""}. Of ${counted(lemmas, "lemma")}, ` +
      `${core === null ? "" : `${figure(core)} are in the refutation, and `}${figure(unused)} were never used.`;
    const figures = charts(profile).map(([title, chart]) => make("figure", make("figcaption", title), chart));
    byId("charts").replaceChildren(...figures);
  });
}
