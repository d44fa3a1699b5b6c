#pragma once

// Partfields from ISO 11783-10 task data, as tractor terminals and farm software write it.

#include <string>
#include <string_view>
#include <vector>

#include "sim/model/geometry.hpp"

namespace furrow::input {

/// Geometry is in longitude and latitude, as drawn.
struct Partfield {
    std::string id;
    std::string code;
    std::string name;
    std::string parent;  ///< The id of the partfield that this is a part of, if any.
    int line = 0;
    std::vector<Polygon> polygons;  ///< Empty if it has no boundary.
    std::vector<Polygon> obstacles;
    std::size_t thin_obstacles = 0;  ///< Points, and lines with no width, which take up no land.
    std::size_t buffer_zones = 0;    ///< Among `obstacles`.
};

struct TaskData {
    std::vector<Partfield> fields;
    std::vector<std::string> more_files;  ///< That continue this one, without their extension.
};

/// Reads one file of task data, in UTF-8. Throws `InputError`.
TaskData parse_isoxml(std::string_view text, const std::string& file);

}  // namespace furrow::input
