// Puts the page together, and handles the clicks and keys that work all over it.

import { recall, remember } from "../../../pictures/memory.js";
import { boardView, startBoard, turnPage } from "./board.js";
import { startDetails } from "./details.js";
import { byId, counted, make } from "./elements.js";
import { clauseCount, data, inModel, literalsOf, upTo, variableCount } from "./formula.js";
import { startProfile } from "./profile.js";
import { startRules } from "./rules.js";
import { startSearch } from "./search.js";
import { change, choose, state, watch } from "./state.js";

/** @type {(id: string) => HTMLInputElement} */
const input = (id) => /** @type {HTMLInputElement} */ (byId(id));
const undo = () => state.assumed.length > 0 && change({ assumed: state.assumed.slice(0, -1) });

/** @type {(event: MouseEvent | KeyboardEvent) => void} */
function pressLiteral({ target, shiftKey }) {
  const literal = Number(/** @type {HTMLElement} */ (target).dataset.literal);
  if (!literal) return;
  if (input("looking").checked) change({ selected: Math.abs(literal) });
  else choose(input("denying").checked === shiftKey ? literal : -literal);
}

/** @type {Record<string, () => void>} */
const keys = {
  "/": () => byId("search").focus(),
  u: undo,
  "[": () => turnPage(-1),
  "]": () => turnPage(1),
};

document.addEventListener("click", (event) => {
  pressLiteral(event);
  // A button that was drawn anew would leave the keyboard at the top of the page.
  if (document.activeElement === document.body && event.detail === 0) {
    byId(state.selected === null ? "board" : "selection").focus({ preventScroll: true });
  }
});
document.addEventListener("keydown", (event) => {
  const isTyping = event.target === byId("search");
  if (isTyping || event.ctrlKey || event.metaKey || !Object.hasOwn(keys, event.key)) return;
  event.preventDefault();
  keys[event.key]();
});
byId("undo").addEventListener("click", undo);
byId("clear").addEventListener("click", () => change({ assumed: [] }));
byId("views").addEventListener("change", () =>
  change({ showsModel: input("view-model").checked, showsHeat: input("view-heat").checked }),
);
watch(() => {
  const { showsHeat, showsModel } = state;
  input(showsHeat ? "view-heat" : showsModel ? "view-model" : "view-propagation").checked = true;
  byId("clicks").hidden = showsHeat || showsModel;
  [byId("legend").hidden, byId("heat-key").hidden] = [showsHeat, !showsHeat];
});

const size = `${counted(variableCount, "variable")} in ${counted(clauseCount, "clause")}`;
byId("heading").textContent = [data.heading, size].filter(Boolean).join(" · ");
byId("notices").append(...data.notices.map((notice) => make("p", notice)));
byId("instance-text").textContent = data.instance.join("\n");
byId("instance").hidden = data.instance.length === 0;
byId("views").hidden = data.model === null && data.profiles.length === 0;
byId("model-key").hidden = data.model === null;
if (data.model === null) input("view-model").labels?.[0].setAttribute("hidden", "");
if (data.profiles.length === 0) input("view-heat").labels?.[0].setAttribute("hidden", "");

const before = recall("sessionStorage");
if (before) {
  change({ assumed: before.assumed });
  const { selected, showsModel, showsHeat, profile } = before;
  change({ selected, showsModel, showsHeat, profile });
  input(before.click).checked = true;
  input("search").value = before.query;
}
addEventListener("pagehide", () => {
  const { assumed, selected, showsModel, showsHeat, profile } = state;
  const [click, query] = [document.querySelector("[name=click]:checked")?.id, input("search").value];
  const views = { showsModel, showsHeat, profile, view: boardView() };
  remember("sessionStorage", { assumed, selected, click, query, ...views });
});

/** @type {(clause: number) => boolean} */
const isViolated = (clause) => literalsOf(clause).every((literal) => inModel(literal) < 0);
startDetails(data.violated > 0 ? upTo(clauseCount).filter(isViolated) : []);
startBoard(before?.view);
startSearch();
startRules();
startProfile();
