#pragma once

#include <string_view>

namespace furrow::html {

/// reports/page/index.html with its styles and scripts in place. The build generates the definition.
std::string_view page();

}  // namespace furrow::html
