// The rules with the families that they touch, and the families.

import { showFamily } from "./board.js";
import { turnToSelection } from "./details.js";
import { action, byId, counted, figure, make, paged } from "./elements.js";
import { clausesOfRule, data, familyOf, lengths, literalsOf, members, rules } from "./formula.js";
import { titleOf, upTo, usedFamilies } from "./formula.js";
import { change } from "./state.js";

/** @type {(rule: number) => string} */
const ruleTitle = (rule) =>
  rules[rule].name || (data.rules.length > 0 ? "(no rule)" : "(all clauses)");

/**
 * Lists a rule's clauses, or those of them that touch a family.
 * @type {(rule: number, family?: number) => void}
 */
export function selectRule(rule, family) {
  const clauses = clausesOfRule[rule].filter(
    (clause) =>
      family === undefined || literalsOf(clause).some((literal) => familyOf(literal) === family),
  );
  const title = ruleTitle(rule) + (family === undefined ? "" : ` on ${data.families[family].name}`);
  change({ selected: { title, meaning: rules[rule].meaning, clauses } });
  turnToSelection();
}

/** @type {(rule: number) => HTMLElement} */
function ruleRow(rule) {
  const [clauses, touching] = [clausesOfRule[rule], data.families.map(() => 0)];
  let [shortest, longest] = [Infinity, 0];
  for (const clause of clauses) {
    new Set(literalsOf(clause).map(familyOf)).forEach((family) => touching[family]++);
    [shortest, longest] = [Math.min(shortest, lengths[clause]), Math.max(longest, lengths[clause])];
  }
  const dots = usedFamilies.map((family) => {
    if (touching[family] === 0) return make("td.touch");
    const dot = action("button.dot", () => selectRule(rule, family));
    dot.title =
      dot.ariaLabel = `${ruleTitle(rule)} has ${counted(touching[family], "clause")} on ${data.families[family].name}`;
    dot.style.setProperty("--share", String(Math.sqrt(touching[family] / clauses.length)));
    return make("td.touch", dot);
  });
  const name = action("button.rule", () => selectRule(rule), ruleTitle(rule));
  return make(
    "tr",
    make("th", name, make("p.meaning", rules[rule].meaning)),
    make("td.count", figure(clauses.length)),
    make("td.count", shortest === longest ? `${shortest}` : `${shortest}–${longest}`),
    ...dots,
  );
}

/** @type {(family: number) => HTMLElement} */
function familyRow(family) {
  const show = () => {
    showFamily(family);
    byId("board").focus();
  };
  const name = action("button.rule", show, titleOf(data.families[family]));
  const heading = make("th", name, make("p.meaning", data.families[family].meaning));
  return make("tr", heading, make("td.count", figure(members[family].length)));
}

/** @type {(id: string, headings: HTMLElement[], items: number[], row: (item: number) => HTMLElement) => void} */
function fillTable(id, headings, items, row) {
  const body = make("tbody");
  const holder = paged(body, items, row, 30);
  holder.prepend(make("div.scroller", make("table", make("thead", make("tr", ...headings)), body)));
  byId(id).querySelector(":scope > div")?.remove();
  byId(id).append(holder);
  byId(id).hidden = items.length === 0;
}

export function startRules() {
  const used = upTo(rules.length).filter((rule) => clausesOfRule[rule].length > 0);
  used.sort((one, other) => Number(rules[one].isGiven) - Number(rules[other].isGiven));
  const families = usedFamilies.map((family) =>
    make("th.touch", make("span", data.families[family].name)),
  );
  families.forEach((heading) => heading.classList.toggle("short", families.length === 1));
  /** @type {[string, (rule: number) => number][]} The largest come first. */
  const orders = [
    ["Rule", () => 0],
    ["Clauses", (rule) => clausesOfRule[rule].length],
    ["Length", (rule) => clausesOfRule[rule].reduce((most, it) => Math.max(most, lengths[it]), 0)],
  ];
  /** @type {(chosen: number) => void} */
  const sort = (chosen) => {
    headings.forEach((it, at) => (it.ariaSort = at === chosen && at > 0 ? "descending" : null));
    const keys = upTo(rules.length).map(orders[chosen][1]);
    const sorted = [...used].sort((one, other) => keys[other] - keys[one]);
    const hadFocus = headings[chosen].contains(document.activeElement);
    fillTable("rules", [...headings, ...families], sorted, ruleRow);
    if (hadFocus) headings[chosen].querySelector("button")?.focus();
  };
  const headings = orders.map(([name], at) =>
    make(at > 0 ? "th.count" : "th", action("button.order", () => sort(at), name)),
  );
  sort(0);
  fillTable(
    "families",
    [make("th", "Family"), make("th.count", "Variables")],
    usedFamilies,
    familyRow,
  );
}
