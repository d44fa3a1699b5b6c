"""Plugins and plan files, as a user of the program meets them."""

import json
import os
import re
import subprocess
from pathlib import Path
from unittest import mock

from harness import BUILD, EXAMPLES, SOURCE, FurrowTest, main

FAULTY = BUILD / "tests" / "libfaulty_plugin.so"

# With no uncertainty every call is for exactly 1000 kg.
FARM = """
furrow: 1
site:
  depots: [{id: yard, at: [-100, 0]}]
  fields:
    - {id: north, at: [100, 0], area: 1 ha, yield: 2 t/ha}
    - {id: south, at: [200, 0], area: 1 ha, yield: 2 t/ha}
fleet:
  combine: {kind: harvester, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, capacity: 1 t, endurance: 1500 s}
  trailer: {kind: transporter, count: 2, road_speed: 5 m/s, capacity: 3 t}
operation: {call_at: 100%}
uncertainty:
  yield: {dist: uniform, min: 0.5, max: 1.5}
"""
MEADOW = """
furrow: 1
site:
  depots: [{id: yard, at: [-100, 0]}]
  fields: [{id: meadow, boundary: "POLYGON ((0 0, 100 0, 100 80, 0 80, 0 0))"}]
fleet:
  mower: {kind: mower, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s}
"""


def block(page: str, language: str, number: int = 0) -> str:
    return str(re.findall(f"```{language}\n(.*?)```", (SOURCE / "docs" / page).read_text(), re.DOTALL)[number])


class PluginTest(FurrowTest):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "farm.yaml").write_text(FARM)
        (self.folder / "meadow.yaml").write_text(MEADOW)

    def shell(self, *command: object) -> None:
        done = subprocess.run(list(map(str, command)), cwd=self.folder, capture_output=True, text=True, check=False)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def library(self, name: str, source: str) -> Path:
        (self.folder / "source.c").write_text(source)
        self.shell("cc", "-shared", "-fPIC", "source.c", "-o", name)
        return self.folder / name

    def failure(self, slot: str, fault: int, code: int, *more: str) -> str:
        scenario = "meadow.yaml" if slot in ("coverage", "sequence") else "farm.yaml"
        choice = f"planners.{slot}={{name: faulty, fault: {fault}}}"
        run = ("run", scenario, "-n", 4, "--no-report", "--plugin", FAULTY, "--set", choice)
        done = self.furrow(*run, *more, code=code)
        self.assertIn(f"{slot} planner 'faulty' of the plugin {FAULTY}", done.stderr)
        return done.stderr

    def test_the_documented_rules_build_against_the_installed_headers_and_run(self) -> None:
        (self.folder / "top_up.cpp").write_text(block("plugins.md", "cpp"))
        (self.folder / "shuttles.cpp").write_text(block("plugins.md", "cpp", 1))
        project = block("plugins.md", "cmake")
        second_plugin = project[project.index("add_library"):].replace("top_up", "shuttles")
        (self.folder / "CMakeLists.txt").write_text(project + second_plugin)
        self.shell("cmake", "--install", BUILD, "--component", "Development", "--prefix", self.folder / "prefix")
        self.shell("cmake", "-B", "build", f"-DCMAKE_PREFIX_PATH={self.folder / 'prefix'}")
        self.shell("cmake", "--build", "build")

        plugin = ("--plugin", "build/libtop_up.so")
        listed = next(entry for entry in self.summary("planners", *plugin)["planners"] if entry["name"] == "top-up")
        self.assertEqual((listed["slot"], listed["parameters"][0]["default"]), ("dispatch", 2))
        certain = ("run", "farm.yaml", "-n", 1, "--set", "uncertainty=null", *plugin)
        metrics = self.summary(*certain, "--set", "planners.dispatch={name: top-up, reach: 5}")["metrics"]
        self.assertAlmostEqual(metrics["delivered_kg"]["mean"], 4000)
        # The first trailer is topped up to its 3 t, so the last tank makes a second delivery.
        self.assertEqual(metrics["deliveries"]["mean"], 2)
        self.assertIn("--plugin", self.furrow("run", "farm.yaml", "--set", "planners.dispatch=top-up", code=2).stderr)

        shuttling = ("--plugin", "build/libshuttles.so", "--set", "planners.dispatch=shuttles")
        metrics = self.summary(*certain, *shuttling)["metrics"]
        self.assertEqual(metrics["deliveries"]["mean"], 4)  # One for each tank.
        self.assertEqual(metrics["harvester_wait_s"]["mean"], 0)

    def test_a_library_that_is_no_plugin_is_named(self) -> None:
        for file, cause in [
            (self.folder / "absent.so", "no such plugin"),
            (self.folder / "farm.yaml", "cannot be loaded"),
            (self.library("empty.so", "int other;"), "lacks the symbol 'furrow_plugin'"),
            (self.library("needy.so", "void gone(void); void f(void) { gone(); }"), "undefined symbol: gone"),
            (self.library("old.so", "const unsigned furrow_plugin[4] = {99};"), "built for version 99"),
            (self.library("odd.so", "const unsigned furrow_plugin[4] = {2, 5};"), "other headers"),
        ]:
            self.assertRegex(self.furrow("planners", "--plugin", file, code=2).stderr, f"{file}: .*{cause}")
        with mock.patch.dict(os.environ, FAULTY_AT_LOAD="1"):
            self.assertRegex(self.furrow("planners", "--plugin", FAULTY, code=2).stderr, f"{FAULTY}.*no licence")

    def test_what_a_planner_throws_names_its_plugin(self) -> None:
        for slot in ("coverage", "sequence", "allocate"):
            self.assertIn("the gearbox fell out", self.failure(slot, 1, 1))
            self.assertIn("crashed", self.failure(slot, 4, 1))
        self.assertIn("not a std::exception", self.failure("allocate", 2, 1))
        self.assertIn("the day is too short", self.failure("allocate", 3, 3))

    def test_an_invalid_answer_names_its_plugin(self) -> None:
        self.assertIn("points are missing", self.failure("coverage", 5, 1))
        self.assertIn("sweep only", self.failure("coverage", 6, 1))
        self.assertIn("track 0 of field meadow appears 0 times", self.failure("sequence", 5, 1))
        self.assertIn("task 2, which does not exist", self.failure("allocate", 5, 1))
        self.assertIn("exceed the endurance", self.failure("allocate", 6, 1))

    def test_a_rule_that_fails_in_a_replication_names_its_plugin(self) -> None:
        for engine in ("simgrid", "calendar"):
            for fault, cause in [(1, "the gearbox fell out"), (4, "crashed"), (5, "chose position 99")]:
                self.assertIn(cause, self.failure("dispatch", fault, 1, "--engine", engine))

    def test_planners_lists_every_name_with_the_papers_parameters(self) -> None:
        planners = {(entry["slot"], entry["name"]): entry for entry in self.summary("planners")["planners"]}
        hawks = {parameter["name"]: parameter["default"] for parameter in planners["allocate", "ihho"]["parameters"]}
        self.assertEqual((hawks["population"], hawks["iterations"], hawks["qubits"]), (20, 50, 4))
        defaults = [name for (_, name), entry in planners.items() if entry["default"]]
        self.assertEqual(defaults, ["best-angle", "search", "search", "earliest-arrival"])
        text = self.furrow("planners").stdout
        for _, name in planners:
            self.assertRegex(text, f"\n  {name} ")


class PlanFileTest(FurrowTest):
    def test_a_saved_plan_gives_the_same_replications(self) -> None:
        run = ("run", EXAMPLES / "liu-harvest.yaml", "-n", 5, "--no-report", "--set", "planners.allocate=nearest")
        self.furrow(*run, "-o", "planned")
        self.furrow(*run, "-o", "saved", "--plan", "planned/plan.json")
        for name in ("replications.csv", "plan.json"):
            self.assertEqual((self.folder / "planned" / name).read_bytes(), (self.folder / "saved" / name).read_bytes())

    def test_the_documented_plan_runs_and_a_broken_one_lists_its_violations(self) -> None:
        run = ("run", EXAMPLES / "xie-mowers.yaml", "-n", 1, "--set", "uncertainty=null", "--plan", "plan.json")
        plan = json.loads(block("plans.md", "json"))
        (self.folder / "plan.json").write_text(json.dumps(plan))
        # Xie et al. (2025), Table 10: the last robot is home at 2.450 h.
        self.assertAlmostEqual(self.summary(*run)["metrics"]["makespan_s"]["mean"] / 3600, 2.450, places=3)

        plan["machines"][0]["trips"] = [["plot-3", "plot-1"]]
        (self.folder / "plan.json").write_text(json.dumps(plan))
        self.assertIn(block("plans.md", "text").strip(), self.furrow(*run, code=2).stderr)


if __name__ == "__main__":
    main()
