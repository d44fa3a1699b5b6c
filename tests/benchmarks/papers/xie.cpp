#include <fmt/format.h>

#include <algorithm>

#include "tests/benchmarks/papers/bench.hpp"

namespace furrow::bench {
namespace {

std::string table_6() {
    struct Row {
        int plot;
        double radius, adjacent, mc_ga;
    };
    std::string text =
        "\n### Table 6: turning time in one plot, in seconds\n" +
        table_head("Plot | Radius, m | `adjacent`: paper | ours | `mc-ga`: paper | ours | `ga` | `skip` | `search`");
    bool reaches_optima = true;
    for (const Row row : {Row{5, 0.8, 194.16, 145.85},
                          {5, 0.9, 209.55, 150.80},
                          {5, 1.0, 225.03, 155.77},
                          {10, 0.8, 56.46, 46.11},
                          {10, 0.9, 61.26, 48.65},
                          {10, 1.0, 66.07, 51.20}}) {
        Scenario scenario = example("xie-plot", {fmt::format("fleet.mower.turn_radius={} m", row.radius)});
        if (row.plot == 10) {
            scenario.site.fields[0].tracks.offsets.resize(10);
            scenario.site.fields[0].tracks.near_slant = 0;
        }
        const auto turning = [&](const Trial& trial) {
            return mean_of(plans_by(Slot::sequence, scenario, trial), Goal::turning);
        };
        const double mc_ga = turning({"mc-ga"});
        reaches_optima = reaches_optima && (row.plot != 10 || mc_ga < row.mc_ga + 0.005);
        text += fmt::format("| {} | {:.1f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} | {:.2f} |\n",
                            row.plot, row.radius, row.adjacent, turning({"adjacent", 1}), row.mc_ga, mc_ga,
                            turning({"ga"}), turning({"skip", 1}), turning({"search", 1}));
    }
    return text + paragraph(fmt::format(
                      "The paper's figures for plot 10 are the optima, and its claim that MC-GA reaches them in every "
                      "run {}. Its figures for plot 5 lie a little above what its own turn formulas give.",
                      holds(reaches_optima)));
}

Scenario some_plots(double endurance, const std::vector<int>& plots) {
    Scenario scenario =
        example("xie-mowers", {"objective=transfer", fmt::format("fleet.mower.endurance={} h", endurance)});
    std::vector<Field> fields;
    fields.reserve(plots.size());
    for (const int plot : plots) fields.push_back(scenario.site.fields[plot - 1]);
    if (!plots.empty()) scenario.site.fields = fields;
    return scenario;
}

std::string table_9() {
    struct Row {
        double endurance;
        int set;
        double aco, mix_aco;
    };
    const std::vector<std::vector<int>> sets{{1, 6, 9, 14},
                                             {2, 4, 6, 8, 10, 12, 15},
                                             {1, 3, 5, 7, 11, 12, 13, 14, 15, 16},
                                             {1, 2, 3, 4, 7, 8, 9, 10, 12, 13, 14, 15, 16},
                                             {}};
    std::string text = "\n### Table 9: transfer time between plots, in hours\n" +
                       table_head(
                           "Endurance, h | Plots | `aco`: paper | ours | `mix-aco`: paper | ours | against the paper | "
                           "with `moves: 1` | `search`");
    double worst = -100;
    int mixed_behind = 0;
    for (const Row row : {Row{1.2, 0, 0.296, 0.296},
                          {1.2, 1, 0.317, 0.316},
                          {1.2, 2, 0.647, 0.610},
                          {1.2, 3, 0.744, 0.704},
                          {1.2, 4, 0.789, 0.774},
                          {1.5, 0, 0.296, 0.296},
                          {1.5, 1, 0.317, 0.316},
                          {1.5, 2, 0.619, 0.599},
                          {1.5, 3, 0.646, 0.633},
                          {1.5, 4, 0.707, 0.669}}) {
        const Scenario scenario = some_plots(row.endurance, sets[row.set]);
        const auto hours = [&](const Trial& trial) {
            return mean_of(plans_by(Slot::allocate, scenario, trial), Goal::transfer) / hour.si;
        };
        const double plain = hours({"aco"});
        const double mixed = hours({"mix-aco"});
        worst = std::max(worst, -saving(row.mix_aco, mixed));
        mixed_behind += mixed > plain + 5e-5 ? 1 : 0;
        text +=
            fmt::format("| {} | {} | {:.3f} | {:.4f} | {:.3f} | {:.4f} | {:+.1f}% | {:.4f} | {:.4f} |\n", row.endurance,
                        scenario.site.fields.size(), row.aco, plain, row.mix_aco, mixed, -saving(row.mix_aco, mixed),
                        hours({.planner = "mix-aco", .parameters = {{"moves", "1"}}}), hours({"search", 1}));
    }
    return text + paragraph(fmt::format(
                      "At worst `mix-aco` is {:+.1f}% from the paper's mean. The claim that Mix-ACO "
                      "is never behind ACO {}. The paper does not say how often an iteration tries the mixed "
                      "operator; the default here is 50 times.",
                      worst, holds(mixed_behind == 0)));
}

/// When each robot is home for good, in hours.
std::vector<double> home_times(const Trace& played) {
    std::vector<double> hours(3);
    for (const TraceRow& row : played.rows) {
        if (row.activity != Activity::parked) hours[row.machine] = row.end.seconds() / hour;
    }
    return hours;
}

std::string table_10() {
    Scenario scenario = some_plots(1.2, {});
    for (Field& field : scenario.site.fields) field.id.erase(0, std::string("plot-").size());
    const std::vector<double> printed = home_times(play(scenario, R"({"furrow_plan": 1, "machines": [
        {"id": "mower-1", "trips": [[3, 2], [1]]},
        {"id": "mower-2", "trips": [[14, 15, 16, 10], [5, 8, 9, 6, 7, 4]]},
        {"id": "mower-3", "trips": [[11, 12, 13]]}]})"));
    std::string text =
        "\n### Table 10: three robots in sixteen plots\n" +
        paragraph(fmt::format("The paper's Mix-ACO routes, imported as a plan, bring the robots home at {:.3f} h. It "
                              "prints 2.335, 2.450 and 1.423 h.",
                              fmt::join(printed, ", "))) +
        table_head("Planner | Objective | Last robot home, h | Transfer, h");
    for (const Goal goal : {Goal::transfer, Goal::makespan}) {
        scenario.objective.weights = {};
        scenario.objective.weights[goal] = 1;
        for (const Trial& trial : {Trial{"aco"}, {"mix-aco"}, {"search", 1}}) {
            const std::vector<Plan> plans = plans_by(Slot::allocate, scenario, trial);
            text += fmt::format("| `{}` | {} | {:.4f} | {:.4f} |\n", trial.planner, goal_names[static_cast<int>(goal)],
                                mean_of(plans, Goal::makespan) / hour.si, mean_of(plans, Goal::transfer) / hour.si);
        }
    }
    return text +
           paragraph("The paper's method is `mix-aco` for transfer time, followed by the local search over robots.");
}

}  // namespace

std::string xie_section() {
    return "\n## Xie et al. (2025): mowing robots\n" +
           paragraph(
               "doi:10.25165/j.ijabe.20251802.9455. The scenarios are `xie-plot.yaml` and `xie-mowers.yaml`. As "
               "in the paper, a random planner's figure is the mean of 10 seeds; `search` is run once.") +
           table_6() + table_9() + table_10();
}

}  // namespace furrow::bench
