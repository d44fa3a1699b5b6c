#!/usr/bin/python3
"""Cost, bound and time of the three grid planners on fields of the sizes in Ali et al. (2009).

Usage: grid.py [SECONDS]    The time limit of the exact models from 1 ha up (default 4); smaller fields get 60 s.
Times are the CPU time of the whole `furrow plan` command. Exits 1 when a target is missed.
"""

import json
import os
import resource
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

FURROW = Path(os.environ.get("FURROW_BUILD", Path(__file__).resolve().parents[2] / "build")) / "furrow"
SIDE = 7.75  # The paper has 167 cells to the hectare.
PAPER_TIMES = {"30 cells": "8,926 / 0.03", "42 cells": "43,167 / 0.05", "1 ha": "- / 1.8", "2 ha": "- / 186",
               "4 ha": "- / 1,277", "5 ha": "- / 36,310"}

Corners = list[tuple[int, int]]


def box(x: int, y: int, width: int, height: int) -> Corners:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def ell(width: int, height: int, arm_x: int, arm_y: int) -> Corners:
    return [(0, 0), (width, 0), (width, arm_y), (arm_x, arm_y), (arm_x, height), (0, height)]


@dataclass
class Case:
    """Lengths and the tank are in cells."""

    size: str
    shape: str
    rings: list[Corners]
    tank: int = 60
    intermittent: bool = False

    def scenario(self) -> str:
        rings = ", ".join("(" + ", ".join(f"{x * SIDE} {y * SIDE}" for x, y in [*ring, ring[0]]) + ")"
                          for ring in self.rings)
        return json.dumps({
            "furrow": 1,
            "site": {"depots": [{"id": "yard", "at": [-100, 0]}],
                     "fields": [{"id": "field", "boundary": f"POLYGON ({rings})", "yield": "10 t/ha",
                                 "gates": [[0, 2.5 * SIDE]]}]},
            "fleet": {"combine": {"preset": "combine", "width": f"{SIDE} m", "capacity": f"{self.tank * SIDE**2} kg"},
                      "cart": {"preset": "grain-cart"}},
            "operation": {"unloading": "field-edge" if self.intermittent else "on-the-go"},
        })


L_30 = [ell(7, 6, 4, 3), box(1, 1, 1, 1), box(2, 3, 1, 2)]
L_42 = [ell(8, 7, 4, 4), box(2, 2, 1, 1), box(5, 1, 1, 1)]
L_5_HA = [ell(36, 30, 20, 18), box(6, 20, 4, 5), box(24, 6, 7, 5)]
CASES = [
    Case("30 cells", "rectangle", [box(0, 0, 6, 5)], 16),
    Case("30 cells", "L", L_30, 16),
    Case("30 cells", "L, intermittent", L_30, 16, True),
    Case("42 cells", "rectangle", [box(0, 0, 7, 6)], 22),
    Case("42 cells", "L", L_42, 22),
    Case("42 cells", "L, intermittent", L_42, 22, True),
    Case("1 ha", "rectangle", [box(0, 0, 14, 12)]),
    Case("1 ha", "L", [ell(16, 14, 9, 7), box(3, 8, 2, 2), box(10, 2, 2, 2)]),
    Case("2 ha", "rectangle", [box(0, 0, 22, 15)]),
    Case("2 ha", "L", [ell(22, 20, 12, 11), box(4, 12, 3, 3), box(14, 4, 3, 3)]),
    Case("4 ha", "rectangle", [box(0, 0, 29, 23)]),
    Case("4 ha", "L", [ell(32, 27, 18, 16), box(6, 18, 4, 4), box(20, 6, 7, 4)]),
    Case("5 ha", "rectangle", [box(0, 0, 32, 26)]),
    Case("5 ha", "L", L_5_HA),
    Case("5 ha", "L, intermittent", L_5_HA, intermittent=True),
    Case("100 ha", "L", [ell(160, 134, 90, 72), box(30, 90, 15, 12), box(110, 30, 20, 14)]),
]


@dataclass
class Result:
    cost: float
    bound: float
    seconds: float
    remarks: list[str]

    @property
    def proven(self) -> bool:
        return self.bound >= self.cost

    def __str__(self) -> str:
        relaxed = "†" if any("too large" in remark for remark in self.remarks) else ""
        return f"{self.cost / SIDE:.0f} / {self.bound / SIDE:.0f}{relaxed}, {self.seconds:.1f} s"


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def plan(case: Case, planner: str, time_limit: float | None = None) -> Result:
    with tempfile.TemporaryDirectory() as folder:
        scenario = Path(folder, "field.yaml")
        scenario.write_text(case.scenario())
        limit = ["--time-limit", f"{time_limit}s"] if time_limit else []
        before = cpu_of_children()
        subprocess.run([str(FURROW), "plan", str(scenario), "--set", f"planners.coverage={planner}", "--no-report",
                        "-o", f"{folder}/out", *limit], check=True, capture_output=True)
        seconds = cpu_of_children() - before
        stored = json.loads(Path(folder, "out", "plan.json").read_text())
    proof = next(proof for proof in stored["proofs"] if proof["planner"] == planner)
    return Result(proof["cost"], proof["bound"], seconds, stored["remarks"])


def run(case: Case, time_limit: float) -> list[str]:
    """Prints the case's row, and returns the targets that it misses."""
    small = case.size.endswith("cells")
    search = plan(case, "grid-search")
    exact = [] if case.size == "100 ha" else [plan(case, planner, 60 if small else time_limit)
                                              for planner in ("grid-vrp", "grid-flow")]
    words = search.remarks[0].split()
    columns = [case.size, case.shape, words[1], words[words.index("in") + 1], search, *exact,
               *[""] * (2 - len(exact)), PAPER_TIMES.get(case.size, "")]
    print("| " + " | ".join(map(str, columns)) + " |", flush=True)

    results = [search, *exact]
    targets = {
        "grid-flow proves the optimum": not small or exact[1].proven,
        "grid-search is within 2% of the optimum": all(search.cost <= 1.02 * e.cost for e in exact if e.proven),
        "grid-search is quick enough": search.seconds < (20 if case.size == "100 ha" else 1),
        "every bound is below every cost": max(r.bound for r in results) <= min(r.cost for r in results),
    }
    return [f"Missed on {case.size}, {case.shape}: {target}." for target, met in targets.items() if not met]


def main() -> int:
    time_limit = float(sys.argv[1]) if len(sys.argv) > 1 else 4
    print("| Size | Shape | Cells | Tours | `grid-search` | `grid-vrp` | `grid-flow` | Paper: routing / flow, s |")
    print("|---" * 8 + "|")
    missed = [miss for case in CASES for miss in run(case, time_limit)]
    print("\n".join(missed) or "\nEvery target is met.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
