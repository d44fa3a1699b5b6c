#include <catch2/catch.hpp>
#include <nlohmann/json.hpp>

#include "reports/geojson/antimeridian.hpp"
#include "reports/html/lines.hpp"
#include "reports/plan_geojson.hpp"

using namespace furrow;
using nlohmann::json;

namespace {

Polygon square_at(double west) { return {{{west, 0}, {west + 10, 0}, {west + 10, 10}, {west, 10}, {west, 0}}, {}}; }

/// A mower goes from the depot through a field of two parts, and then through a field with no geometry.
std::pair<Scenario, Plan> two_part_job() {
    Scenario scenario;
    scenario.site.network = Network::straight({{-50, 5}, {0, 5}, {30, 5}, {30, 80}});
    scenario.site.depots = {{.id = "yard"}};
    scenario.site.fields = {{.id = "a \"b\"\n", .land = {square_at(0), square_at(20)}}, {.id = "c", .at = {30, 80}}};
    scenario.types = {{.id = "mower", .kind = MachineKind::mower, .width = {2.5}, .turn_radius = {4}}};
    const auto path = [](std::vector<Leg> legs) { return std::make_shared<Path>(std::move(legs)); };
    const Job parts{0, 1, 2,
                    path({{.kind = LegKind::work, .points = {{0, 5}, {9.12345, 5}}, .unload_after = true},
                          {.kind = LegKind::transit, .points = {{9.12345, 5}, {21, 5}}},
                          {.kind = LegKind::transit, .points = {{21, 5}, {30, 5}}}})};
    const Job point{1, 3, 3, path({{.points = {{30, 80}}}})};
    return {scenario, Plan{.trips = {{{parts, point}}}}};
}

}  // namespace

TEST_CASE("plan.geojson lists the fields, then the legs in driving order") {
    const auto [scenario, plan] = two_part_job();
    const json features = json::parse(plan_geojson(scenario, plan))["features"];
    json order;
    for (const json& feature : features) {
        const json& about = feature["properties"];
        order.push_back({feature["geometry"]["type"], about["kind"], about["field"]});
    }
    CHECK(order == json::parse(R"([
        ["MultiPolygon", "field", "a \"b\"\n"], ["Point", "field", "c"],
        ["LineString", "road", "a \"b\"\n"], ["LineString", "work", "a \"b\"\n"], ["LineString", "road", "a \"b\"\n"],
        ["LineString", "transit", "a \"b\"\n"], ["LineString", "road", "c"], ["LineString", "road", null]])"));
    CHECK(features[3]["geometry"]["coordinates"] == json::parse("[[0, 5], [9.123, 5]]"));
    CHECK(features[3]["properties"] == json::parse(R"({"kind": "work", "field": "a \"b\"\n", "machine": "mower-1",
                                                       "width_m": 2.5, "turn_radius_m": 4, "unload_after": true})"));
}

TEST_CASE("plan.geojson gives a real site in longitude and latitude, to eight decimals") {
    auto [scenario, plan] = two_part_job();
    scenario.site.to_lon_lat = [](Point point) { return Point{11 + point.x * 1e-5, 50 + point.y * 1e-5}; };
    const json features = json::parse(plan_geojson(scenario, plan))["features"];
    CHECK(features[3]["geometry"]["coordinates"] == json::parse("[[11, 50.00005], [11.00009123, 50.00005]]"));
}

TEST_CASE("simplifying a line keeps the corners beyond the tolerance, and a doubling back") {
    CHECK(html::simplified({{0, 0}, {5, 0.09}, {10, 0}, {10, 5}, {10, 10}}, 0.1) ==
          Polyline{{0, 0}, {10, 0}, {10, 10}});
    CHECK(html::simplified({{0, 0}, {5, 0.11}, {10, 0}}, 0.1).size() == 3);
    CHECK(html::simplified({{0, 0}, {10, 0}, {4, 0}}, 0.1).size() == 3);
    CHECK(html::simplified(square_at(0).outer, 0.1) == square_at(0).outer);
}

TEST_CASE("what crosses the antimeridian is cut there") {
    // The example of RFC 7946, section 3.1.9.
    CHECK(cut_at_antimeridian(Polyline{{170, 45}, {-170, 45}}) ==
          std::vector<Polyline>{{{170, 45}, {180, 45}}, {{-180, 45}, {-170, 45}}});

    // A block of 4 by 10 with a notch of 3 by 2 from the east, so two arms reach over. One hole of 1 by 1 lies
    // across the line, and one of 0.5 by 1 lies beyond it.
    const Polygon notched{
        {{178, 0}, {-178, 0}, {-178, 4}, {179, 4}, {179, 6}, {-178, 6}, {-178, 10}, {178, 10}, {178, 0}},
        {{{179.5, 1}, {179.5, 2}, {-179.5, 2}, {-179.5, 1}, {179.5, 1}},
         {{-179, 7}, {-179, 8}, {-178.5, 8}, {-178.5, 7}, {-179, 7}}}};
    std::vector<double> areas;
    for (const Polygon& part : cut_at_antimeridian(notched)) areas.push_back(area_of({part}));
    CHECK(areas == std::vector{20 - 2 - 0.5, 8 - 0.5, 8 - 0.5});

    auto [scenario, plan] = two_part_job();
    scenario.site.to_lon_lat = [](Point point) {
        return Point{std::remainder(179.995 + point.x / 1000, 360), point.y / 1000};
    };
    const json features = json::parse(plan_geojson(scenario, plan))["features"];
    CHECK(features[0]["geometry"]["coordinates"].size() == 3);
    CHECK(features[3]["geometry"]["type"] == "MultiLineString");
}
