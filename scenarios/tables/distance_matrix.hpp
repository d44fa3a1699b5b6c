#pragma once

#include "scenarios/tables/table_file.hpp"

namespace furrow::input {

/// Metres from each of `ids` to each. Where only one direction is given, it serves for both.
std::vector<std::vector<double>> read_distance_matrix(const TableFile& source, const std::string& unit,
                                                      const std::vector<std::string>& ids, Reading& in);

}  // namespace furrow::input
