import { Axis } from "./axis.js";
import { spells } from "./colouring.js";
import { Diagram } from "./diagram.js";
import { shorten } from "./room.js";
import { HIGHLIGHT, INK } from "./theme.js";
/** @import { Run } from "./run.js" */
/** @import { Session } from "./session.js" */

const TIMETABLE = "#9aa1a844";
/** The height in pixels from which a row has its name. */
const NAMED_ROW = 10;
const MOST_IN_THEIR_ORDER = 12;

/** Each state has a thickness of its own, so that colour is not the only cue. @type {Record<string, number>} */
const WEIGHTS = { READY: 0.16, BROKEN_OFF_MAP: 0.3, DEADLOCKED: 0.3, MOVING: 0.45, STOPPED: 0.7, DONE: 1, BROKEN: 1 };

/** A row per train with its states over time, on the band from its earliest departure to its deadline. */
export class Timeline {
  /** @param {Session} session @param {Axis} steps */
  constructor(session, steps) {
    this.session = session;
    const many = session.trains.length > MOST_IN_THEIR_ORDER;
    this.order = many ? [...session.trains].sort((one, other) => one.data.ready - other.data.ready) : session.trains;
    this.rows = new Axis(0, Math.max(1, this.order.length), 3);
    /** @type {Diagram} */
    this.diagram = new Diagram(session, steps, "states", "Timeline", this);
    this.diagram.view.title.textContent = many ? "States, by earliest departure" : "States against the timetable";
    session.on(["choice"], () => {
      if (!session.chosen || (session.chosenIn === this.diagram && this.#rowHeight >= NAMED_ROW)) return;
      const row = this.order.indexOf(session.chosen) + 0.5;
      if (this.#rowHeight < NAMED_ROW) this.rows.show(row, this.diagram.box.height / (NAMED_ROW + 2));
      else this.rows.reveal(row);
    });
  }

  get #rowHeight() {
    return this.diagram.box.height / this.rows.span;
  }

  /** @param {(train: Run, y: number) => void} visit Gets each train in sight, with the pixel of its row's middle. */
  #forRows(visit) {
    const first = Math.floor(this.rows.from);
    this.order.slice(first, Math.ceil(this.rows.to)).forEach((train, nth) => visit(train, this.diagram.y(first + nth + 0.5)));
  }

  paintPlot() {
    const { diagram, session } = this;
    const { brush, box } = diagram;
    const compared = session.ghosts.length > 0;
    const thickest = Math.min(16, this.#rowHeight * (compared ? 0.55 : 0.85));
    this.#forRows((train, y) => {
      const band = Math.max(3, this.#rowHeight);
      if (train === session.chosen) brush.faded(0.5, () => brush.box(box.x, y - band / 2, box.width, band, HIGHLIGHT));
      const own = compared ? y - thickest * 0.3 : y;
      this.#bar(train.data.ready, train.data.due, own, thickest, TIMETABLE);
      this.#paintStates(train, own, thickest, session.colouring);
      const { ghost } = train;
      if (ghost) brush.faded(0.45, () => this.#paintStates(ghost, y + thickest * 0.55, thickest * 0.6, undefined));
    });
  }

  /** @param {Run} train @param {number} y @param {number} thickest @param {Session["colouring"]} colouring */
  #paintStates(train, y, thickest, colouring) {
    for (const { from, to, color, symbol } of spells(train, colouring)) {
      /* Rows that are too thin to differ in thickness are filled. */
      const weight = thickest < 3 && !symbol.hollow ? 1.2 : WEIGHTS[symbol.name];
      this.#bar(from - 0.5, to + 0.5, y, thickest * weight, color);
    }
  }

  /** @param {number} from @param {number} to @param {number} y @param {number} thickness @param {string} color */
  #bar(from, to, y, thickness, color) {
    const { diagram } = this;
    if (to < diagram.steps.from || from > diagram.steps.to) return;
    diagram.brush.box(diagram.x(from), y - thickness / 2, Math.max(1, diagram.x(to) - diagram.x(from)), thickness, color);
  }

  paintLabels() {
    const { diagram, session } = this;
    this.#forRows((train, y) => {
      const bold = train === session.chosen;
      if (bold || this.#rowHeight >= NAMED_ROW) diagram.brush.text(shorten(train.name, 12), diagram.box.x - 4, y, INK, { align: "right", bold });
    });
  }

  /** @param {number} _x @param {number} y */
  find(_x, y) {
    return { train: this.order[Math.floor(this.rows.value(y / this.diagram.box.height))] };
  }
}
