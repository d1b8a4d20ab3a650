// The formula, with its indexes. Variables count from 1, and clauses from 0.

/** @typedef {{name: string, meaning: string, axes: string[], time: number | null}} Family */
/** @typedef {{name: string, meaning: string, isGiven: boolean}} Rule */
/**
 * @typedef {object} Data
 * @property {string} heading The puzzle and its encoding, or nothing.
 * @property {string[]} instance Its lines.
 * @property {string[]} notices How the page differs from the formula as it was encoded.
 * @property {boolean} isPart
 * @property {Family[]} families
 * @property {Rule[]} rules
 * @property {string[]} names Like the next two and the model, it has an entry for each variable.
 * @property {number[]} numbers As in the file.
 * @property {number[]} familyOf
 * @property {number[]} literals Every clause in turn, each ended by a zero.
 * @property {[first: number, count: number, rule: number | null][]} runs The clauses' numbers.
 * @property {number[]} assumed
 * @property {number[] | null} model 1 is true.
 * @property {number} violated How many clauses of the whole formula the model violates.
 * @property {import("./profile.js").Profile[]} profiles
 * @property {number[][]} heats For each profile, how many lemmas have each variable.
 */

/** @type {Data} */
export const data = JSON.parse(document.getElementById("data")?.textContent ?? "");
export const variableCount = data.names.length;
export const clauseCount = data.runs.reduce((sum, [, count]) => sum + count, 0);

/** @type {(count: number) => number[]} */
export const upTo = (count) => Array.from({ length: count }, (_, index) => index);
/** @type {(literal: number) => string} */
export const nameOf = (literal) => (literal < 0 ? "!" : "") + data.names[Math.abs(literal) - 1];
/** @type {(literal: number) => number} */
export const familyOf = (literal) => data.familyOf[Math.abs(literal) - 1];
/** @type {(family: Family) => string} */
export const titleOf = ({ name, axes }) => (axes.length > 0 ? `${name}[${axes.join(",")}]` : name);

/** The variables of each family. */
export const members = data.families.map(() => /** @type {number[]} */ ([]));
data.familyOf.forEach((family, index) => members[family].push(index + 1));
export const usedFamilies = upTo(members.length).filter((family) => members[family].length > 0);

const starts = [0];
data.literals.forEach((literal, at) => literal === 0 && starts.push(at + 1));
/** @type {(clause: number) => number[]} */
export const literalsOf = (clause) => data.literals.slice(starts[clause], starts[clause + 1] - 1);

/** The last one takes the clauses that have none. */
export const rules = [
  ...data.rules,
  { name: "", meaning: "Nothing says which rule made these clauses.", isGiven: false },
];
export const ruleOf = new Int32Array(clauseCount);
export const numberOf = new Float64Array(clauseCount);
/** The clauses of each rule. */
export const clausesOfRule = rules.map(() => /** @type {number[]} */ ([]));
data.runs.reduce((clause, [first, count, rule]) => {
  for (let offset = 0; offset < count; offset++) {
    ruleOf[clause + offset] = rule ?? data.rules.length;
    numberOf[clause + offset] = first + offset;
    clausesOfRule[ruleOf[clause + offset]].push(clause + offset);
  }
  return clause + count;
}, 0);

/** By literal, from the lowest. */
const occurrences = upTo(2 * variableCount + 1).map(() => /** @type {number[]} */ ([]));
/** @type {(literal: number) => number[]} */
export const clausesWith = (literal) => occurrences[variableCount + literal];
/** How many different literals each clause has. */
export const lengths = new Int32Array(clauseCount);
for (let at = 0, clause = 0; at < data.literals.length; at++) {
  const others = clausesWith(data.literals[at]);
  if (data.literals[at] === 0) {
    clause++;
  } else if (others.at(-1) !== clause) {
    others.push(clause);
    lengths[clause]++;
  }
}

/**
 * 1 if the model makes the literal true, -1 if false, and 0 without a model.
 * @type {(literal: number) => number}
 */
export const inModel = (literal) =>
  data.model ? Math.sign(literal) * (2 * data.model[Math.abs(literal) - 1] - 1) : 0;
