#include "scenarios/limits.hpp"
#include "scenarios/starter.hpp"
#include "tests/scenarios/maps.hpp"

using namespace furrow;
using Catch::Contains;
using test::Farm;
using test::Settings;
using namespace test::maps;

namespace {

/// From 11 to 11.002 east and 50 to 50.001 north. On WGS 84 at 50.0005 north, a degree is 71,695.01 m east and
/// 111,229.07 m north.
constexpr double plot_area = 143.39002 * 111.22907;
constexpr const char* plot_ring = "[[11,50],[11.002,50],[11.002,50.001],[11,50.001],[11,50]]";

std::string plot(const std::string& properties) {
    return feature(properties, "Polygon", std::string("[") + plot_ring + "]");
}
/// These tests draw the same plot many times over.
Settings on_earth(const std::string& entry) {
    const std::string overlaps = entry.find("file:") == std::string::npos ? "" : "keep_overlaps: true, ";
    return {"site.crs=EPSG:4326", "site.depots.0.at=[11, 50]",
            "site.fields=[{yield: 8 t/ha, " + overlaps + entry + "}]"};
}

std::string iso_ring(int type, double west, double south, double side) {
    std::string text = "<LSG A=\"" + std::to_string(type) + "\">";
    for (const Point corner : {Point{0, 0}, Point{2, 0}, Point{2, 1}, Point{0, 1}}) {
        text += "<PNT A=\"2\" C=\"" + std::to_string(south + corner.y * side) + "\" D=\"" +
                std::to_string(west + corner.x * side) + "\"/>";
    }
    return text + "</LSG>";
}

/// The plot's corners, anticlockwise from the south-west.
std::string osm_file(const std::string& ways) {
    return "<?xml version='1.0'?>\n<osm version='0.6'><node id='1' lon='11' lat='50'/><node id='2' lon='11.002' "
           "lat='50'/>"
           "<node id='3' lon='11.002' lat='50.001'/><node id='4' lon='11' lat='50.001'/>\n" +
           ways + "</osm>";
}

}  // namespace

TEST_CASE("every boundary format gives the true area, plain or zipped in a subfolder") {
    const Farm farm;
    const std::string source = farm.write("plot.geojson", collection(plot(R"("name": "a")")));
    const std::pair<std::string, std::string> formats[] = {{"shp", "-t_srs EPSG:25832"},
                                                           {"gpkg", "-t_srs EPSG:3857"},
                                                           {"gdb", "-f OpenFileGDB -t_srs EPSG:3035"},
                                                           {"geojson", ""},
                                                           {"kml", "-f KML"},
                                                           {"kmz", "-f LIBKML"},
                                                           {"gml", "-f GML -t_srs EPSG:4258"},
                                                           {"fgb", ""},
                                                           {"tab", "-t_srs EPSG:25832 -lco BOUNDS=6e5,55e5,7e5,56e5"},
                                                           {"mif", "-t_srs EPSG:25832"},
                                                           {"sqlite", "-f SQLite"}};
    for (const auto& [ending, flags] : formats) {
        fs::create_directories(farm.path(ending + "/inner"));
        const std::string file = (ending + "/inner/plot.").append(ending);
        convert(source, farm.path(file), flags);
        zip(farm.path(ending));
        for (const std::string& name : {file, ending + ".zip"}) {
            INFO(name);
            const std::vector<Field> fields = farm.fields(on_earth("file: " + name));
            REQUIRE(fields.size() == 1);
            CHECK(fields[0].id == "a");
            CHECK(fields[0].area.si == Approx(plot_area).epsilon(1e-5));
        }
    }
    CHECK(farm.load(on_earth("file: shp/inner/plot.shp")).inputs.size() == 4);

    // A drawing has neither names nor a CRS.
    convert(source, farm.path("plot.dxf"), "-t_srs EPSG:25832 -dialect SQLite -sql \"SELECT geometry FROM plot\"");
    CHECK(farm.fields(on_earth("file: plot.dxf, crs: EPSG:25832")).at(0).area.si == Approx(plot_area).epsilon(1e-5));

    fs::remove(farm.path("shp/inner/plot.prj"));
    farm.refuses(on_earth("file: shp"), "the CRS is missing or wrong");
    CHECK(farm.fields(on_earth("file: shp, crs: EPSG:25832"))[0].area.si == Approx(plot_area).epsilon(1e-5));
    CHECK_THAT(starter_scenario({.fields = farm.path("shp")}).warnings.at(0), Contains("CRS is missing"));
    CHECK_THAT(starter_scenario({.fields = farm.path("shp"), .crs = "EPSG:25832"}).yaml, Contains("EPSG:4326"));
    fs::remove(farm.path("shp/inner/plot.shx"));
    farm.refuses(on_earth("file: shp"), ".shx");
    fs::resize_file(farm.path("gpkg.zip"), 300);
    farm.refuses(on_earth("file: gpkg.zip"), "not a whole zip");
    fs::resize_file(farm.path("gpkg/inner/plot.gpkg"), limits::map_bytes + 1);
    farm.refuses(on_earth("file: gpkg"), "limit of 2048 MB");
}

TEST_CASE("a map that is cut short is refused, not read in part") {
    const Farm farm;
    const std::string one = plot(R"("crop": "oats")");
    const std::string source = farm.write("plots.json", collection(test::repeated(one + ",", 199) + one));
    for (const std::string ending : {"shp", "gpkg", "geojson", "kml", "gml", "fgb"}) {
        const std::string file = farm.path("cut." + ending);
        convert(source, file, ending == "kml" ? "-f KML" : ending == "gml" ? "-f GML" : "");
        CHECK(farm.fields(on_earth("file: " + file)).size() == 200);
        fs::resize_file(file, fs::file_size(file) * 9 / 10 + 1);
        farm.refuses(on_earth("file: " + file), "cut." + ending);
    }
}

TEST_CASE("layers, columns and filters choose fields, and oddities are reported") {
    const Farm farm;
    const std::string clockwise_with_heights = "[[[11,50,9],[11,50.001,9],[11.002,50.001,9],[11.002,50,9],[11,50,9]]]";
    const std::string bow_tie = "[[[11,50],[11.002,50.001],[11.002,50],[11,50.001],[11,50]]]";
    const std::string source =
        farm.write("all.geojson", collection(plot(R"("name": "a", "nr": 7, "dt": 80.5)") + "," +
                                             feature(R"("name": "a", "nr": 8)", "Polygon", clockwise_with_heights) +
                                             "," + feature(R"("name": "tie", "nr": 9)", "Polygon", bow_tie) + "," +
                                             feature("", "Point", "[11, 50]")));
    const std::vector<Field> fields = farm.fields(on_earth("file: all.geojson, yield_column: DT, yield_unit: dt/ha"));
    REQUIRE(fields.size() == 3);
    CHECK(fields[1].id == "a-2");
    CHECK(signed_area(fields[1].land[0].outer) == Approx(plot_area).epsilon(1e-5));
    CHECK(fields[2].area.si == Approx(plot_area / 2).epsilon(1e-4));
    CHECK(fields[0].yield.si == Approx(0.805));
    CHECK(fields[1].yield.si == Approx(0.8));
    CHECK_THAT(farm.warnings(on_earth("file: all.geojson")), Contains("Duplicate ids") && Contains("Z values") &&
                                                                 Contains("not being polygons: 1") &&
                                                                 Contains("field 'tie' was not a valid polygon"));
    CHECK(farm.fields(on_earth("file: all.geojson, id_column: nr, filter: nr > 7, except: 9")).at(0).id == "8");
    farm.refuses(on_earth("file: all.geojson, only: [tei]"), "Did you mean 'tie'?");
    farm.refuses(on_earth("file: all.geojson, id_column: nummer"), "no column 'nummer'");
    farm.refuses(on_earth("file: all.geojson, yield_column: dt"), "no unit");

    convert(source, farm.path("two.gpkg"), "-nln spring");
    convert(source, farm.path("two.gpkg"), "-update -nln autumn -where nr=7");
    farm.refuses(on_earth("file: two.gpkg"), "several layers");
    farm.refuses(on_earth("file: two.gpkg, layer: autum"), "Did you mean 'autumn'?");
    CHECK(farm.fields(on_earth("file: two.gpkg, layer: autumn")).size() == 1);
    CHECK(farm.fields(on_earth("file: two.gpkg, layer: '*'")).size() == 4);
}

TEST_CASE("text maps may be in a code page") {
    const Farm farm;
    farm.write("a.geojson", collection(plot("\"name\": \"M\xfchle\"")));
    CHECK(farm.fields(on_earth("file: a.geojson")).at(0).id == "Mühle");
    farm.write("a.kml",
               "<?xml version='1.0' "
               "encoding='windows-1251'?><kml><Document><Placemark><name>\xcf\xee\xeb\xe5</"
               "name><Polygon><outerBoundaryIs><LinearRing>"
               "<coordinates>11,50 11.002,50 11,50.001 "
               "11,50</coordinates></LinearRing></outerBoundaryIs></Polygon></Placemark></Document></kml>");
    CHECK(farm.fields(on_earth("file: a.kml")).at(0).id == "Поле");
    farm.write(
        "a.gml",
        "<?xml version='1.0' encoding='windows-1251'?><a:FeatureCollection xmlns:a='urn:a' "
        "xmlns:gml='http://www.opengis.net/gml'><gml:featureMember><a:b><a:name>\xcf\xee\xeb\xe5</a:name><a:shape>"
        "<gml:Polygon><gml:outerBoundaryIs><gml:LinearRing><gml:coordinates>11,50 11.002,50 11,50.001 11,50"
        "</gml:coordinates></gml:LinearRing></gml:outerBoundaryIs></gml:Polygon></a:shape></a:b>"
        "</gml:featureMember></a:FeatureCollection>");
    CHECK(farm.fields(on_earth("file: a.gml")).at(0).id == "Поле");
    fs::resize_file(farm.path("a.kml"), limits::text_map_bytes + 1);
    farm.refuses(on_earth("file: a.kml"), "limit of 128 MB");
}

TEST_CASE("each limit of the land is refused") {
    const Farm farm;
    farm.write("many.xml", "<ISO11783_TaskData>" + test::repeated("<PFD/>", limits::fields + 1));
    farm.refuses(on_earth("file: many.xml"), "20000 fields");
    farm.write("rings.wkt",
               "POLYGON (" + test::repeated("(0 0, 1 0, 0 1), ", limits::field_rings) + "(0 0, 1 0, 0 1))");
    farm.refuses(on_earth("file: rings.wkt"), "1000 rings");
    farm.write("fine.geojson",
               feature("", "Polygon", "[[" + test::repeated("[11,50],", limits::field_vertices) + "[11,50]]]"));
    farm.refuses(on_earth("file: fine.geojson"), "100000 vertices");
    std::string star = "POLYGON ((0 0";
    for (int i = 1; i < 3000; ++i)
        star += ", " + std::to_string(100 * std::cos(3.0 * i)) + " " + std::to_string(100 * std::sin(3.0 * i));
    farm.refuses({"site.fields.0={id: a, boundary: '" + star + "))'}"}, "crosses itself");
    farm.write("long.geojson", feature("", "LineString", "[[-9e7, 0], [9e7, 0]]"));
    farm.refuses({"site.roads=long.geojson"}, "100000 km");
    farm.refuses({"site.depots=[" + test::repeated("{id: a, at: [0, 0]}, ", limits::depots + 1) + "]"}, "200 depots");

    farm.write("road.geojson", feature("", "LineString", "[[0, 0], [90, 0]]"));
    farm.refuses({"site.roads=road.geojson", "site.fields.0={id: a, boundary: 'POLYGON ((0 0, 9 0, 0 9))', gates: [" +
                                                 test::repeated("[0, 0], ", limits::tabled_places) + "]}"},
                 "8000 depots and gates");

    // The archive's directory claims that its one file unpacks to 4 GB.
    test::add_to_zip(farm.path("bomb.zip"), "a.shp", "x");
    std::fstream archive(farm.path("bomb.zip"), std::ios::binary | std::ios::in | std::ios::out);
    const std::string bytes(std::istreambuf_iterator<char>(archive), {});
    archive.seekp(static_cast<std::streamoff>(bytes.find("PK\1\2")) + 27).put('\xf0').flush();
    farm.refuses(on_earth("file: bomb.zip"), "Unpacked");
}

TEST_CASE("WKT files and OpenStreetMap farmland") {
    const Farm farm;
    for (const char* name : {"b.wkt", "a.wkt"})
        farm.write(name, "POLYGON ((11 50, 11.002 50,\r\n11.002 50.001, 11 50.001, 11 50))\r\n");
    for (const char* entry : {"file: .", "file: '*.wkt'"}) {
        const std::vector<Field> fields = farm.fields(on_earth(entry));
        REQUIRE(fields.size() == 2);
        CHECK(fields[0].id == "a");
        CHECK(fields[1].area.si == Approx(plot_area).epsilon(1e-5));
    }
    CHECK(farm.fields(on_earth("file: a.wkt, id: home")).at(0).id == "home");
    farm.refuses(on_earth("file: ., id: home"), "One id");
    farm.write("land.osm", osm_file(osm_way(7, {1, 2, 3, 4, 1}, tag("landuse", "farmland")) +
                                    osm_way(8, {1, 2, 3, 1}, tag("landuse", "orchard")) +
                                    osm_way(9, {1, 2, 4, 1}, tag("landuse", "forest"))));
    const Site site = farm.scenario(on_earth("file: land.osm")).site;
    REQUIRE(site.fields.size() == 2);
    CHECK(site.fields[0].id == "7");
    CHECK(site.fields[0].area.si == Approx(plot_area).epsilon(1e-5));
    CHECK(site.attributions.size() == 1);
}

TEST_CASE("ISOXML may be split, zipped, and list its holes first") {
    const Farm farm;
    fs::create_directory(farm.path("TASKDATA"));
    farm.write("TASKDATA/TASKDATA.XML",
               R"(<ISO11783_TaskData><XFR A="PFD00001" B="1"/><PFD A="PFD-1"/></ISO11783_TaskData>)");
    farm.refuses(on_earth("file: TASKDATA"), "PFD00001.XML");
    farm.write("TASKDATA/pfd00001.xml", R"(<XFC><PFD A="PFD-2" C="Pond"><PLN A="1">)" +
                                            iso_ring(2, 11.0002, 50.0002, 0.0001) + iso_ring(1, 11, 50, 0.001) +
                                            iso_ring(2, 12, 50, 0.0001) + R"(</PLN><PLN A="6">)" +
                                            iso_ring(1, 11.001, 50.0005, 0.0002) + R"(</PLN><PLN A="2">)" +
                                            iso_ring(1, 11, 50, 0.01) + "</PLN></PFD></XFC>");
    zip(farm.path("TASKDATA"));
    for (const std::string name : {"TASKDATA", "TASKDATA/TASKDATA.XML", "TASKDATA.zip"}) {
        // The holes are a tenth and a fifth as wide: 1% and 4%.
        CHECK(farm.fields(on_earth("only: [PFD-2], file: " + name)).at(0).area.si ==
              Approx(0.95 * plot_area).epsilon(1e-5));
    }
    CHECK(farm.fields(on_earth("file: TASKDATA, id_column: name, filter: \"name = 'Pond'\"")).at(0).id == "Pond");
    CHECK_THAT(farm.warnings(on_earth("file: TASKDATA")),
               Contains("1 hole outside") && Contains("not being polygons: 1"));

    const std::pair<std::string, const char*> broken[] = {
        {"<ISO11783_TaskData>\n<PFD", "TASKDATA.XML:2: This is not valid XML"},
        {R"(<!DOCTYPE a [<!ENTITY b "c">]><ISO11783_TaskData/>)", "entities"},
        {"<ISO11783_TaskData>" + test::repeated("<a>", 100), "nest deeper"},
        {R"(<XFC><PFD A="1"><PLN A="1"><LSG A="1"><PNT C="nan" D="1"/>)", "no valid position"}};
    for (const auto& [text, words] : broken) {
        farm.write("TASKDATA/TASKDATA.XML", text);
        farm.refuses(on_earth("file: TASKDATA"), words);
    }
}

TEST_CASE("slips in coordinates are named") {
    const Farm farm;
    farm.write("plot.geojson", collection(plot("")));
    const Settings settings = on_earth("file: plot.geojson");
    farm.refuses(settings + "site.depots.0.at=[50, 11]", "swapped");
    farm.refuses(settings + "site.depots.0.at=[39, 115]", "swapped");
    farm.refuses(settings + "site.depots.0.at=[11, 54.5]", "501 km from the nearest field");
    farm.refuses(settings + "site.depots.0.at=[643000, 5540000]", "look like metres");
    farm.refuses(settings + "site.crs=EPSG:25832", "looks like degrees");
    farm.refuses(settings + "site.crs=null", "site has no CRS");
    farm.write("gap.geojson", feature("", "Polygon", "[[[11,50],[NaN,50],[11,50.001],[11,50]]]"));
    farm.refuses(on_earth("file: gap.geojson"), "each coordinate as a number");
    farm.refuses(settings + "site.crs=EPSG:1", "not a known coordinate system");
    farm.refuses({"site.fields.0={id: a, boundary: 'POLYGON ((11 50, 11.002 50, 11 50.001))'}"}, "CRS is missing");
    farm.refuses({"site.depots.0.at=[11, 50]", "site.fields.0.at=[11.01, 50.01]"}, "CRS is missing");
}

TEST_CASE("a field keeps its area and shape wherever the first depot is") {
    const Farm farm;
    farm.write("plot.geojson", collection(plot("")));
    for (const std::string at : {"[14, 48]", "[145, -38]"}) {
        const Site site = farm.scenario(on_earth("file: plot.geojson") +
                                        ("site.depots=[{id: far, at: " + at + "}, {id: near, at: [11, 50]}]") +
                                        ("site.fields.1={id: b, area: 1 ha, at: " + at + "}"))
                              .site;
        const Ring& ring = site.fields[0].land[0].outer;
        CHECK(site.fields[0].area.si == Approx(plot_area).epsilon(1e-6));
        CHECK(distance(ring[0], ring[1]) == Approx(143.39).epsilon(5e-4));
        CHECK(distance(site.to_lon_lat(ring[2]), {11.002, 50.001}) < 1e-7);
    }
}

TEST_CASE("roads follow one-way and access tags") {
    const Farm farm;
    const Settings settings = on_earth("id: a, at: [11.002, 50], area: 1 ha") + "site.roads=roads.osm";
    const auto there_and_back = [&](const std::string& tags, const Settings& with) {
        farm.write("roads.osm", osm_file(osm_way(2, {1, 2}, tags) + osm_way(1, {2, 3, 4, 1}, tag("highway", "track"))));
        const Network network = farm.scenario(with).site.network;
        CHECK(length_of(network.route(1, 0)) == Approx(network.journey(1, 0).length.si));
        return std::vector{std::round(network.journey(0, 1).length.si), std::round(network.journey(1, 0).length.si)};
    };
    constexpr double direct = 143;
    constexpr double round = 366;  // 143.4 + 2 x 111.2
    const std::string street = tag("highway", "residential");
    CHECK(there_and_back(street, settings) == std::vector{direct, direct});
    CHECK(there_and_back(street + tag("oneway", "yes"), settings) == std::vector{direct, round});
    CHECK(there_and_back(street + tag("oneway", "-1"), settings) == std::vector{round, direct});
    CHECK(there_and_back(street + tag("access", "private"), settings) == std::vector{round, round});
    CHECK(there_and_back(street + tag("access", "private"), settings + "site.roads={file: roads.osm, private: true}") ==
          std::vector{direct, direct});
    CHECK(there_and_back(street + tag("vehicle", "no") + tag("agricultural", "yes"), settings) ==
          std::vector{direct, direct});
    CHECK(there_and_back(tag("highway", "footway"), settings) == std::vector{round, round});
    CHECK(there_and_back(tag("highway", "motorway"), settings) == std::vector{round, round});
}

TEST_CASE("drawn lines are joined, and fields get gates beside them") {
    const Farm farm;
    // A road east, a second that crosses it, a third that stops half a metre short of that, and a stub by the yard.
    farm.write("roads.geojson", collection(feature("", "LineString", "[[0, 10], [2000, 10]]") + "," +
                                           feature("", "LineString", "[[990, -50], [990, 900]]") + "," +
                                           feature("", "LineString", "[[990.5, 800], [1500, 800]]") + "," +
                                           feature("", "LineString", "[[-9, -1], [9, -1]]")));
    const Settings settings{
        "site.roads=roads.geojson", "site.fields.0.at=[1400, 1000]",
        "site.fields.1={id: b, boundary: 'POLYGON ((1000 15, 1400 15, 1400 300, 1000 300, 1000 15))'}"};
    const Site site = farm.scenario(settings).site;
    CHECK(site.network.journey(0, 1).length.si == Approx(10 + 990 + 790 + 410 + 200).margin(0.6));
    CHECK_THAT(farm.warnings(settings), Contains("north (200 m)"));
    const Field& field = site.fields[1];
    REQUIRE(field.gates.size() == 3);
    CHECK(site.network.at(field.gates[0]) == Point{1000, 15});
    CHECK(site.network.journey(0, field.gates[0]).length.si == Approx(10 + 1000 + 5));
    CHECK(field.key_nodes.size() >= 10);
    for (const Point node : field.key_nodes) CHECK(std::min(node.x - 990, node.y - 10) <= 20);

    const Site given = farm.scenario(settings + "site.fields.b.gates=[[1200, 0]]").site;
    CHECK(given.network.at(given.fields[1].gates.at(0)) == Point{1200, 15});
    const Site roadless =
        farm.scenario(settings + "site.roads=null" + "site.depots.1={id: east, at: [1500, 100]}").site;
    CHECK(roadless.network.at(roadless.fields[1].gates.at(0)) == Point{1400, 100});
    CHECK(roadless.network.at(roadless.fields[1].gates.at(1)) == Point{1000, 15});
    farm.refuses(settings + "site.fields.0.at=[0, 30000]", "km from the roads");
}

TEST_CASE("rasters give effort and yields, and a missing cell is never zero") {
    const Farm farm;
    // Cells of 100 m, rising 10 m to the east in each.
    const std::string head = "ncols 6\nnrows 3\nxllcorner -150\nyllcorner -150\ncellsize 100\nNODATA_value -1\n";
    const std::string row = "10 20 30 40 50 60\n";
    farm.write("slope.asc", head + row + row + row);
    const Settings settings{"site.terrain=slope.asc", "site.fields.0.at=[300, 0]"};
    const Site site = farm.scenario(settings).site;
    CHECK(site.terrain->at({125, 30}).value_or(0) == Approx(32.5));
    CHECK(site.network.journey(0, 1).effort.si == Approx(0.03 * 300 + 30));
    CHECK(site.network.journey(1, 0).effort.si == 0);
    farm.write("roads.geojson", collection(feature("", "LineString", "[[0, 0], [300, 0]]")));
    CHECK(farm.scenario(settings + "site.roads=roads.geojson").site.network.journey(0, 1).effort.si == Approx(39));

    const Field field =
        farm.fields({"site.fields.0={id: a, boundary: 'POLYGON ((0 0, 200 0, 200 50, 0 50))', yield_map: slope.asc, "
                     "yield_unit: dt/ha}"})[0];
    CHECK(field.yield.si == Approx(0.3));
    CHECK(field.yield_map->at({0, 25}).value_or(0) == Approx(20.0 / 30));

    farm.write("slope.asc", head + row + "10 20 30 40 -1 60\n" + row);
    CHECK(!farm.scenario(settings).site.terrain->at({300, 0}));
    CHECK_THAT(farm.warnings(settings), Contains("missing cells at north"));
    farm.refuses(settings + "site.depots.0.at=[9000, 0]" + "site.fields.0.at=[9100, 0]", "no heights");
}

TEST_CASE("a cache shares a site until the site changes") {
    const Farm farm;
    farm.write("flat.asc", "ncols 1\nnrows 1\nxllcorner -500\nyllcorner -500\ncellsize 1000\n5\n");
    const std::shared_ptr<SiteCache> cache = make_site_cache();
    const auto load = [&](const std::string& setting) {
        return parse_scenario(test::small_farm, farm.path("farm.yaml"),
                              {.settings = {"site.terrain=flat.asc", setting}, .cache = cache});
    };
    const LoadedScenario first = load("fleet.trailer.count=1");
    const LoadedScenario second = load("fleet.trailer.count=2");
    CHECK(first.scenario.site.terrain == second.scenario.site.terrain);
    CHECK(second.inputs == first.inputs);
    CHECK(load("site.fields.0.area=1 ha").scenario.site.fields[0].area.si == 10000);
}
