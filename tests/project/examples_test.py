"""Every bundled example is understood, runs, and plays as it did when it was pinned.

The pinned trace hashes are change detectors, not proofs. To renew them, run with FURROW_RENEW_PINS=1, and say in the
commit why behaviour has changed.
"""

import csv
import os
from pathlib import Path

from harness import EXAMPLES, SOURCE, FurrowTest, main

PINS = SOURCE / "tests" / "pins" / "examples.txt"
HEADING = "# Change detectors: each example, and the trace hashes of its first four replications."


class Examples(FurrowTest):
    def pin_of(self, example: Path) -> str:
        self.assertNotEqual(self.summary("check", example)["fields"], [])
        summary = self.summary("run", example, "-n", 4, "--no-sources", "-o", example.stem)
        self.assertEqual(summary["failed"], 0, summary["failures"])
        self.assertGreater(summary["metrics"]["working_s"]["mean"], 0)
        with open(self.folder / example.stem / "replications.csv", newline="") as table:
            return " ".join([example.name] + [row["trace_hash"] for row in csv.DictReader(table)])

    def test_each_checks_and_runs_as_pinned(self) -> None:
        examples = sorted(EXAMPLES.rglob("*.yaml"))
        self.assertIn(EXAMPLES / "wheat-season.yaml", examples)
        played = [HEADING]
        for example in examples:
            with self.subTest(example=example.name):
                played.append(self.pin_of(example))
        if "FURROW_RENEW_PINS" in os.environ:
            PINS.write_text("\n".join(played) + "\n")
        self.assertEqual(played, PINS.read_text().splitlines())


if __name__ == "__main__":
    main()
