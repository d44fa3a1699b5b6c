#include "reports/plan_sol.hpp"

#include <fmt/core.h>

namespace furrow {

bool is_routing_instance(const Scenario& scenario) {
    int number = 0;
    for (const Field& field : scenario.site.fields) {
        if (field.form != Field::Form::work_time || field.id != std::to_string(++number)) return false;
    }
    return scenario.operation.whole_loads;
}

std::string plan_sol(const Scenario& scenario, const Plan& plan) {
    const std::vector<Machine> machines = scenario.machines();
    const Network& network = scenario.site.network;
    std::string text;
    int routes = 0;
    Length distance;
    for (std::size_t machine = 0; machine < plan.trips.size(); ++machine) {
        const PlaceIndex home = scenario.home_of(scenario.types[machines[machine].type]);
        for (const Trip& trip : plan.trips[machine]) {
            text += fmt::format("Route #{}:", ++routes);
            PlaceIndex place = home;
            for (const Job& job : trip) {
                text += " " + scenario.site.fields[job.field].id;
                distance += network.journey(place, job.entry).length;
                place = job.exit;
            }
            distance += network.journey(place, home).length;
            text += "\n";
        }
    }
    return text + fmt::format("Cost {:.12g}\n", distance.si);
}

}  // namespace furrow
