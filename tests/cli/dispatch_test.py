"""What the commands say of dispatch: the default of each format, and the bound."""

from harness import FurrowTest, main

# The base case of tests/validation/case.hpp, whose timings are worked out there and in anticipate_test.cpp.
FARM = """\
furrow: 1
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{id: a, at: [1000, 0], area: 2 ha, yield: 10 t/ha}]
fleet:
  combine: {kind: harvester, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, capacity: 5 t, unload_rate: 100 kg/s}
  trailer: {kind: transporter, road_speed: 5 m/s, capacity: 10 t, unload_rate: 100 kg/s}
operation: {call_at: 100%}
"""


class Dispatch(FurrowTest):
    def setUp(self) -> None:
        super().setUp()
        (self.folder / "farm.yaml").write_text(FARM)

    def test_check_and_the_report_name_an_older_default(self) -> None:
        older = "As in format 1: planners.dispatch: earliest-arrival"
        self.assertIn(older, self.furrow("check", "farm.yaml").stdout)
        self.assertEqual(self.summary("check", "farm.yaml")["older_defaults"]["planners.dispatch"], "earliest-arrival")
        self.furrow("run", "farm.yaml", "-n", 1, "-o", "out")
        self.assertIn(older, (self.folder / "out/report.html").read_text())

        newer = self.summary("check", "farm.yaml", "--set", "furrow=2")
        self.assertEqual((newer["planners"]["dispatch"], newer["older_defaults"]), ("anticipate", {}))
        chosen = self.summary("check", "farm.yaml", "--set", "planners.dispatch=earliest-arrival")
        self.assertNotIn("planners.dispatch", chosen["older_defaults"])

    def test_compare_gives_each_rules_distance_from_the_bound(self) -> None:
        contest = ("compare", "farm.yaml", "-n", 2, "--vary", "planners.dispatch=earliest-arrival,anticipate")
        waiting, ahead = self.summary(*contest)["alternatives"]
        self.assertEqual(waiting["bound"], {"perfect_transport_s": 2600, "transport_capacity_s": 1200, "above_s": 500})
        self.assertEqual(ahead["bound"]["above_s"], 100)
        self.assertRegex(self.furrow(*contest).stdout,
                         r"anticipate +45 min 00 s +43 min 20 s +20 min 00 s +\+1 min 40 s +6 km")

    def test_run_says_when_only_more_transporters_can_help(self) -> None:
        self.assertIn("could save at most 8 min 20 s.", self.furrow("run", "farm.yaml", "-n", 1).stdout)
        slow = self.furrow("run", "farm.yaml", "-n", 1, "--set", "fleet.trailer.road_speed=1 m/s").stdout
        self.assertIn("its transporters need 1 h 13 min", slow)  # Two loads of 100 + 1000 + 100 + 1000 s.
        self.assertIn("only more transporters can save more", slow)


if __name__ == "__main__":
    main()
