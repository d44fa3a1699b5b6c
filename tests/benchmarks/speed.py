"""Times Furrow and SimPy on one fleet model, as whole processes. Usage: speed.py [--quick]

Each figure is the median of three runs.
It then measures a million replications and a regional season, which --quick leaves out.
"""

import json
import math
import os
import random
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable

HERE = Path(__file__).resolve().parent
FURROW = Path(os.environ.get("FURROW_BUILD", HERE.parents[1] / "build")) / "furrow"


@dataclass
class Timing:
    replications: int
    seconds: float
    megabytes: float
    metrics: dict[str, Any]

    @property
    def rate(self) -> float:
        return self.replications / self.seconds


def timed(command: list[object], replications: int, cores: int) -> Timing:
    """Runs a command that prints JSON, held to so many cores with all its children."""
    allowed = sorted(os.sched_getaffinity(0))[-cores:]
    began = time.perf_counter()
    with subprocess.Popen([str(word) for word in command], stdout=subprocess.PIPE,
                          preexec_fn=lambda: os.sched_setaffinity(0, allowed)) as process:
        assert process.stdout
        output = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    seconds = time.perf_counter() - began
    if status != 0:
        sys.exit(f"{command} failed")
    result = json.loads(output)
    return Timing(replications, seconds, usage.ru_maxrss / 1024, result.get("metrics", result))


def furrow(scenario: Path, replications: int, engine: str, jobs: int = 1) -> Timing:
    with tempfile.TemporaryDirectory() as folder:
        return timed([FURROW, "run", scenario, "-n", replications, "--engine", engine, "--jobs", jobs, "--json",
                      "--quiet", "--no-sources", "-o", Path(folder) / "results"], replications, jobs)


def print_agreement(simpy: Timing, ours: Timing) -> None:
    print("\n| Mean | SimPy | Furrow | Difference in standard errors |\n|---|---|---|---|")
    for metric, theirs in simpy.metrics.items():
        mine = ours.metrics[metric]
        error = math.sqrt(theirs["sd"] ** 2 / simpy.replications + mine["sd"] ** 2 / ours.replications)
        print(f"| `{metric}` | {theirs['mean']:,.0f} | {mine['mean']:,.0f} "
              f"| {(mine['mean'] - theirs['mean']) / error:+.1f} |")


def region(fields: int) -> str:
    """Rectangular fields on a grid, 60 combines and 90 trailers, with shifts, rain and breakdowns."""
    dice = random.Random(0)
    entries = []
    for i in range(fields):
        x, y = 500 * (i % 45 - 22) + 50, 500 * (i // 45 - 22) + 50
        east, north = x + dice.randint(150, 400), y + dice.randint(150, 400)
        ring = f"{x} {y}, {east} {y}, {east} {north}, {x} {north}, {x} {y}"
        entries.append({"id": f"f{i}", "yield": "8 t/ha", "boundary": f"POLYGON (({ring}))"})
    breakdowns = {"between": {"dist": "exponential", "mean": "40 h"}, "repair": "2 h"}
    return json.dumps({
        "furrow": 1,
        "site": {"depots": [{"id": "yard", "at": [0, 0]}], "fields": entries},
        "fleet": {"combine": {"preset": "combine", "count": 60, "breakdowns": breakdowns},
                  "trailer": {"preset": "grain-cart", "count": 90}},
        "operation": {"shift": "09:00-21:00"},
        "weather": {"mean_dry_spell": "3 d", "mean_wet_spell": "3 h", "drying": "8 h"},
        "uncertainty": {"yield": {"dist": "normal", "mean": 1, "sd": 0.1}},
    })


def print_large_runs(model: Path) -> None:
    print("\n| Run, on two cores | Seconds | Largest process, MB |\n|---|---|---|")
    million = furrow(model, 1_000_000, "calendar", jobs=2)
    print(f"| A million replications | {million.seconds:.0f} | {million.megabytes:.0f} |")
    with tempfile.TemporaryDirectory() as folder:
        for fields in (200, 2000):
            scenario = Path(folder) / "region.yaml"
            scenario.write_text(region(fields), encoding="utf-8")
            season = furrow(scenario, 100, "simgrid", jobs=2)
            print(f"| {fields:,} fields and 150 machines, planned and played 100 times "
                  f"| {season.seconds:.0f} | {season.megabytes:.0f} |")


def main() -> None:
    model = HERE / "speed.yaml"
    contenders: dict[str, Callable[[], Timing]] = {
        "SimPy": lambda: timed(["/usr/bin/python3", HERE / "simpy_fleet.py", 2000], 2000, 1),
        "Furrow, SimGrid": lambda: furrow(model, 10_000, "simgrid"),
        "Furrow, calendar": lambda: furrow(model, 100_000, "calendar"),
        "Furrow, calendar, two workers": lambda: furrow(model, 100_000, "calendar", jobs=2),
    }
    # Taking turns spreads any drift in the machine's speed over all of them.
    rounds = [{name: run() for name, run in contenders.items()} for _ in range(3)]
    runs = {name: sorted((one[name] for one in rounds), key=lambda run: run.seconds)[1] for name in contenders}
    simpy, calendar = runs["SimPy"], runs["Furrow, calendar"]
    print("| Simulator | Replications | A second | Times SimPy |\n|---|---|---|---|")
    for name, run in runs.items():
        print(f"| {name} | {run.replications:,} | {run.rate:,.0f} | {run.rate / simpy.rate:.1f} |")
    print_agreement(simpy, calendar)
    if "--quick" not in sys.argv:
        print_large_runs(model)


if __name__ == "__main__":
    main()
