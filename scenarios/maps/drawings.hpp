#pragma once

// KML and DXF are drawn by hand and eye, and say less than a GIS file about what their shapes mean.

#include "scenarios/land/layers.hpp"

namespace furrow::input {

struct DrawingUnit {
    std::string_view name;
    double metres = 1;
};

/// The unit that `$INSUNITS` states at the start of a DXF file; metres if it states none.
DrawingUnit dxf_unit(std::string_view start);

void scale(Shape& shape, double factor);

/// Makes a polygon of each line that ends where it began.
void close_outlines(Shape& shape);

/// Makes each of `guests` that lies in one of `fields`, and is less than half its size, an obstacle of that field.
/// Such a guest is no field itself.
void absorb_obstacles(std::vector<Feature>& fields, const std::vector<Feature>& guests);

}  // namespace furrow::input
