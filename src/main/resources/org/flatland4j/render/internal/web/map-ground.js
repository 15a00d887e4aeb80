import { UNIT } from "./brush.js";
import { clamp, multiples, roundStep } from "./numbers.js";
import { Room, textWidth } from "./room.js";
import { GRID, INK, MUTED } from "./theme.js";
/** @import { Brush } from "./brush.js" */
/** @import { Camera } from "./camera.js" */

const GROUND = "#f8f9faff";
const DETAILED_CELL = 22;

/**
 * Paints what never moves: the grid with its numbers, which stay at the edges at any zoom, the track, and the stations' names.
 * @param {Brush} brush @param {Camera} camera
 */
export function paintGround(brush, camera) {
  const { stage, box, cell } = camera;
  const from = camera.at(box.x, box.y);
  const to = camera.at(box.x + box.width, box.y + box.height);
  const numbered = cell >= 18 ? 1 : roundStep(30 / cell);
  const cols = multiples(from.x - 0.5, to.x - 0.5, numbered);
  const rows = multiples(from.y - 0.5, to.y - 0.5, numbered);
  for (const col of cols) brush.text(String(col), camera.x(col + 0.5), box.y - 7, MUTED);
  for (const row of rows) brush.text(String(row), box.x - 4, camera.y(row + 0.5), MUTED, { align: "right" });
  brush.within(box, () => {
    brush.box(box.x, box.y, box.width, box.height, GROUND);
    /* Where cells are too small to be ruled one by one, the lines run through the numbered ones. */
    const ruled = cell >= 10;
    for (const x of ruled ? multiples(from.x, to.x, 1) : cols.map((col) => col + 0.5)) brush.box(Math.round(camera.x(x)), box.y, 1, box.height, GRID);
    for (const y of ruled ? multiples(from.y, to.y, 1) : rows.map((row) => row + 0.5)) brush.box(box.x, Math.round(camera.y(y)), box.width, 1, GRID);
    brush.marks(stage.ground, camera.x(0), camera.y(0), cell / UNIT);
    brush.marks(cell >= DETAILED_CELL ? stage.detailedTrack : stage.plainTrack, camera.x(0), camera.y(0), cell / UNIT, 0, Math.min(1, cell * 0.6));
  });
  if (cell >= 3) paintStationNames(brush, camera);
}

/** @param {Brush} brush @param {Camera} camera */
function paintStationNames(brush, camera) {
  const { stage, box, cell } = camera;
  const room = new Room();
  const size = cell >= 30 ? 12 : 10;
  for (const name of stage.names.filter(({ x, y }) => camera.shows({ x, y: Math.min(y, stage.top + stage.rows - 0.01) }))) {
    const width = textWidth(name.text, size + 1);
    const x = clamp(camera.x(name.x) + (name.side * width) / 2, box.x + width / 2, box.x + box.width - width / 2);
    const y = Math.min(camera.y(name.y), box.y + box.height + 7);
    if (room.claim(x, y, width, size)) brush.text(name.text, x, y, INK, { size, bold: true, halo: true });
  }
}
