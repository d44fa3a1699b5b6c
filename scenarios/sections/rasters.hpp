#pragma once

#include "scenarios/sections/site.hpp"

namespace furrow::input {

/// Heights in metres over `box`. Warns of the fields that it does not cover.
std::shared_ptr<const Raster> read_terrain(Reading& in, const SiteEntry& site, const Box& box);

/// Gives each field that names a yield map its part of it, scaled to a mean of 1.
void read_yield_maps(Reading& in, std::vector<FieldEntry>& fields);

}  // namespace furrow::input
