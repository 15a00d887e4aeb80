import { element, takesKeys } from "../dom.js";
import { EventList } from "../event-list.js";
import { arrange, Shell } from "../shell.js";
import { INK } from "../theme.js";
import { TimeDistance } from "../time-distance.js";
import { timeWindow } from "../time-window.js";
import { Timeline } from "../timeline.js";
import { CodePanel } from "./code-panel.js";
import { deskClock, scoreLine, undoLast } from "./desk-bar.js";
import { LiveSession } from "./live-session.js";
import { OrderPanel } from "./orders.js";
import { widget } from "./widget.js";

/** @import { MapView } from "../map-view.js" */
/** @import { DeskOpening } from "./desk-data.js" */

/** @type {Record<string, string>} */
const DRIVING_KEYS = { ArrowLeft: "LEFT", ArrowUp: "FORWARD", ArrowRight: "RIGHT", ArrowDown: "STOP", b: "BACK" };
/** How near in pixels a click must be to a cell with track. */
const TRACK_REACH = 7;

/** The steps that the diagrams show, which grow with the episode. @param {LiveSession} session */
function growingWindow(session) {
  const steps = timeWindow(session);
  const grow = (/** @type {boolean} */ showAll) => {
    Object.assign(steps, { least: session.scene.first - 0.5, most: session.state.steps.horizon + 0.5 });
    steps.narrowest = Math.min(8, steps.most - steps.least);
    steps.show(steps.from, showAll ? Infinity : steps.span, 0);
  };
  grow(true);
  session.on(["steps"], () => grow(steps.span >= steps.most - steps.least));
  return steps;
}

/** Lets clicks on the map choose trains and cells for the panel. @param {MapView} map @param {OrderPanel} panel @param {number[]} track */
function wireMap(map, panel, track) {
  const { camera } = map;
  const { session } = panel;
  /** @type {(x: number, y: number) => import("../scene.js").Cell | undefined} */
  const trackAt = (x, y) => {
    const at = camera.at(x, y);
    let nearest;
    let least = Math.max(0.5, TRACK_REACH / camera.cell);
    for (const number of track) {
      const cell = { row: Math.floor(number / camera.stage.cols), col: number % camera.stage.cols };
      const distance = Math.max(Math.abs(cell.col + 0.5 - at.x), Math.abs(cell.row + 0.5 - at.y));
      if (distance <= least) [nearest, least] = [cell, distance];
    }
    return nearest;
  };
  map.onclick = (x, y) => {
    const train = panel.sending ? undefined : map.trainAt(x, y);
    const cell = panel.canDecide ? trackAt(x, y) : undefined;
    if (train) session.choose(train, map);
    if (train && panel.canDecide && session.state.unadded.includes(train.index)) panel.decide({ kind: "addTrain", train: train.index });
    if (!train && cell) panel.clickTrack(cell);
    return Boolean(train ?? cell);
  };
  map.trains.decorate = (brush) => {
    const [row, col] = panel.proposal?.decision.cell ?? [];
    if (row === undefined) return;
    const side = Math.max(10, camera.cell);
    const square = new Path2D();
    square.rect(camera.x(col + 0.5) - side / 2, camera.y(row + 0.5) - side / 2, side, side);
    brush.stroke(square, INK, 2, [4, 2]);
  };
}

/** The keys that differ from the explorer's, which therefore hears none of them. @param {HTMLElement} frame @param {OrderPanel} panel */
function wireKeys(frame, panel) {
  const { session } = panel;
  const chooseNext = (/** @type {number} */ by) => {
    const running = session.trains.filter((train) => train.arrival === Infinity || train === session.chosen);
    const at = session.chosen ? running.indexOf(session.chosen) + by : Math.min(0, by);
    session.choose(running.at(at % running.length));
  };
  /** @type {Record<string, () => void>} */
  const commands = {
    ".": () => session.stepOn(),
    ",": () => session.jump(session.step - 1),
    n: () => chooseNext(1),
    p: () => chooseNext(-1),
    r: () => session.chosen && panel.canDecide && panel.decide({ kind: "release", train: session.chosen.index }),
  };
  /** @type {(event: KeyboardEvent) => (() => void) | undefined} */
  const commandFor = ({ key, target, ctrlKey, metaKey, altKey, shiftKey }) => {
    if (key === "Escape" && (panel.proposal ?? panel.sending)) return () => panel.cancel();
    if (takesKeys(target) || altKey || shiftKey || (target instanceof Element && target.matches(".list"))) return undefined;
    if (ctrlKey || metaKey) return key === "z" ? () => undoLast(session) : undefined;
    if (key === "Enter" && panel.proposal && !(target instanceof HTMLButtonElement)) return () => panel.confirm();
    const drives = panel.canDecide && panel.actions.includes(DRIVING_KEYS[key]) && !(target instanceof HTMLInputElement);
    return drives ? () => panel.drive(DRIVING_KEYS[key]) : commands[key];
  };
  /** @type {(event: KeyboardEvent) => void} */
  const handle = (event) => {
    const command = commandFor(event);
    if (!command) return;
    event.preventDefault();
    event.stopPropagation();
    /* A key that is held down must not pile up requests. */
    if (!event.repeat || session.link.idle) command();
  };
  frame.addEventListener("keydown", handle, { capture: true });
}

/* The desk is the explorer's views on a session that grows, with a panel for orders. */
export default widget((/** @type {DeskOpening} */ opening, link, styles) => {
  const { scene } = opening;
  const shell = new Shell(scene, styles, "flatland-desk", (host) => new LiveSession(opening, host, link));
  const session = /** @type {LiveSession} */ (shell.session);
  const steps = growingWindow(session);
  const timeDistance = new TimeDistance(session, steps);
  const timeline = new Timeline(session, steps);
  const panel = new OrderPanel(session, opening, shell.frame);
  const events = new EventList(session, ["arrival", "decision", "departure", "malfunction"]);
  const fetchCode = () => link.ask(() => ({ do: "code" }), (/** @type {string} */ text) => code.show(text), { key: "code", quiet: true });
  /** @type {CodePanel} */
  const code = new CodePanel("Paste this below the cell that makes the desk, and the notebook repeats your decisions.", fetchCode);
  session.on(["history"], () => code.element.hidden || fetchCode());
  wireMap(shell.map, panel, opening.track);
  wireKeys(shell.frame, panel);
  const views = arrange(scene, [shell.map.view, timeDistance.diagram.view, timeline.diagram.view, panel, events]);
  const stage = element("div", { class: "stage" }, scoreLine(session), views, code.element, link.status.element);
  shell.frame.classList.add("desk");
  link.status.onstale = () => shell.frame.classList.add("stale");
  return shell.assemble(stage, deskClock(session), [code.button], { timeDistance, timeline, panel });
});
