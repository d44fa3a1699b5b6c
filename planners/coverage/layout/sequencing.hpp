#pragma once

#include "sim/model/coverage_slot.hpp"

namespace furrow::coverage {

/// The scenario's objective for some driving in a field. Its `distance` is the length of that driving.
double score_of(const Scenario& scenario, const MachineType& type, const Totals& totals);

/// Sets the problem's weights from the scenario's objective.
void weigh(SequenceProblem& problem, const Scenario& scenario, const MachineType& type);

/// The planner's order. Throws `std::runtime_error` unless every machine has a track and every track one machine.
TrackOrder checked_order(const SequencePlanner& planner, const SequenceProblem& problem, PlanningContext& context);

}  // namespace furrow::coverage
