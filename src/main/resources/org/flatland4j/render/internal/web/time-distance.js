import { Axis } from "./axis.js";
import { Diagram } from "./diagram.js";
import { Motion } from "./motion.js";
import { shorten } from "./room.js";
import { Stretch } from "./stretch.js";
import { INK, MUTED } from "./theme.js";
import { TrainLines } from "./train-lines.js";
/** @import { Run } from "./run.js" */
/** @import { Session } from "./session.js" */
/** @import { Trace } from "./train-lines.js" */

const DOUBLE_TRACK = "#56b4e922";
/** How near in pixels the pointer must be to a line. */
const LINE_REACH = 7;

/** Distance along one train's route against time. Distances grow upwards, so the axis holds their negatives. */
export class TimeDistance {
  rows = new Axis(-1, 1, 1);
  /** @type {Stretch | undefined} */
  stretch;
  /** @type {Trace[]} */
  traces = [];
  /** @type {Trace[]} */
  #ghosts = [];

  /** @param {Session} session @param {Axis} steps */
  constructor(session, steps) {
    this.session = session;
    /** @type {Diagram} */
    this.diagram = new Diagram(session, steps, "line", "Time\u2013distance diagram", this);
    this.lines = new TrainLines(this.diagram);
    this.restrictions = new Map(session.scene.events.map((event) => [event.restriction, event]));
    const merit = (/** @type {Run} */ train) => (train.departure < Infinity ? 1e9 : 0) + train.motion.rows.length;
    this.#along(session.trains.filter((train) => train.data.stretch >= 0).sort((one, other) => merit(other) - merit(one))[0]);
    session.on(["history"], () => this.#catchUp());
    session.on(["choice"], () => session.chosenIn !== this.diagram && this.#along(session.chosen));
    session.on(["event"], () => this.#showEvent());
  }

  /** At a desk there is one stretch at a time. While that keeps its length, the axis keeps its zoom. */
  #catchUp() {
    const { scene, trains } = this.session;
    const { rows } = this;
    this.restrictions = new Map(scene.events.map((event) => [event.restriction, event]));
    this.stretch = undefined;
    this.#along(trains[scene.stretches[0]?.along]);
    if (rows.least === this.rows.least ) this.rows = rows;
  }

  /** @param {Run | undefined} train */
  #along(train) {
    if (!train || train.data.stretch < 0) return;
    const { scene, trains, ghosts } = this.session;
    const data = scene.stretches[train.data.stretch];
    this.diagram.view.title.textContent = `Along the route of ${train.name}`;
    this.diagram.view.title.title = "Shaded parts have two or more tracks. A dashed line is the chosen train's first plan.";
    if (data !== this.stretch?.data) {
      const stretch = new Stretch(data, new Motion(data.route));
      /** @type {(runs: Run[]) => Trace[]} */
      const follow = (runs) => runs.map((run) => ({ train: run, first: run.departure, places: stretch.follow(run.motion, run.departure, run.end) }));
      this.stretch = stretch;
      [this.traces, this.#ghosts] = [trains, ghosts].map((runs) => follow(runs).filter(({ places }) => !places.every(Number.isNaN)));
    }
    const margin = 0.5 + this.stretch.length / 30;
    this.rows = new Axis(-this.stretch.length - margin, margin, 4);
  }

  /** A restriction is shown along a route that it lies on, or else beside. */
  #showEvent() {
    const { event, scene, trains } = this.session;
    if (!event || !this.stretch) return;
    const candidates = [this.stretch.data, ...scene.stretches];
    /** @type {(onRoute: boolean) => typeof candidates[0] | undefined} */
    const holding = (onRoute) => candidates.find((data) => data.restricted.some((part) => part.restriction === event.restriction && part.onRoute === onRoute));
    const found = holding(true) ?? holding(false);
    if (found && found !== this.stretch.data) this.#along(trains[found.along]);
    const [place] = event.cells.flatMap(({ row, col }) => this.stretch?.placesOf(row, col) ?? []);
    if (place !== undefined) this.rows.show(-place, Math.min(this.rows.span, 120));
  }

  paintPlot() {
    const { diagram, stretch, session } = this;
    const { brush, box } = diagram;
    if (!stretch) return;
    for (const { near, far } of stretch.data.doubleTrack) {
      brush.box(box.x, diagram.y(-far - 0.5), box.width, diagram.y(0.5 - near) - diagram.y(-far - 0.5), DOUBLE_TRACK);
    }
    brush.faded(0.45, () => stretch.data.stations.forEach(({ place }) => brush.box(box.x, Math.round(diagram.y(-place)), box.width, 1, MUTED)));
    for (const { event, onRoute, x, y, width, height } of this.#restrictedAreas()) {
      const outline = new Path2D();
      outline.rect(x, y, width, height);
      brush.faded(onRoute ? 0.3 : 0.08, () => brush.box(x, y, width, height, event.color));
      brush.stroke(outline, event === session.event ? INK : event.color, event === session.event ? 2 : 1, onRoute ? [] : [2, 2]);
    }
    const plans = [session.chosen].flatMap((train) => {
      const plan = train?.data.plan && new Motion(train.data.plan);
      return train && plan ? [{ train, first: plan.first, places: stretch.follow(plan, plan.first, plan.last) }] : [];
    });
    this.lines.paint(this.traces, this.#ghosts, plans);
  }

  /** The stations, and between them the distances. */
  paintLabels() {
    const { diagram, rows } = this;
    const distances = this.session.units.distanceTicks(Math.max(0, -rows.to), -rows.from, (30 * rows.span) / diagram.box.height);
    const stations = (this.stretch?.data.stations ?? []).map(({ name, place }) => ({ text: shorten(name, 12), place, color: INK }));
    /** @type {number[]} */
    const written = [];
    for (const { text, place, color } of [...stations, ...distances.map((tick) => ({ ...tick, color: MUTED }))]) {
      const y = diagram.y(-place);
      if (written.some((other) => Math.abs(other - y) < 11)) continue;
      written.push(y);
      diagram.brush.text(text, diagram.box.x - 4, y, color, { align: "right" });
    }
  }

  /** @param {number} x @param {number} y */
  find(x, y) {
    const { diagram } = this;
    let train;
    let least = LINE_REACH;
    for (const trace of x >= diagram.box.x ? this.traces : []) {
      for (let aside = -LINE_REACH; aside <= LINE_REACH; aside++) {
        const time = diagram.timeAt(x + aside) - trace.first;
        const [before, after] = [trace.places[Math.floor(time)], trace.places[Math.ceil(time)]];
        const distance = Math.hypot(aside, diagram.y(-before - (after - before) * (time % 1)) - y);
        if (distance < least) [train, least] = [trace.train, distance];
      }
    }
    const area = this.#restrictedAreas().find((each) => x >= each.x && x <= each.x + each.width && y >= each.y && y <= each.y + each.height);
    return area && least > 2 ? { event: area.event } : { train };
  }

  #restrictedAreas() {
    const { diagram } = this;
    return (this.stretch?.data.restricted ?? []).flatMap(({ restriction, near, far, onRoute }) => {
      const event = this.restrictions.get(restriction);
      if (!event) return [];
      const [x, y] = [diagram.x(event.step - 0.5), diagram.y(-far - 0.5)];
      return [{ event, onRoute, x, y, width: Math.max(3, diagram.x(event.until + 0.5) - x), height: Math.max(3, diagram.y(0.5 - near) - y) }];
    });
  }
}
