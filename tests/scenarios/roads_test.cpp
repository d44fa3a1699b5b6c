#include "scenarios/text/words.hpp"
#include "tests/scenarios/maps.hpp"

using namespace furrow;
using namespace test::maps;
using Catch::Contains;
using test::Farm;
using test::Settings;

namespace {

using Tagging = OsmMap::Tagging;

// From the yard, one road runs straight to the field, and another goes round three sides of a square.
const Polyline straight_road{{0, 0}, {500, 0}, {1000, 0}};
const Polyline round_road{{0, 0}, {0, 1000}, {1000, 1000}, {1000, 0}};
const Approx direct_way = Approx(1000).margin(0.05);
const Approx detour = Approx(3000).margin(0.05);
const Tagging lane{{"highway", "unclassified"}};

Tagging lane_with(const std::string& key, const std::string& value) { return {lane.front(), {key, value}}; }

/// A farm whose field lies 1,000 m east of its yard.
class RoadFarm : public Farm {
public:
    [[nodiscard]] static Settings on(const std::string& file, const Settings& more = {}) {
        Settings settings{"site.crs=EPSG:4326", "site.depots.0.at=[9, 0]", "site.fields.0.at=" + position_at(1000, 0),
                          "site.roads=" + file, "fleet.combine.mass=15 t", "fleet.trailer.mass=14 t"};
        settings.insert(settings.end(), more.begin(), more.end());
        return settings;
    }

    [[nodiscard]] double metres(const std::string& file, const Settings& more = {}) const {
        return scenario(on(file, more)).site.network.journey(0, 1).length.si;
    }

    /// Writes both roads, with tags on the straight one and on the node halfway along it.
    void two_roads(const Tagging& way, const Tagging& node = {}) const {
        OsmMap map;
        map.node({500, 0}, node);
        write("roads.osm", map.way(straight_road, way).way(round_road, lane).xml());
    }

    /// Of the combine, which weighs 20 t loaded, and the trailer, which weighs 24 t.
    [[nodiscard]] std::vector<Journey> journeys(const std::string& file = "roads.osm", Settings more = {}) const {
        more.emplace_back("furrow=2");
        const Scenario read = scenario(on(file, more));
        return {read.network_of(read.types[0]).journey(0, 1), read.network_of(read.types[1]).journey(0, 1)};
    }
};

std::string road_line(const std::string& properties, const Polyline& line) {
    return feature(properties, "LineString", "[" + each_in_degrees(line, "[{0}, {1}]", ",") + "]");
}

}  // namespace

TEST_CASE("access is as a farm machine has it, in OpenStreetMap and in GDAL's conversions of it") {
    const RoadFarm farm;
    const std::pair<Tagging, Approx> cases[] = {
        {lane, direct_way},
        {{{"waterway", "stream"}}, detour},
        {lane_with("access", "no"), detour},
        {lane_with("motor_vehicle", "forestry"), detour},
        {lane_with("oneway", "-1"), detour},
        {lane_with("motorroad", "yes"), detour},
        {{{"highway", "track"}, {"motor_vehicle", "no"}, {"access", "agricultural"}}, direct_way},
        {{{"highway", "track"}, {"vehicle", "agricultural;forestry"}, {"access", "no"}}, direct_way},
        {{{"highway", "track"}, {"agricultural", "no"}, {"access", "yes"}}, detour},
        {{{"highway", "track"}, {"oneway", "-1"}, {"oneway:agricultural", "no"}}, direct_way},
        {{{"highway", "cycleway"}}, detour},
        {{{"highway", "cycleway"}, {"motor_vehicle", "agricultural"}}, direct_way}};
    int number = 0;
    for (const auto& [tags, expected] : cases) {
        INFO(tags.back().first << "=" << tags.back().second);
        farm.two_roads(tags);
        CHECK(farm.metres("roads.osm") == expected);
        for (const std::string ending : {".gpkg", ".geojson", ".shp"}) {
            const std::string name = std::to_string(++number) + ending;
            convert(farm.path("roads.osm"), farm.path(name), ending == ".gpkg" ? "" : "lines");
            CHECK(farm.metres(name) == expected);
        }
    }
}

TEST_CASE("what an editor has deleted is not driven, and a way is cut where its nodes are missing") {
    const RoadFarm farm;
    OsmMap map;
    map.way(round_road, lane);  // Its ends are nodes 1 and 4.
    const std::string tags = tag("highway", "track");
    for (const std::string mark : {"action='delete'", "visible='false'"}) {
        farm.write("a.osm", map.xml(fmt::format("<way id='-5' {}><nd ref='1'/><nd ref='4'/>{}</way>", mark, tags)));
        CHECK(farm.metres("a.osm") == detour);
    }
    farm.write("a.osm", map.xml(osm_way(-5, {1, -1, 4}, tags) + "<node id='-1' action='modify' lon='9.004' lat='0'/>"));
    CHECK(farm.metres("a.osm") == direct_way);
    farm.write("a.osm", map.xml(osm_way(77, {1, 99, 4}, tags)));
    CHECK(farm.metres("a.osm") == detour);
    CHECK_THAT(farm.warnings(RoadFarm::on("a.osm")), Contains("cut where the file lacks nodes: 77"));
    farm.write("a.osm", map.xml("<remark>runtime error: Query timed out</remark>"));
    farm.refuses(RoadFarm::on("a.osm"), "Overpass did not finish");
    farm.write("a.osm", map.xml("<node id='9' lon='9,5' lat='0'/>"));
    farm.refuses(RoadFarm::on("a.osm"), "a.osm:8: Element 9");
    farm.write("a.pbf", std::string("\0\0\0\x0dnot a map at all", 20));
    farm.refuses(RoadFarm::on("a.pbf"), "cannot be read to its end");
}

TEST_CASE("Overpass may give positions within ways, as XML or JSON, under any name") {
    const RoadFarm farm;
    farm.write("interpreter", "<osm version='0.6'><way id='1'>" +
                                  each_in_degrees(round_road, "<nd lon='{0}' lat='{1}'/>") + tag("highway", "track") +
                                  "</way></osm>");
    CHECK(farm.metres("interpreter") == detour);
    farm.write("export.json", R"({"elements": [{"type": "way", "id": 1, "tags": {"highway": "track"}, "geometry": [)" +
                                  each_in_degrees(round_road, R"({{"lon": {0}, "lat": {1}}})", ",") + "]}]}");
    CHECK(farm.metres("export.json") == detour);
    farm.write("body.json", R"({"elements": [{"type": "way", "id": 1, "nodes": [1, 2], "tags": {"highway": "track"}},
        {"type": "node", "id": 1, "lon": 9, "lat": 0}, {"type": "node", "id": 2, "lon": 9.0089832, "lat": 0}]})");
    CHECK(farm.metres("body.json") == direct_way);
}

TEST_CASE("F and T are directions only to Geofabrik") {
    const RoadFarm farm;
    const auto with = [&](const std::string& straight, const std::string& round) {
        farm.write("a.geojson", collection(road_line(straight, straight_road) + "," + road_line(round, round_road)));
        const Network network = farm.scenario(RoadFarm::on("a.geojson")).site.network;
        return std::vector{std::round(network.journey(0, 1).length.si), std::round(network.journey(1, 0).length.si)};
    };
    CHECK(with(R"("oneway": "F")", R"("oneway": "F")") == std::vector{1000.0, 1000.0});
    CHECK(with(R"("oneway": "T")", R"("oneway": "F")") == std::vector{1000.0, 3000.0});
    CHECK(with(R"("oneway": true)", R"("oneway": false)") == std::vector{1000.0, 3000.0});
    CHECK(with(R"("oneway": "F")", R"("oneway": "B")") == std::vector{1000.0, 3000.0});
    CHECK(with(R"("fclass": "track_grade2", "oneway": "T")", R"("fclass": "service", "oneway": "B")") ==
          std::vector{3000.0, 1000.0});
}

TEST_CASE("no broken road is dropped in silence") {
    const RoadFarm farm;
    farm.write("a.geojson",
               collection(road_line("", round_road) + "," + feature("", "LineString", "[[NaN, 0], [9, 0]]")));
    farm.refuses(RoadFarm::on("a.geojson"), "not a number");
    farm.write("a.geojson", collection(road_line("", round_road) +
                                       R"(, {"type": "Feature", "properties": {"name": "ford"}, "geometry": null})"));
    CHECK_THAT(farm.warnings(RoadFarm::on("a.geojson")), Contains("not being lines: 1 feature (ford)"));
}

TEST_CASE("a GeoJSON feature of another type is refused, since GDAL would lose its tags") {
    const RoadFarm farm;
    const std::string open = road_line(R"("name": "\"type\": [{", "type": "lane")", round_road);
    const std::string shut = road_line(R"("access": "no")", straight_road);
    const auto write = [&](const std::string& second) {
        farm.write("a.geojson", collection(open + ",\n" + second));
        farm.write("a.geojsonl", open + "\n" + second + "\n");
    };
    for (const std::string file : {"a.geojson", "a.geojsonl"}) {
        write(shut);
        CHECK(farm.metres(file) == detour);
        write(input::replaced(shut, "Feature", "Featuer"));
        farm.refuses(RoadFarm::on(file), file + ":2: Feature 2 has the `type` 'Featuer'");
        write(input::replaced(shut, R"("Feature")", "null"));
        farm.refuses(RoadFarm::on(file), "Feature 2 has no `type`");
    }
}

TEST_CASE("a bridge does not meet the road beneath it") {
    const RoadFarm farm;
    // A second road passes over the first, 300 m from the yard, and runs straight to the field at (300, 400).
    const auto over = [&](const std::string& properties) {
        farm.write("a.geojson", collection(road_line("", {{0, 0}, {1000, 0}, {1000, 400}, {300, 400}}) + "," +
                                           road_line(properties, {{300, -100}, {300, 400}})));
        return farm.metres("a.geojson", {"site.fields.0.at=" + position_at(300, 400)});
    };
    CHECK(over("") == Approx(700).margin(0.05));
    CHECK(over(R"("bridge": "yes")") == Approx(2100).margin(0.05));
    CHECK(over(R"("tunnel": "T")") == Approx(2100).margin(0.05));
}

TEST_CASE("no gate or link crosses a railway, river, canal or motorway") {
    const RoadFarm farm;
    // The field lies 15 m north of one road, beyond the line, and 40 m south of another.
    const std::string field = "site.fields.0={id: a, yield: 1 t/ha, boundary: 'POLYGON ((" +
                              each_in_degrees(rectangle(400, 15, 600, 960), "{0} {1}", ",") + "))'}";
    const auto southmost_gate = [&](const std::string& file, const Settings& more = {}) {
        const Site site = farm.scenario(RoadFarm::on(file, more + field)).site;
        double south = HUGE_VAL;
        for (const PlaceIndex gate : site.fields[0].gates) south = std::min(south, site.network.at(gate).y);
        return south;
    };
    const Polyline line{{-500, 8}, {1500, 8}};
    const auto draw = [&](const Tagging& tags) {
        farm.write("a.osm", OsmMap().way(straight_road, lane).way(round_road, lane).way(line, tags).xml());
    };
    for (const Tagging& divide : std::vector<Tagging>{
             {{"railway", "rail"}}, {{"waterway", "river"}}, {{"waterway", "canal"}}, {{"highway", "motorway"}}}) {
        draw(divide);
        CHECK(southmost_gate("a.osm") > 800);
        CHECK(southmost_gate("a.osm", {"site.roads.filter=highway = 'unclassified'"}) > 800);
        // A field that is only a point, 20 m from the near road, is linked to the far side of the square instead.
        CHECK(farm.metres("a.osm", {"site.fields.0.at=" + position_at(400, 20)}) == Approx(20 + 400).margin(0.05));
    }
    convert(farm.path("a.osm"), farm.path("a.gpkg"), "");
    CHECK(southmost_gate("a.gpkg", {"site.roads.layer=lines"}) > 800);
    for (const Tagging& passable : std::vector<Tagging>{
             {{"railway", "abandoned"}}, {{"waterway", "ditch"}}, {{"railway", "rail"}, {"tunnel", "yes"}}}) {
        draw(passable);
        CHECK(southmost_gate("a.osm") == Approx(15).margin(0.05));
    }

    // Geofabrik has a file for each kind of line.
    farm.write("free/roads.geojson", collection(road_line(R"("fclass": "service")", straight_road) + "," +
                                                road_line(R"("fclass": "service")", round_road)));
    farm.write("free/railways.geojson", collection(road_line(R"("fclass": "rail", "bridge": "F")", line)));
    CHECK(southmost_gate("free") > 800);

    farm.write("a.osm", OsmMap().way(straight_road, lane).way(line, {{"railway", "rail"}}).xml());
    farm.refuses(RoadFarm::on("a.osm", {field}), "lies between 'a' and every road");
}

TEST_CASE("each machine takes the roads that its weight, width and height allow") {
    const RoadFarm farm;
    // The combine is 3.5 m wide on the road and the trailer 2.55 m. Both are 4 m high.
    const std::tuple<Tagging, Approx, Approx> cases[] = {
        {lane_with("maxweight", "24"), direct_way, direct_way},
        {lane_with("maxweight", "22,5 t"), direct_way, detour},
        {lane_with("maxweight", "22 st"), detour, detour},  // 19.96 t
        {lane_with("maxweight", "50000 lbs"), direct_way, detour},
        {{lane.front(), {"maxweight", "7.5"}, {"maxweight:conditional", "none @ agricultural"}},
         direct_way,
         direct_way},
        {lane_with("maxwidth", "3"), detour, direct_way},
        {lane_with("maxheight", "13&apos;0&quot;"), detour, detour},  // 3.96 m
        {lane_with("maxheight", "13&apos;2&quot;"), direct_way, direct_way},
        {lane_with("maxheight", "default"), direct_way, direct_way}};
    for (const auto& [tags, combine, trailer] : cases) {
        INFO(tags.back().second);
        farm.two_roads(tags);
        fs::remove(farm.path("roads.gpkg"));
        convert(farm.path("roads.osm"), farm.path("roads.gpkg"), "");
        for (const std::string file : {"roads.osm", "roads.gpkg"}) {
            CHECK(farm.journeys(file)[0].length.si == combine);
            CHECK(farm.journeys(file)[1].length.si == trailer);
        }
    }
    farm.two_roads(lane_with("maxwidth", "3"));
    CHECK(farm.journeys("roads.osm", {"fleet.combine.road_width=3 m"})[0].length.si == direct_way);
    CHECK(farm.journeys("roads.osm", {"site.roads.limits=false"})[0].length.si == direct_way);
    CHECK(farm.scenario(RoadFarm::on("roads.osm")).site.limited_networks.empty());

    farm.two_roads(lane_with("maxweight", "3.5"));
    const Scenario alike = farm.scenario(RoadFarm::on("roads.osm", {"furrow=2"}));
    CHECK(alike.site.limited_networks.size() == 1);
    CHECK(alike.types[0].roads == alike.types[1].roads);

    farm.two_roads(lane_with("maxweight", "heavy"));
    CHECK_THAT(farm.warnings(RoadFarm::on("roads.osm", {"furrow=2", "fleet.trailer.mass=null"})),
               Contains("maxweight=heavy"));
}

TEST_CASE("barriers shut a road at one point") {
    const RoadFarm farm;
    const std::pair<Tagging, Approx> cases[] = {{{{"barrier", "bollard"}}, detour},
                                                {{{"barrier", "bollard"}, {"agricultural", "yes"}}, direct_way},
                                                {{{"barrier", "gate"}}, direct_way},
                                                {{{"barrier", "gate"}, {"locked", "yes"}}, detour},
                                                {{{"barrier", "lift_gate"}, {"access", "private"}}, detour},
                                                {{{"barrier", "height_restrictor"}, {"maxheight", "2.2"}}, detour}};
    for (const auto& [tags, expected] : cases) {
        INFO(tags.back().first << "=" << tags.back().second);
        farm.two_roads(lane, tags);
        fs::remove(farm.path("roads.gpkg"));
        convert(farm.path("roads.osm"), farm.path("roads.gpkg"), "");
        CHECK(farm.journeys()[0].length.si == expected);
        CHECK(farm.journeys("roads.gpkg", {"site.roads.layer=lines"})[0].length.si == expected);
        CHECK(farm.metres("roads.osm") == direct_way);
    }
    // The road is open up to the barrier from each side.
    CHECK(farm.journeys("roads.osm", {"site.fields.0.at=" + position_at(495, 0)})[0].length.si ==
          Approx(495).margin(0.05));
    CHECK(farm.journeys("roads.osm", {"site.fields.0.at=" + position_at(505, 0)})[0].length.si ==
          Approx(3495).margin(0.05));
}

TEST_CASE("speed limits and rough tracks cost time, and a long way round may be quicker") {
    const RoadFarm farm;
    // The combine makes 5 m/s, so 200 s for the 1,000 m. The trailer makes 8 m/s, so 125 s.
    farm.two_roads({{"highway", "track"}, {"tracktype", "grade5"}});  // 10 km/h: 360 s
    CHECK(farm.journeys()[0].slowed_empty.si == Approx(360 - 200).margin(0.02));
    CHECK(farm.journeys()[1].slowed_loaded.si == Approx(360 - 125).margin(0.02));
    const Journey laden = farm.journeys("roads.osm", {"fleet.trailer.loaded_speed=4 m/s"})[1];
    CHECK(laden.slowed_empty.si == Approx(360 - 125).margin(0.02));
    CHECK(laden.slowed_loaded.si == Approx(360 - 250).margin(0.02));

    // At 9 km/h it takes 400 s. The way round takes the combine 600 s, and the trailer 375 s.
    const std::vector<Journey> slower = farm.journeys("roads.osm", {"site.roads.track_speeds.grade5=9 km/h"});
    CHECK(slower[0].length.si == direct_way);
    CHECK(slower[1].length.si == detour);
    CHECK(slower[1].slowed_empty.si == Approx(0).margin(0.02));

    farm.two_roads(lane_with("maxspeed", "15 mph"));  // 149.1 s
    CHECK(farm.journeys()[0].slowed_empty.si == 0);
    CHECK(farm.journeys()[1].slowed_empty.si == Approx(1000 / 6.7056 - 125).margin(0.02));
    farm.two_roads(lane_with("maxspeed", "DE:zone20"));
    CHECK(farm.journeys()[1].slowed_empty.si == Approx(180 - 125).margin(0.02));
    farm.two_roads(lane_with("maxspeed:backward", "20"));
    const Scenario uneven = farm.scenario(RoadFarm::on("roads.osm", {"furrow=2"}));
    CHECK(uneven.network_of(uneven.types[1]).journey(0, 1).slowed_empty.si == 0);
    CHECK(uneven.network_of(uneven.types[1]).journey(1, 0).slowed_empty.si == Approx(180 - 125).margin(0.02));
    CHECK(uneven.types[0].roads == none);
}

TEST_CASE("a field that a machine cannot reach is named, with what is in the way") {
    const RoadFarm farm;
    OsmMap map;
    map.way({{0, 0}, {400, 0}}, lane)
        .way({{400, 0}, {450, 0}}, lane_with("maxweight", "22"))
        .way({{450, 0}, {1000, 0}}, lane);
    farm.write("a.osm", map.xml());
    farm.refuses(RoadFarm::on("a.osm", {"furrow=2"}),
                 "No road that 'trailer' may use leads to field 'north'. On the way, way 2 allows 22 t, and loaded it "
                 "weighs 24 t.");
    CHECK(farm.journeys("a.osm", {"operation.unloading=self-haul"})[0].length.si == direct_way);

    // A field 5 m from that road has a gate there. The trailer comes by a road to its north-west corner, and goes
    // 195 m along its edge.
    farm.write("a.osm", map.way({{0, 0}, {0, 200}, {790, 200}}, lane).xml());
    const std::string boundary = each_in_degrees(rectangle(800, 5, 900, 200), "{0} {1}", ",");
    const std::vector<Journey> journeys =
        farm.journeys("a.osm", {"site.fields.0={id: a, yield: 1 t/ha, gates: [" + position_at(800, 5) +
                                "], boundary: 'POLYGON ((" + boundary + "))'}"});
    CHECK(journeys[0].length.si == Approx(805).margin(0.05));
    CHECK(journeys[1].length.si == Approx(200 + 790 + 10 + 195).margin(0.05));
}

TEST_CASE("the farthest places from the roads are named first") {
    const RoadFarm farm;
    farm.two_roads(lane);
    Settings settings;
    for (int i = 1; i <= 7; ++i)
        settings.push_back(
            fmt::format("site.fields.{0}={{id: f{0}, area: 1 ha, at: {1}}}", i, position_at(500, -200 * i)));
    CHECK_THAT(farm.warnings(RoadFarm::on("roads.osm", settings)),
               Contains("line: f7 (1400 m), f6 (1200 m)") && Contains("and 2 more"));
}

TEST_CASE("the Bayreuth roads give the same journeys as OpenStreetMap and as a GeoPackage", "[data]") {
    const test::Scratch folder;
    convert("/vsigzip/" + test::shared_file("data/bayreuth/roads.osm.gz"), folder.path("roads.gpkg"), "");
    for (const std::string format : {"furrow=1", "furrow=2"}) {
        const std::string file = test::shared_file("cases/bayreuth.yaml");
        const Scenario raw = load_scenario(file, {.settings = {format}}).scenario;
        const Scenario converted =
            load_scenario(file, {.settings = {format, "site.roads=" + folder.path("roads.gpkg")}}).scenario;
        const Network& expected = raw.network_of(raw.types.back());
        const Network& network = converted.network_of(converted.types.back());
        REQUIRE(raw.site.fields.size() == 163);
        REQUIRE(network.size() == expected.size());
        double worst = 0;
        for (PlaceIndex from = 0; from < network.size(); ++from) {
            for (PlaceIndex to = 0; to < network.size(); ++to)
                worst = std::max(worst,
                                 std::abs((network.journey(from, to).length - expected.journey(from, to).length).si));
        }
        CHECK(worst < 0.01);
    }
}
