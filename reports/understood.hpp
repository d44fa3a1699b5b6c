#pragma once

// A scenario said back to its author.

#include <string>
#include <vector>

#include "sim/model/scenario.hpp"

namespace furrow {

std::string understood_text(const Scenario& scenario);

/// In SI units, with every field.
std::string understood_json(const Scenario& scenario, const std::vector<std::string>& warnings);

}  // namespace furrow
