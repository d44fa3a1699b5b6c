#include <algorithm>
#include <catch2/catch.hpp>

#include "planners/coverage/driving/pricing.hpp"
#include "planners/coverage/driving/turn_shapes.hpp"
#include "planners/coverage/driving/turning.hpp"
#include "tests/planners/coverage/one_field.hpp"
#include "tests/support/files.hpp"

using namespace furrow;
using namespace furrow::coverage;
using namespace furrow::test;

namespace {

/// The turn between two tracks `spacing` apart, for a radius of 1 m.
Leg turn_across(const std::string& spacing, std::vector<std::string> settings, const std::string& more = "") {
    settings.emplace_back("fleet.m.turn_radius=1 m");
    const std::string field = "at: [0, 0], tracks: {offsets: [0, " + spacing + "], length: 50 m" + more + "}";
    return OneField(mowing(field, settings)).legs(LegKind::turn).at(0);
}

}  // namespace

TEST_CASE("turns have their closed-form lengths") {
    CHECK(turn_across("2", {}).length.si == Approx(pi));
    // Two quarter circles, with 5 - 2 m between them.
    CHECK(turn_across("5", {}).length.si == Approx(pi + 3));
    // At 45° the second track ends 5 m short, so the straight runs 3 m across and 5 m back.
    CHECK(turn_across("5", {}, ", far_slant: 45 deg").length.si == Approx(pi + std::sqrt(34)));
}

TEST_CASE("a narrow turn is a fishtail or an omega, whichever is quicker") {
    // The omega's length is r (3π - 2 acos(1 - (w + 2r)² / 8r²)).
    const Leg omega = turn_across("1", {"fleet.m.gear_change=10 s"});
    CHECK(omega.length.si == Approx(3 * pi - 2 * std::acos(1 - 9.0 / 8)));
    CHECK(omega.time.si == Approx(omega.length.si / 2));

    // The fishtail turns through π in all. Its circles' centres are 2r, 2r and 2r - w apart, so 2 asin(1/4) of that is
    // in reverse.
    const Leg fishtail = turn_across("1", {"fleet.m.gear_change=0.25 s", "fleet.m.turn_pause=3 s"});
    const double backwards = 2 * std::asin(0.25);
    CHECK(fishtail.length.si == Approx(pi));
    CHECK(fishtail.time.si == Approx((pi - backwards) / 2 + backwards / 1 + 2 * 0.25 + 3));
}

TEST_CASE("a tracked machine turns through two right angles") {
    // 1 m across, and two pivots of π/2 in which each track runs on a 1 m arm.
    const Leg turn = turn_across("1", {"fleet.m.turn_model=tracked", "fleet.m.width=2 m", "fleet.m.gear_change=5 s"});
    CHECK(turn.length.si == Approx(1));
    CHECK(turn.time.si == Approx((1 + pi) / 2));
}

TEST_CASE("every turn shape reaches its goal at full lock, and takes as long the other way") {
    const Steering steering{.radius = 4, .curve_speed = 2, .straight_speed = 3, .gear_change = 2};
    for (int i = 0; i < 200; ++i) {
        const Pose from{{3, -2}, 0.37 * i};
        const Pose to{Point{3, -2} + unit_at(2.4 * i) * (0.1 * i), 1.13 * i};
        const std::vector<TurnShape> shapes = turn_shapes(from, to, steering);
        double error = 0;
        for (const TurnShape& shape : shapes) {
            Pose pose = from;
            for (const Move move : shape.moves) {
                pose = after(pose, move);
                if (move.turn != 0) error += std::abs(std::abs(move.length / move.turn) - 4);
            }
            error += distance(pose.at, to.at) + std::abs(wrapped(pose.heading - to.heading));
        }
        REQUIRE(error < 1e-4);
        REQUIRE(shapes.front().time == Approx(turn_shapes(to.about(), from.about(), steering).front().time));
    }
}

TEST_CASE("a machine shunts where no turn fits") {
    const EdgeIndex lane(Polygon{{{0, 0}, {100, 0}, {100, 4}, {0, 4}, {0, 0}}});
    const Turning turning(lane, {.radius = 8}, CropCare::ignore);
    const Pose from{{50, 1}, 0};
    const Pose to{{50, 3}, pi};
    CHECK_FALSE(turning.direct(from, to).exists());

    const Route route = turning.shunting(from, to);
    REQUIRE(route.exists());
    CHECK(route.squeeze == Squeeze::shunts);
    const Polyline line = trace(from, route.moves);
    CHECK(distance(line.back(), to.at) < 1e-6);
    CHECK(std::ranges::all_of(line, [](Point point) { return point.y > 0 && point.y < 4; }));
}

TEST_CASE("legs without a time are priced from their points") {
    const Scenario scenario =
        mowing("at: [0, 0], area: 1 ha", {"fleet.m.gear_change=3 s", "fleet.m.field_speed=4 m/s"});
    std::vector<Leg> legs{{.points = {{0, 0}, {100, 0}}},
                          {.kind = LegKind::transit, .points = {{100, 0}, {108, 0}, {103, 0}, {115, 0}}},
                          {.points = {{115, 0}, {120, 0}}, .time = {77}}};
    price_legs(scenario.site, scenario.types[0], legs);
    CHECK(legs[0].time.si == Approx(50));
    // 20 m forwards at 4 m/s, 5 m in reverse at 1 m/s, and two changes of gear.
    CHECK(legs[1].time.si == Approx(5 + 5 + 6));
    CHECK(legs[1].length.si == Approx(25));
    CHECK(legs[2].time.si == 77);
}

TEST_CASE("a field without geometry is split evenly, and repriced for another type") {
    const OneField field(mowing("at: [0, 0], area: 1.2 ha, field_efficiency: 80%"), 2);
    REQUIRE(field.parts.size() == 2);
    // 6000 m² / (6 m x 2 m/s x 0.8)
    CHECK(field.path().totals().work_time.si == Approx(625));
    CHECK(field.path().totals().share == Approx(0.5));

    MachineType wider = field.type();
    wider.width = {12};
    CHECK(reprice(field.scenario, field.parts[0][0], field.type(), wider).path->totals().work_time.si == Approx(312.5));
    CHECK(OneField(mowing("at: [0, 0], work_time: 1 h"), 3).path().totals().time().si == Approx(1200));
}

TEST_CASE("a path takes half as long for a machine that is twice as fast") {
    const OneField field(mowing("boundary: 'POLYGON ((0 0, 80 0, 90 60, 0 50, 0 0))'"));
    MachineType faster = field.type();
    for (Speed* speed :
         {&faster.work_speed, &faster.turn_speed, &faster.headland_speed, &faster.field_speed, &faster.reverse_speed}) {
        *speed *= 2;
    }
    const Job job = reprice(field.scenario, field.parts[0][0], field.type(), faster);
    CHECK(job.path->totals().time().si == Approx(field.totals().time().si / 2));
    CHECK(job.path->totals().length().si == Approx(field.totals().length().si));
}

TEST_CASE("rows get passes on each side, clear of the cloth") {
    const auto offsets = [](const std::string& rows) {
        std::vector<double> xs;
        const OneField field(mowing("at: [0, 0], rows: {" + rows + "}", {"fleet.m.width=1 m"}));
        for (const Leg& leg : field.legs(LegKind::work)) xs.push_back(leg.points[0].x);
        return xs;
    };
    // Half of the 2 m cloth and half of the 1 m width, then a width more.
    const std::vector<double> expected{-2.5, -1.5, 1.5, 2.5, 4.5, 5.5, 8.5, 9.5};
    CHECK_THAT(offsets("count: 2, spacing: 7 m, length: 30 m, cloth: 2 m, passes: 2"), Catch::Approx(expected));
    CHECK_THAT(offsets("ends: [[[0, 0], [0, 30]], [[7, 28], [7, 1]]], cloth: 2 m, passes: 2"), Catch::Approx(expected));
}

TEST_CASE("any valid order of tracks is driven without a jump, and an invalid one is refused") {
    struct Given : SequencePlanner {
        TrackOrder given;
        TrackOrder order(const SequenceProblem&, PlanningContext&) const override { return given; }
    } planner;
    const Scenario scenario = mowing("at: [0, 0], tracks: {offsets: [0, 10], length: 50 m}");
    const auto coverage = builtin_planners().make<CoveragePlanner>(scenario);
    const auto drive = [&](const TrackOrder& order) {
        planner.given = order;
        PlanningContext context;
        return field_paths({scenario, 0, scenario.types[0], 1, *coverage, planner}, context)[0][0].path;
    };
    const auto same_way = drive({{{0, false}, {1, false}}});
    CHECK(same_way->totals().transit_length.si == Approx(50));
    for (std::size_t i = 1; i < same_way->legs().size(); ++i) {
        CHECK(distance(same_way->legs()[i - 1].points.back(), same_way->legs()[i].points.front()) < 1e-6);
    }
    CHECK_THROWS_WITH(drive({{{0, false}, {0, true}}}),
                      Catch::Contains("'north'") && Catch::Contains("driven 2 times"));
    CHECK_THROWS_WITH(drive({{{0, false}, {2, true}}}), Catch::Contains("track 2 is not one of 0 to 1"));
    CHECK_THROWS_WITH(drive({}), Catch::Contains("0 machines"));
}

TEST_CASE("adjacent gives the figures in the headers of the two orchard cases", "[data]") {
    const auto totals = [](const std::string& file, const std::string& setting, int machines) {
        const LoadOptions options{.settings = {"planners.sequence=adjacent", setting}};
        return OneField(load_scenario(shared_file("cases/" + file), options).scenario, machines).totals();
    };
    const auto mower = [&](const std::string& radius) {
        return totals("mower-tracks.yaml", "fleet.mower.turn_radius=" + radius, 1).turn_time.si;
    };
    CHECK(mower("0.8 m") == Approx(56.46).margin(0.005));
    CHECK(mower("0.9 m") == Approx(61.26).margin(0.005));
    CHECK(mower("1.0 m") == Approx(66.07).margin(0.005));

    const auto tractors = [&](int count) { return totals("peach-orchard.yaml", "objective=turning", count); };
    CHECK(tractors(1).turn_time.si == Approx(839.34).margin(0.005));
    CHECK(tractors(2).turn_time.si == Approx(816.9).margin(0.05));
    CHECK(tractors(3).turn_time.si == Approx(794.5).margin(0.05));
    CHECK(tractors(3).work_time.si == Approx(2280));
}
