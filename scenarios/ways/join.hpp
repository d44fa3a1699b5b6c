#pragma once

#include "scenarios/sections/site.hpp"

namespace furrow::input {

/// Loads the site's rasters, gives each field its gates, and joins all places into a network.
JoinedSite join_site(Reading& in, SiteEntry entry);

}  // namespace furrow::input
