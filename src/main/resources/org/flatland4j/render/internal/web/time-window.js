import { Axis } from "./axis.js";
import { Diagram } from "./diagram.js";
/** @import { Session } from "./session.js" */

/** The fewest steps that are shown round a train or an event that the diagrams go to. */
const CONTEXT = 200;

/** The steps that both diagrams show. They follow the clock, the chosen train and events. @param {Session} session */
export function timeWindow(session) {
  const steps = new Axis(session.scene.first - 0.5, session.scene.last + 0.5, 8);
  session.on(["time"], () => steps.reveal(session.time, session.playing ? 0.1 : 0.5) && session.tell("window"));
  session.on(["choice"], () => {
    const train = session.chosen;
    if (!train || session.chosenIn instanceof Diagram) return;
    const [from, to] = train.departure <= train.end ? [train.departure, train.end] : [train.data.ready, train.data.due];
    const span = Math.max(CONTEXT, 1.3 * (to - from));
    if (to < steps.from || from > steps.to || steps.span > 2 * span) steps.show((from + to) / 2, span);
    session.tell("window");
  });
  session.on(["event"], () => {
    steps.show(session.time, Math.min(steps.span, CONTEXT), 0.35);
    session.tell("window");
  });
  return steps;
}
