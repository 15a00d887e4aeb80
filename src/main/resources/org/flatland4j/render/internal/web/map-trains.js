import { UNIT } from "./brush.js";
import { clamp } from "./numbers.js";
import { Room, shorten, textWidth } from "./room.js";
import { coloured, Stamps } from "./stamps.js";
import { HIGHLIGHT, INK } from "./theme.js";
/** @import { Brush } from "./brush.js" */
/** @import { Camera } from "./camera.js" */
/** @import { Pose } from "./motion.js" */
/** @import { Run } from "./run.js" */
/** @import { TrainSymbol } from "./scene.js" */
/** @import { Session } from "./session.js" */

/** @typedef {{train: Run, pose: Pose, symbol: TrainSymbol}} Placed */

const MOST_NAMED = 25;
/** Longer trains than this, in pixels, are painted exactly, so that they glide. */
const LONGEST_STAMP = 11;

/** Paints what moves or changes on the map, anew for each frame. */
export class MapTrains {
  /** The trains that were painted last, from the lowest to the topmost. @type {Placed[]} */
  placed = [];
  /** Paints something more on top. @type {(brush: Brush) => void} */
  decorate = () => {};

  /** @param {Brush} brush @param {Camera} camera @param {Session} session */
  constructor(brush, camera, session) {
    this.brush = brush;
    this.camera = camera;
    this.session = session;
    this.stamps = new Stamps(brush);
  }

  paint() {
    const { brush, camera, session } = this;
    const marked = [...new Set([session.chosen, session.pointed?.train])].filter((train) => train !== undefined);
    this.stamps.prepare(camera.trainLength);
    this.placed = this.#place(session.trains, marked);
    const upright = this.placed.filter(({ pose, symbol }) => symbol.hollow || !pose.level);
    const level = this.placed.filter(({ pose, symbol }) => !symbol.hollow && pose.level);
    const { x, y, width, height } = camera.box;
    brush.within({ x: x - 2, y: y - 2, width: width + 8, height: height + 8 }, () => {
      for (const train of marked) this.#paintRoute(train);
      this.#paintSprites();
      for (const ghost of this.#place(session.ghosts, [])) if (!ghost.symbol.hollow) this.#paintGhost(ghost);
      for (const train of upright) this.#paintTrain(train);
      for (const { row, col } of camera.stage.bridges) brush.marks(camera.stage.bridge, camera.x(col + 0.5), camera.y(row + 0.5), camera.cell / UNIT);
      for (const train of level) this.#paintTrain(train);
      for (const train of marked) this.#mark(train);
      for (const { row, col } of session.event?.train === -1 ? session.event.cells.slice(0, 1) : []) this.#ring({ x: col + 0.5, y: row + 0.5 }, []);
      this.#paintNames(marked);
      this.decorate(brush);
    });
  }

  /** Of the trains that wait at one start, only the one that is furthest on is shown. @param {Run[]} trains @param {Run[]} marked */
  #place(trains, marked) {
    const { time, scene } = this.session;
    /** @type {Map<number, Placed>} */
    const waiting = new Map();
    /** @type {Placed[]} */
    const running = [];
    for (const train of trains) {
      if (!train.isShown(time) && !(marked.includes(train) && time >= train.arrival)) continue;
      const placed = { train, pose: train.pose(time), symbol: train.status(time).symbol };
      if (!this.camera.shows(placed.pose, -this.camera.trainLength)) continue;
      const start = train.motion.rows[0] * 1e5 + train.motion.cols[0];
      const other = waiting.get(start);
      if (!placed.symbol.hollow) running.push(placed);
      else if (!other || marked.includes(train) || (!marked.includes(other.train) && other.symbol === scene.stage.symbols[0])) waiting.set(start, placed);
    }
    this.#spread(running);
    return [...waiting.values(), ...running];
  }

  /** Puts the trains that are in one shared cell side by side. @param {Placed[]} running */
  #spread(running) {
    /** @type {Map<number, Placed[]>} */
    const cells = new Map(this.camera.stage.sharedCells.map(({ row, col }) => [row * 1e5 + col, []]));
    if (cells.size === 0) return;
    for (const placed of running) if (placed.symbol.name !== "WAGON") cells.get(Math.floor(placed.pose.y) * 1e5 + Math.floor(placed.pose.x))?.push(placed);
    for (const together of cells.values()) {
      together.forEach((placed, nth) => {
        const aside = (nth - (together.length - 1) / 2) * Math.min(0.46, 1.4 / together.length);
        const { x, y, level } = placed.pose;
        placed.pose = { ...placed.pose, x: level ? x : x + aside, y: level ? y + aside : y };
      });
    }
  }

  /** @param {Placed} placed */
  #paintTrain({ train, pose, symbol }) {
    const { camera, session } = this;
    const color = symbol.hollow ? undefined : session.colouring?.color(train, session.time);
    if (camera.trainLength <= LONGEST_STAMP) this.stamps.stamp(symbol, color, camera.x(pose.x), camera.y(pose.y), pose.angle);
    else this.brush.marks(coloured(symbol, color), camera.x(pose.x), camera.y(pose.y), camera.trainLength / UNIT, pose.angle);
  }

  /** @param {Placed} placed */
  #paintGhost({ pose, symbol }) {
    const { brush, camera } = this;
    const marks = [...symbol.marks, { color: INK, path: symbol.marks[0].path, width: 2.5, dash: [5, 4] }];
    brush.faded(0.4, () => brush.marks(marks, camera.x(pose.x), camera.y(pose.y), camera.trainLength / UNIT, pose.angle, 1));
  }

  #paintSprites() {
    const { brush, camera, session } = this;
    for (const sprite of camera.stage.sprites) {
      if (!camera.shows(sprite, -camera.cell)) continue;
      let at = 0;
      while (sprite.looks[at + 2] <= session.time + 0.1) at += 2;
      const marks = camera.stage.looks[sprite.looks[at + 1]];
      const scale = Math.max(camera.cell, sprite.leastCell) / UNIT;
      if (marks.length > 0) brush.marks(marks, camera.x(sprite.x), camera.y(sprite.y), scale, (sprite.degrees * Math.PI) / 180, 1);
    }
  }

  /** @param {Run} train */
  #paintRoute({ motion }) {
    const { camera } = this;
    const route = new Path2D();
    const stride = camera.cell < 6 ? 0.5 : 0.125;
    for (let travelled = 0.5; travelled <= motion.rows.length - 0.5; travelled += stride) {
      const { x, y } = motion.pose(travelled);
      route.lineTo(camera.x(x), camera.y(y));
    }
    this.brush.faded(0.7, () => this.brush.stroke(route, HIGHLIGHT, Math.max(4, camera.cell * 0.5)));
  }

  /** Rings a train, and with a broken line its ghost and the train that it waits for. @param {Run} train */
  #mark(train) {
    const { time, trains } = this.session;
    const pose = train.pose(time);
    if (train.isShown(time) || time >= train.arrival) this.#ring(pose, []);
    if (train.ghost?.isShown(time)) this.#ring(train.ghost.pose(time), [1, 3]);
    const awaited = trains[train.status(time).awaited];
    if (awaited?.isShown(time)) this.#ring(awaited.pose(time), [5, 3]);
  }

  /** @param {{x: number, y: number}} position @param {number[]} dash */
  #ring({ x, y }, dash) {
    const ring = new Path2D();
    ring.arc(this.camera.x(x), this.camera.y(y), this.camera.trainLength * 0.6 + 4, 0, 2 * Math.PI);
    this.brush.stroke(ring, INK, dash.length > 0 ? 1.2 : 2, dash);
  }

  /** Names the marked trains, and all others on the map if few are in sight. @param {Run[]} marked */
  #paintNames(marked) {
    const { brush, camera } = this;
    const { box, trainLength } = camera;
    const running = this.placed.filter(({ symbol }) => !symbol.hollow);
    const few = running.length <= MOST_NAMED && camera.cell >= 6;
    const room = new Room();
    for (const { pose } of few ? running : []) room.claim(camera.x(pose.x), camera.y(pose.y), trainLength, trainLength / 2, { angle: pose.angle, forced: true });
    const others = few ? running.filter(({ train }) => !marked.includes(train)) : [];
    for (const { train, pose } of [...this.placed.filter((each) => marked.includes(each.train)), ...others]) {
      const bold = marked.includes(train);
      const name = shorten(train.name, 20);
      const width = textWidth(name, 11);
      const away = bold ? trainLength * 0.6 + 12 : trainLength * (pose.level ? 0.25 : 0.5) + 12;
      const x = clamp(camera.x(pose.x), box.x + width / 2, box.x + box.width - width / 2);
      const fits = (/** @type {number} */ y) => y > box.y + 3 && y < box.y + box.height + 1 && room.claim(x, y, width, 9);
      const y = [-away, away, -away - 12, away + 12].map((down) => camera.y(pose.y) + down).find(fits);
      if (y !== undefined) brush.text(name, x, y, INK, { size: 11, bold, halo: true });
    }
  }
}
