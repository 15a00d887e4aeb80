import { button, element, write } from "../dom.js";

/** @import { Result } from "./desk-data.js" */
/** @import { LiveSession } from "./live-session.js" */

const PACES = [1, 2, 5, 10, 20, 50];

/** @type {(count: number, noun: string) => string} */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? "" : "s"}`;

/** The controls that run the episode, look back on it and undo it. @param {LiveSession} session */
export function deskClock(session) {
  const { scene } = session;
  const play = element("button", { class: "play" });
  const slider = element("input", { type: "range", "aria-label": "Step" });
  const counter = element("output", { "aria-live": "off" });
  const paces = PACES.map((pace) => new Option(`${counted(pace, "step")}/s`, String(pace), false, pace === session.pace));
  const pace = element("select", { "aria-label": "Speed", title: "Speed" }, ...paces);
  const back = button("\u2039", "Look one step back", () => session.jump(session.step - 1));
  const on = button("Step \u203a", "One step on", () => session.stepOn());
  const undo = button("Undo", "Undo the last step or decision", () => undoLast(session));
  play.onclick = () => session.play(!session.playing);
  slider.oninput = () => session.jump(slider.valueAsNumber);
  pace.onchange = () => (session.pace = Number(pace.value));
  session.on(["playing"], () => write(play, session.playing ? "Pause" : "Play"));
  session.on(["time"], () => {
    if (slider.max !== String(scene.last) || slider.min !== String(scene.first)) Object.assign(slider, { min: scene.first, max: scene.last });
    if (slider.valueAsNumber !== session.step) slider.valueAsNumber = session.step;
    write(counter, `${session.units.heading(session.step)}${session.isAtPresent ? "" : ` of ${session.units.bare(scene.last)}`}`);
    if (undo.disabled === session.state.canUndo) undo.disabled = !session.state.canUndo;
  });
  return [play, back, on, slider, counter, pace, undo];
}

/** @param {LiveSession} session */
export function undoLast(session) {
  session.play(false);
  session.command({ do: "undo" });
}

/** @type {(result: Result, session: LiveSession) => string} */
const standing = ({ arrived, trains, stepsLate, score }, { units }) =>
  `${score === undefined ? "" : `score ${score.toFixed(3)}, `}${arrived} of ${trains} arrived, ${units.span(stepsLate)} late`;

/** The line with the score so far, and at the end with the user's result beside that of the policy alone. @param {LiveSession} session */
export function scoreLine(session) {
  const line = element("div", { class: "score", title: "The score so far counts the penalties and the lateness up to now." });
  const show = () => {
    const { over, results } = session.state;
    const final = results.flatMap((result) => [element("b", {}, ` ${result.dispatcher === "you" ? "You" : result.dispatcher}: `), `${standing(result, session)}. `]);
    line.classList.toggle("final", over);
    line.replaceChildren(...(over ? ["The episode is over.", ...final] : [`So far: ${standing(results[0], session)}.`]));
  };
  session.on(["steps"], show);
  show();
  return line;
}
