/** @import { Run } from "../run.js" */
/** @import { Happening, Mark, RunData, Scene } from "../scene.js" */
/** @import { Steps } from "./desk-data.js" */

/** A train's data with its further steps, whose phrases are numbered already. @type {(run: Run, more: RunData, steps: Steps) => RunData} */
export const extended = (run, more, { first, last, hasDelays }) => {
  const { data, motion } = run;
  const cellsBehind = Math.floor(motion.travelled(first));
  const headings = data.motion.headings.slice(0, cellsBehind) + more.motion.headings;
  const statuses = [...data.statuses];
  let before = run.changes[run.changes.length - 1];
  for (let at = 0, since = first; at < more.statuses.length; at += 4) {
    since += more.statuses[at];
    /* The status of the first step is known, and only what outlasts that step is new. */
    const start = Math.max(since, first + 1);
    const next = at + 4 < more.statuses.length ? since + more.statuses[at + 4] : last + 1;
    const status = more.statuses.slice(at + 1, at + 4);
    if (start >= next || String(status) === String(statuses.slice(-3))) continue;
    statuses.push(start - before, ...status);
    before = start;
  }
  const moves = [...data.motion.moves];
  const goesOn = moves.length > 0 && moves.at(-1) === more.motion.moves[1];
  if (goesOn) moves[moves.length - 2] += more.motion.moves[0];
  moves.push(...more.motion.moves.slice(goesOn ? 2 : 0));
  return { ...more, statuses, motion: { ...data.motion, headings, moves }, delays: hasDelays ? more.delays : data.delays };
};

/** @type {(event: Happening) => string} */
const eventKey = ({ kind, step, train, restriction, text }) => `${kind} ${step} ${train} ${restriction} ${text}`;

/**
 * The earlier events with some more, which are all that reach into the steps from a first one on. It is the same list if nothing is new.
 * @type {(known: Happening[], more: Happening[], first: number) => Happening[]}
 */
export const withEvents = (known, more, first) => {
  const current = new Map(known.filter((event) => event.until >= first).map((event) => [eventKey(event), event]));
  const kept = more.map((event) => Object.assign(current.get(eventKey(event)) ?? {}, event));
  if (kept.length === known.filter((event) => event.until >= first).length && kept.every((event) => current.has(eventKey(event)))) return known;
  return [...known.filter((event) => event.until < first), ...kept].sort((one, other) => one.step - other.step);
};

/** Gives a stage other sprites, whose paths come after its own. @type {(scene: Scene, paths: Path2D[], changes: NonNullable<Steps["sprites"]>) => void} */
export const replaceSprites = ({ stage }, paths, changes) => {
  const own = stage.paths.length;
  const moved = (/** @type {Mark[]} */ marks) => marks.map((mark) => ({ ...mark, path: own + (mark.path ?? 0) }));
  paths.splice(own, Infinity, ...changes.paths.map((path) => new Path2D(path)));
  stage.sprites = changes.sprites;
  stage.looks = changes.looks.map(moved);
  const fixed = stage.legend.filter(({ label, marks }) => marks.every((mark) => (mark.path ?? 0) < own) && !changes.legend.some((sign) => sign.label === label));
  stage.legend = [...fixed, ...changes.legend.map(({ label, marks }) => ({ label, marks: moved(marks) }))];
};
