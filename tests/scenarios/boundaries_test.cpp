#include <algorithm>

#include "scenarios/starter.hpp"
#include "tests/scenarios/maps.hpp"

using namespace furrow;
using namespace test::maps;
using Catch::Contains;
using test::Farm;
using test::Settings;

namespace {

const Ring block = rectangle(0, 0, 400, 400);        // 16 ha
const Ring pond = rectangle(100, 100, 300, 300);     // 4 ha
const Ring islet = rectangle(150, 150, 250, 250);    // 1 ha
const Ring elsewhere = rectangle(500, 0, 600, 100);  // 1 ha

Ring reversed(Ring ring) {
    std::ranges::reverse(ring);
    return ring;
}

class MapFarm : public Farm {
public:
    [[nodiscard]] static Settings of(const std::string& entry, bool in_degrees = true) {
        const Settings local{"site.fields=[{yield: 8 t/ha, file: " + entry + "}]"};
        return in_degrees ? local + "site.crs=EPSG:4326" + "site.depots.0.at=[9, 0]" : local;
    }

    /// Each field's id and hectares: "a 12, b 4".
    [[nodiscard]] std::string sizes(const Settings& settings) const {
        std::string text;
        for (const Field& field : fields(settings))
            text += fmt::format("{}{} {:.3g}", text.empty() ? "" : ", ", field.id, field.area / hectare);
        return text;
    }
};

std::string iso_line(int type, const Polyline& line, const std::string& more = "") {
    return fmt::format("<LSG A='{}' {}>{}</LSG>", type, more, each_in_degrees(line, "<PNT A='2' C='{1}' D='{0}'/>"));
}

std::string iso_polygon(int type, const std::string& lines) { return fmt::format("<PLN A='{}'>{}</PLN>", type, lines); }

std::string kml_ring(const Ring& ring) {
    return "<LinearRing><coordinates>" + each_in_degrees(ring, "{0},{1},0", " ") + "</coordinates></LinearRing>";
}

std::string kml_polygon(const Ring& outer, const std::string& more = "") {
    return "<Polygon><outerBoundaryIs>" + kml_ring(outer) + "</outerBoundaryIs>" + more + "</Polygon>";
}

std::string placemark(const std::string& name, const std::string& geometry) {
    return "<Placemark><name>" + name + "</name>" + geometry + "</Placemark>";
}

std::string kml_file(const std::string& placemarks) {
    return "<kml xmlns='http://www.opengis.net/kml/2.2'><Document>" + placemarks + "</Document></kml>";
}

std::string json_field(const std::string& name, const std::vector<Ring>& rings, const std::string& more = "") {
    std::string text;
    for (const Ring& ring : rings) text += (text.empty() ? "[" : ",[") + each_in_degrees(ring, "[{0}, {1}]", ",") + "]";
    return feature(R"("name": ")" + name + "\"" + more, "Polygon", "[" + text + "]");
}

/// One polygon with its rings just as they are given, which GDAL's writer would put right.
void write_shapefile(const Farm& farm, const std::vector<Ring>& rings) {
    const auto little = [](auto value) { return std::string(reinterpret_cast<const char*>(&value), sizeof value); };
    const auto words = [](std::size_t bytes) { return std::string{0, 0, char(bytes / 512), char(bytes / 2 % 256)}; };
    const std::string box = little(0.0) + little(0.0) + little(1000.0) + little(1000.0);
    std::string starts;
    std::string points;
    for (const Ring& ring : rings) {
        starts += little(static_cast<int>(points.size() / 16));
        for (const Point point : ring) points += little(point.x) + little(point.y);
    }
    const std::string record = little(5) + box + little(static_cast<int>(rings.size())) +
                               little(static_cast<int>(points.size() / 16)) + starts + points;
    const auto header = [&](std::size_t body) {
        return words(2 * 9994) + std::string(20, 0) + words(100 + body) + little(1000) + little(5) + box +
               std::string(32, 0);
    };
    farm.write("a.shp", header(8 + record.size()) + words(2) + words(record.size()) + record);
    farm.write("a.shx", header(8) + words(100) + words(record.size()));
}

std::string dxf_file(int unit, const std::vector<std::pair<std::string, Ring>>& outlines) {
    std::string text =
        fmt::format("0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n 70\n     {}\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n", unit);
    for (const auto& [layer, ring] : outlines) {
        text += fmt::format("0\nLWPOLYLINE\n8\n{}\n90\n{}\n70\n1\n", layer, ring.size() - 1);
        for (std::size_t i = 1; i < ring.size(); ++i) text += fmt::format("10\n{}\n20\n{}\n", ring[i].x, ring[i].y);
    }
    return text + "0\nENDSEC\n0\nEOF\n";
}

/// Four columns of 100 m from the origin, in two rows. The last two columns may be masked.
void write_geotiff(const std::string& path, std::vector<float> row, const std::string& unit, bool masked = false) {
    GDALAllRegister();
    GDALDatasetH file = GDALCreate(GDALGetDriverByName("GTiff"), path.c_str(), 4, 2, 1, GDT_Float32, nullptr);
    double to_map[] = {0, 100, 0, 200, 0, -100};
    GDALSetGeoTransform(file, to_map);
    GDALRasterBandH band = GDALGetRasterBand(file, 1);
    GDALSetRasterUnitType(band, unit.c_str());
    REQUIRE(GDALRasterIO(band, GF_Write, 0, 0, 4, 2, row.data(), 4, 1, GDT_Float32, 0, 0) == CE_None);
    if (masked) {
        GByte known[] = {255, 255, 0, 0};
        GDALCreateDatasetMaskBand(file, GMF_PER_DATASET);
        REQUIRE(GDALRasterIO(GDALGetMaskBand(band), GF_Write, 0, 0, 4, 2, known, 4, 1, GDT_Byte, 0, 0) == CE_None);
    }
    GDALClose(file);
}

}  // namespace

TEST_CASE("whatever ISOXML says bears no crop is cut out of its field") {
    const MapFarm farm;
    const auto with = [&](const std::string& inside, const std::string& after = "") {
        farm.write("TASKDATA.XML", "<ISO11783_TaskData><PFD A='a'>" + iso_polygon(1, iso_line(1, block)) + inside +
                                       "</PFD>" + after + "</ISO11783_TaskData>");
        return farm.sizes(MapFarm::of("TASKDATA.XML"));
    };
    for (const int polygon : {3, 4, 5, 6, 11, 12}) {
        for (const int line : {1, 2, 9}) CHECK(with(iso_polygon(polygon, iso_line(line, pond))) == "a 12");
    }
    for (const int polygon : {2, 7, 8, 9, 10}) CHECK(with(iso_polygon(polygon, iso_line(1, pond))) == "a 16");
    CHECK(with(iso_polygon(8, iso_line(9, pond))) == "a 12");
    CHECK(with(iso_polygon(1, iso_line(2, pond))) == "a 12");
    CHECK(with(iso_line(9, pond)) == "a 12");
    CHECK(with(iso_line(5, pond) + iso_line(7, block)) == "a 16");
    CHECK(with(iso_polygon(3, iso_line(1, pond) + iso_line(2, islet))) == "a 13");
    CHECK(with(iso_polygon(3, iso_line(1, pond)) + iso_polygon(4, iso_line(1, islet))) == "a 12");
    // A stream 40 m wide right across, a lake larger than the field over a quarter of it, and a wall 10 m thick.
    CHECK(with(iso_polygon(3, iso_line(1, rectangle(180, -10, 220, 410)))) == "a 14.4");
    CHECK(with(iso_polygon(3, iso_line(1, rectangle(300, -900, 2000, 900)))) == "a 12");
    CHECK(with(iso_line(9, {{200, -10}, {200, 410}}, "C='10000'")) == "a 15.6");

    CHECK(with("<PNT A='5' C='0.001' D='9.001'/>" + iso_line(9, {{9, 9}, {90, 90}})) == "a 16");
    CHECK_THAT(farm.warnings(MapFarm::of("TASKDATA.XML")), Contains("having no width: 2 obstacles"));

    const std::string child = "<PFD A='b' I='a'>" + iso_polygon(1, iso_line(1, rectangle(0, 0, 200, 400))) + "</PFD>";
    CHECK(with(iso_polygon(6, iso_line(1, pond)), child) == "a 12");
    CHECK(farm.sizes(MapFarm::of("TASKDATA.XML, only: b")) == "b 6");
}

TEST_CASE("KML's habits lose no obstacle") {
    const MapFarm farm;
    const auto with = [&](const std::string& placemarks, const std::string& keys = "") {
        farm.write("a.kml", kml_file(placemarks));
        fs::remove(farm.path("a.kmz"));
        test::add_to_zip(farm.path("a.kmz"), "doc.kml", kml_file(placemarks));
        std::string sizes = farm.sizes(MapFarm::of("a.kml" + keys));
        CHECK(farm.sizes(MapFarm::of("a.kmz" + keys)) == sizes);
        return sizes;
    };
    const std::string two_rings = kml_ring(pond) + kml_ring(rectangle(10, 10, 60, 210));
    CHECK(with(placemark("a", kml_polygon(block, "<innerBoundaryIs>" + two_rings + "</innerBoundaryIs>"))) == "a 11");
    CHECK(with(placemark("a", kml_polygon(block, "<outerBoundaryIs>" + kml_ring(pond) + "</outerBoundaryIs>"))) ==
          "a 12");
    CHECK(with(placemark("a", "<MultiGeometry>" + kml_polygon(block) + kml_polygon(pond) + "</MultiGeometry>")) ==
          "a 12");

    const std::string with_nameless =
        placemark("a", kml_polygon(block)) + placemark("", kml_polygon(pond)) + placemark("", kml_polygon(elsewhere));
    CHECK(with(with_nameless) == "a 12, 4 1");  // KML's features are numbered from 2.
    CHECK(with(with_nameless, ", only: a") == "a 12");
    CHECK(with(with_nameless, ", filter: \"Name = 'a'\"") == "a 12");
    CHECK_THAT(farm.warnings(MapFarm::of("a.kml")), Contains("obstacles in field 'a'"));

    const std::string path =
        "<LineString><coordinates>" + each_in_degrees(pond, "{0},{1}", " ") + "</coordinates></LineString>";
    CHECK(with(placemark("path", path)) == "path 4");
    CHECK(with(placemark("a", kml_polygon(block)) + placemark("path", path)) == "a 16");
    CHECK_THAT(farm.warnings(MapFarm::of("a.kml")), Contains("not being polygons: 1 feature (path)"));

    std::string commas = placemark("a", kml_polygon(block));
    std::ranges::replace(commas, '.', ',');
    CHECK(with(commas) == "a 16");
    farm.write(
        "a.kml",
        kml_file("\n<Placemark><LineString><coordinates>9,5,1,0 9,5,1,5,0</coordinates></LineString></Placemark>"));
    farm.refuses(MapFarm::of("a.kml"), "a.kml:2: These coordinates have decimal commas");
}

TEST_CASE("a Shapefile's holes are found however its rings are wound") {
    const MapFarm farm;
    for (int winding = 0; winding < 4; ++winding) {
        const Ring outer = winding % 2 == 0 ? block : reversed(block);
        const Ring inner = winding / 2 == 0 ? pond : reversed(pond);
        INFO(winding);
        write_shapefile(farm, {outer, inner});
        CHECK(farm.sizes(MapFarm::of("a.shp", false)) == "1 12");
        write_shapefile(farm, {inner, outer});
        CHECK(farm.sizes(MapFarm::of("a.shp", false)) == "1 12");
    }
    for (const Ring& inner : {pond, reversed(pond)}) {
        write_shapefile(farm, {block, inner, islet, elsewhere});
        CHECK(farm.sizes(MapFarm::of("a.shp", false)) == "1 14");
    }
    // A copy of a part, or its half, is no hole.
    write_shapefile(farm, {reversed(block), reversed(block), reversed(rectangle(0, 0, 200, 400))});
    CHECK(farm.sizes(MapFarm::of("a.shp", false)) == "1 16");
}

TEST_CASE("a hole outside its field is no crop") {
    const MapFarm farm;
    farm.write("a.geojson", json_field("a", {block, elsewhere, pond, rectangle(350, 0, 450, 100)}));
    CHECK(farm.sizes(MapFarm::of("a.geojson")) == "a 11.5");
    CHECK_THAT(farm.warnings(MapFarm::of("a.geojson")), Contains("field 'a': 1 hole outside"));
}

TEST_CASE("land is counted once, and what is left out is named") {
    const MapFarm farm;
    const auto with = [&](const std::string& first, const std::string& second, const std::string& keys = "") {
        farm.write("a.geojson", collection(first + "," + second));
        return farm.sizes(MapFarm::of("a.geojson" + keys));
    };
    const std::string whole = json_field("a", {block});
    CHECK(with(whole, json_field("b", {reversed(block)})) == "a 16");
    CHECK_THAT(farm.warnings(MapFarm::of("a.geojson")), Contains("b (16 ha, in a)"));
    CHECK(with(whole, json_field("b", {block, pond})) == "a 12");
    CHECK(with(json_field("b", {pond}), whole) == "a 16");
    CHECK(with(json_field("a", {block, pond}), json_field("b", {pond})) == "a 12, b 4");
    CHECK(with(whole, json_field("b", {rectangle(400, 0, 500, 400)})) == "a 16, b 4");
    CHECK(farm.warnings(MapFarm::of("a.geojson")).empty());
    CHECK(with(whole, json_field("b", {pond}, R"(, "crop": "oats")"), ", crop_column: crop") == "a 12, b 4");

    const std::string shifted = json_field("b", {rectangle(300, 0, 700, 400)});
    CHECK(with(whole, shifted, ", keep_overlaps: true") == "a 16, b 16");
    CHECK(with(whole, shifted) == "a 16, b 12");
    CHECK_THAT(farm.warnings(MapFarm::of("a.geojson")), Contains("overlap another field: b (4 ha, in a)"));

    const Settings first = MapFarm::of("a.geojson, only: a");
    CHECK(farm.sizes(first + "site.fields.1={file: a.geojson, only: b}") == "a 16, b 12");
    CHECK(farm.sizes(first + "site.fields.1={file: a.geojson, only: b, crop: oats}") == "a 16, b 16");
    const Settings written =
        first + ("site.fields.1={id: c, boundary: 'POLYGON ((" + each_in_degrees(pond, "{0} {1}", ",") + "))'}");
    CHECK(farm.sizes(written) == "a 16, c 4");
    CHECK_THAT(farm.warnings(written), Contains("counted twice: a and c (4 ha)"));
}

TEST_CASE("OpenStreetMap's fields keep their holes, and are left out if they are clipped") {
    const MapFarm farm;
    const OsmMap::Tagging farmland{{"landuse", "farmland"}};
    const auto relation = [](const std::vector<std::pair<int, std::string>>& members, const std::string& tags) {
        std::string text = "<relation id='50'>";
        for (const auto& [way, role] : members)
            text += fmt::format("<member type='way' ref='{}' role='{}'/>", way, role);
        return text + tag("type", "multipolygon") + tags + "</relation>";
    };
    OsmMap halves;
    halves.way({{0, 0}, {400, 0}, {400, 400}}, {})
        .way({{0, 0}, {0, 400}, {400, 400}}, {})
        .way(pond, {})
        .way(elsewhere, farmland);
    farm.write("a.osm", halves.xml(relation({{3, "inner"}, {1, "outer"}, {2, ""}}, tag("landuse", "farmland"))));
    CHECK(farm.sizes(MapFarm::of("a.osm")) == "50 12, 4 1");
    CHECK(farm.sizes(MapFarm::of("a.osm, filter: \"osm_way_id = '4'\"")) == "4 1");

    farm.write("a.osm", halves.xml(osm_way(9, {1, 2, 99, 4, 1}, tag("landuse", "farmland")) +
                                   relation({{1, "outer"}, {2, "outer"}, {8, "inner"}}, tag("landuse", "farmland"))));
    CHECK(farm.sizes(MapFarm::of("a.osm")) == "4 1");
    CHECK_THAT(farm.warnings(MapFarm::of("a.osm")), Contains("left out where the file lacks nodes: 50 and 9"));

    // A file with no whole field stops only a scenario that has no other.
    farm.write("cut.osm", OsmMap().way(block, {}).xml(osm_way(9, {1, 2, 99, 4, 1}, tag("landuse", "farmland"))));
    farm.refuses(MapFarm::of("cut.osm"), "left out where the file lacks nodes: 9");
    CHECK(farm.sizes(MapFarm::of("cut.osm}, {yield: 8 t/ha, file: a.osm")) == "4 1");
    CHECK_THAT(farm.warnings(MapFarm::of("cut.osm}, {yield: 8 t/ha, file: a.osm")), Contains("lacks nodes: 9."));
    farm.refuses(MapFarm::of("cut.osm, only: [9]}, {file: a.osm"), "Nothing is left");

    farm.write("old.osm", OsmMap()
                              .way(block, farmland)
                              .way(pond, {{"landuse", "forest"}})
                              .xml(relation({{1, "outer"}, {2, "inner"}}, "")));
    CHECK(farm.sizes(MapFarm::of("old.osm")) == "50 12");
    convert(farm.path("old.osm"), farm.path("old.gpkg"), "");
    CHECK_THAT(farm.warnings(MapFarm::of("old.gpkg")), Contains("woods, water or built on"));
}

TEST_CASE("a drawing's closed lines are boundaries, in the unit that it states") {
    const MapFarm farm;
    farm.write("a.dxf", dxf_file(6, {{"fields", block}, {"water", pond}, {"fields", elsewhere}}));
    CHECK(farm.sizes(MapFarm::of("a.dxf", false)) == "1 12, 3 1");
    CHECK(farm.sizes(MapFarm::of("a.dxf, filter: \"Layer = 'fields'\"", false)) == "1 16, 3 1");
    for (const auto& [unit, metres] : {std::pair(0, 1.0), {1, 0.0254}, {2, 0.3048}, {5, 0.01}, {10, 0.9144}}) {
        farm.write("a.dxf", dxf_file(unit, {{"0", block}}));
        CHECK(farm.fields(MapFarm::of("a.dxf", false)).at(0).area.si == Approx(160'000 * metres * metres));
    }
    std::string from_a_mac = dxf_file(10, {{"0", block}});
    std::ranges::replace(from_a_mac, '\n', '\r');
    farm.write("a.dxf", from_a_mac);
    CHECK_THAT(farm.warnings(MapFarm::of("a.dxf", false)), Contains("read in yards"));
    CHECK(farm.sizes(MapFarm::of("a.dxf, drawing_unit: 1 m", false)) == "1 16");
}

TEST_CASE("what comes with an export is known for what it is") {
    const MapFarm farm;
    farm.write("export/a.geojson", json_field("a", {block}));
    farm.write("export/a-Metadata.json", R"({"Version": "1.0"})");
    zip(farm.path("export"));
    CHECK(farm.sizes(MapFarm::of("export.zip")) == "a 16");
    farm.write("Boundary.txt", "$Boundary\r\nFalse\r\n3\r\n0,0,0\r\n0,9,0\r\n9,0,0\r\n");
    farm.refuses(MapFarm::of("Boundary.txt"), "Field.kml");

    const Ring abroad = rectangle(5e6, 0, 5e6 + 100, 100);
    farm.write("far.geojson", collection(json_field("a", {block}) + "," + json_field("b", {elsewhere}) + "," +
                                         json_field("demo", {abroad})));
    CHECK_THAT(starter_scenario({.fields = farm.path("far.geojson")}).warnings.at(0), Contains("demo (5000 km)"));
}

TEST_CASE("fields from a file are chosen by area, and changed by id") {
    const MapFarm farm;
    farm.write("a.geojson", collection(json_field("big", {block}) + "," + json_field("small", {elsewhere})));
    CHECK(farm.sizes(MapFarm::of("a.geojson, min_area: 2 ha")) == "big 16");
    CHECK(farm.sizes(MapFarm::of("a.geojson, max_area: 3 ac")) == "small 1");
    farm.refuses(MapFarm::of("a.geojson, min_area: 20 ha"), "such an area");
    farm.refuses(MapFarm::of("a.geojson, filter: area > 2"), "`min_area`");

    const LoadedScenario changed = farm.load(MapFarm::of("a.geojson") + "site.fields.small.yield=5 t/ha");
    for (const Scenario& scenario : {changed.scenario, parse_scenario(changed.resolved).scenario}) {
        CHECK(scenario.site.fields.at(0).yield.si == Approx(0.8));
        CHECK(scenario.site.fields.at(1).yield.si == Approx(0.5));
    }
    CHECK(farm.sizes(MapFarm::of("a.geojson") + "site.fields.big=null") == "small 1");
    farm.refuses(MapFarm::of("a.geojson") + "site.fields.smal.yield=5 t/ha", "Did you mean 'small'?");
    farm.refuses(MapFarm::of("a.geojson") + "site.fields.small.yeild=5 t/ha", "Did you mean 'yield'?");

    farm.write("a.csv", "id,x,y,area (ha)\n1,0,0,2\n7,0,90,3\n");
    CHECK(farm.sizes(MapFarm::of("a.csv", false) + "site.fields.1.area=5 ha" + "site.fields.7.area=6 ha") ==
          "1 5, 7 6");
}

TEST_CASE("a raster's mask and unit are honoured") {
    const Farm farm;
    const std::string field =
        "site.fields.0={id: a, boundary: 'POLYGON ((0 0, 400 0, 400 200, 0 200))', yield_map: a.tif}";
    write_geotiff(farm.path("a.tif"), {80, 80, 0, 0}, "dt/ha", true);
    CHECK(farm.fields({field}).at(0).yield.si == Approx(0.8));
    CHECK(farm.fields({field, "site.fields.0.yield_unit=t/ha"}).at(0).yield.si == Approx(8));

    const Settings terrain{"site.terrain=b.tif", "site.fields.0.at=[150, 100]"};
    for (const auto& [unit, metres] :
         {std::pair("cm", 0.01), {"Decimeters", 0.1}, {"US survey foot", 1200.0 / 3937}, {"m a.s.l.", 1}}) {
        write_geotiff(farm.path("b.tif"), {100, 200, 300, 400}, unit);
        CHECK(farm.scenario(terrain).site.terrain->at({150, 100}).value_or(0) == Approx(200 * metres).epsilon(1e-6));
    }
    write_geotiff(farm.path("b.tif"), {100, 200, 0, 0}, "cubits", true);
    CHECK(!farm.scenario(terrain).site.terrain->at({300, 100}));
    CHECK_THAT(farm.warnings(terrain), Contains("'cubits' is not a known length"));
}
