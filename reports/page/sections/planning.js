// The plan, and how the planners came to it.

import { axis, chartFigure } from "../charts.js";
import { colours } from "../colours.js";
import { addSection, bullets, choice, element, foldout, paragraph, table } from "../dom.js";
import { report } from "../report.js";
import { counted, metricText, numberText, shareText, unitFor } from "../units.js";

/** Who works which fields. */
function orderTable() {
  const { machines, site, work, summary } = report;
  const rows = machines.flatMap((machine, index) => {
    const fields = (work?.jobs ?? []).filter((job) => job.machine === index).map((job) => site.fields[job.field].id);
    const trips = summary.command === "plan" && summary.machines.find(({ id }) => id === machine.id)?.trips;
    const order = (trips || [fields]).map((trip) => trip.join(" → ")).join(" → (depot) → ");
    return order ? [[machine.id, numberText(fields.length), order]] : [];
  });
  const spare = machines.filter(({ id, works }) => works && !rows.some(([name]) => name === id));
  if (spare.length > 0) rows.push(["Not needed", "0", spare.map(({ id }) => id).join(", ")]);
  return table("order", ["Machine", "Fields", "In this order"], rows);
}

/**
 * Planners score in units of their own, so a curve is drawn against its best point.
 * @param {Curve} curve
 * @returns {import("../charts.js").ChartSpec}
 */
function curveChart({ kind, points }) {
  const direction = kind === "direction";
  const best = points.reduce((least, point) => (point[1] < least[1] ? point : least));
  const data = points.map(([x, y]) => ({ x, y: best[1] > 0 ? 100 * (y / best[1] - 1) : y - best[1] }));
  if (direction) data.sort((a, b) => a.x - b.x);
  const unit = best[1] > 0 ? "%" : "";
  const style = { showLine: true, stepped: !direction, borderColor: colours.good, backgroundColor: colours.bad };
  return {
    type: "scatter",
    datasets: [{ data, ...style, clip: false, pointRadius: data.map(({ x }) => (x === best[0] ? 5 : 0)) }],
    x: direction
      ? axis("Direction of the tracks", "degrees from north", { min: 0, max: 180, ticks: { stepSize: 30 } })
      : axis("Steps of the search", ""),
    y: axis("Worse than the best by", unit, { min: 0 }),
    tip: ({ dataIndex: i }) => `${numberText(data[i].x)}${direction ? "°" : ""}: +${numberText(data[i].y)}${unit}`,
  };
}

/**
 * @param {Curve[]} all
 * @param {Curve["kind"]} kind
 * @param {{title: string, note: string}} caption
 */
function curveFigure(all, kind, caption) {
  // A flat curve has nothing to show.
  const curves = all.filter((curve) => curve.kind === kind && curve.points.some(([, y]) => y !== curve.points[0][1]));
  if (curves.length === 0) return false;
  curves.sort((a, b) => Number(a.field !== "") - Number(b.field !== ""));
  const options = curves.map(({ planner, field }) => `${field || "Whole site"} (${planner})`);
  return chartFigure({ id: kind, ...caption }, curveChart(curves[0]), (show) =>
    choice({ id: `${kind}-of`, label: "For", options }, (index) => show(curveChart(curves[index]))));
}

/** @param {PlanNotes} notes */
function frontFigure({ front, chosen }) {
  const [across, ...others] = report.objective;
  if (front.length === 0 || others.length === 0) return false;
  if (front.length === 1) return paragraph("No trade-off was found: this plan is the best found on every goal.");
  /** @type {(up: string) => import("../charts.js").ChartSpec} */
  const chartOf = (up) => {
    const [xUnit, yUnit] = [across, up].map((key) => unitFor(report.metrics[key].unit, front[0][key]));
    const data = front.map((plan) => ({ x: plan[across] / xUnit.size, y: plan[up] / yUnit.size }));
    const backgroundColor = front.map((_, index) => (index === chosen ? colours.bad : colours.good));
    const pointStyle = front.map((_, index) => (index === chosen ? "rectRot" : "circle"));
    return {
      type: "scatter",
      datasets: [{ data, backgroundColor, pointStyle, pointRadius: front.map((_, i) => (i === chosen ? 9 : 4)) }],
      x: axis(report.metrics[across].label, xUnit.name, { grace: "5%" }),
      y: axis(report.metrics[up].label, yUnit.name, { grace: "5%" }),
      tip: ({ dataIndex }) =>
        report.objective.map((key) => `${report.metrics[key].label}: ${metricText(key, front[dataIndex][key])}`),
    };
  };
  const note = "The Pareto front: no plan that was found beats one of these on every goal. The diamond is this plan.";
  const options = others.map((key) => report.metrics[key].label);
  return chartFigure({ id: "front", title: "Trade-off between goals", note }, chartOf(others[0]), (show) =>
    others.length > 1 && choice({ id: "front-goal", label: "Against", options }, (i) => show(chartOf(others[i]))));
}

/** @param {PlanNotes["proofs"]} proofs */
function proofTable(proofs) {
  const rows = proofs.map(({ planner, field, gap }) =>
    [field || "Whole site", planner, gap < 1e-6 ? "Proven the best" : `Within ${shareText(gap)} of the best`]);
  return rows.length > 0 && table("proofs", ["Plan for", "Planner", "How good"], rows);
}

export function addPlanningSection() {
  if (!report.work) return;
  const { notes } = report.work;
  const goals = report.objective.map((key) => report.metrics[key].label).join(", ");
  addSection(
    "planning",
    "The plan",
    paragraph(`What the planners minimised: ${goals.toLowerCase()}.`),
    orderTable(),
    frontFigure(notes),
    curveFigure(notes.curves, "convergence", {
      title: "How the search improved",
      note: "A line that is still falling at the right suggests that a longer search would find more.",
    }),
    curveFigure(notes.curves, "direction", {
      title: "Cost against working direction",
      note: "0° runs north–south and 90° east–west. The dot is the best direction.",
    }),
    proofTable(notes.proofs),
    notes.remarks.length > 0
      && element("div", { class: "wide" }, foldout(counted(notes.remarks.length, "remark"), bullets(notes.remarks))),
  );
}
