// The four or five figures under the answer.

import { byId, element } from "../dom.js";
import { report } from "../report.js";
import { areaText, capitalised, counted, metricText, momentText, rangeText, shareText, timeText } from "../units.js";

/** @typedef {{key: string, label: string, value: string, detail?: string}} Headline */

/**
 * @param {(Headline | false | undefined)[]} headlines  In order of importance; the first five are shown.
 */
export function showHeadlines(headlines) {
  for (const { key, label, value, detail } of headlines.flatMap((one) => (one ? [one] : [])).slice(0, 5)) {
    const parts = [element("dt", {}, label), element("dd", { id: `headline-${key}` }, value)];
    byId("headlines").append(element("div", {}, ...parts, detail && element("dd", { class: "note" }, detail)));
  }
}

/**
 * The finishing time, then those metrics that the scenario gives a value to.
 * @param {Record<string, number>} figures
 * @param {(key: string) => string} [detail]
 * @returns {Headline[]}
 */
export function metricHeadlines(figures, detail = (key) => (key === "makespan_s" ? momentText(figures[key]) : "")) {
  const keys = ["makespan_s", ...report.objective, "cost", "delivered_kg", "fuel_l", "harvester_wait_s", "distance_m"];
  return [...new Set([...keys, "working_s", "turning_s"])].filter((key) => figures[key] > 0).map((key) =>
    ({ key, label: report.metrics[key].label, value: metricText(key, figures[key]), detail: detail(key) }));
}

/** @param {Replications} result */
export function meansOf({ metrics }) {
  return Object.fromEntries(Object.entries(metrics).map(([key, { mean }]) => [key, mean]));
}

/**
 * @param {Replications} result
 * @returns {(Headline | false | undefined)[]}
 */
export function studyHeadlines(result) {
  const { metrics, in_time: inTime, failed, replications } = result;
  const [finishing, ...others] = metricHeadlines(meansOf(result), (key) => {
    const { p05, p95 } = metrics[key];
    return p05 < p95 ? `Mean. 9 times in 10: ${rangeText([p05, p95], (value) => metricText(key, value))}` : "";
  });
  const time = metrics.makespan_s;
  return [
    inTime && {
      key: "in_time",
      label: `Chance of finishing within ${timeText(report.summary.deadline_s ?? 0)}`,
      value: shareText(inTime.chance),
      detail: `95% interval: ${rangeText(inTime.ci95, shareText)}`,
    },
    finishing,
    failed > 0 && { key: "failed", label: "Could not finish", value: shareText(failed / replications) },
    time?.min < time?.max
      && { key: "p95", label: "19 times in 20, done by", value: timeText(time.p95), detail: momentText(time.p95) },
    ...others.slice(0, inTime ? 1 : 2),
    result.bottleneck !== undefined
      && { key: "bottleneck", label: "Bottleneck", value: capitalised(result.bottleneck) },
    ...others.slice(inTime ? 1 : 2),
  ];
}

/** @returns {Headline} */
export function landHeadline() {
  const { fields } = report.site;
  const area = fields.reduce((sum, field) => sum + field.area, 0);
  const count = counted(fields.length, "field");
  return { key: "land", label: "Land", value: area > 0 ? areaText(area) : count, detail: area > 0 ? count : "" };
}
