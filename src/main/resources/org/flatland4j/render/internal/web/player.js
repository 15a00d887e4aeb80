import { mount } from "./mount.js";
import { buildPlayer } from "./player-view.js";

mount(buildPlayer);
