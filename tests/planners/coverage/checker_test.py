"""The public checker's verdict on the plan.geojson of the awkward fields."""

import subprocess
import sys

import harness


class CheckerTest(harness.FurrowTest):
    @harness.needs_data
    def test_no_awkward_field_is_faulty(self) -> None:
        for width, radius in ((3, 8), (9, 3)):
            self.furrow("plan", harness.SHARED / "cases/awkward-fields.yaml", "-o", "out", "--force",
                        "--set", f"fleet.mower.width={width} m", "--set", f"fleet.mower.turn_radius={radius} m")
            command = [sys.executable, str(harness.SHARED / "tools/check_coverage.py"), "out/plan.geojson", "--local"]
            verdict = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)
            self.assertTrue(verdict.stdout.startswith("0 of 7 fields faulty"), verdict.stdout + verdict.stderr)


if __name__ == "__main__":
    harness.main()
