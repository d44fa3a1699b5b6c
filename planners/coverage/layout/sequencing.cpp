#include "planners/coverage/layout/sequencing.hpp"

#include <fmt/core.h>

#include <stdexcept>

#include "sim/model/costs.hpp"
#include "sim/model/traction.hpp"

namespace furrow::coverage {
namespace {

/// Idle driving that does not delay the finish is still worth avoiding.
constexpr double tie_break = 1e-3;

std::string fault_in(const TrackOrder& order, const SequenceProblem& problem) {
    if (std::ssize(order) != problem.machines) {
        return fmt::format("it has passes for {} machines, not {}", order.size(), problem.machines);
    }
    std::vector<int> driven(problem.work.size());
    for (const std::vector<Pass>& passes : order) {
        if (passes.empty()) return "a machine has no track";
        for (const Pass pass : passes) {
            if (pass.track < 0 || pass.track >= problem.tracks()) {
                return fmt::format("track {} is not one of 0 to {}", pass.track, problem.tracks() - 1);
            }
            ++driven[pass.track];
        }
    }
    for (int track = 0; track < problem.tracks(); ++track) {
        if (driven[track] != 1) return fmt::format("track {} is driven {} times", track, driven[track]);
    }
    return {};
}

}  // namespace

double score_of(const Scenario& scenario, const MachineType& type, const Totals& totals) {
    const Mass load = type.capacity.limited() ? type.capacity / 2 : Mass{};
    const Energy fuel = field_fuel(type, totals, 1, load);
    Goals goals;
    goals[Goal::makespan] = totals.time().si;
    goals[Goal::cost] = (type.rates.hourly * totals.time() + fuel_cost(scenario.prices, type, fuel)).si;
    goals[Goal::fuel] = fuel / litre_of_fuel;
    goals[Goal::energy] = field_traction(type, totals.traction, load).si;
    goals[Goal::distance] = totals.length().si;
    goals[Goal::turning] = (totals.turn_time + totals.transit_time).si;
    const double score = scenario.objective.score(goals);
    // An objective that field work cannot change, such as `transfer`, leaves time as the measure.
    return score > 0 ? score : totals.time().si;
}

void weigh(SequenceProblem& problem, const Scenario& scenario, const MachineType& type) {
    const Seconds second{1};
    const Length length = type.turn_speed * second;
    const Totals turning{.turn_time = second,
                         .turn_length = length,
                         .traction = TractionModel(scenario.site, type).level(length, false)};
    const double all = score_of(scenario, type, turning);
    problem.longest_weight = scenario.objective.weights[Goal::makespan] / all;
    problem.turning_weight = std::max(1 - problem.longest_weight, tie_break);
}

TrackOrder checked_order(const SequencePlanner& planner, const SequenceProblem& problem, PlanningContext& context) {
    TrackOrder order = planner.order(problem, context);
    if (const std::string fault = fault_in(order, problem); !fault.empty()) {
        throw std::runtime_error(
            fmt::format("The sequence planner's order for field '{}' is not valid: {}.", problem.field, fault));
    }
    return order;
}

}  // namespace furrow::coverage
