"""`check` and the report say the same of a scenario, and show how its rain record was read."""

import json

from harness import FurrowTest, main

FARM = """\
furrow: 1
start: 2026-07-01 06:00
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{id: north, at: [0, 0], work_time: 8 h}]
fleet:
  mower: {kind: mower, road_speed: 20 km/h}
uncertainty: {work_speed: {dist: uniform, min: 0.8, max: 1.2}}
weather: {file: rain.txt, drying: 1 h}
planners: {coverage: best-angle, sequence: search, allocate: search}
"""


class Description(FurrowTest):
    def write_farm(self) -> None:
        """2.54 mm in each of two hours."""
        rows = [f"662;20240701{hour:02};{2.54 if hour in (9, 10) else 0}" for hour in range(24)]
        (self.folder / "rain.txt").write_text("\n".join(["STATIONS_ID;MESS_DATUM;R1", *rows]))
        (self.folder / "farm.yaml").write_text(FARM)

    def test_check_gives_the_reading_and_each_seasons_totals(self) -> None:
        self.write_farm()
        answer = self.summary("check", "farm.yaml")
        self.assertEqual(answer["seasons"], [2024])
        self.assertEqual(answer["rain_record"]["seasons"], [{"year": 2024, "rain_mm": 5.08, "wet_s": 7200}])
        text = self.furrow("check", "farm.yaml").stdout
        self.assertIn("'R1' of DWD, in mm", text)
        for sentence in answer["rain_record"]["reading"]:
            self.assertIn(sentence, text)
        self.assertRegex(text, r"2024 +5.1 mm +2 h")
        self.assertRegex(self.furrow("check", "farm.yaml", "--units", "us").stdout, r"2024 +0.20 in +2 h")
        self.assertIsNone(self.summary("check", "farm.yaml", "--set", "weather=null")["rain_record"])

    def test_the_distance_is_the_longest_that_limits_on_roads_make_a_machine_drive(self) -> None:
        """A weak bridge on the straight 1,000 m, and a way round of 500 + 1,000 + 500 m."""
        lines = [({"maxweight": "10"}, [[0, 0], [1000, 0]]), ({}, [[0, 0], [0, 500], [1000, 500], [1000, 0]])]
        roads = [{"type": "Feature", "properties": tags, "geometry": {"type": "LineString", "coordinates": points}}
                 for tags, points in lines]
        (self.folder / "roads.geojson").write_text(json.dumps({"type": "FeatureCollection", "features": roads}))
        self.write_farm()
        for mass, limits, metres in [("5 t", "true", 1000), ("15 t", "true", 2000), ("15 t", "false", 1000)]:
            answer = self.summary("check", "farm.yaml", "--set", "site.fields.0.at=[1000, 0]",
                                  "--set", f"site.roads={{file: roads.geojson, limits: {limits}}}",
                                  "--set", f"fleet.mower.mass={mass}")
            self.assertAlmostEqual(answer["fields"][0]["distance_m"], metres)

    def test_the_report_has_the_lines_of_check(self) -> None:
        self.write_farm()
        self.furrow("run", "farm.yaml", "-n", "2", "-o", "out")
        page = (self.folder / "out/report.html").read_text()
        assumptions, _ = json.JSONDecoder().raw_decode(page, page.index('"assumptions":[[') + len('"assumptions":'))
        said = dict(assumptions)
        self.assertEqual(said.pop("1 × mower"), "20 km/h on the road")
        self.assertLessEqual({"Site", "Working speed", "Rain", "Rain record", "Left out"}, set(said))
        text = " ".join(self.furrow("check", "farm.yaml").stdout.split())
        for topic, words in said.items():
            self.assertIn(" ".join([topic, *words.split()]), text)


if __name__ == "__main__":
    main()
