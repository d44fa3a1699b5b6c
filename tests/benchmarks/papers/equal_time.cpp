#include <fmt/core.h>

#include <algorithm>

#include "tests/benchmarks/papers/bench.hpp"

namespace furrow::bench {
namespace {

struct Contest {
    std::string label;
    Scenario scenario;
    Slot slot;
    std::vector<std::string> rivals;
    double unit = 1;
};

double mean_score(const Contest& contest, const std::string& planner) {
    const std::vector<Plan> plans = plans_by(contest.slot, contest.scenario, {planner, 3, Seconds{0.5}});
    double sum = 0;
    for (const Plan& plan : plans) sum += contest.scenario.objective.score(plan.predicted.value());
    return sum / static_cast<double>(plans.size()) / contest.unit;
}

}  // namespace

std::string equal_time_section() {
    const std::vector<Contest> contests{
        {"Xie, plot 5: turning, s", example("xie-plot"), Slot::sequence, {"ga", "mc-ga"}},
        {"Xie, 16 plots: transfer, min",
         example("xie-mowers", {"objective=transfer"}),
         Slot::allocate,
         {"aco", "mix-aco"},
         60},
        {"Xie, 16 plots: makespan, min", example("xie-mowers"), Slot::allocate, {"aco", "mix-aco"}, 60},
        {"Han, rectangle, 1 tractor: weighted, s", han_orchard("rectangular", 1), Slot::sequence, {"de", "aede"}},
        {"Han, irregular, 4 tractors: weighted, s", han_orchard("irregular", 4), Slot::sequence, {"de", "aede"}},
        {"Liu: cost, CNY", example("liu-harvest"), Slot::allocate, {"hho", "ihho"}},
        {"Liu: makespan, min", example("liu-harvest", {"objective=makespan"}), Slot::allocate, {"hho", "ihho"}, 60},
        {"Liu: fuel, L", example("liu-harvest", {"objective=fuel"}), Slot::allocate, {"hho", "ihho"}},
        {"Lin, 12 fields: road energy, MJ", hill_fields(12), Slot::allocate, {"dbo", "otdbo"}, 1e6}};
    std::string text =
        "\n## The default planner at equal time\n" +
        paragraph(
            "Each planner gets a time limit of 0.5 s on one thread. The figures are the simulated "
            "objective, as means of 3 seeds.") +
        table_head("Example and objective | The paper's baseline | Its own planner | `search` | At least as good");
    for (const Contest& contest : contests) {
        text += fmt::format("| {} |", contest.label);
        double best_rival = Seconds::unlimited().si;
        for (const std::string& rival : contest.rivals) {
            const double score = mean_score(contest, rival);
            best_rival = std::min(best_rival, score);
            text += fmt::format(" `{}` {:.2f} |", rival, score);
        }
        const double score = mean_score(contest, "search");
        text += fmt::format(" {:.2f} | {} |\n", score, holds(score <= best_rival * (1 + 1e-6)));
    }
    return text;
}

}  // namespace furrow::bench
