#pragma once

#include <string>

#include "sim/model/plan.hpp"
#include "sim/model/scenario.hpp"

namespace furrow {

/// Whether the scenario has the form of a VRPLIB or Solomon instance: whole loads, from fields numbered from 1.
bool is_routing_instance(const Scenario& scenario);

/// The plan in CVRPLIB's solution format: a route for each trip, and the distance as the cost.
std::string plan_sol(const Scenario& scenario, const Plan& plan);

}  // namespace furrow
