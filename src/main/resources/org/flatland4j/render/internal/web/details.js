import { element, write } from "./dom.js";
/** @import { Run } from "./run.js" */
/** @import { Session } from "./session.js" */

const HINT =
  "Point at a train to see why it stands, and click to choose it. Drag to pan; Ctrl and the wheel zoom. " +
  "Keys: space plays, \u2190 \u2192 step, \u2191 \u2193 choose a train, / finds one, + \u2212 0 zoom, Shift with an arrow pans, F is full screen.";

/** @type {(train: Run, step: number) => string} */
const doing = (train, step) => {
  const { symbol, phrase, since, until } = train.status(step);
  if (symbol.name === "DONE") return `arrived at step ${train.arrival}`;
  return `${phrase} (${since === until ? `step ${since}` : `steps ${since} to ${until}`})`;
};

/** The line that says what the train under the pointer, or else the chosen one, is doing and why. @param {Session} session */
export function details(session) {
  const line = element("div", { class: "details", role: "status" });
  const describe = () => {
    const train = session.pointed?.train ?? session.chosen;
    if (!train) return session.event ? `Step ${session.event.step}: ${session.event.text}.` : HINT;
    const step = session.pointed?.step ?? session.step;
    const lost = train.lost(step);
    const delay = lost > 0 ? ` It has lost ${lost} ${lost === 1 ? "step" : "steps"}.` : "";
    const ghost = train.ghost ? ` In the other episode: ${doing(train.ghost, step)}.` : "";
    return `${train.name}: ${doing(train, step)}.${delay}${ghost} ${train.data.about}`;
  };
  session.on(["time", "choice", "pointer", "event"], () => write(line, describe()));
  session.on(["playing"], () => line.setAttribute("aria-live", session.playing ? "off" : "polite"));
  return line;
}
