"""The larger files that were stored with release 0.1.0, where the public data is beside the checkout."""

import json
import unittest

from harness import BUILD, SHARED, main
from installed import InstalledTest
from released import FIXTURES, copy_writable, read_json, shared_part

RELEASED = SHARED / "released/0.1.0"


@unittest.skipUnless(RELEASED.exists(), f"no released files at {RELEASED}")
class Released(InstalledTest):
    def setUp(self) -> None:
        super().setUp()
        copy_writable(RELEASED, self.folder)

    def test_scenarios_are_read_and_their_plans_run(self) -> None:
        scenarios = sorted(self.folder.glob("*.yaml"))
        self.assertEqual(len(scenarios), 4)
        for scenario in scenarios:
            with self.subTest(scenario.name):
                found = self.summary("run", scenario, "--plan", f"{scenario.stem}-run/plan.json", "-n", 2,
                                     "--no-sources", "--no-report")
                self.assertEqual((found["replications"], found["failed"]), (2, 0))

    def test_three_scenarios_give_their_figures(self) -> None:
        for name in ("scarce-transport", "patchy-radio", "xie-mowers"):
            with self.subTest(name):
                old = read_json(self.folder / f"{name}-run/summary.json")["metrics"]
                new = self.summary("run", f"{name}.yaml", "-n", 20, "--no-sources", "--no-report")["metrics"]
                self.assertEqual(shared_part(old, new), old)

    def test_every_result_replays(self) -> None:
        results = [file.parent for file in self.folder.glob("*/replications.csv")]
        self.assertEqual(len(results), 6)
        for result in results:
            with self.subTest(result.name):
                self.assertGreater(self.summary("replay", result.name, "--no-report")["metrics"]["makespan_s"], 0)

    def test_the_stopped_study_finishes(self) -> None:
        done = self.furrow("run", "scarce-transport.yaml", "-n", 4000, "--no-sources", "--no-report", "-o", "stopped",
                           "--resume", "--json")
        self.assertIn("Furrow 0.1.0 began this study", done.stderr)
        self.assertAlmostEqual(json.loads(done.stdout)["metrics"]["makespan_s"]["mean"], 26881.52, places=2)

    def test_the_programs_build_unchanged_and_run(self) -> None:
        self.call("cmake", "--install", BUILD, "--component", "Development", "--prefix", self.folder / "prefix")
        self.call("cmake", "-S", "programs", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
        self.call("cmake", "--build", "build")
        self.assertRegex(self.call("build/finishing_time", "scarce-transport.yaml"), r"^\d+ h \d+ min\n$")
        found = self.summary("run", "scarce-transport.yaml", "-n", 2, "--no-report", "--plugin",
                             "build/liblast_in_line.so", "--set", "planners.dispatch=last-in-line")
        self.assertEqual(found["failed"], 0)

    def test_the_headers_are_those_that_the_install_test_requires(self) -> None:
        self.assertEqual((RELEASED / "headers.txt").read_text(), (FIXTURES / "headers.txt").read_text())


if __name__ == "__main__":
    main()
