"""The fleet of speed.yaml in SimPy, sharing no code with Furrow. Usage: simpy_fleet.py REPLICATIONS

Prints the mean and standard deviation of three metrics as JSON.
"""

import json
import math
import random
import statistics
import sys
from dataclasses import dataclass
from typing import Any, Generator

import simpy

Point = tuple[float, float]
Process = Generator[Any, Any, None]

YARD: Point = (0, 0)
FIELDS: list[Point] = [(3000, 0), (0, 4000), (3000, 4000)]
LOADS_PER_FIELD = 100
TRAILERS = 4
TANKS_PER_TRAILER = 2
FILL_S = 8000 / (8 * 1.25 * 0.8)
CALL_AT = 0.6
UNLOAD_S = 8000 / 100
TIP_S_PER_TANK = 8000 / 80
COMBINE_M_S = 5
TRAILER_M_S = 8
SIGMA = math.sqrt(math.log(1 + 0.3**2))


@dataclass
class Call:
    field: Point
    arrived: Any
    unloaded: Any


class Harvest:
    """One replication. A store hands the oldest call to the trailer that has waited longest, which is `first-free`."""

    def __init__(self, seed: int) -> None:
        self.env = simpy.Environment()
        self.random = random.Random(seed)
        self.calls = simpy.Store(self.env)
        self.fields_left = len(FIELDS)
        self.wait_s = 0.0
        self.distance_m = 0.0

    def drive(self, start: Point, end: Point, speed: float) -> Any:
        length = math.dist(start, end)
        self.distance_m += length
        return self.env.timeout(length / speed * self.random.lognormvariate(-SIGMA**2 / 2, SIGMA))

    def combine(self, field: Point) -> Process:
        env = self.env
        yield self.drive(YARD, field, COMBINE_M_S)
        for _ in range(LOADS_PER_FIELD):
            yield env.timeout(FILL_S * CALL_AT)
            call = Call(field, env.event(), env.event())
            self.calls.put(call)
            yield env.timeout(FILL_S * (1 - CALL_AT))
            stopped = env.now
            yield call.arrived
            self.wait_s += env.now - stopped
            yield env.timeout(UNLOAD_S)
            call.unloaded.succeed()
        self.fields_left -= 1
        if self.fields_left == 0:
            for _ in range(TRAILERS):
                self.calls.put(None)
        yield self.drive(field, YARD, COMBINE_M_S)

    def trailer(self) -> Process:
        place, tanks = YARD, 0
        while True:
            call = yield self.calls.get()
            if call:
                if place != call.field:
                    yield self.drive(place, call.field, TRAILER_M_S)
                place = call.field
                call.arrived.succeed()
                yield call.unloaded
                tanks += 1
            if tanks == TANKS_PER_TRAILER or (tanks and not call):
                yield self.drive(place, YARD, TRAILER_M_S)
                yield self.env.timeout(tanks * TIP_S_PER_TANK)
                place, tanks = YARD, 0
            if not call:
                return

    def run(self) -> dict[str, float]:
        for field in FIELDS:
            self.env.process(self.combine(field))
        for _ in range(TRAILERS):
            self.env.process(self.trailer())
        self.env.run()
        return {"makespan_s": self.env.now, "harvester_wait_s": self.wait_s, "distance_m": self.distance_m}


def summarise(replications: int) -> dict[str, dict[str, float]]:
    runs = [Harvest(seed).run() for seed in range(replications)]
    columns = {metric: [run[metric] for run in runs] for metric in runs[0]}
    return {metric: {"mean": statistics.fmean(x), "sd": statistics.stdev(x)} for metric, x in columns.items()}


if __name__ == "__main__":
    print(json.dumps(summarise(int(sys.argv[1]))))
