import { Brush, UNIT } from "./brush.js";
import { element } from "./dom.js";
/** @import { Mark } from "./scene.js" */
/** @import { Session } from "./session.js" */

/** The meanings of the colours and signs that occur. @param {Session} session */
export function legend(session) {
  const { stage } = session.scene;
  const row = element("div", { class: "legend" });
  const body = stage.symbols[0].marks[0];
  /** @type {(label: string, marks: Mark[], scale?: number, opacity?: number) => HTMLElement} */
  const item = (label, marks, scale = 18 / UNIT, opacity = 1) => {
    const brush = new Brush(session.theme, session.paths);
    brush.clear(22, 16);
    brush.faded(opacity, () => brush.marks(marks, 11, 8, scale));
    return element("span", {}, brush.canvas, label);
  };
  const show = () => {
    const { colouring } = session;
    const used = new Set([...session.trains, ...session.ghosts].flatMap((train) => train.statuses.map((status) => status.symbol)));
    const trains = colouring
      ? [element("b", {}, colouring.title), ...colouring.key.map(({ label, color }) => item(label, [{ ...body, color }]))]
      : stage.symbols.filter((symbol) => used.has(symbol)).map((symbol) => item(symbol.label, symbol.marks));
    const moving = stage.symbols.filter((symbol) => symbol.name === "MOVING" && session.ghosts.length > 0);
    const ghosts = moving.map((symbol) => item("the other episode", symbol.marks, 18 / UNIT, 0.4));
    row.replaceChildren(...trains, ...ghosts, ...stage.legend.map(({ label, marks }) => item(label, marks, 0.8)));
  };
  session.on(["look", "history"], show);
  show();
  return row;
}
