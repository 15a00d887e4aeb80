import { element } from "../dom.js";
import { counted } from "./desk-bar.js";

/** @import { Arrival, Preview } from "./desk-data.js" */

/** @type {(arrival: Arrival) => HTMLElement} */
const arrivalRow = ({ name, due, without, with: then }) => {
  const change = (then ?? Infinity) - (without ?? Infinity);
  const words = Number.isFinite(change) ? `${change > 0 ? "+" : "\u2212"}${Math.abs(change)}` : change > 0 ? "lost" : "saved";
  const cells = [name, String(due), String(without ?? "never"), String(then ?? "never")].map((text) => element("td", { title: text }, text));
  return element("tr", {}, ...cells, element("td", { class: change > 0 ? "worse" : "better" }, words));
};

/** What a decision would do to the arrivals and the score. @param {Preview} preview */
export function forecast({ changes, changed, without, with: then }) {
  const scores = without.score === undefined || then.score === undefined ? "" : `Score ${without.score.toFixed(3)} \u2192 ${then.score.toFixed(3)}. `;
  const summary = element("p", {}, `If nothing else goes wrong: ${scores}${changed === 0 ? "No arrival changes." : `${counted(changed, "arrival")} would change.`}`);
  if (changed === 0) return [summary];
  const head = element("tr", {}, ...["Train", "Due", "Without", "With", ""].map((text) => element("th", {}, text)));
  const more = changed > changes.length ? [element("p", {}, `These are the largest ${changes.length}.`)] : [];
  return [summary, element("table", {}, head, ...changes.map(arrivalRow)), ...more];
}
