#pragma once

// Partfields from ISO 11783-10 task data, as tractor terminals and farm software write it.

#include <string>
#include <string_view>
#include <vector>

#include "sim/model/geometry.hpp"

namespace furrow::input {

struct Partfield {
    std::string id;
    std::string code;
    std::string name;
    int line = 0;
    std::vector<Polygon> polygons;  ///< In longitude and latitude, as drawn. Empty if it has no boundary.
    int stray_holes = 0;            ///< That lie in no outer ring, and were left out.
};

struct TaskData {
    std::vector<Partfield> fields;
    std::vector<std::string> more_files;  ///< That continue this one, without their extension.
};

/// Reads one file of task data, in UTF-8. Throws `InputError`.
TaskData parse_isoxml(std::string_view text, const std::string& file);

}  // namespace furrow::input
