#include "scenarios/sections/rasters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenarios/keys/cases.hpp"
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

/// The unit is free text. GDAL fills it from a vertical CRS with EPSG's names, such as "US survey foot".
double metres_in_stated_unit(const RasterFile& file, const SiteFile& source, Notes& notes) {
    const std::string stated = lower_case(plain_punctuation(file.unit()));
    const auto has = [&](std::string_view word) { return stated.find(word) != std::string::npos; };
    if (has("foot") || has("feet") || has("ft")) return has("us") ? 1200.0 / 3937 : 0.3048;
    const std::string first_word = stated.substr(0, stated.find_first_of(" _(.,"));
    constexpr std::tuple<std::string_view, std::string_view, double> units[] = {
        {"m", "met", 1},           {"dm", "decimet", 0.1},  {"cm", "centimet", 0.01},
        {"mm", "millimet", 0.001}, {"km", "kilomet", 1000}, {"in", "inch", 0.0254}};
    for (const auto& [symbol, name, metres] : units) {
        if (first_word == symbol || first_word.starts_with(name)) return metres;
    }
    if (!stated.empty()) {
        notes.warn(source.origin, fmt::format("The terrain's unit {} is not a known length, so metres are taken. "
                                              "`unit` names another.",
                                              in_quotes(file.unit())));
    }
    return 1;
}

/// The unit that the scenario gives or else, if that is one of yield, the one that the file states.
std::string yield_unit_of(const FieldEntry& entry, const RasterFile& file) {
    const std::string stated = file.unit();
    if (!entry.yield_unit.empty() || stated.empty() || !is_unit(stated)) return entry.yield_unit;
    const Dimension dimension = parse_amount("1 " + stated, entry.field.origin, entry.field.crop).dimension;
    return dimension == Dimension{.kg = 1, .m = -2} ? stated : "";
}

}  // namespace

std::shared_ptr<const Raster> read_terrain(Reading& in, const SiteEntry& site, const Box& box) {
    const SiteFile& source = site.terrain;
    const RasterFile file(in, source.file, source.crs, source.origin);
    const double metres = source.unit.empty() ? metres_in_stated_unit(file, source, in.notes)
                                              : unit_size(in, source.unit, "unit", {.m = 1}, source.origin);
    Raster terrain = file.resampled(box, limits::raster_cells, RasterFile::Edges::missing);
    for (float& height : terrain.values) height = static_cast<float>(height * metres);

    if (std::ranges::all_of(terrain.values, [](float height) { return std::isnan(height); })) {
        throw InputError(source.origin,
                         fmt::format("{} has no heights anywhere near the site.", in_quotes(source.file)),
                         "Check that it covers the fields, and its `crs`.");
    }
    Cases lacking;
    for (const FieldEntry& entry : site.fields) {
        const double known = sample(terrain, entry.field).known_share;
        if (known < 1) lacking.add(1 - known, entry.field.id);
    }
    for (const DepotEntry& depot : site.depots) {
        if (!terrain.at(depot.at.point)) lacking.add(1, depot.depot.id);
    }
    if (!lacking.empty())
        in.notes.warn(source.origin, fmt::format("The terrain has missing cells at {}. Ways over them count as level.",
                                                 lacking.worst_first()));
    return std::make_shared<const Raster>(std::move(terrain));
}

void read_yield_maps(Reading& in, std::vector<FieldEntry>& fields) {
    const std::size_t most_cells = std::min<std::size_t>(250'000, limits::raster_cells / fields.size());
    std::optional<std::pair<std::string, RasterFile>> open;
    Cases patchy;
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
        if (sampled.known_share < 0.99) patchy.add(1 - sampled.known_share, field.id);
        in.crop = field.crop;
        const std::string unit = field.yield.si == 0 ? yield_unit_of(entry, open->second) : "";
        if (!unit.empty())
            field.yield.si = sampled.mean * unit_size(in, unit, "yield_unit", {.kg = 1, .m = -2}, field.origin);
        for (float& value : map.values) value = std::isnan(value) ? 1 : static_cast<float>(value / sampled.mean);
        field.yield_map = std::make_shared<const Raster>(std::move(map));
    }
    if (!patchy.empty())
        in.notes.warn(
            {}, fmt::format("The yield map has missing cells in {}. They get the field's mean.", patchy.worst_first()));
}

}  // namespace furrow::input
