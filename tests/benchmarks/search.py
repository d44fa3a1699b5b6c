#!/usr/bin/python3
"""Holds the `search`, `exact` and `robust` planners to their targets.

Usage: search.py [papers] [instances] [districts] [robust]    Without a name, all four.
Times are the CPU time of the whole command, on one core. Exits 1 when a target is missed.
"""

import json
import os
import random
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import mean
from typing import Any

SOURCE = Path(__file__).resolve().parents[2]
FURROW = Path(os.environ.get("FURROW_BUILD", SOURCE / "build")) / "furrow"
EXAMPLES = SOURCE / "scenarios" / "examples"
CASES = SOURCE.parent / "shared" / "cases"
INSTANCES = SOURCE.parent / "shared" / "data" / "vrp"

# Table 9 of Xie et al. (2025): its sets of plots, and by endurance their least hours of transfer.
PLOT_SETS = [[1, 6, 9, 14], [2, 4, 6, 8, 10, 12, 15], [1, 3, 5, 7, 11, 12, 13, 14, 15, 16],
             [1, 2, 3, 4, 7, 8, 9, 10, 12, 13, 14, 15, 16], list(range(1, 17))]
TABLE_9 = {"1.2 h": [0.2957, 0.3136, 0.6031, 0.6886, 0.7350], "1.5 h": [0.2957, 0.3136, 0.5845, 0.6210, 0.6414]}
PLOT_10 = {"0.8 m": 46.11, "0.9 m": 48.65, "1.0 m": 51.20}
PLOT_5 = {"0.8 m": 145.05, "0.9 m": 149.92, "1.0 m": 154.81}


@dataclass
class Run:
    summary: Any
    seconds: float
    megabytes: float

    def predicted(self, metric: str) -> float:
        return float(self.summary["predicted"][metric])


class Bench:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.missed: list[str] = []

    def furrow(self, command: str, scenario: Path, settings: list[str], *flags: str) -> Run:
        words = [str(FURROW), command, str(scenario), "--json", "-q", "-j1", "--no-report", "--force"]
        words += ["-o", str(self.folder / "out"), *flags, *(f"--set={setting}" for setting in settings)]
        with subprocess.Popen(words, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as child:
            assert child.stdout is not None
            text = child.stdout.read()
            _, status, usage = os.wait4(child.pid, 0)
        if status != 0:
            sys.exit(f"Failed: {' '.join(words)}")
        return Run(json.loads(text), usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)

    def require(self, met: bool, target: str) -> None:
        if not met:
            self.missed.append(target)

    def optimum(self, name: str, scenario: Path, settings: list[str], metric: str, best: float) -> None:
        """`best` is in seconds for turning, and otherwise in hours."""
        slot, unit, digits = ("sequence", 1, 2) if metric == "turning_s" else ("allocate", 3600, 4)
        search = self.furrow("plan", scenario, settings)
        exact = self.furrow("plan", scenario, [*settings, f"planners.{slot}=exact"])
        found, proof = search.predicted(metric) / unit, exact.summary["proofs"][0]
        print(f"| {name} | {best:.{digits}f} | {found:.{digits}f} | {search.seconds:.2f} "
              f"| {proof['bound'] / unit:.{digits}f} | {exact.seconds:.2f} |", flush=True)
        self.require(round(found, digits) == best and search.seconds < 1, name)

    def papers(self) -> None:
        print("| Case | Optimum | `search` | s | Bound by `exact` | s |\n|---|---|---|---|---|---|")
        plots = CASES / "orchard-plots.yaml"
        for endurance, optima in TABLE_9.items():
            for chosen, best in zip(PLOT_SETS, optima):
                lines = [line for line in plots.read_text().splitlines()
                         if not (plot := re.search(r"id: p(\d+),", line)) or int(plot[1]) in chosen]
                (self.folder / "plots.yaml").write_text("\n".join(lines))
                self.optimum(f"{len(chosen)} plots, endurance {endurance}: transfer, h", self.folder / "plots.yaml",
                             [f"fleet.mower.endurance={endurance}"], "transfer_s", best)
        self.optimum("16 plots, three mowers: makespan, h", plots, ["objective=makespan"], "makespan_s", 2.1013)
        for plot_name, scenario, turning in [("Plot 10", CASES / "mower-tracks.yaml", PLOT_10),
                                             ("Plot 5", EXAMPLES / "xie-plot.yaml", PLOT_5)]:
            for radius, best in turning.items():
                self.optimum(f"{plot_name}, radius {radius}: turning, s", scenario,
                             [f"fleet.mower.turn_radius={radius}"], "turning_s", best)
        self.optimum("Peach orchard: turning, s", CASES / "peach-orchard.yaml", [], "turning_s", 354.34)

    def instances(self) -> None:
        print("| Instance | Best known | `search` | Gap, % |\n|---|---|---|---|")
        for family, pattern, target in [("X", "X-*.vrp", 1.0), ("Solomon", "*.txt", 0.5)]:
            gaps = []
            for file in sorted(INSTANCES.glob(pattern), key=lambda path: (len(path.name), path.name)):
                best = float(file.with_suffix(".sol").read_text().split()[-1])
                found = self.furrow("plan", file, [], "--time-limit", "10s").predicted("distance_m")
                gaps.append(100 * (found / best - 1))
                print(f"| {file.stem} | {best:g} | {found:g} | {abs(gaps[-1]):.2f} |", flush=True)
            print(f"| Mean of {family} | | | {mean(gaps):.2f} |")
            self.require(mean(gaps) <= target, f"mean gap on {family}")

    def large_district(self) -> Path:
        """Bayreuth's machines, 20 combines and 30 trailers, on 2,000 four-sided fields in a square of 27 km."""
        draw = random.Random(0)
        lines = ["furrow: 1", "site:", "  depots: [{id: yard, at: [13500, 13500]}]", "  fields:"]
        for number in range(2000):
            x, y = number % 45 * 600 + draw.randrange(250), number // 45 * 600 + draw.randrange(250)
            east, north = x + draw.randrange(80, 300), y + draw.randrange(80, 300)
            ring = f"{x} {y}, {east} {y}, {east + draw.randrange(40)} {north}, {x} {north + 20}, {x} {y}"
            lines.append(f"    - {{id: f{number}, yield: 8 t/ha, boundary: 'POLYGON (({ring}))'}}")
        machines = (CASES / "bayreuth.yaml").read_text().partition("\nfleet:")[2]
        machines = machines.replace("count: 4\n", "count: 20\n").replace("count: 6\n", "count: 30\n")
        (self.folder / "large.yaml").write_text("\n".join(lines) + "\nfleet:" + machines)
        return self.folder / "large.yaml"

    def districts(self) -> None:
        print("| Case | `nearest`, h | `search`, h | Gain, % | s | MB |\n|---|---|---|---|---|---|")
        for name, scenario, seconds in [("Bayreuth", CASES / "bayreuth.yaml", 10),
                                        ("2,000 fields", self.large_district(), 60)]:
            runs = [self.furrow("plan", scenario, [f"planners.allocate={way}"]) for way in ("nearest", "search")]
            nearest, search = (run.predicted("makespan_s") / 3600 for run in runs)
            print(f"| {name} | {nearest:.2f} | {search:.2f} | {100 * (1 - search / nearest):.1f} "
                  f"| {runs[1].seconds:.1f} | {runs[1].megabytes:.0f} |", flush=True)
            self.require(runs[1].seconds < seconds and runs[1].megabytes < 1024, name)

    def robust(self) -> None:
        print("| Case | Planner | Mean | 95th percentile | s |\n|---|---|---|---|---|")
        for name, scenario, metric, unit, count in [
            ("Tight windows: cost", EXAMPLES / "tight-windows.yaml", "cost", 1, 10000),
            ("Bayreuth: makespan, h", CASES / "bayreuth.yaml", "makespan_s", 3600, 1000),
        ]:
            bad_day = {}
            for planner in ("nearest", "search", "robust"):
                run = self.furrow("run", scenario, [f"planners.allocate={planner}"], f"-n{count}",
                                  "--engine=calendar", "--no-sources")
                figures = run.summary["metrics"][metric]
                bad_day[planner] = figures["p95"] / unit
                print(f"| {name} | `{planner}` | {figures['mean'] / unit:.2f} | {bad_day[planner]:.2f} "
                      f"| {run.seconds:.1f} |", flush=True)
            self.require(scenario.parent == CASES or bad_day["robust"] < bad_day["search"], name)


def main() -> None:
    if not CASES.exists():
        sys.exit("This needs the public data in ../shared, beside the checkout.")
    with tempfile.TemporaryDirectory(prefix="furrow-bench-") as folder:
        bench = Bench(Path(folder))
        parts = {part.__name__: part for part in (bench.papers, bench.instances, bench.districts, bench.robust)}
        if not set(sys.argv[1:]) <= set(parts):
            sys.exit(__doc__)
        for name in sys.argv[1:] or parts:
            parts[name]()
            print()
    sys.exit("Missed: " + "; ".join(bench.missed) if bench.missed else 0)


if __name__ == "__main__":
    main()
