import { colourMenu } from "./colouring.js";
import { clockControls } from "./controls.js";
import { EventList } from "./event-list.js";
import { mount } from "./mount.js";
import { arrange, Shell } from "./shell.js";
import { TimeDistance } from "./time-distance.js";
import { timeWindow } from "./time-window.js";
import { Timeline } from "./timeline.js";
/** @import { Scene } from "./scene.js" */

const READABLE_LINES = 50;

/* The explorer is the map, both diagrams and the events on one session. */
mount((/** @type {Scene} */ scene, styles) => {
  const shell = new Shell(scene, styles, "flatland-explorer");
  const { session } = shell;
  const steps = timeWindow(session);
  const timeDistance = new TimeDistance(session, steps);
  const timeline = new Timeline(session, steps);
  const views = arrange(scene, [shell.map.view, timeDistance.diagram.view, timeline.diagram.view, new EventList(session)]);
  /* More lines than these cannot be told apart, so a busy episode opens on a part of its time. */
  if (timeDistance.traces.length > READABLE_LINES) steps.show(scene.first, (steps.span * READABLE_LINES) / timeDistance.traces.length, 0);
  return shell.assemble(views, clockControls(session), [colourMenu(session)], { timeDistance, timeline });
});
