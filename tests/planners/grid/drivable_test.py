"""Grid plans, judged by the independent coverage checker."""

import json
import subprocess

from harness import EXAMPLES, SHARED, FurrowTest, main, needs_data

QUICK = ("--set", "planners.coverage={name: grid-search, effort: 0.02}", "--set", "planners.allocate=nearest")
EXAMPLE = EXAMPLES / "ali-combine-tours.yaml"


class DrivableTest(FurrowTest):
    def check_coverage(self, *arguments: object) -> None:
        self.furrow("plan", *arguments, *QUICK, "-o", "out", "--force")
        checker = SHARED / "tools" / "check_coverage.py"
        verdict = subprocess.run(["/usr/bin/python3", str(checker), "out/plan.geojson", "--local"],
                                 cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(verdict.returncode, 0, verdict.stdout + verdict.stderr)

    @needs_data
    def test_awkward_fields(self) -> None:
        for width, machines in ((3, 1), (6, 1), (9, 2)):
            with self.subTest(width=width):
                self.check_coverage(SHARED / "cases" / "awkward-fields.yaml", "--set", f"fleet.mower.width={width} m",
                                    "--set", f"fleet.mower.count={machines}",
                                    "--set", f"operation.machines_per_field={machines}")

    @needs_data
    def test_intermittent_harvesting(self) -> None:
        self.check_coverage(EXAMPLE, "--set", "operation.unloading=field-edge")

    def test_the_map_shows_each_transfer_and_is_repeatable(self) -> None:
        for folder in ("one", "two"):
            self.furrow("plan", EXAMPLE, *QUICK, "-o", folder)
        drawn = (self.folder / "one" / "plan.geojson").read_text()
        self.assertEqual(drawn, (self.folder / "two" / "plan.geojson").read_text())
        # 4.96 ha at 9 t/ha is 44.6 t, which takes 14 tanks of 3.4 t.
        transfers = [f for f in json.loads(drawn)["features"] if f["properties"].get("unload_after")]
        self.assertEqual(len(transfers), 14)


if __name__ == "__main__":
    main()
