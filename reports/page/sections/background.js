// What lies behind the answer: every figure, the warnings, the assumptions and the command.

import { addSection, bullets, byId, element, foldout, paragraph, table } from "../dom.js";
import { report } from "../report.js";
import { counted, metricText, rangeText } from "../units.js";

/** @param {Replications} result */
export function addStatisticsSection({ metrics }) {
  const rows = Object.entries(metrics).filter(([, { max }]) => max > 0).map(([key, { mean, ci95, p05, p50, p95 }]) => {
    /** @param {number} value */
    const write = (value) => metricText(key, value);
    return [report.metrics[key].label, write(mean), ...[p05, p50, p95].map(write), rangeText(ci95, write)];
  });
  if (rows.length === 0) return;
  addSection(
    "figures",
    "All figures",
    paragraph("All but the finishing time are summed over machines. One replication in 20 is below the low figure, and "
      + "one in 20 above the high one."),
    table("metrics", ["", "Mean", "Low", "Median", "High", "95% interval of the mean"], rows),
  );
}

/** @param {Record<string, number>} figures */
export function addFiguresSection(figures) {
  const rows = Object.entries(figures).filter(([, value]) => value > 0)
    .map(([key, value]) => [report.metrics[key].label, metricText(key, value)]);
  if (rows.length === 0) return;
  const note = paragraph("All but the finishing time are summed over machines.");
  addSection("figures", "All figures", note, table("values", ["", "Value"], rows));
}

/**
 * Why there is no result at all. Failures beside a result are among the report's warnings already.
 * @param {Replications} result
 */
export function failureWarnings({ failed, replications, failures }) {
  return failed < replications ? [] : failures.map(({ replication, cause }) => `Replication ${replication}: ${cause}`);
}

/** @param {string[]} problems  Of the study, besides the scenario's own warnings. */
export function addBackgroundSections(problems) {
  const warnings = [...problems, ...report.warnings];
  if (warnings.length > 0) {
    const link = element("a", { href: "#warnings" }, counted(warnings.length, "warning"));
    byId("headlines").after(element("p", { class: "alert" }, link, " to read before you rely on this answer."));
    const rest = warnings.slice(8);
    addSection("warnings", "Warnings", bullets(warnings.slice(0, 8)), rest.length > 0
      && foldout(`${rest.length} more`, bullets(rest)));
  }
  const terms = report.assumptions.flatMap(([topic, text]) => [element("dt", {}, topic), element("dd", {}, text)]);
  addSection(
    "assumptions",
    "Assumptions",
    element("dl", {}, ...terms),
    foldout("The whole scenario", element("pre", {}, report.resolved)),
    paragraph(`To reproduce this result with Furrow ${report.version}:`),
    element("pre", { id: "command" }, report.command),
  );
}
