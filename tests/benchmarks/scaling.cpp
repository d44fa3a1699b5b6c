// The cost of an event on the calendar engine as the scenario grows. Usage: bench_scaling

#include <fmt/core.h>

#include <algorithm>
#include <ctime>

#include "planners/builtin.hpp"
#include "planners/make_plan.hpp"
#include "scenarios/load.hpp"
#include "sim/fleet/simulate.hpp"
#include "sim/random/stream.hpp"

namespace {

using namespace furrow;

struct Size {
    int fields = 200;
    int combines = 6;
    int trailers = 9;
    std::uint64_t replications = 20;
};

std::string region(const Size& size, std::string_view rule) {
    std::string yaml = "furrow: 1\nsite:\n  depots: [{id: yard, at: [0, 0]}]\n  fields:\n";
    Stream random({});
    for (int i = 0; i < size.fields; ++i) {
        const double x = random.uniform(-5000, 5000);
        const double y = random.uniform(-5000, 5000);
        yaml +=
            fmt::format("    - {{id: f{}, at: [{:.0f}, {:.0f}], area: {} ha, yield: 8 t/ha}}\n", i, x, y, 2 + i % 15);
    }
    return yaml + fmt::format(
                      "fleet: {{combine: {{preset: combine, count: {}}}, trailer: {{preset: grain-cart, count: {}}}}}\n"
                      "uncertainty: {{road_time: {{dist: lognormal, mean: 1, sd: 0.2}}}}\n"
                      "planners: {{allocate: nearest, dispatch: {}}}\n",
                      size.combines, size.trailers, rule);
}

/// The best of three, in nanoseconds of processor time.
double event_cost(const Size& size, std::string_view rule) {
    const Scenario scenario = parse_scenario(region(size, rule)).scenario;
    const Registry registry = builtin_planners();
    const Plan plan = make_plan(scenario, registry);
    const auto dispatch = registry.make<DispatchRule>(scenario);
    double best = 1e9;
    for (int attempt = 0; attempt < 3; ++attempt) {
        std::uint64_t events = 0;
        const std::clock_t began = std::clock();
        simulate({scenario, plan, *dispatch}, {.count = size.replications},
                 [&](const Outcome& outcome) { events += outcome.events; });
        best = std::min(best,
                        1e9 * static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC / static_cast<double>(events));
    }
    return best;
}

}  // namespace

int main() try {
    fmt::print(
        "| ns an event | 200 fields, 15 machines | 10 x fields | 10 x machines | 10 x replications "
        "|\n|---|---|---|---|---|\n");
    for (const char* rule : {"first-free", "earliest-arrival", "anticipate"}) {
        fmt::print("| `{}` |", rule);
        for (const Size& size :
             {Size{}, Size{.fields = 2000}, Size{.combines = 60, .trailers = 90}, Size{.replications = 200}}) {
            fmt::print(" {:.0f} |", event_cost(size, rule));
        }
        fmt::print("\n");
    }
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 1;
}
