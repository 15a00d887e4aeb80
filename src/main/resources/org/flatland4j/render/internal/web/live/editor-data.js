/* The data that EditorWidget.java writes. */

/** @import { Cell, Stage } from "../scene.js" */

/**
 * @typedef {object} TrainData
 * @property {string} name
 * @property {Cell} start
 * @property {string} facing
 * @property {string[]} headings Those that the track at its start allows.
 * @property {Cell} target
 * @property {string} speed As a fraction.
 * @property {number} departAt
 * @property {number} arriveBy
 * @property {boolean} renamable
 * @property {boolean} wagon
 * @property {string} kind
 * @property {string[]} actions Those that its kind of train may be given.
 */

/**
 * @typedef {object} Drawing
 * @property {Stage} stage
 * @property {TrainData[]} trains
 * @property {{name: string, platforms: Cell[]}[]} stations
 * @property {{kind: string, cell: Cell, value: number}[]} cells Capacities, and the chances of unreliable switches.
 * @property {{cell?: Cell, text: string}[]} problems
 * @property {string} summary
 * @property {number} [maxSteps]
 */

/** It has no drawing if the page's is up to date. @typedef {{revision: number, drawing?: Drawing, canUndo: boolean, canRedo: boolean, code: string}} EditorState */

export {};
