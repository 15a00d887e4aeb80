import { element } from "../dom.js";
import { shielded } from "../mount.js";
import { Link } from "./link.js";
import { Status } from "./status.js";

/** @import { Model } from "./link.js" */

/** How many views each display has in this page, by the name of its still picture. @type {Map<string, number>} */
const VIEWS = new Map();
/** How long in milliseconds a widget waits for another view before it closes, since moving a cell replaces its view. */
const GRACE = 1000;

/**
 * A widget as anywidget wants it. Until the kernel has answered it shows nothing, and the still picture above it stays.
 * @template Opening
 * @param {(opening: Opening, link: Link, styles: string) => HTMLElement} build
 */
export function widget(build) {
  /** @param {{model: Model, el: HTMLElement}} view */
  const render = ({ model, el }) => {
    const still = model.get("still");
    const link = new Link(model, new Status());
    const open = (/** @type {Opening} */ opening) => {
      const hideStill = element("style", {}, `.${still}, .jp-OutputArea-child:has(.${still}) { display: none !important; }`);
      el.replaceChildren(hideStill, shielded(build(opening, link, model.get("styles"))));
    };
    const failed = () => el.replaceChildren(link.stale ? "" : link.status.element);
    link.reopen = () => link.ask(() => ({ do: "open" }), open, { failed });
    link.reopen();
    el.addEventListener("pointerenter", () => link.onchange());
    el.addEventListener("pointerleave", () => link.rest());
    VIEWS.set(still, (VIEWS.get(still) ?? 0) + 1);
    return () => {
      VIEWS.set(still, (VIEWS.get(still) ?? 1) - 1);
      /* A notebook that is closed may be opened again on the same kernel. */
      setTimeout(() => link.dispose(VIEWS.get(still) === 0 && !model.widget_manager?.isDisposed), GRACE);
    };
  };
  return { render };
}
