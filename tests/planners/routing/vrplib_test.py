"""VRPLIB and Solomon instances, through the program."""

import math

from harness import SHARED, FurrowTest, main, needs_data

# Customers 1 and 2 lie east of the depot and 3 north. Two fit a vehicle: 30 + 30 + 60 and 2 x 40 make 200.
SMALL = """NAME : small
TYPE : CVRP
DIMENSION : 4
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 30.2 0
3 60.3 0
4 0 40
DEMAND_SECTION
1 0
2 5
3 5
4 5
DEPOT_SECTION
1
-1
EOF
"""

# Customer 2 closes before 1 opens. Distances are cut to one decimal: 14.1 + 10 + 10.
SOLOMON = """tiny

VEHICLE
NUMBER     CAPACITY
  2         50

CUSTOMER
CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

    0      0          0          0          0        200          0
    1      10         0          5         50         60         10
    2      10        10          5          0         20         10
"""


def explicit(layout: str, figures: str, kind: str = "TSP", more: str = "") -> str:
    return (
        f"TYPE: {kind}\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
        f"EDGE_WEIGHT_SECTION\n{figures}\n{more}"
    )


class VrplibTest(FurrowTest):
    def solve(self, text: str, *flags: str, name: str = "case.vrp") -> tuple[list[list[int]], float]:
        (self.folder / name).write_text(text)
        self.furrow("plan", name, "-o", "out", "--force", "--no-report", *flags)
        *routes, cost = (self.folder / "out" / "plan.sol").read_text().splitlines()
        for number, route in enumerate(routes, 1):
            self.assertTrue(route.startswith(f"Route #{number}: "), route)
        return [[int(word) for word in route.split()[2:]] for route in routes], float(cost.removeprefix("Cost "))

    def test_capacity_and_rounding(self) -> None:
        routes, cost = self.solve(SMALL.replace("\n", "\r\n"))
        self.assertEqual((sorted(sorted(route) for route in routes), cost), ([[1, 2], [3]], 200))

    def test_settings_apply(self) -> None:
        # One round: 30 + 30 + 72 + 40.
        self.assertEqual(self.solve(SMALL, "--set", "fleet.vehicle.capacity=15 kg")[1], 172)

    def test_solomon(self) -> None:
        self.assertEqual(self.solve(SOLOMON, name="tiny.txt"), ([[2, 1]], 34.1))

    def test_every_layout_of_a_matrix(self) -> None:
        # d01 = 1, d02 = 2, d03 = 40, d12 = 80, d13 = 16, d23 = 32. The best of the three tours is 1 + 16 + 32 + 2.
        layouts = {
            "FULL_MATRIX": "0 1 2 40 1 0 80 16 2 80 0 32 40 16 32 0",
            "LOWER_ROW": "1 2 80 40 16 32",
            "UPPER_COL": "1 2 80 40 16 32",
            "UPPER_ROW": "1 2 40 80 16 32",
            "LOWER_DIAG_ROW": "0 1 0 2 80 0 40 16 32 0",
            "UPPER_DIAG_ROW": "0 1 2 40 0 80 16 0 32 0",
        }
        for layout, figures in layouts.items():
            with self.subTest(layout):
                self.assertEqual(self.solve(explicit(layout, figures))[1], 51)

    def test_one_way_costs_and_a_depot_that_is_not_first(self) -> None:
        # Only the cycle of nodes 1, 2, 3, 4 is cheap. From node 3 that is 4, 1, 2: customers 3, 1 and 2.
        text = explicit("FULL_MATRIX", "0 1 9 9 9 0 1 9 9 9 0 1 1 9 9 0", "ATSP", "DEPOT_SECTION\n3\n-1\n")
        self.assertEqual(self.solve(text), ([[3, 1, 2]], 4))

    def test_limits_that_cannot_be_met(self) -> None:
        for text, words in [
            (SMALL.replace("3 5\n", "3 11\n"), "field '2'.*capacity"),
            (SMALL.replace("CAPACITY", "VEHICLES : 1\nCAPACITY"), "No plan was found"),
        ]:
            (self.folder / "case.vrp").write_text(text)
            self.assertRegex(self.furrow("plan", "case.vrp", code=3).stderr, words)

    def test_bad_files_name_the_line(self) -> None:
        for text, words in [
            (SMALL.replace("60.3", "sixty"), "case.vrp:9: Expected a coordinate"),
            (SMALL.replace("3 5\n", "3 -5\n"), "case.vrp:14: '-5' is out of range"),
            (SMALL.replace("3 5\n", "2 5\n"), "case.vrp:14: Node 2 is listed twice"),
            (SMALL.replace("DIMENSION : 4", "DIMENSION : 5"), "case.vrp:11: Expected the number of one of the 5"),
            (SMALL.replace("DIMENSION : 4", "DIMENSION : 1e9"), "case.vrp:3: "),
            (SMALL.replace("EUC_2D", "GEO"), "case.vrp:4: Furrow cannot read"),
            (SMALL.replace("CAPACITY : 10\n", ""), "no CAPACITY"),
            (SMALL[: SMALL.index("DEMAND")], "no DEMAND_SECTION"),
            (SMALL.replace("1\n-1", "1\n2\n-1"), "more than one depot"),
            (explicit("LOWER_ROW", "1 2 nan"), "case.vrp:6: 'nan' is out of range"),
            (SOLOMON.replace("50         60", "60         50"), "case.vrp:11: '50' is out of range"),
            ("", "no DIMENSION"),
        ]:
            with self.subTest(words):
                (self.folder / "case.vrp").write_text(text)
                self.assertIn(words, self.furrow("plan", "case.vrp", code=2).stderr)

    @needs_data
    def test_public_instances_reach_their_optima(self) -> None:
        for name, best in [("E-n13-k4.vrp", 247), ("A-n32-k5.vrp", 784), ("C101.txt", 827.3)]:
            with self.subTest(name):
                text = (SHARED / "data" / "vrp" / name).read_text()
                routes, cost = self.solve(text, "--set", "planners.allocate={name: search, effort: 0.3}", name=name)
                served = sorted(customer for route in routes for customer in route)
                self.assertEqual(served, list(range(1, len(served) + 1)))
                self.assertTrue(math.isclose(cost, best), cost)


if __name__ == "__main__":
    main()
