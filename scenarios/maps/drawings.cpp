#include "scenarios/maps/drawings.hpp"

#include <algorithm>
#include <set>

#include "scenarios/text/words.hpp"

namespace furrow::input {

DrawingUnit dxf_unit(std::string_view start) {
    constexpr double survey_foot = 1200.0 / 3937;
    // By AutoCAD's codes. Those left out, from angstroms to parsecs, do not measure fields.
    constexpr std::pair<std::string_view, DrawingUnit> units[] = {{"1", {"inches", 0.0254}},
                                                                  {"2", {"feet", 0.3048}},
                                                                  {"3", {"miles", 1609.344}},
                                                                  {"4", {"millimetres", 0.001}},
                                                                  {"5", {"centimetres", 0.01}},
                                                                  {"7", {"kilometres", 1000}},
                                                                  {"10", {"yards", 0.9144}},
                                                                  {"14", {"decimetres", 0.1}},
                                                                  {"15", {"decametres", 10}},
                                                                  {"16", {"hectometres", 100}},
                                                                  {"21", {"US survey feet", survey_foot}},
                                                                  {"22", {"US survey inches", survey_foot / 12}},
                                                                  {"23", {"US survey yards", survey_foot * 3}},
                                                                  {"24", {"US survey miles", survey_foot * 5280}}};
    const std::size_t at = std::min(start.find("$INSUNITS"), start.size());
    const std::string entry = replaced(replaced(start.substr(at, 100), "\r\n", "\n"), "\r", "\n");
    const std::vector<std::string> lines = split(entry, '\n');  // The name, a group code, the value.
    for (const auto& [code, unit] : units) {
        if (lines.size() > 2 && lines[2] == code) return unit;
    }
    return {"metres"};
}

void scale(Shape& shape, double factor) {
    const auto scale_line = [factor](Polyline& line) {
        for (Point& point : line) point = point * factor;
    };
    scale_line(shape.points);
    std::ranges::for_each(shape.lines, scale_line);
    for (Polygon& polygon : shape.polygons) {
        scale_line(polygon.outer);
        std::ranges::for_each(polygon.holes, scale_line);
    }
}

void close_outlines(Shape& shape) {
    for (const Polyline& line : shape.lines) {
        // An arc's computed end misses its start by rounding.
        const bool closed = line.size() >= 4 && distance(line.front(), line.back()) <= 1e-6 * length_of(line);
        if (!closed) continue;
        shape.polygons.push_back({.outer = line});
        shape.polygons.back().outer.back() = line.front();
    }
}

void absorb_obstacles(std::vector<Feature>& fields, const std::vector<Feature>& guests) {
    struct Host {
        Feature* field;
        Box box;
        double size;
    };
    std::vector<Host> hosts;
    hosts.reserve(fields.size());
    for (Feature& field : fields)
        hosts.push_back({&field, box_of(field.shape.polygons), area_of(field.shape.polygons)});
    std::ranges::stable_sort(hosts, std::greater{}, &Host::size);

    std::set<std::string> absorbed;
    for (const Feature& guest : guests) {
        const std::vector<Polygon>& parts = guest.shape.polygons;
        const Box box = box_of(parts);
        const double size = area_of(parts);
        for (auto host = hosts.begin(); host != hosts.end() && host->size > 2 * size; ++host) {
            Shape& shape = host->field->shape;
            if (!host->box.meets(box) || share_within(parts.front().outer, shape.polygons) <= 0.5) continue;
            shape.obstacles.insert(shape.obstacles.end(), parts.begin(), parts.end());
            absorbed.insert(guest.id);
            break;
        }
    }
    std::erase_if(fields, [&](const Feature& field) { return absorbed.contains(field.id); });
}

}  // namespace furrow::input
