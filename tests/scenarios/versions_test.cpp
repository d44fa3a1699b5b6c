#include <algorithm>

#include "tests/scenarios/reading.hpp"

using namespace furrow;

TEST_CASE("a format 1 file tells which older defaults it uses") {
    const test::Farm farm;
    farm.write("road.geojson", R"({"type": "LineString", "coordinates": [[0, 0], [300, 400]]})");
    const auto uses_older_limits = [](const LoadedScenario& loaded) {
        return std::ranges::count(loaded.scenario.older_defaults, OlderDefault{"site.roads.limits", "false"}) == 1;
    };
    const LoadedScenario old = farm.load({"site.roads=road.geojson"});
    CHECK(old.format == 1);
    CHECK(uses_older_limits(old));
    CHECK_THAT(old.resolved, !Catch::Contains("limits"));
    CHECK(!uses_older_limits(farm.load()));
    CHECK(!uses_older_limits(farm.load({"site.roads=road.geojson", "site.roads.limits=false"})));

    const LoadedScenario newest = farm.load({"furrow=2", "site.roads=road.geojson"});
    CHECK(newest.format == 2);
    CHECK(newest.scenario.older_defaults.empty());
}
