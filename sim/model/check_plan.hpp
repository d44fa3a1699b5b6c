#pragma once

#include <string>
#include <vector>

#include "sim/model/plan.hpp"
#include "sim/model/scenario.hpp"

namespace furrow {

struct Violation {
    enum class Kind {
        assignment,  ///< Who works which field, and through which gates.
        path,        ///< A path that cannot be simulated.
        course,      ///< A path that can be simulated, but that the machine could not drive.
        limit,       ///< Endurance, load, a hard window or the end of a machine's availability.
    };

    Kind kind = Kind::assignment;
    std::string text;  ///< "combine-1, trip 2, field north: leg 7 is 3.2 m outside the field."
};

/// Every way in which the plan does not fit the scenario; none if it can be simulated and keeps the hard limits.
/// Limits are judged on the scenario's own values, with no uncertainty, rest or waiting for transport.
std::vector<Violation> check_plan(const Scenario& scenario, const Plan& plan);

/// One indented line for each.
std::string list_of(const std::vector<Violation>& violations);

/// A plan as a file gave it, not yet checked. A job may have no path, and `none` for its gates.
struct PlanDraft {
    Plan plan;
    Origin origin;
    std::vector<Violation> violations;  ///< Found while reading, such as unknown names. Those parts are left out.
};

}  // namespace furrow
