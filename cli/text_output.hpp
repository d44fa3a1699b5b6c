#pragma once

#include <string>
#include <vector>

#include "cli/options.hpp"

namespace furrow::cli {

/// Prints `text` or, with -o, saves it whole. A file that is there is replaced only with --force.
void print_or_save(const std::string& text, const Options& options);

void tell_warnings(const std::vector<std::string>& warnings);

}  // namespace furrow::cli
