import { colourMenu } from "./colouring.js";
import { element } from "./dom.js";
import { EventList } from "./event-list.js";
import { mount } from "./mount.js";
import { Shell } from "./shell.js";
import { TimeDistance } from "./time-distance.js";
import { timeWindow } from "./time-window.js";
import { Timeline } from "./timeline.js";
/** @import { Scene } from "./scene.js" */

const READABLE_LINES = 50;

/* The explorer is the map, both diagrams and the events on one session. A long, flat map lies across the top. */
mount((/** @type {Scene} */ scene, styles) => {
  const shell = new Shell(scene, styles, "flatland-explorer");
  const { session } = shell;
  const steps = timeWindow(session);
  const timeDistance = new TimeDistance(session, steps);
  const timeline = new Timeline(session, steps);
  const panels = [shell.map.view, timeDistance.diagram.view, timeline.diagram.view, new EventList(session)].map((view) => view.element);
  const views = element("div", { class: scene.stage.cols > 2.5 * scene.stage.rows ? "views wide" : "views" }, ...panels);
  views.style.setProperty("--flat-map", `${Math.max(110, 60 + (900 * scene.stage.rows) / scene.stage.cols)}px`);
  /* More lines than these cannot be told apart, so a busy episode opens on a part of its time. */
  if (timeDistance.traces.length > READABLE_LINES) steps.show(scene.first, (steps.span * READABLE_LINES) / timeDistance.traces.length, 0);
  return shell.assemble(views, [colourMenu(session)], { timeDistance, timeline });
});
