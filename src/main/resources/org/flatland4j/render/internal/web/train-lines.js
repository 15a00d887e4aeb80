import { spells } from "./colouring.js";
import { Room, shorten, textWidth } from "./room.js";
import { NEIGHBOURS } from "./stretch.js";
import { HIGHLIGHT, INK, MUTED } from "./theme.js";
/** @import { Diagram } from "./diagram.js" */
/** @import { Run } from "./run.js" */

/** @typedef {{train: Run, first: number, places: Float32Array}} Trace A train's place on a stretch at each step from the first. */

/** Where along its line a name is tried. */
const NAME_SHARES = [0.5, 0.3, 0.7, 0.15, 0.85];
const MOST_NAMED_LINES = 60;

/** Paints the trains of a time–distance diagram. */
export class TrainLines {
  /** @param {Diagram} diagram */
  constructor(diagram) {
    this.diagram = diagram;
  }

  /** @param {Trace[]} traces @param {Trace[]} ghosts @param {Trace[]} plans */
  paint(traces, ghosts, plans) {
    const { brush, session, steps } = this.diagram;
    const shown = traces.filter(({ first, places }) => first <= steps.to && first + places.length >= steps.from);
    const own = shown.filter(({ train }) => train === session.chosen);
    const width = shown.length > MOST_NAMED_LINES ? 1 : 1.5;
    for (const trace of own) brush.stroke(this.#path(trace), HIGHLIGHT, 8);
    for (const plan of plans) brush.stroke(this.#path(plan), MUTED, 1.2, [6, 3]);
    for (const ghost of ghosts) {
      const chosen = ghost.train === session.chosen?.ghost;
      brush.faded(chosen ? 0.9 : 0.45, () => brush.stroke(this.#path(ghost), INK, chosen ? 2 : 1.2, [1.5, 2.5]));
    }
    brush.faded(own.length > 0 ? 0.55 : 1, () => shown.forEach((trace) => this.#paintLine(trace, width)));
    for (const trace of own) this.#paintLine(trace, 2.5);
    const room = new Room();
    for (const trace of new Set([...own, ...(shown.length <= MOST_NAMED_LINES ? shown : [])])) this.#paintName(trace, room);
  }

  /** A malfunction is a thick line, and a deadlock begins with a cross. @param {Trace} trace @param {number} width */
  #paintLine(trace, width) {
    const { brush, session, steps } = this.diagram;
    for (const { from, to, color, symbol } of spells(trace.train, session.colouring)) {
      if (symbol.hollow || to < steps.from || from - 1 > steps.to) continue;
      const path = this.#path(trace, from - 1, to);
      const place = trace.places[from - trace.first];
      if (symbol.name === "DEADLOCKED" && !Number.isNaN(place)) {
        path.addPath(new Path2D(`M${this.diagram.x(from) - 4} ${this.diagram.y(-place) - 4}l8 8m0 -8l-8 8`));
      }
      brush.stroke(path, color, symbol.name === "BROKEN" ? width + 3.5 : width);
    }
  }

  /** The part of a line that is in sight, with a point only where it bends. @param {Trace} trace */
  #path({ first, places }, from = -Infinity, to = Infinity) {
    const { diagram } = this;
    const path = new Path2D();
    const start = Math.max(first, from, Math.floor(diagram.steps.from)) - first;
    const end = Math.min(first + places.length - 1, to, Math.ceil(diagram.steps.to)) - first;
    for (let at = start; at <= end; at++) {
      const straight = at > start && at < end && Math.abs(places[at - 1] + places[at + 1] - 2 * places[at]) < 0.03;
      if (straight || Number.isNaN(places[at])) continue;
      const [x, y] = [diagram.x(first + at), diagram.y(-places[at])];
      /* A line begins a little early, so that a single step on the stretch shows too. */
      if (at === start || !(Math.abs(places[at] - places[at - 1]) <= NEIGHBOURS)) path.moveTo(x - 0.5, y);
      path.lineTo(x, y);
    }
    return path;
  }

  /** @param {Trace} trace @param {Room} room */
  #paintName({ train, first, places }, room) {
    const { diagram } = this;
    const { brush, box, session } = diagram;
    const name = shorten(train.name, 20);
    const width = textWidth(name, 10);
    const points = Array.from(places, (place, at) => ({ x: diagram.x(first + at), y: diagram.y(-place) }));
    const inSight = points.filter(({ x, y }) => x > box.x + 10 && x < box.x + box.width - 10 && y > 12 && y < box.height - 8);
    for (const share of inSight.length > 1 ? NAME_SHARES : []) {
      const middle = inSight[Math.floor(share * inSight.length)];
      const near = inSight.filter(({ x, y }) => Math.hypot(x - middle.x, y - middle.y) <= width / 2 + 8);
      const angle = Math.atan2(near[near.length - 1].y - near[0].y, near[near.length - 1].x - near[0].x);
      const [x, y] = [middle.x + 8 * Math.sin(angle), middle.y - 8 * Math.cos(angle)];
      if (room.claim(x, y, width, 9, { angle })) {
        brush.place(x, y, 1, angle);
        brush.text(name, 0, 0, INK, { bold: train === session.chosen, halo: true });
        return brush.place(0, 0);
      }
    }
  }
}
