"""An input past each limit of docs/inputs.md, for the test that they are refused and the benchmark that times it."""

import json
import resource
import struct
import subprocess
import zipfile
from pathlib import Path
from typing import Callable, Iterator, NamedTuple

from harness import FURROW

MEGABYTE = 1 << 20
MEMORY_CAP = 500 * MEGABYTE

FARM = """\
furrow: 1
site:
  depots: [{id: yard, at: [0, 0]}]
  fields: [{id: north, at: [300, 400], area: 2 ha, yield: 10 t/ha}]
fleet:
  combine: {kind: harvester, width: 5 m, work_speed: 2 m/s, road_speed: 5 m/s, capacity: 5 t}
  trailer: {kind: transporter, road_speed: 8 m/s, capacity: 10 t}
"""
TRIANGLE: list[list[float]] = [[11, 50], [11.001, 50], [11, 50.001], [11, 50]]


class Case(NamedTuple):
    name: str
    arguments: list[str]
    words: str  # That the message must hold.


def run_under_memory_cap(case: Case, folder: Path) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([str(FURROW), *case.arguments], cwd=folder, capture_output=True, text=True, check=False,
                          preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_DATA, (MEMORY_CAP, MEMORY_CAP)))


def check(*settings: str) -> list[str]:
    return ["check", "farm.yaml", *(word for setting in settings for word in ("--set", setting))]


def fields_in(file: Path) -> list[str]:
    return check("site.crs=EPSG:4326", "site.depots.0.at=[11, 50]", f"site.fields=[{{file: {file.name}}}]")


def written(file: Path, text: str) -> Path:
    file.write_text(text)
    return file


def hollow(file: Path, megabytes: int) -> Path:
    """A file one byte longer than this, which takes no room on disk."""
    with file.open("wb") as stream:
        stream.truncate(megabytes * MEGABYTE + 1)
    return file


def scenarios(folder: Path) -> Iterator[Case]:
    def case(name: str, text: str, words: str) -> Case:
        return Case(name, ["check", written(folder / "large.yaml", text).name], words)

    aliases = [f"a{i}: &a{i} [{f'*a{i - 1}, ' * 9}]" for i in range(1, 30)]
    yield case("YAML aliases", "\n".join(["a0: &a0 [x]", *aliases]), "aliases")
    yield case("YAML nesting", "a: " + "[" * 4_000_000, "nest deeper")
    yield case("YAML values on a line", "a: [" + "1," * 3_000_000 + "]", "300000 values")
    yield case("YAML values on many lines", "a:\n" + "- 1\n" * 2_000_000, "300000 values")
    yield Case("Scenario size", ["check", hollow(folder / "large.yaml", 8).name], "8 MB")
    yield Case("Machines", check("fleet.trailer.count=5000"), "5000 machines")
    yield Case("Loads", check("fleet.combine.capacity=1 g"), "past the limit")
    yield Case("Tracks", check("fleet.combine.width=0.1 m",
                               "site.fields.0={id: a, boundary: 'POLYGON ((0 0, 9000 0, 0 9000))'}"), "50000 tracks")


def geojson(file: Path, rings: list[list[list[float]]]) -> Path:
    features = [{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [ring]}} for ring in rings]
    return written(file, json.dumps({"type": "FeatureCollection", "features": features}))


def shapefile(file: Path, polygons: int, vertices: int) -> Path:
    """Copies of one polygon, packed by hand because GDAL would take seconds."""
    points = [(11, 50)] + [(11 + i * 1e-7, 50.001) for i in range(vertices - 2)] + [(11, 50)]
    box = struct.pack("<4d", 11, 50, 12, 51)
    shape = (struct.pack("<i", 5) + box + struct.pack("<3i", 1, vertices, 0) +
             b"".join(struct.pack("<2d", *point) for point in points))
    words = len(shape) // 2
    parts = {".shp": b"".join(struct.pack(">2i", i + 1, words) + shape for i in range(polygons)),
             ".shx": b"".join(struct.pack(">2i", 50 + i * (4 + words), words) for i in range(polygons))}
    for ending, body in parts.items():
        header = struct.pack(">i20xi", 9994, 50 + len(body) // 2) + struct.pack("<2i", 1000, 5) + box + bytes(32)
        file.with_suffix(ending).write_bytes(header + body)
    return file


def maps(folder: Path) -> Iterator[Case]:
    yield Case("Map size", fields_in(hollow(folder / "large.gpkg", 2048)), "2048 MB")
    yield Case("GeoJSON size", fields_in(hollow(folder / "large.geojson", 128)), "128 MB")
    yield Case("Vertices of a field", fields_in(geojson(folder / "large.geojson", [TRIANGLE * 250_000])),
               "100000 vertices")
    yield Case("Fields", fields_in(geojson(folder / "large.geojson", [TRIANGLE] * 20_001)), "20000 fields")
    yield Case("Vertices of a Shapefile", fields_in(shapefile(folder / "large.shp", 51, 99_000)), "5000000 vertices")
    ring = json.dumps({"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [TRIANGLE * 250]}})
    text = f'{{"type": "FeatureCollection", "features": [{",".join([ring] * 5001)}]}}'
    yield Case("Vertices of GeoJSON", fields_in(written(folder / "large.geojson", text)), "5000000 vertices")
    yield Case("ISOXML nesting", fields_in(written(folder / "taskdata.xml", "<ISO11783_TaskData>" + "<a>" * 10**7)),
               "nest deeper")

    with zipfile.ZipFile(folder / "large.zip", "w") as archive:
        for number in range(50_001):
            archive.writestr(str(number), "")
    yield Case("Files in an archive", fields_in(folder / "large.zip"), "zip' passes the limit of 50000 files")
    (folder / "large").mkdir()
    for number in range(50_001):
        (folder / "large" / str(number)).touch()
    yield Case("Files in a folder", fields_in(folder / "large"), "50000 files")

    subprocess.run(["gdal_create", "-q", "-outsize", "40000", "40000", "-a_ullr", "0", "400", "300", "0",
                    "-co", "SPARSE_OK=YES", "-co", "TILED=YES", str(folder / "large.tif")], check=True)
    yield Case("Raster cells", check("site.terrain=large.tif"), "1000000000 cells")


def workbook(file: Path, rows: str) -> Path:
    kind = "application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml"
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("[Content_Types].xml", f"<Types><Override ContentType='{kind}'/></Types>")
        archive.writestr("xl/workbook.xml", "<workbook><sheets><sheet name='a' r:id='a'/></sheets></workbook>")
        archive.writestr("xl/_rels/workbook.xml.rels",
                         "<Relationships><Relationship Id='a' Type='/worksheet' Target='a.xml'/></Relationships>")
        archive.writestr("xl/a.xml", f"<worksheet><sheetData>{rows}</sheetData></worksheet>")
    return file


def tables(folder: Path) -> Iterator[Case]:
    table = folder / "large.csv"
    yield Case("Table size", fields_in(hollow(table, 64)), "64 MB")
    yield Case("Table rows", fields_in(written(table, "id\n" + "a\n" * 30_000_000)), "1200000 rows")
    yield Case("Table columns", fields_in(written(table, "id" + ",a" * 2500)), "2500 columns")
    yield Case("Table cells", fields_in(written(table, ("id" + ",a" * 99 + "\n") * 300_000)), "4200000 cells")
    for fields, words in [(20_001, "20000 fields"), (1_000_000, "40000 rows")]:
        yield Case(f"{fields} fields in a table", fields_in(written(table, "x,y,area\n" + "11,50,1 ha\n" * fields)),
                   words)
    cells = "".join(f"<c r='{column}1'><v>1</v></c>" for column in "ABCDEFGHIJ")
    rows = "".join(f"<row r='{number + 1}'>{cells}</row>" for number in range(420_001))
    yield Case("Workbook cells", fields_in(workbook(folder / "large.xlsx", rows)), "4200000 cells")


def studies(_: Path) -> Iterator[Case]:
    yield Case("Replications", ["run", "farm.yaml", "-n", "10000001"], "to 10000000")
    yield Case("Plans", ["compare", "farm.yaml", "--vary", "fleet.trailer.count=1..100",
                         "--vary", "fleet.combine.count=1..100"], "limit is 5000")
    often = "fleet.combine.breakdowns={between: 1 s, repair: 1 s}"
    yield Case("Events", ["run", "farm.yaml", "--set", often, "--set", "site.fields.0.area=90000 ha"],
               "50000000 events")


def cases(folder: Path) -> Iterator[Case]:
    """Writes each case's files just before it is yielded."""
    written(folder / "farm.yaml", FARM)
    kinds: list[Callable[[Path], Iterator[Case]]] = [scenarios, maps, tables, studies]
    for kind in kinds:
        yield from kind(folder)
