import { FITTED_CELL, FOOT, RULER } from "./camera.js";
import { clockControls } from "./controls.js";
import { Shell } from "./shell.js";

/** @import { Scene } from "./scene.js" */

const LARGEST_MAP = { width: 860, height: 620 };
const NARROWEST_PLAYER = 680;

/** The player is the map alone, at the size that its cells ask for. @param {Scene} scene @param {string} styles */
export function buildPlayer(scene, styles) {
  const shell = new Shell(scene, styles, "flatland-player");
  const { rows, cols } = scene.stage;
  const cell = Math.min(FITTED_CELL, LARGEST_MAP.width / cols, LARGEST_MAP.height / rows);
  shell.frame.style.width = `${Math.max(NARROWEST_PLAYER, cols * cell + RULER.width + 6)}px`;
  shell.frame.style.setProperty("--natural", `${rows * cell + RULER.height + FOOT}px`);
  return shell.assemble(shell.map.view.element, clockControls(shell.session), []);
}
