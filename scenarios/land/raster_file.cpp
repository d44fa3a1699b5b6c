#include "scenarios/land/raster_file.hpp"

#include <fmt/core.h>
#include <gdal.h>

#include <algorithm>

#include "scenarios/limits.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

/// The part of a band that is needed, thinned if it is very large.
class BandWindow {
public:
    /// `cells` is in the band's columns and rows.
    BandWindow(GDALRasterBandH band, const Box& cells, const std::string& file) {
        const auto within = [](double value, int size) {
            return static_cast<int>(std::clamp(value, 0.0, static_cast<double>(size)));
        };
        first_column_ = within(cells.low.x - 2, GDALGetRasterBandXSize(band));
        first_row_ = within(cells.low.y - 2, GDALGetRasterBandYSize(band));
        const int width = within(cells.high.x + 3, GDALGetRasterBandXSize(band)) - first_column_;
        const int height = within(cells.high.y + 3, GDALGetRasterBandYSize(band)) - first_row_;
        if (width <= 0 || height <= 0) return;
        if (1.0 * width * height > limits::raster_source_cells) {
            throw InputError(
                {file},
                fmt::format("Over the site, the raster passes the limit of {:.0f} cells.", limits::raster_source_cells),
                "Resample it to larger cells.");
        }
        const double thinning = std::max(1.0, std::sqrt(1.0 * width * height / limits::raster_cells));
        columns_ = std::max(static_cast<int>(width / thinning), 1);
        rows_ = std::max(static_cast<int>(height / thinning), 1);
        scale_ = {1.0 * columns_ / width, 1.0 * rows_ / height};
        values_.resize(static_cast<std::size_t>(columns_) * rows_);
        const auto read = [&](GDALRasterBandH from, void* into, GDALDataType type) {
            if (GDALRasterIO(from, GF_Read, first_column_, first_row_, width, height, into, columns_, rows_, type, 0,
                             0) == CE_None)
                return;
            throw InputError({file}, fmt::format("The raster cannot be read{}.", GdalScope::complaint()),
                             "It may be damaged or cut short. Export it again.");
        };
        read(band, values_.data(), GDT_Float32);
        unpack(band);
        if ((GDALGetMaskFlags(band) & (GMF_ALL_VALID | GMF_NODATA)) != 0) return;
        std::vector<GByte> mask(values_.size());  // A mask band, or an alpha band.
        read(GDALGetMaskBand(band), mask.data(), GDT_Byte);
        for (std::size_t i = 0; i < mask.size(); ++i) values_[i] = mask[i] == 0 ? NAN : values_[i];
    }

    [[nodiscard]] float at(Point cell, RasterFile::Edges edges) const {
        const double u = (cell.x - first_column_ + 0.5) * scale_.x - 0.5;
        const double v = (cell.y - first_row_ + 0.5) * scale_.y - 0.5;
        const bool inside = u >= -1 && v >= -1 && u <= columns_ && v <= rows_;
        if (values_.empty() || !inside) return NAN;
        double sum = 0;
        double known = 0;
        for (const double column : {std::floor(u), std::floor(u) + 1}) {
            for (const double row : {std::floor(v), std::floor(v) + 1}) {
                const float value = values_[std::clamp(static_cast<int>(row), 0, rows_ - 1) * columns_ +
                                            std::clamp(static_cast<int>(column), 0, columns_ - 1)];
                if (std::isnan(value)) continue;
                const double weight = (1 - std::abs(u - column)) * (1 - std::abs(v - row));
                sum += weight * value;
                known += weight;
            }
        }
        return known > (edges == RasterFile::Edges::missing ? 1 - 1e-6 : 1e-6) ? static_cast<float>(sum / known) : NAN;
    }

private:
    void unpack(GDALRasterBandH band) {
        int has_marker = 0;
        const double marker = GDALGetRasterNoDataValue(band, &has_marker);
        const double scale = GDALGetRasterScale(band, nullptr);
        const double offset = GDALGetRasterOffset(band, nullptr);
        for (float& value : values_) {
            // Files often mark gaps with -9999 or -32768 and do not say so.
            const bool missing =
                (has_marker != 0 && value == static_cast<float>(marker)) || value <= -9999 || value > 1e30;
            value = missing ? NAN : static_cast<float>(value * scale + offset);
        }
    }

    int first_column_ = 0;
    int first_row_ = 0;
    int columns_ = 0;
    int rows_ = 0;
    Point scale_;
    std::vector<float> values_;
};

}  // namespace

RasterFile::RasterFile(Reading& in, const std::string& file, const Crs& crs, const Origin& origin) : file_(file) {
    const GdalScope scope;
    require_file(file, limits::map_bytes, origin);
    in.notes.used(file);
    dataset_ = open_raster(unzipped_path(file));
    std::array<double, 6> to_map{};
    if (!dataset_ || GDALGetRasterCount(dataset_.get()) == 0 ||
        GDALGetGeoTransform(dataset_.get(), to_map.data()) != CE_None ||
        GDALInvGeoTransform(to_map.data(), to_cells_.data()) == 0) {
        throw InputError(origin,
                         fmt::format("{} is not a raster with a position that can be read{}.", in_quotes(file),
                                     GdalScope::complaint()),
                         "Convert it to GeoTIFF. Formats that point to other data, such as VRT, are refused.");
    }
    for (const std::string_view ending : {".prj", ".tfw", ".hdr"}) {
        const std::string companion = file.substr(0, file.rfind('.')).append(ending);
        if (exists(companion)) in.notes.used(companion);
    }
    const Crs own = crs.empty() ? crs_text(GDALGetSpatialRef(dataset_.get())) : crs;
    if (!in.plane->georeferenced()) {
        if (own.empty() || !is_geographic(own)) return;
        throw InputError(origin, fmt::format("{} is in degrees, and the site is in local metres.", in_quotes(file)),
                         "Add `crs` under `site`.");
    }
    if (own.empty())
        in.notes.warn(origin,
                      fmt::format("{} states no CRS, so it is taken to be in `site.crs`.", in_quotes(file_name(file))));
    to_lon_lat_ = in.plane->to_lon_lat();
    from_lon_lat_ = Transform(lon_lat_crs, own.empty() ? in.plane->crs() : own, origin);
}

std::string RasterFile::unit() const {
    const GdalScope scope;
    return GDALGetRasterUnitType(GDALGetRasterBand(dataset_.get(), 1));
}

Point RasterFile::cell_at(Point point) const {
    const Point map = to_lon_lat_ ? from_lon_lat_(to_lon_lat_(point)) : point;
    const Point cell{to_cells_[0] + to_cells_[1] * map.x + to_cells_[2] * map.y - 0.5,
                     to_cells_[3] + to_cells_[4] * map.x + to_cells_[5] * map.y - 0.5};
    constexpr double far_off = -1e12;
    return std::isfinite(cell.x + cell.y) ? cell : Point{far_off, far_off};
}

Raster RasterFile::grid_over(const Box& box, std::size_t most_cells) const {
    const Point middle = between(box.low, box.high, 0.5);
    const Point cell = cell_at(middle);
    const Point east = cell_at(middle + Point{1, 0}) - cell;
    const Point north = cell_at(middle + Point{0, 1}) - cell;
    const Point size = box.high - box.low;
    const double budget = static_cast<double>(most_cells);
    const double finest = std::max({std::sqrt(size.x * size.y / budget), 4 * (size.x + size.y) / budget, 0.1});
    Raster grid{.cell_size = std::max(0.5 / std::max({norm(east), norm(north), 1e-4}), finest)};

    // Where the file's rows run east, its cell centres become nodes of the grid, and nothing is smoothed away.
    Point node = middle;
    if (east.x != 0 && north.y != 0)
        node = node - Point{std::remainder(cell.x, 1) / east.x, std::remainder(cell.y, 1) / north.y};
    const auto first_before = [&](double low, double at) {
        return at - grid.cell_size * (std::ceil((at - low) / grid.cell_size) + 1);
    };
    grid.origin = {first_before(box.low.x, node.x), first_before(box.low.y, node.y)};
    grid.columns = static_cast<int>(size.x / grid.cell_size) + 5;
    grid.rows = static_cast<int>(size.y / grid.cell_size) + 5;
    return grid;
}

Raster RasterFile::resampled(const Box& box, std::size_t most_cells, Edges edges) const {
    const GdalScope scope;
    Raster grid = grid_over(box, most_cells);

    // Projecting is slow and smooth, so it is done on a coarse mesh and interpolated.
    const int stride = static_cast<int>(std::clamp(500 / grid.cell_size, 8.0, 64.0));
    const int mesh_columns = grid.columns / stride + 2;
    std::vector<Point> mesh;
    Box cells;
    for (int row = 0; row < grid.rows / stride + 2; ++row) {
        for (int column = 0; column < mesh_columns; ++column) {
            mesh.push_back(cell_at(grid.origin + Point{1.0 * column, 1.0 * row} * (stride * grid.cell_size)));
            cells.include(mesh.back());
        }
    }
    const BandWindow window(GDALGetRasterBand(dataset_.get(), 1), cells, file_);
    grid.values.reserve(static_cast<std::size_t>(grid.columns) * grid.rows);
    for (int row = 0; row < grid.rows; ++row) {
        for (int column = 0; column < grid.columns; ++column) {
            const Point* below = &mesh[row / stride * mesh_columns + column / stride];
            const Point* above = below + mesh_columns;
            const double across = 1.0 * (column % stride) / stride;
            const Point cell = between(between(below[0], below[1], across), between(above[0], above[1], across),
                                       1.0 * (row % stride) / stride);
            grid.values.push_back(window.at(cell, edges));
        }
    }
    return grid;
}

}  // namespace furrow::input
