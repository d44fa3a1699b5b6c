#pragma once

#include <vector>

#include "reports/description/description.hpp"

namespace furrow::html {

using Assumption = description::Statement;

/// The scenario's overview, with a line for each type of machine after its site.
std::vector<Assumption> assumptions_of(const Scenario& scenario, const Readable& readable);

}  // namespace furrow::html
