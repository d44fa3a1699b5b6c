#pragma once

#include <string>
#include <string_view>

namespace furrow::input {

/// KML rid of two habits that GDAL misreads: several rings in one boundary element, of which it keeps one; and
/// coordinates with decimal commas. Throws `InputError` if those can be read in more than one way.
std::string mended_kml(std::string_view text, const std::string& file);

}  // namespace furrow::input
