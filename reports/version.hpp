#pragma once

#include <string_view>

namespace furrow {

/// The program's version, such as "0.2.0".
std::string_view version();

/// The value of the key `furrow` in every stored result.
inline constexpr int results_format = 1;

}  // namespace furrow
