#pragma once

#include "scenarios/keys/reading.hpp"
#include "sim/model/scenario.hpp"

namespace furrow::input {

class RoadAccess;

/// Gives each type of machine the network of the roads that it may use. Throws `InputError` if one cannot reach a
/// depot, or a field that it could be sent to.
void route_fleet(const RoadAccess& roads, Scenario& scenario, Notes& notes);

/// Names the fields that have a depot near, but no machine that is based there.
void warn_of_fields_far_from_home(const Scenario& scenario, Notes& notes);

}  // namespace furrow::input
