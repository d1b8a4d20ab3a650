// Says in words what was assumed, what follows and why, and lists the selected clauses.

import { action, byId, clauseLine, counted } from "./elements.js";
import { figure, literalButton, make, paged } from "./elements.js";
import { clausesWith, data, familyOf } from "./formula.js";
import { inModel, literalsOf, nameOf, ruleOf, rules, variableCount } from "./formula.js";
import { assumedWithout, change, state, watch } from "./state.js";

/** @typedef {import("./elements.js").Child} Child */

/** @type {(clauses: number[], first: number) => HTMLElement} */
const clauseList = (clauses, first) => paged(make("div.clauses"), clauses, clauseLine, first);

/**
 * Each literal with the clause that gave it, back to the assumptions.
 * @type {(literals: number[]) => HTMLElement}
 */
function reasons(literals) {
  /** @type {(literal: number) => HTMLElement} */
  const link = (literal) => {
    const reason = state.found.reasons[Math.abs(literal)];
    const because = reason < 0 ? [" is assumed."] : [" follows from", clauseLine(reason)];
    return make("li", literalButton(literal), ...because);
  };
  return paged(make("ol.chain"), state.found.chain(literals), link, 6);
}

/** @type {() => string} */
function status() {
  const { found, showsModel } = state;
  if (showsModel) {
    return `The model ${data.violated > 0 ? `violates ${counted(data.violated, "clause")}` : "satisfies every clause"}.`;
  }
  if (found.conflict) {
    return found.level > 0
      ? "The assumptions lead to a conflict."
      : "Propagation alone leads to a conflict.";
  }
  const decided = `${figure(found.trail.length)} of ${counted(variableCount, "variable")}`;
  return `${found.level > 0 ? "With the assumptions, propagation" : "Propagation alone"} decides ${decided}.`;
}

function drawAssumptions() {
  const chips = state.assumed.map((literal) => {
    const takeBack = () => change({ assumed: assumedWithout(Math.abs(literal)) });
    const chip = action("button.chip", takeBack, nameOf(literal));
    chip.title = chip.ariaLabel = `Take back ${nameOf(literal)}`;
    return chip;
  });
  byId("assumed").replaceChildren(...chips);
  chips.at(-1)?.parentElement?.scrollTo({ left: Number.MAX_SAFE_INTEGER });
  byId("stack").hidden = chips.length === 0;
  byId("status").textContent = status();
  const isBad = state.showsModel ? data.violated > 0 : state.found.conflict !== null;
  byId("bar").classList.toggle("bad", isBad);
}

/** @type {(violated: number[]) => Child[]} */
function aboutTheModel(violated) {
  const elsewhere = data.violated - violated.length;
  const rest =
    elsewhere > 0
      ? [make("p", `It violates ${counted(elsewhere, "clause")} outside this page.`)]
      : [];
  return data.violated > 0
    ? [make("h2", "Violated clauses"), clauseList(violated, 8), ...rest]
    : [];
}

/** @type {() => Child[]} */
function consequences() {
  const { found, assumed } = state;
  if (found.conflict && "clause" in found.conflict) {
    const { clause } = found.conflict;
    const signs = literalsOf(clause).map(Math.sign);
    const cause =
      signs.length > 1 && signs.includes(-1)
        ? "All that stands before its arrow is true, and all that stands after it is false"
        : "Every literal in it is false";
    const told = make("p", `This clause cannot hold. ${cause}:`);
    return [
      make("h2", "Conflict"),
      told,
      clauseLine(clause),
      make("h3", "Why"),
      reasons(literalsOf(clause)),
    ];
  }
  if (found.conflict) {
    const { assumption } = found.conflict;
    const told = make("p", literalButton(assumption), " is assumed, but is false already.");
    return [make("h2", "Conflict"), told, make("h3", "Why"), reasons([assumption])];
  }
  const news = found.trail.filter(
    (literal) => found.isNew(literal) && found.reasons[Math.abs(literal)] >= 0,
  );
  const cause =
    found.level > 0
      ? ["From ", make("code", nameOf(assumed[found.level - 1]))]
      : ["Without assumptions"];
  const families = [...new Set(news.map(familyOf))].sort((one, other) => one - other);
  const groups = families.map((family) => {
    const own = news.filter((literal) => familyOf(literal) === family);
    own.sort((one, other) => Number(one < 0) - Number(other < 0));
    const first = families.length > 3 ? 3 : Math.ceil(12 / families.length);
    return make("div.group", paged(make("span.literals"), own, literalButton, first));
  });
  const isIdle = found.level === 0 && !state.showsHeat;
  const hint = isIdle ? " Click a literal anywhere on the page to assume it." : "";
  const told =
    news.length > 0
      ? `, propagation gives ${counted(news.length, "literal")}.`
      : ", nothing follows by propagation.";
  const counts = rules.map(() => 0);
  news.forEach((literal) => counts[ruleOf[found.reasons[Math.abs(literal)]]]++);
  const by = rules
    .map(({ name }, rule) => ({ name, count: counts[rule] }))
    .filter(({ name, count }) => name && count > 0)
    .sort((one, other) => other.count - one.count)
    .map(({ name, count }, at) => make("span", at ? ", " : "By ", make("code", name), ` ${count}`));
  const causes = by.length > 0 ? [paged(make("p.causes.meaning"), by, (it) => it, 8)] : [];
  return [make("h2", "What follows"), make("p", ...cause, told, hint), ...causes, ...groups];
}

/** @type {(variable: number) => Child[]} */
function aboutVariable(variable) {
  const { found, assumed, showsModel } = state;
  const isAssumed = assumed.some((literal) => Math.abs(literal) === variable);
  const isFree = isAssumed || (found.truth(variable) === 0 && !found.conflict);
  /** @type {(label: string, literals: number[]) => HTMLElement} */
  const choice = (label, literals) =>
    action("button", () => change({ assumed: [...assumedWithout(variable), ...literals] }), label);
  const choices = [
    isFree && !assumed.includes(variable) && choice("Assume true", [variable]),
    isFree && !assumed.includes(-variable) && choice("Assume false", [-variable]),
    isAssumed && choice("Take back", []),
  ];
  const isDerived = found.reasons[variable] >= 0;
  const value = found.truth(variable) > 0 ? "true" : "false";
  const heat = data.heats[state.profile];
  const facts = [
    `Variable ${data.numbers[variable - 1]} is`,
    isDerived
      ? `${value} by propagation.`
      : found.truth(variable) === 0
        ? "open."
        : `assumed ${value}.`,
    data.model ? `The model makes it ${inModel(variable) > 0}.` : "",
    heat ? `It is in ${counted(heat[variable - 1], "lemma")}.` : "",
  ];
  const clauses = [...new Set([...clausesWith(variable), ...clausesWith(-variable)])];
  return [
    make("h2", make("code", nameOf(variable))),
    make("p.meaning", data.families[familyOf(variable)].meaning),
    make("p", facts.join(" ")),
    make("p.choices", ...choices.filter((button) => button !== false)),
    ...(isDerived && !showsModel ? [make("h3", "Why"), reasons([variable])] : []),
    make("h3", counted(clauses.length, "clause")),
    clauseList(
      clauses.sort((one, other) => one - other),
      20,
    ),
  ];
}

/** @type {() => Child[]} */
function selection() {
  const { selected } = state;
  if (selected === null) return [];
  if (typeof selected === "number") return aboutVariable(selected);
  const { title, meaning, clauses } = selected;
  const count = make("h3", counted(clauses.length, "clause"));
  return [
    make("h2", make("code", title)),
    make("p.meaning", meaning),
    count,
    clauseList(clauses, 20),
  ];
}

/** @type {(violated: number[]) => void} */
export function startDetails(violated) {
  let last = state.found;
  watch(() => {
    drawAssumptions();
    byId("outcome").replaceChildren(
      ...(state.showsModel ? aboutTheModel(violated) : consequences()),
    );
    byId("outcome").classList.toggle("bad", byId("bar").classList.contains("bad"));
    byId("selection").replaceChildren(...selection());
    if (state.found !== last && state.found.conflict) {
      byId("outcome").closest("aside")?.scrollTo({ top: 0 });
      byId("outcome").querySelector(".clause")?.scrollIntoView({ block: "nearest" });
    }
    last = state.found;
  });
}

/** Brings the selection into view, for one that was made far from it. */
export function turnToSelection() {
  byId("selection").focus({ preventScroll: true });
  byId("selection").querySelector("h2")?.scrollIntoView({ block: "nearest" });
}
