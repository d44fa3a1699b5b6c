#pragma once

#include <string>
#include <vector>

#include "reports/readable.hpp"
#include "sim/model/scenario.hpp"

namespace furrow::html {

struct Assumption {
    std::string topic;
    std::string text;
};

/// What a reader must know to judge the result, in plain words. What the scenario leaves out is named too.
std::vector<Assumption> assumptions_of(const Scenario& scenario, const Readable& readable);

}  // namespace furrow::html
