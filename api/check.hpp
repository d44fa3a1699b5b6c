#pragma once

#include <optional>
#include <string>
#include <vector>

#include "api/farm.hpp"

namespace furrow::api {

/// A scenario said back to its author, as `furrow check` prints it.
struct Description {
    std::string text;
    std::string json;
    std::vector<std::string> warnings;
};

/// Reads the farm and checks its choice of planners. Throws `InputError`.
Description check(const Farm& farm, std::optional<UnitSystem> units = {});

}  // namespace furrow::api
