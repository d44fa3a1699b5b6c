#include "planners/pipeline/paper_planner.hpp"

namespace furrow::papers {

Parameter iterations_parameter(int fallback) {
    return {.name = "iterations",
            .fallback = static_cast<double>(fallback),
            .min = 1,
            .whole = true,
            .help = "How long it searches, unless there is a time limit."};
}

Parameter population_parameter(int fallback) {
    return {.name = "population",
            .fallback = static_cast<double>(fallback),
            .min = 4,
            .max = 10000,
            .whole = true,
            .help = "Candidates in each iteration."};
}

Parameter chance_parameter(std::string name, double fallback, std::string help) {
    return {.name = std::move(name), .fallback = fallback, .max = 1, .help = std::move(help)};
}

optimise::Run start_run(const Parameters& parameters, const PlanningContext& context, const std::string& field) {
    return {{.seed = context.seed, .source = Source::planner, .entity = entity_of(field)},
            {.iterations = parameters.whole("iterations"), .time_limit = context.time_limit}};
}

Curve convergence_of(const optimise::Run& run, std::string planner, std::string field) {
    Curve curve{.planner = std::move(planner), .field = std::move(field)};
    const optimise::Convergence& convergence = run.convergence();
    for (std::size_t i = 0; i < convergence.costs.size(); ++i) {
        if (convergence.costs[i] >= infeasible_cost) continue;
        curve.x.push_back(convergence.iterations[i]);
        curve.y.push_back(convergence.costs[i]);
    }
    return curve;
}

}  // namespace furrow::papers
