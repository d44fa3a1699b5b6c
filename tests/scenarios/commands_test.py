"""init, check and schema, as a user runs them."""

import json
import os
import socket
import subprocess
import xml.etree.ElementTree as ET
import zipfile
from pathlib import Path
from typing import Any
from unittest import mock

import pyproj
from harness import EXAMPLES, SHARED, SOURCE, FurrowTest, main, needs_data
from shapely.geometry import Polygon, shape
from shapely.geometry.polygon import orient
from shapely.ops import unary_union

BOUNDARIES = SHARED / "data" / "boundaries"
RING: list[list[float]] = [[11, 50], [11.002, 50], [11.002, 50.001], [11, 50.001], [11, 50]]
PLOT = {"type": "Feature", "properties": {"name": "plot"}, "geometry": {"type": "Polygon", "coordinates": [RING]}}


def geodesic_area(geometry: Any) -> float:
    ellipsoid = pyproj.Geod(ellps="WGS84")
    parts = getattr(geometry, "geoms", [geometry])
    return float(sum(ellipsoid.geometry_area_perimeter(orient(part))[0] for part in parts))


def partfield_areas(text: bytes) -> list[float]:
    def area(ring: ET.Element) -> float:
        size = geodesic_area(Polygon([(float(point.attrib["D"]), float(point.attrib["C"])) for point in ring]))
        return size if ring.attrib["A"] == "1" else -size

    return [sum(map(area, field.findall("PLN/LSG"))) for field in ET.fromstring(text).iter("PFD")]


def geodesic_areas(path: Path) -> list[float]:
    """Each field's area by GeographicLib, in the file's order, without Furrow's readers."""
    if path.is_dir():
        return [area for part in sorted(path.glob("*.XML")) for area in partfield_areas(part.read_bytes())]
    source = str(path)
    if path.suffix == ".zip":
        with zipfile.ZipFile(path) as archive:
            if "TASKDATA.XML" in archive.namelist():
                return partfield_areas(archive.read("TASKDATA.XML"))
            source = f"/vsizip/{path}/" + next(name for name in archive.namelist() if name.endswith((".shp", ".gpkg")))
    command = ["ogr2ogr", "-f", "GeoJSON", "-t_srs", "EPSG:4326", "/vsistdout/", source]
    text = subprocess.check_output(command + (["Boundaries"] if path.suffix == ".kml" else []), stderr=subprocess.PIPE)
    return [geodesic_area(shape(item["geometry"])) for item in json.loads(text.decode(errors="replace"))["features"]]


class Commands(FurrowTest):
    def write(self, name: str, text: str) -> str:
        (self.folder / name).write_text(text)
        return name

    def start(self) -> None:
        self.furrow("init", "--fields", self.write("plot.geojson", json.dumps(PLOT)), "-o", "farm.yaml")

    def test_generated_files_are_current(self) -> None:
        pages: dict[str, list[str]] = {
            "scenario.schema.json": [], "reference.md": ["--markdown"], "presets.md": ["--presets"],
        }
        for name, flags in pages.items():
            remedy = f"Run: furrow schema {' '.join(flags)} -o docs/{name} --force"
            self.assertEqual(self.furrow("schema", *flags).stdout, (SOURCE / "docs" / name).read_text(), remedy)
        schema = json.loads((SOURCE / "docs" / "scenario.schema.json").read_text())
        self.assertEqual(schema["required"], ["furrow", "site", "fleet"])
        self.assertIn("self-haul", schema["properties"]["operation"]["properties"]["unloading"]["enum"])

    def test_init_writes_a_scenario_that_runs_and_is_not_replaced(self) -> None:
        self.start()
        result = self.summary("run", "farm.yaml", "-n", 2, "--set", "uncertainty=null", "--no-report")
        self.assertAlmostEqual(result["metrics"]["delivered_kg"]["mean"], 0.8 * geodesic_area(Polygon(RING)), delta=0.1)
        self.assertIn("--force", self.furrow("init", "--fields", "plot.geojson", "-o", "farm.yaml", code=2).stderr)

    def test_init_takes_a_table(self) -> None:
        table = self.write("fields.csv", "name;lon;lat;area (ha)\na;11,5;50,1;2,5\nb;11,51;50,1;3\n")
        self.write("farm.yaml", self.furrow("init", "--fields", table).stdout)
        fields = self.summary("check", "farm.yaml")["fields"]
        self.assertEqual([(field["id"], field["area_m2"]) for field in fields], [("a", 25000), ("b", 30000)])
        # A hundredth of a degree of longitude at 50.1 north.
        self.assertAlmostEqual(max(field["distance_m"] for field in fields), 715.5, delta=0.5)

    def test_check_says_what_was_understood_and_checks_planners(self) -> None:
        example = EXAMPLES / "wheat-season.yaml"
        self.assertIn("dispatch: nearest", self.furrow("check", example, "--set", "planners.dispatch=nearest").stdout)
        self.assertIn("mph", self.furrow("check", example, "--units", "us").stdout)
        self.assertIn("'nearest'", self.furrow("check", example, "--set", "planners.dispatch=neerest", code=2).stderr)
        self.assertIn("'speed'", self.furrow("check", example, "--set", "planners.dispatch.speed=1", code=2).stderr)

    def test_openstreetmap_gives_the_same_site_in_each_of_its_forms(self) -> None:
        nodes = "".join(f"<node id='{i + 1}' lon='{x}' lat='{y}'/>" for i, (x, y) in enumerate(RING[:4]))
        ways = [(5, (1, 2, 3, 4, 1), "landuse", "farmland"), (6, (1, 4, 3, 2), "highway", "track")]
        text = "".join(f"<way id='{way}'>" + "".join(f"<nd ref='{node}'/>" for node in path) +
                       f"<tag k='{key}' v='{value}'/></way>" for way, path, key, value in ways)
        self.write("land.osm", f"<?xml version='1.0'?><osm version='0.6'>{nodes}{text}</osm>")
        self.start()
        for name in ["land.osm", "land.osm.gz", "land.osm.pbf"]:
            if name != "land.osm":
                subprocess.run(["osmium", "cat", "land.osm", "-o", name], cwd=self.folder, check=True)
            site = f"{{file: {name}, yield: 8 t/ha, gates: [{RING[1]}]}}"
            (field,) = self.summary("check", "farm.yaml", "--set", f"site.fields=[{site}]", "--set",
                                    f"site.roads={name}", "--set", f"site.depots.0.at={RING[0]}")["fields"]
            self.assertEqual(field["id"], "5")
            self.assertAlmostEqual(field["area_m2"], geodesic_area(Polygon(RING)), delta=0.1)
            self.assertAlmostEqual(field["distance_m"], 111.2 + 143.4 + 111.2, delta=0.2)  # Round three sides.

    def test_no_input_opens_a_connection(self) -> None:
        self.start()
        listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        listener.setblocking(False)
        url = f"http://127.0.0.1:{listener.getsockname()[1]}/data"
        self.enterContext(mock.patch.dict(os.environ, GDAL_HTTP_TIMEOUT="1", no_proxy="*"))

        vector = (f"<OGRVRTDataSource><OGRVRTLayer name='a'><SrcDataSource>/vsicurl/{url}.shp</SrcDataSource>"
                  "</OGRVRTLayer></OGRVRTDataSource>")
        raster = ("<VRTDataset rasterXSize='1' rasterYSize='1'><GeoTransform>10,2,0,51,0,-2</GeoTransform>"
                  f"<VRTRasterBand band='1'><SimpleSource><SourceFilename>/vsicurl/{url}.tif</SourceFilename>"
                  "</SimpleSource></VRTRasterBand></VRTDataset>")
        service = f"<OGRWFSDataSource><URL>{url}</URL></OGRWFSDataSource>"
        link = f"<kml><Document><NetworkLink><Link><href>{url}</href></Link></NetworkLink></Document></kml>"
        fields = "site.fields.0.file="
        refused = [fields + url, f"{fields}/vsicurl/{url}", f"{fields}WFS:{url}", f"site.crs={url}", f"fleet={url}",
                   f"site.roads=/vsizip//vsicurl/{url}.zip", f"weather.file={url}",
                   fields + self.write("pointer.geojson", vector), fields + self.write("service.xml", service),
                   fields + self.write("link.kml", link), "site.terrain=" + self.write("pointer.tif", raster)]
        for setting in refused:
            self.furrow("check", "farm.yaml", "--set", setting, code=2)

        # These hold their own data, and only mention the server.
        crs = {"type": "link", "properties": {"href": url}}
        linked_crs = {"type": "FeatureCollection", "features": [PLOT], "crs": crs}
        gml = ("<wfs:FeatureCollection xmlns:wfs='http://www.opengis.net/wfs' xmlns:gml='http://www.opengis.net/gml' "
               "xmlns:xsi='http://www.w3.org/2001/XMLSchema-instance' xmlns:a='urn:a' "
               f"xsi:schemaLocation='urn:a {url}?SERVICE=WFS&amp;REQUEST=DescribeFeatureType&amp;TYPENAME=a:b'>"
               "<gml:featureMember><a:b><a:shape><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>"
               "11,50 11.002,50 11,50.001 11,50</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon>"
               "</a:shape></a:b></gml:featureMember></wfs:FeatureCollection>")
        for name in [self.write("linked.geojson", json.dumps(linked_crs)), self.write("schema.gml", gml)]:
            self.furrow("check", "farm.yaml", "--set", fields + name)
        self.assertRaises(BlockingIOError, listener.accept)

    @needs_data
    def test_every_public_boundary_file_gives_geodesic_areas_and_runs(self) -> None:
        for path in sorted(BOUNDARIES.iterdir()):
            with self.subTest(path.name):
                self.furrow("init", "--fields", path, "-o", "farm.yaml", "--force")
                drawn = self.summary("check", "farm.yaml", "--set", "site.fields.0.keep_overlaps=true")["fields"]
                areas = [field["area_m2"] for field in drawn]
                expected = geodesic_areas(path)
                self.assertEqual(len(areas), len(expected))
                for area, geodesic in zip(areas, expected):
                    self.assertAlmostEqual(area / geodesic, 1, delta=0.001)
                quick = ["--set", "planners={coverage: longest-edge, sequence: adjacent, allocate: nearest}"]
                result = self.summary("run", "farm.yaml", "-n", 1, "--set", "uncertainty=null", *quick, "--no-report")
                land = sum(field["area_m2"] for field in self.summary("check", "farm.yaml")["fields"])
                self.assertAlmostEqual(result["metrics"]["delivered_kg"]["mean"] / land, 0.8, delta=1e-6)

    @needs_data
    def test_overlapping_partfields_cover_their_union_once(self) -> None:
        def land(field: ET.Element) -> Any:
            rings = sorted(field.findall("PLN/LSG"), key=lambda ring: ring.attrib["A"])
            outer, *holes = [[(float(point.attrib["D"]), float(point.attrib["C"])) for point in ring] for ring in rings]
            return Polygon(outer, holes)

        with zipfile.ZipFile(BOUNDARIES / "MultiFields.zip") as archive:
            union = unary_union([land(field) for field in ET.fromstring(archive.read("TASKDATA.XML")).iter("PFD")])
        self.furrow("init", "--fields", BOUNDARIES / "MultiFields.zip", "-o", "farm.yaml")
        total = sum(field["area_m2"] for field in self.summary("check", "farm.yaml")["fields"])
        # Two fields repeat others, and are left out with the slivers by which they reach past them.
        self.assertAlmostEqual(total / geodesic_area(union), 0.9975, delta=0.0025)


if __name__ == "__main__":
    main()
