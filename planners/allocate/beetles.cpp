// Dung beetles choose the order of fields (Lin et al. 2025).

#include "planners/allocate/allocation_builder.hpp"
#include "planners/allocate/infeasible.hpp"
#include "planners/builtin.hpp"
#include "planners/pipeline/paper_planner.hpp"
#include "planners/search/dung_beetles.hpp"

namespace furrow {
namespace papers {
namespace {

/// A beetle has a key for each task, and the tasks fill trips in the order of their keys.
template <bool Improved>
class BeetleAllocation : public AllocatePlanner {
public:
    static constexpr const char* name = Improved ? "otdbo" : "dbo";

    explicit BeetleAllocation(Parameters parameters) : parameters_(std::move(parameters)) {}

    [[nodiscard]] Allocation allocate(const AllocateProblem& problem, PlanningContext& context) const override {
        optimise::Run run = start_run(parameters_, context);
        const Evaluator evaluator(problem);
        require_each_task_possible(evaluator);
        TripFiller filler(evaluator);
        if (problem.tasks.size() == 1) return filler.fill({0});

        const auto cost = [&](const optimise::Position& keys) {
            filler.fill(optimise::sorted_by(keys));
            return filler.cost();
        };
        const optimise::Beetle best =
            optimise::dung_beetles({.box = {.dimensions = static_cast<int>(problem.tasks.size())}, .cost = cost},
                                   {.population = parameters_.whole("population"),
                                    .improved = Improved,
                                    .rolling = parameters_.number("rolling"),
                                    .deflection = parameters_.number("deflection"),
                                    .light = parameters_.number("light")},
                                   run);
        context.notes.curves.push_back(convergence_of(run, name));
        return within_limits(evaluator, filler.fill(optimise::sorted_by(best.position)), name, context.notes);
    }

private:
    Parameters parameters_;
};

std::vector<Parameter> beetle_parameters(Parameter rolling) {
    return {population_parameter(30),
            iterations_parameter(500),
            std::move(rolling),
            {.name = "deflection", .fallback = 0.1, .max = 0.2, .help = "k: how far a rolling beetle veers."},
            {.name = "light", .fallback = 0.3, .max = 1, .help = "b: how far it rolls from the worst position."}};
}

}  // namespace
}  // namespace papers

void add_dung_beetles(Registry& registry) {
    using namespace papers;
    registry.add<AllocatePlanner, BeetleAllocation<false>>(
        {"dbo", "Dung beetles choose the order of fields; the baseline of Lin et al. (2025).",
         beetle_parameters(chance_parameter("rolling", 0.9, "The chance that a beetle rolls on rather than dances."))});
    registry.add<AllocatePlanner, BeetleAllocation<true>>(
        {"otdbo", "Dung beetles with a tent map, osprey steps and t-perturbation (Lin et al. 2025).",
         beetle_parameters(
             chance_parameter("rolling", 0, "The chance of the old rolling step rather than the osprey's."))});
}

}  // namespace furrow
