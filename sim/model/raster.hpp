#pragma once

#include <optional>
#include <vector>

#include "sim/model/geometry.hpp"

namespace furrow {

/// Square cells in the site's plane: heights in metres, or relative yields.
struct Raster {
    Point origin;  ///< The centre of the south-west cell.
    double cell_size = 1;
    int columns = 0;
    int rows = 0;
    std::vector<float> values;  ///< Row by row from the south. NaN marks a missing cell.

    /// Bilinear. Empty off the raster and beside a missing cell: a gap is never read as zero.
    [[nodiscard]] std::optional<double> at(Point point) const;
};

}  // namespace furrow
