"""Measures the dispatch rules. Usage: dispatch.py [farms] [district] [cost] [random]

No setting changes between farms. All but `random` need the public data beside the checkout.
"""

import json
import math
import os
import random
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

SOURCE = Path(__file__).resolve().parents[2]
FURROW = Path(os.environ.get("FURROW_BUILD", SOURCE / "build")) / "furrow"
CASES = SOURCE.parent / "shared" / "cases"
FARMS = sorted((CASES / "dispatch").glob("farm-*.yaml"))
DISTRICT = [CASES / "bayreuth.yaml", "--set", "furrow=2"]
RULES = ["earliest-arrival", "anticipate", "look-ahead"]


def furrow(*arguments: object, folder: str = "") -> Any:
    with tempfile.TemporaryDirectory() as scratch:
        command = [FURROW, *arguments, "--json", "--quiet", "--no-report", "--force", "-o", folder or f"{scratch}/out"]
        return json.loads(subprocess.run([str(word) for word in command], capture_output=True, check=True).stdout)


def compare(*arguments: object) -> Any:
    return furrow("compare", *arguments, "--engine", "calendar")


def mean(summary: Any, metric: str) -> float:
    return float(summary["metrics"][metric]["mean"])


def print_table(heading: list[str], rows: list[list[str]]) -> None:
    for row in [heading, ["---"] * len(heading), *rows]:
        print("| " + " | ".join(row) + " |")
    print()


def six_farms() -> None:
    figures = {}
    for farm in FARMS:
        played = compare(farm, "-n", 60, "--vary", "planners.dispatch=" + ",".join(RULES))["alternatives"]
        figures[farm.stem] = [(mean(rule, "harvester_wait_s") / 60, mean(rule, "distance_m") / 1000) for rule in played]
    figures["In all"] = [(sum(wait for wait, _ in rule), sum(road for _, road in rule))
                         for rule in zip(*figures.values())]
    print_table(["Waiting, min / road, km", *RULES],
                [[name, *(f"{wait:.0f} / {road:,.0f}" for wait, road in row)] for name, row in figures.items()])


def district() -> None:
    counts = [3, 4, 5, 6, 8, 20]
    rows = []
    for rule in RULES[:2]:
        played = compare(*DISTRICT, "-n", 40, "--set", f"planners.dispatch={rule}",
                         "--vary", "fleet.trailer.count=" + ",".join(map(str, counts)))["alternatives"]
        rows.append([rule, *(f"{mean(fleet, 'harvester_wait_s') / 3600:.2f}" for fleet in played)])
    print_table(["Waiting, h, with trailers", *map(str, counts)], rows)


def processor_seconds(*arguments: object) -> float:
    """The least of four runs, with all child processes."""
    times = []
    for _ in range(4):
        before = resource.getrusage(resource.RUSAGE_CHILDREN)
        furrow("run", *arguments, "--jobs", 1, "--no-sources")
        after = resource.getrusage(resource.RUSAGE_CHILDREN)
        times.append(after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime)
    return min(times)


def cost() -> None:
    """Both rules play one saved plan. A short study is subtracted from a long one, to leave only replications."""
    rows = []
    cases: list[tuple[str, list[Any], int]] = [(farm.stem, [farm], 6_000) for farm in FARMS]
    for name, scenario, count in [*cases, ("Bayreuth", DISTRICT, 1_500)]:
        with tempfile.TemporaryDirectory() as folder:
            furrow("plan", *scenario, folder=f"{folder}/plan")
            rows.append([name])
            for engine, many in (("calendar", count), ("simgrid", count // 5)):
                micros = []
                for rule in RULES[:2]:
                    study = [*scenario, "--plan", f"{folder}/plan/plan.json", "--set", f"planners.dispatch={rule}",
                             "--engine", engine, "-n"]
                    micros.append(1e6 * (processor_seconds(*study, 200 + many) - processor_seconds(*study, 200)) / many)
                rows[-1] += [f"{micros[0]:.0f}", f"{micros[1] / micros[0]:.2f}"]
    print_table(["Farm", "earliest-arrival on the calendar, µs", "anticipate, times that", "on SimGrid, µs",
                 "times that"], rows)


def generated_farm(seed: int) -> str:
    """Two to four combines, or a forager, on fields up to 6 km from one store."""
    dice = random.Random(seed)
    forage = seed % 3 == 2
    harvesters = 1 if forage else dice.randint(2, 4)
    radius = dice.choice([2500, 4000, 6000])
    fields = []
    for number in range(dice.randint(4, 5) if forage else harvesters * dice.randint(3, 4)):
        angle, reach = dice.uniform(0, math.tau), radius * math.sqrt(dice.uniform(0.03, 1))
        fields.append({"id": f"f{number}", "at": [round(reach * math.cos(angle)), round(reach * math.sin(angle))],
                       "area": f"{dice.uniform(3, 9 if forage else 16):.1f} ha", "field_efficiency": "80%",
                       "yield": f"{dice.uniform(40, 52) if forage else dice.uniform(6, 10):.1f} t/ha"})
    tank = {"capacity": "0 t"} if forage else {"capacity": f"{dice.choice([6, 8, 9])} t", "unload_rate": "90 kg/s"}
    return json.dumps({
        "furrow": 2,
        "site": {"depots": [{"id": "store", "at": [0, 0], "bays": 2}], "fields": fields},
        "fleet": {"harvester": {"kind": "harvester", "count": harvesters, "width": "7.5 m", "work_speed": "1.5 m/s",
                                "road_speed": "20 km/h", **tank},
                  "trailer": {"kind": "transporter", "road_speed": "30 km/h", "unload_rate": "80 kg/s",
                              "capacity": f"{dice.choice([12, 16, 20])} t"}},
        "operation": {"unloading": "stationary" if seed % 3 == 1 else "on-the-go", "machines_per_field": 1},
        "uncertainty": {"yield": {"dist": "normal", "mean": 1, "sd": 0.1},
                        "work_speed": {"dist": "triangular", "min": 0.8, "mode": 1, "max": 1.1},
                        "road_time": {"dist": "lognormal", "mean": 1, "sd": 0.15}},
        "planners": {"allocate": "nearest"}})


def random_farms() -> None:
    """On farms that the rule's weights were not fitted on: those had the seeds 0 to 29."""
    changes = []
    above = []
    with tempfile.TemporaryDirectory() as folder:
        for seed in range(100, 160):
            farm = Path(folder) / "farm.yaml"
            farm.write_text(generated_farm(seed))
            fleets = compare(farm, "-n", 60, "--vary", "fleet.trailer.count=1..10")["alternatives"]
            finishes = [mean(fleet, "makespan_s") for fleet in fleets]
            changes += [more / fewer - 1 for fewer, more in zip(finishes, finishes[1:])]
            above += [fleet["bound"]["above_s"] for fleet in fleets]
    print(f"One more trailer, {len(changes)} times: the mean finish grew by at most {100 * max(changes):.2f}%.")
    print(f"Of {len(above)} fleets, {sum(gap < 0 for gap in above)} finish sooner than their bound.")


if __name__ == "__main__":
    parts = {"farms": six_farms, "district": district, "cost": cost, "random": random_farms}
    for part in sys.argv[1:] or parts:
        if part != "random" and not FARMS:
            sys.exit(f"There is no public data at {CASES}.")
        parts[part]()
