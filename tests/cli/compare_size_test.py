"""compare and size. Their statistics are tested in tests/sim/study."""

import json

from harness import main
from scipy import stats
from studies import COMPARE, FARM, SIZE, StudyTest, rows

QUICK = ("--engine", "calendar", "--no-report")


class Compare(StudyTest):
    def test_differences_are_paired_and_simultaneous(self) -> None:
        found = self.summary(*COMPARE, "-o", "out")
        table = rows(self.folder / "out/replications.csv")
        times = [[float(row["makespan_s"]) for row in table if row["alternative"] == str(i)] for i in range(3)]
        best = min(range(3), key=lambda i: sum(times[i]))
        self.assertEqual(found["best"], found["alternatives"][best]["set"])
        for pair in found["differences"]:
            test = stats.ttest_rel(times[pair["first"]], times[best])
            expected = test.confidence_interval(1 - 0.05 / 3)  # Three alternatives make three pairs.
            self.assertAlmostEqual(pair["ci95"][0], expected.low, places=4)
            self.assertAlmostEqual(pair["ci95"][1], expected.high, places=4)

        other = (best + 1) % 3
        replayed = self.summary("replay", "out", "--alternative", other, "--replication", 7, "--no-report")
        self.assertEqual(replayed["metrics"]["makespan_s"], times[other][7])

    def test_files_lists_and_ranges_multiply(self) -> None:
        (self.folder / "copy").mkdir()
        (self.folder / "copy/same.yaml").write_text(FARM)
        found = self.summary("compare", "farm.yaml", "copy/same.yaml", "--vary", "operation.call_at=60..80%:20,100%",
                             "--vary", "site.depots.yard.at=[0, 0],[10, 0]", "--metric", "delivered", "-n", 5, *QUICK)
        self.assertEqual([list(option["set"].values()) for option in found["alternatives"]],
                         [[file, call, place] for file in ("farm.yaml", "same.yaml") for call in ("60%", "80%", "100%")
                          for place in ("[0, 0]", "[10, 0]")])
        self.assertIn("no clear difference in delivered", found["answer"])

    def test_saved_plans_are_compared(self) -> None:
        self.furrow("plan", "farm.yaml", "-o", "both", "--no-report")
        plan = json.loads((self.folder / "both/plan.json").read_text())
        plan["machines"][0]["trips"] += plan["machines"].pop(1)["trips"]
        (self.folder / "plan.json").write_text(json.dumps(plan))
        found = self.summary("compare", "farm.yaml", "--plan", "plan.json", "--plan", "both/plan.json", "-n", 9, *QUICK)
        self.assertEqual(found["best"], {"plan": "both/plan.json"})
        self.assertEqual(found["tied"], [])

    def test_planner_seeds_get_the_kruskal_wallis_test(self) -> None:
        found = self.summary("compare", "farm.yaml", "--vary", "fleet.trailer.count=2..4", "--planner-seeds", 4,
                             "-n", 5, *QUICK, "-o", "out")
        times = [float(row["makespan_s"]) for row in rows(self.folder / "out/replications.csv")]
        means = [[sum(times[first:first + 5]) / 5 for first in range(20 * i, 20 * i + 20, 5)] for i in range(3)]
        self.assertAlmostEqual(found["kruskal_wallis"]["p_value"], stats.kruskal(*means).pvalue)
        replayed = self.summary("replay", "out", "--alternative", 1, "--replication", 17, "--no-report")
        self.assertEqual(replayed["metrics"]["makespan_s"], times[37])

    def test_plans_made_against_the_clock_are_kept_for_replay(self) -> None:
        found = self.summary("compare", "farm.yaml", "--vary", "planners.allocate=search,nearest", "--time-limit",
                             "0.05s", "-n", 5, *QUICK, "-o", "out")
        other = 1 - found["best_index"]
        self.assertTrue((self.folder / f"out/plan-{other}.json").exists())
        replayed = self.summary("replay", "out", "--alternative", other, "--replication", "best", "--no-report")
        shortest = found["alternatives"][other]["metrics"]["makespan_s"]["min"]
        self.assertEqual(replayed["metrics"]["makespan_s"], shortest)

    def test_bad_alternatives_are_refused_before_any_work(self) -> None:
        for values, message in [("fleet.trailer.count=8..1", "not a range"),
                                ("fleet.trailer.count=1..1000000", "the limit is 5000"),
                                ("fleet.trailer.cuont=0..2", "count"),
                                ("fleet.trailer.count=3", "only one alternative")]:
            with self.subTest(values):
                self.assertIn(message, self.furrow("compare", "farm.yaml", "--vary", values, code=2).stderr)


class Size(StudyTest):
    def test_the_answer_is_what_run_gives_for_that_fleet(self) -> None:
        found = self.summary(*SIZE, "-o", "out")
        self.assertEqual(found["best"], self.summary(*SIZE, "--exhaustive")["best"])
        self.assertEqual([fleet["verdict"] for fleet in found["alternatives"][:4]], ["infeasible"] * 4)
        self.assertEqual([(other["type"], other["change"]) for other in found["neighbours"]],
                         [("combine", -1), ("combine", 1), ("trailer", -1), ("trailer", 1)])

        settings = [f"--set={key}={value}" for key, value in found["best"].items()]
        alone = self.summary("run", "farm.yaml", *settings, "-n", 100, *QUICK)
        self.assertEqual(found["alternatives"][found["best_index"]]["metrics"], alone["metrics"])
        replayed = self.summary("replay", "out", "--replication", "worst", "--no-report")
        self.assertEqual(replayed["metrics"]["makespan_s"], alone["metrics"]["makespan_s"]["max"])

    def test_no_fleet_exits_3_with_the_nearest_miss(self) -> None:
        done = self.furrow("size", "farm.yaml", "--vary", "fleet.trailer.count=1..2", "--deadline", "2h", "-n", 16,
                           "--json", code=3)
        self.assertIsNone(json.loads(done.stdout)["best"])
        self.assertRegex(done.stderr, "the nearest is 2 × trailer.*bottleneck is hauling")


if __name__ == "__main__":
    main()
