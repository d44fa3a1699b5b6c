// The fleets that were tried: which meet the deadline, and what speed costs.

import { axis, chartFigure, haloText, markLine } from "../charts.js";
import { colours } from "../colours.js";
import { addSection, choice, element, paragraph, table, typeface } from "../dom.js";
import { report } from "../report.js";
import { changeText, counted, metricText, shareText, timeText, unitFor } from "../units.js";

const verdictTexts = {
  meets: "Meets the deadline",
  dearer: "Not needed: a cheaper fleet meets the deadline",
  misses: "Not sure enough to meet the deadline",
  infeasible: "No plan",
};

/**
 * "trailer" for fleet.trailer.count
 * @param {string} key
 */
function variedName(key) {
  return key.replace(/^fleet\.|\.count$/g, "");
}

/** @param {Candidate} fleet */
function fleetLines({ name, verdict, metrics, in_time: inTime, replications }) {
  return [
    name,
    verdictTexts[verdict],
    metrics.makespan_s ? `${timeText(metrics.makespan_s.mean)} on average` : "",
    metrics.cost?.mean > 0 ? `Costs ${metricText("cost", metrics.cost.mean)}` : "",
    inTime && replications ? `In time in ${shareText(inTime.chance)} of ${counted(replications, "replication")}` : "",
  ].filter(Boolean);
}

/**
 * Blue where the fleet is mostly in time and orange where it is mostly late, deeper the surer that is.
 * @param {Candidate} fleet
 */
function heatColour({ in_time: inTime, replications }) {
  if (!inTime || replications === 0) return colours.rule;
  const lean = 2 * inTime.chance - 1;
  return `rgba(${lean > 0 ? "0, 114, 178" : "230, 120, 20"}, ${0.08 + 0.42 * Math.abs(lean)})`;
}

/**
 * @param {{x: number, y: number, fleet: Candidate}[]} cells
 * @param {Candidate | undefined} chosen
 * @param {import("../units.js").Unit} unit
 * @returns {ChartPlugin}
 */
function heatCells(cells, chosen, unit) {
  return {
    id: "cells",
    beforeDatasetsDraw({ ctx: pen, scales }) {
      const width = scales.x.getPixelForValue(1) - scales.x.getPixelForValue(0);
      const height = scales.y.getPixelForValue(0) - scales.y.getPixelForValue(1);
      pen.save();
      Object.assign(pen, { textAlign: "center", textBaseline: "middle", strokeStyle: colours.ink, lineWidth: 3 });
      for (const { x: column, y: row, fleet } of cells) {
        const [x, y] = [scales.x.getPixelForValue(column), scales.y.getPixelForValue(row)];
        pen.fillStyle = heatColour(fleet);
        pen.fillRect(x - width / 2 + 1, y - height / 2 + 1, width - 2, height - 2);
        if (fleet === chosen) pen.strokeRect(x - width / 2 + 2, y - height / 2 + 2, width - 4, height - 4);
        const mean = fleet.metrics.makespan_s?.mean / unit.size;
        const time = width > 110 ? timeText(mean * unit.size) : mean.toFixed(mean < 100 ? 1 : 0);
        pen.fillStyle = colours.ink;
        pen.font = `600 ${width > 44 ? 13 : 11}px ${typeface}`;
        pen.fillText(Number.isNaN(mean) ? "–" : time, x, y - 7, width - 4);
        pen.font = `${width > 44 ? 12 : 10}px ${typeface}`;
        if (fleet.in_time && mean) pen.fillText(`${Math.floor(100 * fleet.in_time.chance)}%`, x, y + 9, width - 4);
      }
      pen.restore();
    },
  };
}

/**
 * A grid over two of the keys that vary, counts first. Any others are picked from a menu.
 * @param {SizeSummary} sizing
 */
function heatMap({ alternatives: fleets, best_index: best, nearest_miss_index: nearest }) {
  /** @type {(key: string | undefined) => string[]} */
  const valuesOf = (key) => [...new Set(fleets.map(({ set }) => `${set[key ?? ""] ?? ""}`))];
  const keys = Object.keys(fleets[0].set).reverse();
  const [across, up, ...rest] = keys.sort((a, b) => Number(b.endsWith(".count")) - Number(a.endsWith(".count")));
  const [columns, rows] = [valuesOf(across), valuesOf(up)];
  /** @type {(fleet: Candidate) => string} */
  const sliceOf = ({ set }) => rest.map((key) => `${variedName(key)} ${set[key]}`).join(", ");
  const slices = [...new Set(fleets.map(sliceOf))];
  const longest = Math.max(...fleets.map(({ metrics }) => metrics.makespan_s?.mean ?? 0));
  const unit = unitFor("time", Math.max(longest, 120));

  /** @type {(key: string | undefined, labels: string[]) => object} */
  const countAxis = (key, labels) => axis(variedName(key ?? ""), key?.endsWith(".count") ? "count" : "", {
    display: key !== undefined,
    min: -0.5,
    max: labels.length - 0.5,
    grid: { display: false },
    afterBuildTicks: (/** @type {ChartScale} */ scale) => (scale.ticks = labels.map((_, value) => ({ value }))),
    ticks: { callback: (/** @type {number} */ value) => labels[value], maxRotation: 0 },
  });
  /** @type {(slice: string) => import("../charts.js").ChartSpec} */
  const chartOf = (slice) => {
    const cells = fleets.filter((fleet) => sliceOf(fleet) === slice).map((fleet) =>
      ({ x: columns.indexOf(`${fleet.set[across]}`), y: Math.max(rows.indexOf(`${fleet.set[up]}`), 0), fleet }));
    return {
      type: "scatter",
      datasets: [{ data: cells.map(({ x, y }) => ({ x, y })), pointRadius: 0, pointHoverRadius: 0 }],
      x: countAxis(across, columns),
      y: countAxis(up, rows),
      height: 64 + 50 * rows.length,
      plugins: [heatCells(cells, fleets[best ?? -1], unit)],
      tip: ({ dataIndex }) => fleetLines(cells[dataIndex].fleet),
    };
  };
  const chosen = slices.indexOf(sliceOf(fleets[best ?? nearest ?? 0]));
  const note = `Each cell gives the mean finishing time in ${unit.name}, and how often the deadline was met: blue for `
    + `mostly, orange for seldom. ${best === null ? "" : "The chosen fleet is framed. "}`
    + "Fleets far from the answer were tried only a few times.";
  const caption = { id: "heat-map", title: "Every fleet tried", note, wide: true };
  return chartFigure(caption, chartOf(slices[chosen]), (show) => slices.length > 1
    && choice({ id: "slice", label: "With", options: slices, chosen }, (index) => show(chartOf(slices[index]))));
}

/** @param {SizeSummary} sizing */
function frontierChart({ alternatives: fleets, frontier, price, best_index: best, deadline_s: deadline }) {
  if (frontier.length === 0) return false;
  const unit = unitFor("time", fleets[frontier[0]].metrics.makespan_s.mean);
  /** @param {Candidate} fleet */
  const pointOf = (fleet) =>
    ({ x: price === "cost" ? fleet.metrics.cost.mean : fleet.machines, y: fleet.metrics.makespan_s.mean / unit.size });
  const chosen = best === null ? [] : [fleets[best]];
  const limit = deadline / unit.size;
  const groups = [
    { label: "Chosen", fleets: chosen, colour: colours.bad, pointStyle: "rectRot", size: 9 },
    { label: "Best for the price", fleets: frontier.map((index) => fleets[index]), colour: colours.good, size: 4 },
    {
      label: "Other fleets",
      fleets: fleets.filter(({ metrics }, index) => metrics.makespan_s && !frontier.includes(index)),
      colour: colours.neutral,
      size: 3,
    },
  ].filter((group) => group.fleets.length > 0);
  const datasets = groups.map(({ label, fleets: members, colour, pointStyle, size }) => ({
    label, pointStyle, data: members.map(pointOf), backgroundColor: colour, borderColor: colour, pointRadius: size,
    pointHoverRadius: size + 2, showLine: colour === colours.good, borderWidth: 2,
  }));
  /** @type {ChartPlugin} */
  const nameOfChosen = {
    id: "name",
    afterDatasetsDraw({ ctx: pen, scales, chartArea }) {
      if (best === null) return;
      const { x, y } = pointOf(fleets[best]);
      const pixel = scales.x.getPixelForValue(x);
      const leftwards = pixel > (chartArea.left + chartArea.right) / 2;
      Object.assign(pen, { fillStyle: colours.ink, font: `12px ${typeface}`, textAlign: leftwards ? "right" : "left" });
      haloText(pen, fleets[best].name, [pixel + (leftwards ? -9 : 9), scales.y.getPixelForValue(y) - 15]);
    },
  };
  const note = "No other fleet is both cheaper and quicker than those on the line. A mean just under the deadline "
    + "still misses it about half the time.";
  return chartFigure({ id: "frontier", title: "What speed costs", note, wide: true }, {
    type: "scatter",
    datasets,
    x: price === "cost" ? axis("Mean cost", report.currency) : axis("Machines", "", { ticks: { precision: 0 } }),
    y: axis("Mean finishing time", unit.name, { suggestedMin: limit, suggestedMax: limit }),
    height: 340,
    legend: true,
    plugins: [markLine("y", limit, "Deadline"), nameOfChosen],
    tip: ({ datasetIndex, dataIndex }) => fleetLines(groups[datasetIndex].fleets[dataIndex]),
  });
}

/** @param {SizeSummary} sizing */
function neighbourTable({ neighbours, price }) {
  const rows = neighbours.map(({ type, change, makespan_change_s: time, cost_change: cost, fleet }) => [
    `One ${type} ${change > 0 ? "more" : "fewer"}`,
    time ? changeText("makespan_s", time.mean) : "Cannot finish",
    fleet.in_time && !fleet.infeasible ? shareText(fleet.in_time.chance) : "–",
    ...(price === "cost" ? [cost ? changeText("cost", cost.mean) : "–"] : []),
  ]);
  const headings = ["Change", "Finishing time", "Chance of being in time", ...(price === "cost" ? ["Cost"] : [])];
  const title = element("h3", {}, "One machine more or fewer");
  return rows.length > 0 && element("div", { class: "wide" }, title, table("neighbours", headings, rows));
}

/** @param {SizeSummary} sizing */
export function addSizingSection(sizing) {
  const { alternatives, deadline_s: deadline, confidence, price, replications } = sizing;
  addSection(
    "sizing",
    "The fleets",
    paragraph(`The aim: the ${price === "cost" ? "cheapest fleet" : "fewest machines"} to finish within `
      + `${timeText(deadline)} at least ${shareText(confidence)} of the time. The study looked at `
      + `${counted(alternatives.length, "fleet")}, with ${counted(replications, "replication")} in all.`),
    heatMap(sizing),
    frontierChart(sizing),
    neighbourTable(sizing),
  );
}
