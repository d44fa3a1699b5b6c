"""A small farm, and ways to watch a study while it runs."""

import csv
import subprocess
import time
from pathlib import Path
from typing import Callable

from harness import FURROW, FurrowTest

FARM = """\
furrow: 1
name: Four fields
site:
  depots: [{id: yard, at: [0, 0]}]
  fields:
    - {id: north, at: [0, 3000], area: 12 ha, yield: 10 t/ha}
    - {id: "=1+1", at: [2000, 1000], area: 9 ha, yield: 10 t/ha}
    - {id: south, at: [0, -2500], area: 10 ha, yield: 10 t/ha}
    - {id: west, at: [-2000, 0], area: 7 ha, yield: 10 t/ha}
fleet:
  combine:
    {kind: harvester, count: 2, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, capacity: 5 t, unload_rate: 100 kg/s}
  trailer: {kind: transporter, count: 3, road_speed: 8 m/s, capacity: 10 t, unload_rate: 100 kg/s}
uncertainty:
  yield: {dist: normal, mean: 1, sd: 0.12}
  road_time: {dist: lognormal, mean: 1, sd: 0.2}
planners: {allocate: nearest}
"""

COMPARE = ("compare", "farm.yaml", "--vary", "planners.dispatch=first-free,nearest,earliest-arrival", "-n", "40",
           "--engine", "calendar", "--no-report")
SIZE = ("size", "farm.yaml", "--vary", "fleet.combine.count=0..3", "--vary", "fleet.trailer.count=1..4",
        "--deadline", "9h", "-n", "100", "--engine", "calendar", "--no-report")


def rows(file: Path) -> list[dict[str, str]]:
    with file.open(newline="", encoding="utf-8") as lines:
        return list(csv.DictReader(lines))


def size_of(file: Path) -> int:
    return file.stat().st_size if file.exists() else 0


def children(process: int) -> list[int]:
    """The processes that this one started, and theirs."""
    try:
        found = [int(word) for word in Path(f"/proc/{process}/task/{process}/children").read_text().split()]
    except OSError:
        return []
    return found + [descendant for child in found for descendant in children(child)]


def running(process: int) -> bool:
    try:
        return Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


class StudyTest(FurrowTest):
    """Starts each test with farm.yaml in its folder."""

    def setUp(self) -> None:
        super().setUp()
        (self.folder / "farm.yaml").write_text(FARM)

    def figures(self, name: str) -> list[bytes]:
        """The files that must not depend on how the work was done."""
        return [(self.folder / name / file).read_bytes() for file in ("summary.json", "replications.csv", "plan.json")]

    def assert_same(self, name: str, expected: list[bytes]) -> None:
        self.assertTrue(self.figures(name) == expected, f"{name} has other bytes")

    def start(self, *arguments: object, launcher: tuple[str, ...] = ()) -> "subprocess.Popen[str]":
        """Starts the program in a process group of its own, as a shell would."""
        process = subprocess.Popen([*launcher, str(FURROW), *map(str, arguments)], cwd=self.folder, text=True,
                                   stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
                                   start_new_session=True)
        self.addCleanup(process.communicate)
        self.addCleanup(process.terminate)
        return process

    def wait_until(self, condition: Callable[[], object]) -> None:
        give_up = time.monotonic() + 120
        while not condition():
            self.assertLess(time.monotonic(), give_up, "waited in vain")
            time.sleep(0.002)

    def wait_for_work(self, name: str) -> None:
        """Returns once the study has some replications in its checkpoint."""
        self.wait_until(lambda: size_of(self.folder / f"{name}.partial" / "checkpoint") > 30_000)
