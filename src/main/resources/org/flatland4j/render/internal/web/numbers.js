/** @type {(value: number, least: number, most: number) => number} */
export const clamp = (value, least, most) => Math.max(least, Math.min(most, value));

/**
 * The index of the last of some ascending values that is not above a limit, or 0.
 * @type {(values: ArrayLike<number>, limit: number) => number}
 */
export const lastUpTo = (values, limit) => {
  let low = 0;
  for (let high = values.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
};

/**
 * The smallest of 1, 2, 5, 10, 20 and so on that is at least a value.
 * @type {(value: number) => number}
 */
export const roundStep = (value) => {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, value)));
  return power * ([1, 2, 5].find((factor) => factor * power >= value) ?? 10);
};

/**
 * The multiples of a step from one value to another.
 * @type {(from: number, to: number, step: number) => number[]}
 */
export const multiples = (from, to, step) => {
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.max(0, Math.floor(to / step) - first + 1) }, (_, nth) => (first + nth) * step);
};
