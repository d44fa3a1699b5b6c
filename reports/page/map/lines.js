import { report } from "../report.js";

/** @typedef {{low: Point, high: Point}} Box */

/**
 * @param {PackedLine} packed
 * @returns {Point[]}
 */
export function unpacked(packed) {
  const { resolution } = report.site;
  /** @type {Point[]} */
  const points = [];
  for (let i = 0, x = 0, y = 0; i < packed.length; i += 2) {
    x += packed[i];
    y += packed[i + 1];
    points.push([x * resolution, y * resolution]);
  }
  return points;
}

/** @param {Point[][]} lines */
export function pathOf(lines) {
  const path = new Path2D();
  for (const line of lines) line.forEach(([x, y], i) => (i === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
  return path;
}

/**
 * @param {Point} from
 * @param {Point} to
 * @param {number} fraction
 * @returns {Point}
 */
export function between(from, to, fraction) {
  return [from[0] + (to[0] - from[0]) * fraction, from[1] + (to[1] - from[1]) * fraction];
}

/**
 * The line up to a fraction of its length.
 * @param {Point[]} line
 * @param {number} fraction
 */
export function firstPart(line, fraction) {
  const steps = line.slice(1).map(([x, y], i) => Math.hypot(x - line[i][0], y - line[i][1]));
  let left = fraction * steps.reduce((sum, step) => sum + step, 0);
  for (let i = 0; i < steps.length; left -= steps[i++]) {
    if (left < steps[i]) return [...line.slice(0, i + 1), between(line[i], line[i + 1], left / steps[i])];
  }
  return line;
}

/**
 * @param {Point[]} line
 * @param {number} fraction
 */
export function pointAlong(line, fraction) {
  return firstPart(line, fraction).slice(-1)[0];
}

/**
 * @param {Point[]} points
 * @returns {Box}
 */
export function boxAround(points) {
  /** @type {Box} */
  const box = { low: [Infinity, Infinity], high: [-Infinity, -Infinity] };
  for (const point of points) {
    for (const side of [0, 1]) {
      box.low[side] = Math.min(box.low[side], point[side]);
      box.high[side] = Math.max(box.high[side], point[side]);
    }
  }
  return box;
}

/**
 * @param {Box} a
 * @param {Box} b
 */
export function overlap(a, b) {
  return a.low[0] <= b.high[0] && b.low[0] <= a.high[0] && a.low[1] <= b.high[1] && b.low[1] <= a.high[1];
}
