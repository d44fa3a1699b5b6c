#pragma once

#include "scenarios/keys/reading.hpp"
#include "scenarios/land/gdal.hpp"
#include "scenarios/land/shapes.hpp"
#include "sim/model/raster.hpp"

namespace furrow::input {

/// The first band of a raster, to be resampled into the site's plane.
class RasterFile {
public:
    /// `crs` replaces the file's own. Throws `InputError`.
    RasterFile(Reading& in, const std::string& file, const Crs& crs, const Origin& origin);

    /// As the file states it; often empty.
    [[nodiscard]] std::string unit() const;

    /// What becomes of a point between a missing cell and a known one.
    enum class Edges { missing, nearest };

    /// Bilinear, over `box` and a cell beyond, at half the file's cell size if that is within `most_cells`.
    [[nodiscard]] Raster resampled(const Box& box, std::size_t most_cells, Edges edges) const;

private:
    /// The column and row of a point of the plane, counted from the centre of the first cell.
    [[nodiscard]] Point cell_at(Point point) const;
    [[nodiscard]] Raster grid_over(const Box& box, std::size_t most_cells) const;

    std::string file_;
    Dataset dataset_;
    std::function<Point(Point)> to_lon_lat_;
    Transform from_lon_lat_;
    std::array<double, 6> to_cells_{};
};

}  // namespace furrow::input
