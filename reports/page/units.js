// Figures in the units that people use, written as reports/readable.cpp writes them.

import { report } from "./report.js";

/** @typedef {{name: string, size: number}} Unit  Its size is in the unit of the metric's key. */

/**
 * @param {number} value
 * @param {number} decimals  At most.
 */
function withDecimals(value, decimals) {
  return value.toLocaleString("en-US", { maximumFractionDigits: decimals });
}

/**
 * About four significant digits.
 * @param {number} value
 */
export function numberText(value) {
  const size = Math.abs(value);
  return size < 0.0005 ? "0" : withDecimals(value, Math.min(Math.max(3 - Math.floor(Math.log10(size)), 0), 3));
}

/**
 * Only certainty reads as 0% or 100%.
 * @param {number} share
 */
export function shareText(share) {
  let decimals = 1;
  while (share > 0 && share < 1 && ["0", "100"].includes(withDecimals(share * 100, decimals)) && decimals < 5) {
    ++decimals;
  }
  return `${withDecimals(share * 100, decimals)}%`;
}

/** @param {number} whole */
function twoDigits(whole) {
  return String(whole).padStart(2, "0");
}

/**
 * @param {number} seconds
 * @returns {string}
 */
export function timeText(seconds) {
  if (seconds < 0) return `-${timeText(-seconds)}`;
  if (seconds < 59.95) return `${withDecimals(seconds, 1)} s`;
  const whole = Math.round(seconds);
  if (whole < 3600) return `${Math.floor(whole / 60)} min ${twoDigits(whole % 60)} s`;
  const minutes = Math.round(seconds / 60);
  return `${withDecimals(Math.floor(minutes / 60), 0)} h ${twoDigits(minutes % 60)} min`;
}

/**
 * The day and the time of day, or nothing if the scenario does not say when it starts.
 * @param {number} seconds  From the start.
 */
export function momentText(seconds) {
  if (report.startDate === undefined && report.startTime === 0) return "";
  const moment = new Date(((report.startDate ?? 0) * 86400 + report.startTime + seconds) * 1000);
  const day = report.startDate === undefined
    ? `day ${Math.floor(moment.getTime() / 864e5) + 1}`
    : moment.toLocaleDateString("en-GB", { weekday: "short", day: "numeric", month: "short", timeZone: "UTC" });
  return `${day}, ${twoDigits(moment.getUTCHours())}:${twoDigits(moment.getUTCMinutes())}`;
}

/**
 * The unit that suits values of about this size.
 * @param {UnitKind} kind
 * @param {number} typical
 * @returns {Unit}
 */
export function unitFor(kind, typical) {
  /** @type {(name: string, size: number) => Unit} */
  const unit = (name, size) => ({ name, size });
  const size = Math.abs(typical);
  switch (kind) {
    case "time":
      return size < 120 ? unit("seconds", 1) : size < 7200 ? unit("minutes", 60) : unit("hours", 3600);
    case "distance":
      if (size < 300) return report.us ? unit("ft", 0.3048) : unit("m", 1);
      return report.us ? unit("mi", 1609.344) : unit("km", 1000);
    case "mass":
      return report.us ? unit("ton", 907.18474) : unit("t", 1000);
    case "fuel":
      return report.us ? unit("gal", 3.785411784) : unit("L", 1);
    case "energy":
      return unit("kWh", 3.6e6);
    default:
      return unit(kind === "money" ? report.currency : "", 1);
  }
}

/**
 * @param {UnitKind} kind
 * @param {number} value
 */
export function quantityText(kind, value) {
  if (kind === "time") return timeText(value);
  const unit = unitFor(kind, value);
  return `${numberText(value / unit.size)} ${unit.name}`.trim();
}

/**
 * @param {string} key  Of a metric.
 * @param {number} value
 */
export function metricText(key, value) {
  return quantityText(report.metrics[key].unit, value);
}

/**
 * With its sign.
 * @param {string} key  Of a metric.
 * @param {number} change
 */
export function changeText(key, change) {
  return `${change > 0 ? "+" : change < 0 ? "−" : ""}${metricText(key, Math.abs(change))}`;
}

/** @param {number} squareMetres */
export function areaText(squareMetres) {
  return report.us ? `${numberText(squareMetres / 4046.8564224)} acres` : `${numberText(squareMetres / 1e4)} ha`;
}

/**
 * @param {Interval} interval
 * @param {(value: number) => string} write
 */
export function rangeText([low, high], write) {
  return write(low) === write(high) ? write(low) : `${write(low)} to ${write(high)}`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${numberText(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {string} text */
export function capitalised(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * Round times from `from` to `to`, no more than about `most` of them. All are in hours.
 * @param {Interval} range
 * @param {number} most
 */
export function hourTicks([from, to], most) {
  const least = (to - from) / Math.max(most, 1);
  const steps = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes / 60);
  const step = steps.find((hours) => hours >= least) ?? 24 * roundBelow(Math.max(least / 10, 1));
  const first = Math.ceil(from / step - 1e-9);
  return Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
}

/**
 * "45 min", "2 h" or "2 h 30": nobody plans in decimal hours.
 * @param {number} hours
 */
export function hourText(hours) {
  const minutes = Math.round(Math.abs(hours) * 60);
  const sign = hours < 0 ? "−" : "";
  if (minutes < 60) return minutes === 0 ? "0" : `${sign}${minutes} min`;
  const rest = minutes % 60 > 0 ? ` ${twoDigits(minutes % 60)}` : "";
  return `${sign}${withDecimals(Math.floor(minutes / 60), 0)} h${rest}`;
}

/**
 * The greatest of 1, 2 and 5 times a power of ten that is no more than `limit`.
 * @param {number} limit
 */
export function roundBelow(limit) {
  const power = 10 ** Math.floor(Math.log10(limit));
  return power * (limit >= 5 * power ? 5 : limit >= 2 * power ? 2 : 1);
}
