#include "scenarios/sections/rasters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenarios/keys/measures.hpp"
#include "scenarios/land/raster_file.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

struct Sampled {
    double mean = 0;
    double known_share = 0;
};

/// The raster at up to 64 by 64 points spread evenly over the field.
Sampled sample(const Raster& raster, const Field& field) {
    Box box;
    box.include(field.land);
    const Point size = box.high - box.low;
    const int steps = field.land.empty()
                          ? 0
                          : static_cast<int>(std::clamp(2 * std::max(size.x, size.y) / raster.cell_size, 16.0, 64.0));
    std::vector<Point> points;
    for (int row = 0; row < steps; ++row) {
        for (int column = 0; column < steps; ++column) {
            const Point point = box.low + Point{size.x * (column + 0.5) / steps, size.y * (row + 0.5) / steps};
            if (contains(field.land, point)) points.push_back(point);
        }
    }
    if (points.empty()) points.push_back(field.at);
    double sum = 0;
    double known = 0;
    for (const Point point : points) {
        const auto value = raster.at(point);
        sum += value.value_or(0);
        known += value ? 1 : 0;
    }
    return {.mean = known > 0 ? sum / known : 0, .known_share = known / static_cast<double>(points.size())};
}

double unit_size(Reading& in, const std::string& unit, std::string_view key, Dimension dimension,
                 const Origin& origin) {
    Node one = scalar_node("1 " + unit, origin);
    one.key = key;
    return measured(in, one, dimension, {});
}

}  // namespace

std::shared_ptr<const Raster> read_terrain(Reading& in, const SiteEntry& site, const Box& box) {
    const SiteFile& source = site.terrain;
    const RasterFile file(in, source.file, source.crs, source.origin);
    const std::string stated = lower_case(file.unit());
    const bool in_feet =
        stated == "ft" || stated.find("foot") != std::string::npos || stated.find("feet") != std::string::npos;
    const double metres = unit_size(in,
                                    !source.unit.empty() ? source.unit
                                    : in_feet            ? "ft"
                                                         : "m",
                                    "unit", {.m = 1}, source.origin);
    Raster terrain = file.resampled(box, limits::raster_cells, RasterFile::Edges::missing);
    for (float& height : terrain.values) height = static_cast<float>(height * metres);

    if (std::ranges::all_of(terrain.values, [](float height) { return std::isnan(height); })) {
        throw InputError(source.origin,
                         fmt::format("{} has no heights anywhere near the site.", in_quotes(source.file)),
                         "Check that it covers the fields, and its `crs`.");
    }
    std::vector<std::string> lacking;
    for (const FieldEntry& entry : site.fields) {
        if (sample(terrain, entry.field).known_share < 1) lacking.push_back(entry.field.id);
    }
    for (const DepotEntry& depot : site.depots) {
        if (!terrain.at(depot.at.point)) lacking.push_back(depot.depot.id);
    }
    if (!lacking.empty())
        in.notes.warn(source.origin, fmt::format("The terrain has missing cells at {}. Ways over them count as level.",
                                                 listed(lacking, 5)));
    return std::make_shared<const Raster>(std::move(terrain));
}

void read_yield_maps(Reading& in, std::vector<FieldEntry>& fields) {
    const std::size_t most_cells = std::min<std::size_t>(250'000, limits::raster_cells / fields.size());
    std::optional<std::pair<std::string, RasterFile>> open;
    std::vector<std::string> patchy;
    for (FieldEntry& entry : fields) {
        if (entry.yield_map.empty()) continue;
        Field& field = entry.field;
        if (!open || open->first != entry.yield_map)
            open.emplace(entry.yield_map, RasterFile(in, entry.yield_map, "", field.origin));
        Box box;
        box.include(field.land);
        Raster map = open->second.resampled(box, most_cells, RasterFile::Edges::nearest);
        for (float& value : map.values) value = value < 0 ? NAN : value;
        const Sampled sampled = sample(map, field);
        if (sampled.mean <= 0) {
            throw InputError(field.origin,
                             fmt::format("{} has no yield in field '{}'.", in_quotes(entry.yield_map), field.id),
                             "Check that it covers the field, and its CRS.");
        }
        if (sampled.known_share < 0.99) patchy.push_back(field.id);
        in.crop = field.crop;
        if (field.yield.si == 0 && !entry.yield_unit.empty())
            field.yield.si =
                sampled.mean * unit_size(in, entry.yield_unit, "yield_unit", {.kg = 1, .m = -2}, field.origin);
        for (float& value : map.values) value = std::isnan(value) ? 1 : static_cast<float>(value / sampled.mean);
        field.yield_map = std::make_shared<const Raster>(std::move(map));
    }
    if (!patchy.empty())
        in.notes.warn(
            {}, fmt::format("The yield map has missing cells in {}. They get the field's mean.", listed(patchy, 5)));
}

}  // namespace furrow::input
