"""A map that names another file or a server does not get Furrow to open it."""

import ctypes
import json
import os
import select
import socket
import sqlite3
import subprocess
import zipfile
from contextlib import closing
from pathlib import Path
from unittest import mock

from harness import FURROW, FurrowTest, main

FARM = """furrow: 1
site:
  crs: EPSG:4326
  depots: [{id: yard, at: [11, 50]}]
  fields: [{id: a, at: [11.001, 50], area: 1 ha}]
fleet: {mower: {preset: mower}}
"""
PLOT = {"type": "Polygon", "coordinates": [[[11, 50], [11.002, 50], [11, 50.001], [11, 50]]]}
GML = """<?xml version='1.0' encoding='{encoding}'?>{doctype}
<ogr:FeatureCollection xmlns:ogr='http://ogr.maptools.org/' xmlns:gml='http://www.opengis.net/gml'>
<gml:featureMember><ogr:plot><ogr:name>{name}</ogr:name><ogr:shape><gml:Polygon><gml:outerBoundaryIs><gml:LinearRing>
<gml:coordinates>11,50 11.002,50 11,50.001 11,50</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon>
</ogr:shape></ogr:plot></gml:featureMember></ogr:FeatureCollection>"""
GRID = "ncols 2\nnrows 2\nxllcorner 10.9\nyllcorner 49.9\ncellsize 0.1\n5 5\n5 5\n"
IN_OPEN = 0x20


class Confinement(FurrowTest):
    """Each test has a file that must stay shut, and a listener on loopback that must hear nothing."""

    def setUp(self) -> None:
        super().setUp()
        self.write("farm.yaml", FARM)
        self.other = self.write("other.txt", "<a/>\n")
        libc = ctypes.CDLL(None)
        self.openings = libc.inotify_init()
        self.addCleanup(os.close, self.openings)
        self.assertGreater(libc.inotify_add_watch(self.openings, bytes(self.other), IN_OPEN), 0)

        self.listener = self.enterContext(socket.create_server(("127.0.0.1", 0)))
        self.url = f"http://127.0.0.1:{self.listener.getsockname()[1]}/data"
        self.enterContext(mock.patch.dict(os.environ, GDAL_HTTP_TIMEOUT="1", no_proxy="*"))
        self.targets = [str(self.other), "other.txt", f"/vsigzip/{self.other}", f"/vsisubfile/0_5,{self.other}",
                        self.url, f"/vsicurl/{self.url}", f"/vsicurl_streaming/{self.url}", f"/vsicurl?url={self.url}",
                        f"/vsizip//vsicurl_streaming/{self.url}.zip/a"]

    def write(self, name: str, text: str) -> Path:
        (self.folder / name).write_text(text)
        return self.folder / name

    def convert(self, name: str, *flags: str) -> None:
        self.write("plot.geojson", json.dumps(PLOT))
        subprocess.run(["ogr2ogr", *flags, name, "plot.geojson"], cwd=self.folder, check=True)

    def reached(self) -> list[str]:
        """What has been opened since this was last asked."""
        found = []
        if select.select([self.openings], [], [], 0)[0]:
            os.read(self.openings, 65536)
            found.append("the other file")
        while select.select([self.listener], [], [], 0)[0]:
            self.listener.accept()[0].close()
            found.append("the listener")
        return found

    def check(self, setting: str, about: str, codes: tuple[int, ...] = (0, 2)) -> None:
        with self.subTest(about):
            done = subprocess.run([FURROW, "check", "farm.yaml", "--set", setting], cwd=self.folder, text=True,
                                  capture_output=True, timeout=20, check=False)
            self.assertEqual(self.reached(), [])
            self.assertIn(done.returncode, codes, done.stderr)

    def check_fields(self, name: str, about: str, codes: tuple[int, ...] = (0, 2)) -> None:
        self.check(f"site.fields=[{{file: {name}}}]", about, codes)

    def test_the_watch_notices(self) -> None:
        self.other.read_text()
        socket.create_connection(self.listener.getsockname()).close()
        self.assertEqual(self.reached(), ["the other file", "the listener"])

    def test_a_gml_schema_includes_nothing(self) -> None:
        self.write("plot.gml", GML.format(encoding="UTF-8", doctype="", name="a"))
        for target in self.targets:
            self.write("plot.xsd", "<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema'>"
                                   f"<xs:include schemaLocation='{target}'/></xs:schema>")
            self.check_fields("plot.gml", target, codes=(0,))
            with zipfile.ZipFile(self.folder / "plot.zip", "w") as archive:
                for name in ["plot.gml", "plot.xsd"]:
                    archive.write(self.folder / name, name)
            self.check_fields("plot.zip", f"{target}, zipped", codes=(0,))

    def test_xml_entities_are_not_fetched(self) -> None:
        for encoding in ["UTF-8", "windows-1250"]:
            for target in [self.other.as_uri(), self.url]:
                doctype = f"<!DOCTYPE a [<!ENTITY other SYSTEM '{target}'>]>"
                self.write("plot.gml", GML.format(encoding=encoding, doctype=doctype, name="&other;"))
                self.check_fields("plot.gml", f"{target} in {encoding}")

    def test_a_mapinfo_view_opens_no_other_table(self) -> None:
        self.other.rename(self.folder / "other.tab")
        self.write("view.tab", '!Table\n!Version 100\nOpen Table "other" Hide\nOpen Table "other" Hide\n'
                               "Create View v As\nSelect a\nFrom other, other\nWhere other.a = other.a\n")
        self.check_fields("view.tab", "view", codes=(2,))

    def test_a_database_has_no_virtual_tables(self) -> None:
        for module in [f"VirtualText('{self.other}', 'UTF-8')", f"VirtualOGR('{self.other}')"]:
            self.convert("plot.sqlite", "-overwrite", "-f", "SQLite", "-nln", "plot")
            with closing(sqlite3.connect(self.folder / "plot.sqlite")) as database:
                database.execute("PRAGMA writable_schema = ON")
                database.execute("INSERT INTO sqlite_master VALUES ('table', 't', 't', 0, ?)",
                                 [f"CREATE VIRTUAL TABLE t USING {module}"])
                database.execute("INSERT INTO geometry_columns VALUES ('t', 'geometry', 3, 2, 4326, 'WKB')")
                database.commit()
            self.check_fields("plot.sqlite", module)
            (self.folder / "plot.sqlite").unlink()

    def test_a_coordinate_system_names_no_file(self) -> None:
        for crs in [f"+init={self.other}:1", f"+proj=longlat +ellps=bessel +nadgrids={self.other}"]:
            named = {"type": "name", "properties": {"name": crs}}
            feature = {"type": "Feature", "properties": {}, "geometry": PLOT}
            self.write("plot.geojson", json.dumps({"type": "FeatureCollection", "crs": named, "features": [feature]}))
            self.check_fields("plot.geojson", crs)

    def test_the_mask_and_overviews_of_a_raster_point_nowhere(self) -> None:
        self.write("heights.asc", GRID)
        subprocess.run(["gdal_translate", "-q", "heights.asc", "heights.tif"], cwd=self.folder, check=True)
        flags = "<Metadata><MDI key='INTERNAL_MASK_FLAGS_1'>2</MDI></Metadata>"
        for target in [*self.targets, f"WMS:{self.url}", f'NETCDF:"{self.url}"']:
            pointer = (f"<VRTDataset rasterXSize='2' rasterYSize='2'>{flags}<VRTRasterBand band='1'><SimpleSource>"
                       f"<SourceFilename>{target}</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>")
            self.write("heights.tif.msk", pointer)
            self.write("heights.tif.aux.xml", "<PAMDataset><Metadata domain='OVERVIEWS'>"
                                              f"<MDI key='OVERVIEW_FILE'>{target}</MDI></Metadata></PAMDataset>")
            self.check("site.terrain=heights.tif", target)


if __name__ == "__main__":
    main()
