#include "scenarios/maps/geojson_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/words.hpp"
#include "sim/model/errors.hpp"

namespace furrow::input {

void GeoJsonCheck::feed(std::string_view text) {
    for (const char c : text) {
        if (c == '\n') ++line_;
        if (quoted_) {
            in_string(c);
        } else {
            outside_string(c);
        }
    }
}

void GeoJsonCheck::in_string(char c) {
    constexpr std::size_t longest_kept = 40;
    quoted_ = escaped_ || c != '"';
    escaped_ = !escaped_ && c == '\\';
    if (quoted_ && word_.size() < longest_kept) word_ += c;
    if (!quoted_ && after_colon_ && at_feature() && key_ == "type") type_ = word_;
}

void GeoJsonCheck::outside_string(char c) {
    if (c == '"') {
        quoted_ = true;
        word_.clear();
    } else if (c == ':') {
        key_ = word_;
        after_colon_ = true;
    } else if (c == ',') {
        after_colon_ = false;
    } else if (c == '{' || c == '[') {
        if (++depth_ == 2) in_features_ = c == '[' && key_ == "features";
        after_colon_ = false;
        if (!at_feature()) return;
        type_.clear();
        first_line_ = line_;
        ++number_;
    } else if (c == '}' || c == ']') {
        if (at_feature()) require_known_type();
        --depth_;
    }
}

void GeoJsonCheck::require_known_type() const {
    constexpr std::string_view geometries[] = {"Point",   "MultiPoint",   "LineString",        "MultiLineString",
                                               "Polygon", "MultiPolygon", "GeometryCollection"};
    if (type_ == "Feature" || (is_sequence_ && std::ranges::count(geometries, type_) > 0)) return;
    throw InputError({file_, first_line_},
                     fmt::format("Feature {} has {}, so it would not be read whole.", number_,
                                 type_.empty() ? "no `type`" : "the `type` " + in_quotes(type_)),
                     R"(Give each feature "type": "Feature", or export the file again.)");
}

}  // namespace furrow::input
