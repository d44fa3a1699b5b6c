#pragma once

#include <string>
#include <vector>

#include "sim/model/scenario.hpp"

namespace furrow::study {

/// The names of the scenario's sources of uncertainty. With none, every replication is the same.
std::vector<std::string> sources_of_uncertainty(const Scenario& scenario);

/// The scenario with no source of uncertainty but the named one. Any other name leaves none.
Scenario with_only(const Scenario& scenario, const std::string& source);

}  // namespace furrow::study
