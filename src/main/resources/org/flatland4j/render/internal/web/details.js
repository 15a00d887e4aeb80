import { element, write } from "./dom.js";
/** @import { Run } from "./run.js" */
/** @import { Session } from "./session.js" */

/**
 * A status that touches the first or the last step shown may reach beyond it, so that end is not named.
 * @type {(train: Run, step: number, units: Session["units"]) => string}
 */
const doing = (train, step, units) => {
  const { first, last } = train.motion;
  const { symbol, phrase, since, until } = train.status(step);
  if (symbol.name === "DONE" && step >= first) return `arrived at ${units.moment(train.data.arrival)}`;
  if (step < first || step > last) return `not known, as its episode has only ${units.clock ? "" : "the "}${units.range(first, last)}`;
  if (since === first) return until === last ? phrase : `${phrase} (until ${units.moment(until)})`;
  if (until === last) return `${phrase} (since ${units.moment(since)})`;
  return `${phrase} (${since === until ? units.moment(since) : units.range(since, until)})`;
};

/** The line that says what the train under the pointer, or else the chosen one, is doing and why. @param {Session} session */
export function details(session) {
  const line = element("div", { class: "details", role: "status" });
  const { units } = session;
  const describe = () => {
    const train = session.pointed?.train ?? session.chosen;
    if (!train) return session.event ? `${units.heading(session.event.step)}: ${session.event.text}.` : session.hint;
    const step = session.pointed?.step ?? session.step;
    const lost = train.lost(step);
    const delay = lost > 0 && step <= session.delaysUntil ? ` It has lost ${units.span(lost)}.` : "";
    const ghost = train.ghost ? ` In the other episode: ${doing(train.ghost, step, units)}.` : "";
    return `${train.name}: ${doing(train, step, units)}.${delay}${ghost} ${train.data.about}`;
  };
  session.on(["time", "choice", "pointer", "event", "steps"], () => write(line, describe()));
  session.on(["playing"], () => line.setAttribute("aria-live", session.playing ? "off" : "polite"));
  return line;
}
