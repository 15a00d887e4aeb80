import { element } from "./dom.js";
import { roundStep } from "./numbers.js";
/** @import { Run } from "./run.js" */
/** @import { TrainSymbol } from "./scene.js" */
/** @import { Colouring, Session } from "./session.js" */

/** @typedef {{from: number, to: number, color: string, symbol: TrainSymbol}} Spell The steps from one to another in which a train looks the same. */

const TRAIN_COLORS = ["#0072b2ff", "#e69f00ff", "#009e73ff", "#cc79a7ff", "#56b4e9ff", "#8c5a2bff", "#7a5cc8ff", "#8a9a1bff"];
const DELAY_COLORS = ["#56b4e9ff", "#e3c800ff", "#e69f00ff", "#d1440fff", "#8f1062ff"];
const SPEED_COLORS = ["#e69f00ff", "#9bc53dff", "#21a585ff", "#2f7fc1ff", "#4b2e9eff"];

/** @type {(title: string, colors: string[], labels: string[], level: (train: Run, time: number) => number) => Colouring} */
const levels = (title, colors, labels, level) => ({
  title,
  key: labels.map((label, nth) => ({ label, color: colors[nth] })),
  color: (train, time) => colors[level(train, time)],
});

/** @type {Record<string, (trains: Run[], units: Session["units"]) => Colouring | undefined>} */
const COLOURINGS = {
  state: () => undefined,
  train: (trains) => {
    const few = trains.length <= TRAIN_COLORS.length;
    const names = few ? trains.map((train) => train.name) : [];
    return levels(few ? "Train:" : `${TRAIN_COLORS.length} colours, in turn by train.`, TRAIN_COLORS, names, (train) => train.index % TRAIN_COLORS.length);
  },
  delay: (trains, units) => {
    const unit = roundStep(Math.max(0, ...trains.map((train) => train.lost(train.motion.last))) / 16);
    const limits = [0, unit, 3 * unit, 8 * unit];
    const labels = ["none", ...limits.slice(1).map((limit) => `up to ${units.amount(limit)}`), `over ${units.amount(8 * unit)}`];
    return levels(units.clock ? "Minutes lost:" : "Steps lost:", DELAY_COLORS, labels, (train, time) => limits.filter((limit) => train.lost(time) > limit).length);
  },
  speed: () => {
    const limits = [0, 0.27, 0.52, 0.77];
    const labels = ["0", "up to \u00bc", "up to \u00bd", "up to \u00be", "up to 1"];
    return levels("Cells a step:", SPEED_COLORS, labels, (train, time) => limits.filter((limit) => train.speed(time) > limit).length);
  },
};

/** The menu that chooses what the colours of trains mean. @param {Session} session */
export function colourMenu(session) {
  const menu = element("select", { "aria-label": "Colour by" }, ...Object.keys(COLOURINGS).map((name) => new Option(`Colour by ${name}`, name)));
  menu.onchange = () => {
    session.colouring = COLOURINGS[menu.value](session.trains, session.units);
    session.tell("look");
  };
  return menu;
}

/** @type {WeakMap<Run, {colouring?: Colouring, data: object, spells: Spell[]}>} */
const KNOWN_SPELLS = new WeakMap();

/**
 * A train's looks from when it is ready until it arrives. Off the map it keeps the colour of its state.
 * @param {Run} train @param {Colouring | undefined} colouring
 */
export function spells(train, colouring) {
  const known = KNOWN_SPELLS.get(train);
  if (known && known.colouring === colouring && known.data === train.data) return known.spells;
  /** @type {Spell[]} */
  const found = [];
  for (const { since, until, symbol } of train.statuses.filter((status) => status.symbol.name !== "WAITING")) {
    const end = Math.min(until, train.end);
    /* Without a colouring, a status looks the same from its first step to its last. */
    for (let step = since, to = colouring ? step : end; step <= end; step = ++to) {
      const color = (!symbol.hollow && colouring?.color(train, step)) || symbol.color;
      const last = found.at(-1);
      if (last?.color === color && last.symbol === symbol) last.to = to;
      else found.push({ from: step, to, color, symbol });
    }
  }
  KNOWN_SPELLS.set(train, { colouring, data: train.data, spells: found });
  return found;
}
