// Finds variables by name or number, and rules by name or meaning.

import { turnToSelection } from "./details.js";
import { action, byId, counted, make, paged, wordFor } from "./elements.js";
import { clausesOfRule, data, nameOf, rules, upTo, variableCount } from "./formula.js";
import { selectRule } from "./rules.js";
import { change, watch } from "./state.js";

const field = /** @type {HTMLInputElement} */ (byId("search"));
const loweredNames = data.names.map((name) => name.toLowerCase());

/** @type {(variable: number) => HTMLElement} */
function variableResult(variable) {
  const look = () => {
    change({ selected: variable });
    turnToSelection();
  };
  const button = action(`button.literal.${wordFor(variable)}`, look, nameOf(variable));
  button.dataset.variable = String(variable);
  return button;
}

function find() {
  const query = field.value.trim().toLowerCase().replace(/^!/, "");
  if (query === "") return byId("results").replaceChildren();
  const words = query.split(/\s+/);
  /** @type {(text: string) => boolean} */
  const matches = (text) => words.every((word) => text.includes(word));
  const all = upTo(variableCount);
  const exact = all.filter(
    (at) => loweredNames[at] === query || data.numbers[at] === Number(query),
  );
  const variables = [...new Set([...exact, ...all.filter((at) => matches(loweredNames[at]))])];
  const own = upTo(data.rules.length).filter(
    (rule) =>
      clausesOfRule[rule].length > 0 &&
      matches(`${rules[rule].name} ${rules[rule].meaning}`.toLowerCase()),
  );
  /** @type {(rule: number) => HTMLElement} */
  const ruleResult = (rule) => action("button.rule", () => selectRule(rule), rules[rule].name);
  const count = make(
    "p.meaning",
    `${counted(variables.length, "variable")} and ${counted(own.length, "rule")}`,
  );
  count.role = "status";
  byId("results").replaceChildren(
    count,
    paged(make("span.literals"), variables, (at) => variableResult(at + 1), 18),
    paged(make("span.literals"), own, ruleResult, 8),
  );
}

export function startSearch() {
  find();
  field.addEventListener("input", find);
  field.addEventListener("keydown", (event) => {
    if (event.key !== "Enter") return;
    event.preventDefault();
    byId("results").querySelector("button")?.click();
  });
  watch(() => {
    for (const button of byId("results").querySelectorAll("button")) {
      if (button.dataset.variable)
        button.className = `literal ${wordFor(Number(button.dataset.variable))}`;
    }
  });
}
