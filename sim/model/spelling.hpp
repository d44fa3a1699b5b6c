#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace furrow {

/// The valid word that takes the fewest edits to reach from `typed`, ignoring case; empty if none is close.
std::string nearest_word(std::string_view typed, const std::vector<std::string>& valid);

/// "Did you mean 'that word'? ", or nothing.
std::string did_you_mean(std::string_view typed, const std::vector<std::string>& valid);

}  // namespace furrow
