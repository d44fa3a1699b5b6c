#include "sim/model/allocate_slot.hpp"

namespace furrow {

Plan AllocateProblem::plan_of(const Allocation& allocation) const {
    Plan plan;
    plan.trips.resize(machines.size());
    for (std::size_t machine = 0; machine < allocation.size(); ++machine) {
        for (const std::vector<Visit>& visits : allocation[machine]) {
            if (visits.empty()) continue;
            Trip& trip = plan.trips.at(machine).emplace_back();
            for (const Visit visit : visits) {
                trip.push_back(tasks.at(visit.task).ways[machines[machine].type].at(visit.way));
            }
        }
    }
    return plan;
}

}  // namespace furrow
