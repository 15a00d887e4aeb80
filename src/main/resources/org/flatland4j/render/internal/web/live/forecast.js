import { element } from "../dom.js";
import { counted } from "./desk-bar.js";

/** @import { Arrival, Preview } from "./desk-data.js" */
/** @import { Units } from "../units.js" */

/** @type {(arrival: Arrival, units: Units) => HTMLElement} */
const arrivalRow = ({ name, due, without, with: then }, units) => {
  const change = (then ?? Infinity) - (without ?? Infinity);
  const words = Number.isFinite(change) ? `${change > 0 ? "+" : "\u2212"}${units.amount(Math.abs(change))}` : change > 0 ? "lost" : "saved";
  const cells = [name, ...[due, without, then].map((step) => (step === undefined ? "never" : units.bare(step)))].map((text) => element("td", { title: text }, text));
  return element("tr", {}, ...cells, element("td", { class: change > 0 ? "worse" : "better" }, words));
};

/** What a decision would do to the arrivals and the score. @param {Preview} preview @param {Units} units */
export function forecast({ changes, changed, without, with: then }, units) {
  const scores = without.score === undefined || then.score === undefined ? "" : `Score ${without.score.toFixed(3)} \u2192 ${then.score.toFixed(3)}. `;
  const summary = element("p", {}, `If nothing else goes wrong: ${scores}${changed === 0 ? "No arrival changes." : `${counted(changed, "arrival")} would change.`}`);
  if (changed === 0) return [summary];
  const head = element("tr", {}, ...["Train", "Due", "Without", "With", units.clock ? "min" : ""].map((text) => element("th", {}, text)));
  const more = changed > changes.length ? [element("p", {}, `These are the largest ${changes.length}.`)] : [];
  return [summary, element("table", {}, head, ...changes.map((arrival) => arrivalRow(arrival, units))), ...more];
}
