#include "sim/study/bottleneck.hpp"

#include <algorithm>
#include <numeric>

namespace furrow::study {

TimeShares time_shares(const Scenario& scenario, const std::vector<TypeBudget>& budgets) {
    using enum Activity;
    TimeShares seconds{};
    const auto lost_to = [&](Bottleneck cause) -> double& { return seconds[static_cast<std::size_t>(cause)]; };
    double waiting = 0;
    double transport_queueing = 0;
    double transport_moving = 0;

    for (std::size_t i = 0; i < budgets.size(); ++i) {
        const Budget& time = budgets[i].mean;
        if (!scenario.types[i].works_fields()) {
            transport_queueing += time[wait_depot];
            transport_moving += time[drive] + time[turn] + time[unload];
            continue;
        }
        const bool hauls =
            scenario.types[i].kind == MachineKind::harvester && scenario.operation.unloading == Unloading::self_haul;
        lost_to(Bottleneck::cutting) += time[work] + time[turn] + time[refuel];
        lost_to(hauls ? Bottleneck::hauling : Bottleneck::cutting) += time[drive] + time[unload];
        lost_to(Bottleneck::intake) += time[wait_depot];
        lost_to(Bottleneck::weather) += time[wait_weather];
        lost_to(Bottleneck::breakdowns) += time[repair];
        lost_to(Bottleneck::windows) += time[wait_window];
        waiting += time[wait];
    }

    // Without their queues, transporters could carry queueing / moving more. That much of the waiting is the depot's.
    const double regained =
        transport_moving > 0 ? lost_to(Bottleneck::cutting) * transport_queueing / transport_moving : 0;
    lost_to(Bottleneck::intake) += std::min(waiting, regained);
    lost_to(Bottleneck::hauling) += waiting - std::min(waiting, regained);

    const double on_duty = std::accumulate(seconds.begin(), seconds.end(), 0.0);
    for (double& share : seconds) share = on_duty > 0 ? share / on_duty : 0;
    return seconds;
}

Bottleneck bottleneck_of(const TimeShares& shares) {
    const auto* const greatest_loss = std::max_element(shares.begin() + 1, shares.end());
    return *greatest_loss >= 0.1 ? static_cast<Bottleneck>(greatest_loss - shares.begin()) : Bottleneck::cutting;
}

}  // namespace furrow::study
