"""Furrow against an independent model of the same fleet in SimPy."""

import json
import math
import subprocess

from harness import SOURCE, FurrowTest, main

BENCHMARKS = SOURCE / "tests" / "benchmarks"


class SimpyTest(FurrowTest):
    def test_means_agree_within_sampling_error(self) -> None:
        theirs = json.loads(subprocess.check_output(["/usr/bin/python3", BENCHMARKS / "simpy_fleet.py", "300"]))
        ours = self.summary("run", BENCHMARKS / "speed.yaml", "-n", 1000, "--no-report", "--no-sources")["metrics"]
        self.assertEqual(len(theirs), 3)
        for metric, expected in theirs.items():
            with self.subTest(metric):
                error = expected["sd"] * math.sqrt(1 / 300 + 1 / 1000)
                self.assertAlmostEqual(ours[metric]["mean"], expected["mean"], delta=4 * error)
                self.assertAlmostEqual(ours[metric]["sd"] / expected["sd"], 1, delta=0.2)


if __name__ == "__main__":
    main()
