/* The data that Scene.java writes. Positions on the map are in cells, x to the east and y to the south. */

/** @typedef {{row: number, col: number}} Cell */
/** @typedef {{startSecond: number, stepSeconds: number, cellKilometres: number}} Clock */
/** @typedef {{text: string, x: number, y: number, size: number, bold: boolean, anchor: "START" | "MIDDLE" | "END"}} Lettering */

/**
 * A text, or one of the stage's paths: outlined if it has a width, and else filled. A cell measures 40 in it.
 * @typedef {{color: string, path?: number, width?: number, dash?: number[], lettering?: Lettering}} Mark
 */

/** @typedef {{name: string, label: string, color: string, hollow: boolean, marks: Mark[]}} TrainSymbol */

/**
 * Its looks are pairs of a step and the number of the look that it has from then on.
 * @typedef {{x: number, y: number, degrees: number, leastCell: number, looks: number[]}} Sprite
 */

/**
 * @typedef {object} Stage
 * @property {number} top
 * @property {number} left
 * @property {number} rows
 * @property {number} cols
 * @property {string[]} paths In SVG's notation.
 * @property {Mark[]} ground
 * @property {Mark[]} plainTrack
 * @property {Mark[]} detailedTrack
 * @property {Cell[]} bridges
 * @property {Mark[]} bridge
 * @property {Cell[]} sharedCells Those that hold several trains.
 * @property {{text: string, x: number, y: number, side: number}[]} names Of stations. One lies left of its point, round it or right of it: -1, 0 or 1.
 * @property {Mark[][]} looks
 * @property {Sprite[]} sprites
 * @property {TrainSymbol[]} symbols
 * @property {{label: string, marks: Mark[]}[]} legend
 */

/**
 * @typedef {object} MotionData
 * @property {number} row Of the route's first cell.
 * @property {number} col
 * @property {string} headings The heading in the first cell, and then that with which each cell is left. 0 is north, and 1 is east.
 * @property {number} first The first step.
 * @property {number} start How far along the route it is then, in hundredths of a cell.
 * @property {number[]} moves Pairs of a number of steps and the hundredths covered in each of them.
 */

/**
 * @typedef {object} RunData
 * @property {string} name
 * @property {string} about
 * @property {number} ready The earliest departure.
 * @property {number} due The latest arrival.
 * @property {number} arrival The step at which it arrived, which may lie outside the steps that are shown, or -1.
 * @property {MotionData} motion
 * @property {number[]} statuses For each change: the steps since the last one, the symbol, the phrase, and the train awaited or -1.
 * @property {boolean} stays Whether it stays on the map once it has arrived.
 * @property {number[]} delays For each delay: its first step, its last step, and the steps lost.
 * @property {MotionData} [plan]
 * @property {number} stretch Its number among the stretches, or -1 if it has none.
 */

/**
 * @typedef {object} StretchData
 * @property {number} along The train whose route it is.
 * @property {MotionData} route All of that route, even if only some steps are shown.
 * @property {number[]} beside For each cell: the tenths from the last place to its own, and its rows and columns from the route there.
 * @property {{near: number, far: number}[]} doubleTrack
 * @property {{name: string, place: number}[]} stations
 * @property {{restriction: number, near: number, far: number, onRoute: boolean}[]} restricted
 */

/**
 * Its train and its restriction are -1 if it has none. Departures and arrivals are routine.
 * @typedef {{kind: string, routine: boolean, color: string, step: number, until: number, train: number, restriction: number, cells: Cell[], text: string}} Happening
 */

/**
 * @typedef {object} Scene
 * @property {string} description
 * @property {string} title
 * @property {number} first
 * @property {number} last
 * @property {number} rate Steps a second.
 * @property {Clock} [clock]
 * @property {Stage} stage
 * @property {string[]} phrases
 * @property {RunData[]} trains
 * @property {RunData[]} ghosts
 * @property {StretchData[]} stretches
 * @property {Happening[]} events
 */

export {};
