#pragma once

#include "scenarios/land/layers.hpp"
#include "scenarios/sections/field_changes.hpp"

namespace furrow::input {

/// Reads an entry with `file`: every field in it.
std::vector<FieldEntry> read_field_file(Reading& in, const Node& node, FieldChanges& changes);

/// The chosen fields of a GIS, ISOXML or WKT source, each with a distinct id and, as its values, its yield and crop.
std::vector<Layer> read_field_layers(const FieldSource& source, const Origin& origin, Notes& notes);

/// The chosen rows of a table, each as the map that it would be in YAML.
std::vector<Node> read_field_rows(const FieldSource& source, const std::string& yield_unit, const Origin& origin,
                                  Notes& notes);

/// Says how a file's coordinates come into the plane, or why they cannot. `sample` is one of them.
Plane::Projection projection_for(Reading& in, const Layer& layer, const Crs& given, const Shape& sample);

}  // namespace furrow::input
