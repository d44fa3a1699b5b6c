// The door to libosmium.

#include <fmt/core.h>

#include <osmium/io/pbf_input.hpp>
#include <osmium/osm.hpp>

#include "scenarios/land/folders.hpp"
#include "scenarios/land/gdal.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/maps/osm.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

std::optional<Point> point_at(osmium::Location location) {
    if (!location.valid()) return std::nullopt;
    return Point{location.x() / osm_steps, location.y() / osm_steps};
}

void copy_element(const osmium::OSMObject& object, OsmElement& element) {
    if (object.type() == osmium::item_type::node) {
        element.restart(OsmElement::Kind::node, object.id());
        element.at = point_at(static_cast<const osmium::Node&>(object).location());
    } else if (object.type() == osmium::item_type::way) {
        element.restart(OsmElement::Kind::way, object.id());
        for (const osmium::NodeRef& node : static_cast<const osmium::Way&>(object).nodes())
            element.nodes.push_back({node.ref(), point_at(node.location())});
    } else {
        element.restart(OsmElement::Kind::relation, object.id());
        for (const osmium::RelationMember& member : static_cast<const osmium::Relation&>(object).members()) {
            if (member.type() != osmium::item_type::way) continue;
            element.members.push_back({.id = member.ref(), .inner = std::string_view(member.role()) == "inner"});
        }
    }
    for (const osmium::Tag& tag : object.tags()) element.tags.add(tag.key(), tag.value());
}

}  // namespace

void scan_osm_pbf(const std::string& path, const std::string& file, const OsmVisitor& visit) {
    const std::string unpacked = is_virtual(path) ? bytes_of(path, limits::map_bytes).value_or("") : "";
    try {
        osmium::thread::Pool decoder(1);  // The library's own pool would outlive the reading.
        osmium::io::Reader reader(is_virtual(path) ? osmium::io::File(unpacked.data(), unpacked.size(), "pbf")
                                                   : osmium::io::File(absolute_path(path), "pbf"),
                                  decoder, osmium::osm_entity_bits::nwr, osmium::io::read_meta::no);
        if (reader.header().has_multiple_object_versions()) {
            throw InputError({file}, "The file holds the history of the map.", "Give an extract of its present state.");
        }
        OsmElement element;
        while (const osmium::memory::Buffer buffer = reader.read()) {
            for (const osmium::OSMObject& object : buffer.select<osmium::OSMObject>()) {
                copy_element(object, element);
                visit(element);
            }
        }
        reader.close();
    } catch (const InputError&) {
        throw;
    } catch (const std::exception& error) {
        throw InputError({file}, fmt::format("The file cannot be read to its end: {}.", in_quotes(error.what())),
                         "It may be damaged or cut short. Download it again.");
    }
}

}  // namespace furrow::input
