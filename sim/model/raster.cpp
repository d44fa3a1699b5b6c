#include "sim/model/raster.hpp"

#include <algorithm>

namespace furrow {

std::optional<double> Raster::at(Point point) const {
    const double u = (point.x - origin.x) / cell_size;
    const double v = (point.y - origin.y) / cell_size;
    const bool on_raster = u >= -0.5 && v >= -0.5 && u <= columns - 0.5 && v <= rows - 0.5;
    if (values.empty() || !on_raster) return std::nullopt;

    const int west = std::clamp(static_cast<int>(u), 0, columns - 1);
    const int south = std::clamp(static_cast<int>(v), 0, rows - 1);
    const int east = std::min(west + 1, columns - 1);
    const int north = std::min(south + 1, rows - 1);
    const auto along_row = [&](int row) {
        const float* cells = &values[static_cast<std::size_t>(row) * columns];
        return cells[west] + (cells[east] - cells[west]) * std::max(u - west, 0.0);
    };
    const double below = along_row(south);
    const double value = below + (along_row(north) - below) * std::max(v - south, 0.0);
    return std::isnan(value) ? std::nullopt : std::optional(value);
}

}  // namespace furrow
