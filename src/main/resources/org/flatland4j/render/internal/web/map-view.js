import { Brush } from "./brush.js";
import { Camera } from "./camera.js";
import { paintGround } from "./map-ground.js";
import { MapTrains } from "./map-trains.js";
import { View } from "./view.js";
/** @import { Session } from "./session.js" */

/** The size of a cell in pixels to which the map zooms in for an event. */
const CLOSE_CELL = 14;

/** The map. Its ground has a canvas of its own, which is painted only when the camera moves. */
export class MapView {
  /** Whether the camera keeps the chosen train in sight. Panning by hand ends that. */
  #following = false;

  /** What a click does first. It tells whether it has dealt with the click. @type {(x: number, y: number) => boolean} */
  onclick = () => false;

  /** @param {Session} session */
  constructor(session) {
    this.session = session;
    this.camera = new Camera(session.scene.stage);
    this.ground = new Brush(session.theme, session.paths);
    this.trains = new MapTrains(new Brush(session.theme, session.paths), this.camera, session);
    this.view = new View(session, "map", "Map", this);
    this.view.title.textContent = session.scene.title || "Map";
    this.view.surface.append(this.ground.canvas, this.trains.brush.canvas);
    session.on(["look"], () => this.view.repaint());
    session.on(["choice"], () => (this.#following = true));
    session.on(["time", "choice"], () => this.#follow());
    session.on(["time", "choice", "pointer", "steps"], () => this.#paintTrains());
    session.on(["event"], () => this.#showEvent());
  }

  paint() {
    this.#frame();
    this.ground.clear(this.view.width, this.view.height);
    paintGround(this.ground, this.camera);
    this.#paintTrains();
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.#following = false;
    this.camera.pan(right, down);
    this.#moved();
  }

  /** Zooms round a point, or without one round the chosen train. @param {number} factor @param {number} x @param {number} y */
  zoom(factor, x, y) {
    const { camera, session } = this;
    const held = camera.at(x, y);
    camera.zoom *= factor;
    this.#frame();
    if (!Number.isNaN(x)) camera.pan(x - camera.x(held.x), y - camera.y(held.y));
    else if (session.chosen && this.#following) camera.centre(session.chosen.pose(session.time));
    this.#moved();
  }

  fit = () => this.zoom(0, NaN, NaN);

  /** @param {number} x @param {number} y */
  point(x, y) {
    const train = this.trainAt(x, y);
    this.session.point(train);
    return Boolean(train ?? this.#restrictionAt(x, y));
  }

  /** @param {number} x @param {number} y */
  click(x, y) {
    if (this.onclick(x, y)) return;
    const { session } = this;
    const train = this.trainAt(x, y);
    const event = train ? session.trouble(train, session.step) : this.#restrictionAt(x, y);
    if (event) session.goTo(event);
    else session.choose(train, this);
  }

  #frame() {
    if (this.view.width > 0) this.camera.frame(this.view.width, this.view.height);
  }

  #moved() {
    this.#frame();
    this.view.repaint();
  }

  #paintTrains() {
    if (this.view.width === 0) return;
    this.trains.brush.clear(this.view.width, this.view.height);
    this.trains.paint();
  }

  #follow() {
    const pose = this.session.chosen?.pose(this.session.time);
    if (!pose || !this.#following || this.camera.shows(pose, Math.min(8, this.camera.cell / 3))) return;
    this.camera.centre(pose);
    if (this.camera.zoom > 1) this.#moved();
  }

  #showEvent() {
    for (const { row, col } of this.session.event?.cells.slice(0, 1) ?? []) {
      this.camera.zoom *= Math.max(1, CLOSE_CELL / this.camera.cell);
      this.camera.centre({ x: col + 0.5, y: row + 0.5 });
      this.#moved();
    }
  }

  /** The nearest train within reach. One on the map comes before one that waits beneath it. @param {number} x @param {number} y */
  trainAt(x, y) {
    const { camera } = this;
    let nearest;
    let least = camera.trainLength / 2 + 4;
    for (const { train, pose, symbol } of this.trains.placed) {
      const distance = Math.hypot(camera.x(pose.x) - x, camera.y(pose.y) - y) + (symbol.hollow ? 3 : 0);
      if (distance <= least) [nearest, least] = [train, distance];
    }
    return nearest;
  }

  /** @param {number} x @param {number} y */
  #restrictionAt(x, y) {
    const { step, scene } = this.session;
    const at = this.camera.at(x, y);
    const reach = Math.max(0.5, 4 / this.camera.cell);
    const current = scene.events.filter((event) => event.restriction >= 0 && event.step <= step && step <= event.until);
    return current.find((event) => event.cells.some(({ row, col }) => Math.abs(col + 0.5 - at.x) <= reach && Math.abs(row + 0.5 - at.y) <= reach));
  }
}
