#pragma once

#include <string>

#include "sim/model/plan.hpp"
#include "sim/model/scenario.hpp"

namespace furrow {

/// The text of plan.geojson: every field, then each machine's legs in driving order, to the millimetre.
/// Coordinates are longitude and latitude, or metres for a local site.
std::string plan_geojson(const Scenario& scenario, const Plan& plan);

}  // namespace furrow
