#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/cli/options.hpp"

namespace furrow::cli {

/// Reads the words after the program's name. Empty if they asked for help or the version, which is then printed.
/// Throws `InputError`.
std::optional<Options> parse_command_line(const std::vector<std::string>& words);

}  // namespace furrow::cli
