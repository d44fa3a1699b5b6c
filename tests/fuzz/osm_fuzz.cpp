#include <utility>

#include "scenarios/maps/osm_shapes.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        const auto scan = [&](const input::OsmVisitor& visit) {
            if (text.starts_with('{')) return input::scan_osm_json(text, "t.json", visit);
            std::string_view rest = text;
            input::scan_osm_xml([&] { return std::exchange(rest, {}); }, "t.osm", visit);
        };
        const auto is_tagged = [](const input::OsmElement& element) { return !element.tags.all().empty(); };
        const auto check = [](const input::OsmShape& found) {
            fuzz::promise(std::isfinite(area_of(found.shape.polygons)));
            for (const Polyline& line : found.shape.lines) fuzz::promise(line.size() >= 2);
            input::Tags again;
            fuzz::promise(again.unpack(found.tags.packed()) && again.all() == found.tags.all());
        };
        input::take_osm_lines(scan, is_tagged, check);
        input::take_osm_areas(scan, is_tagged, check);
    });
}
