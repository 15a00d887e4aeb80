/* The data that DeskWidget.java and LiveScenes.java write. */

/** @import { Cell, Happening, Mark, RunData, Scene, Sprite, StretchData } from "../scene.js" */

/**
 * The steps from one to another. Unless they are the whole episode, the first is the last that the page had.
 * @typedef {object} Steps
 * @property {boolean} whole
 * @property {number} first
 * @property {number} last
 * @property {number} horizon The step up to which the diagrams leave room.
 * @property {string[]} phrases Those that these trains refer to.
 * @property {RunData[]} trains
 * @property {boolean} hasDelays If so, the trains have those of all steps.
 * @property {Happening[]} events
 * @property {number} stretchKey
 * @property {StretchData} [stretch] Only if it has changed.
 * @property {number} spritesKey
 * @property {{paths: string[], looks: Mark[][], sprites: Sprite[], legend: {label: string, marks: Mark[]}[]}} [sprites] Only if they have changed.
 */

/** @typedef {{dispatcher: string, arrived: number, trains: number, stepsLate: number, score?: number}} Result */

/**
 * @typedef {object} Update
 * @property {number} revision
 * @property {number} history It changes when earlier steps are no longer what they were.
 * @property {Steps} steps
 * @property {boolean} over
 * @property {boolean} canUndo
 * @property {Result[]} results The user's, and at the end that of the policy alone.
 * @property {{train: number, kind: string, text: string, action?: string}[]} orders Those in force.
 * @property {Happening[]} decisions
 * @property {Cell[]} switches Those that the control panel can throw.
 * @property {number[]} unadded The trains that wait for the control panel to add them.
 */

/**
 * The kinds are those of the decisions that the policy allows. The track is its cells, numbered row by row.
 * @typedef {{scene: Scene, track: number[], policy: string, kinds: string[], actions: string[], update: Update}} DeskOpening
 */

/** @typedef {{kind: string, train?: number, steps?: number, cell?: number[], action?: string}} Decision */

/** An arrival is missing if the train does not arrive. @typedef {{name: string, due: number, without?: number, with?: number}} Arrival */

/** @typedef {{text: string, changes: Arrival[], changed: number, without: Result, with: Result}} Preview */

export {};
