#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <sstream>

#include "sim/study/statistics.hpp"
#include "tests/benchmarks/papers/bench.hpp"

namespace furrow::bench {
namespace {

/// The best figure on each plan's Pareto front.
std::vector<double> best_on_fronts(const std::vector<Plan>& plans, Goal goal) {
    std::vector<double> best;
    best.reserve(plans.size());
    for (const Plan& plan : plans) {
        best.push_back(std::ranges::min(plan.notes.front, {}, [&](const Goals& member) { return member[goal]; })[goal]);
    }
    return best;
}

std::string fifty_seeds() {
    struct Claim {
        Goal goal;
        const char* label;
        double unit;
        double saving;
    };
    const Scenario scenario = example("liu-harvest", {"objective=[cost, makespan, fuel]"});
    const std::vector<Plan> plain = plans_by(Slot::allocate, scenario, {"hho", 50});
    const std::vector<Plan> improved = plans_by(Slot::allocate, scenario, {"ihho", 50});
    std::string text =
        "\n### HHO against IHHO over 50 seeds\n" +
        paragraph(
            "Both seek the front of all three objectives, and each run counts with its best figure for each. "
            "The columns give the mean and the standard deviation. `ihho` simulates about twice as many "
            "candidates in its 50 iterations. The last window opens at 88.6 min, which leaves the best "
            "time little room to differ.") +
        table_head("Objective | `hho` | `ihho` | Saving | Paper | Kruskal–Wallis p | IHHO is better | by as much");
    for (const Claim claim : {Claim{Goal::cost, "Cost, CNY", 1, 4.2},
                              {Goal::makespan, "Time, min", 60, 4.5},
                              {Goal::fuel, "Fuel, L", 1, 3.5}}) {
        const std::vector groups{best_on_fronts(plain, claim.goal), best_on_fronts(improved, claim.goal)};
        const study::Moments hho = study::moments_of(groups[0]);
        const study::Moments ihho = study::moments_of(groups[1]);
        const double p = study::kruskal_wallis(groups).p_value;
        const double saved = saving(hho.mean, ihho.mean);
        text +=
            fmt::format("| {} | {:.1f} ± {:.1f} | {:.1f} ± {:.1f} | {:.1f}% | {}% | {:.2g} | {} | {} |\n", claim.label,
                        hho.mean / claim.unit, hho.sd / claim.unit, ihho.mean / claim.unit, ihho.sd / claim.unit, saved,
                        claim.saving, p, holds(saved > 0 && p < 0.05), holds(saved >= claim.saving));
    }
    return text;
}

std::string row_of(const std::string& label, const Goals& figures) {
    return fmt::format("| {} | {:.0f} | {:.1f} | {:.1f} |\n", label, figures[Goal::cost], figures[Goal::makespan] / 60,
                       figures[Goal::fuel]);
}

std::string imported_routes() {
    std::ostringstream routes;
    routes << std::ifstream("scenarios/examples/plans/liu-table-6.json").rdbuf();
    const Scenario scenario = example("liu-harvest", {"fleet.carrier.count=3"});
    const Metrics played = play(scenario, routes.str()).outcome.metrics;
    return "\n### Table 6: the IHHO routes, simulated\n" +
           paragraph(fmt::format("`plans/liu-table-6.json` holds the three harvesters' routes. The paper's three "
                                 "carriers are dispatched by its response strategy, and deliver {:.1f} kg.",
                                 played[Metric::delivered])) +
           table_head("Plan | Cost, CNY | Time, min | Fuel, L") +
           "| Table 7, on the paper's own fields | 4819 | 147 | 208.8 |\n" +
           row_of("Table 6's routes on our layout", goals_of(played)) +
           row_of("`ihho`, for cost", plans_by(Slot::allocate, scenario, {"ihho", 1})[0].predicted.value()) +
           row_of("`search`, for cost", plans_by(Slot::allocate, scenario, {"search", 1})[0].predicted.value());
}

}  // namespace

std::string liu_section() {
    return "\n## Liu et al. (2025): harvesters and carriers\n" +
           paragraph(
               "doi:10.3390/agriculture15030233. The scenario is `liu-harvest.yaml`. The paper publishes no field "
               "shapes, roads or fuel rates, so ours are assumed and its totals cannot be reproduced; its "
               "comparison of the two planners can be repeated.") +
           fifty_seeds() + imported_routes();
}

}  // namespace furrow::bench
