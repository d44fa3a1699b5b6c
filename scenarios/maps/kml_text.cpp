#include "scenarios/maps/kml_text.hpp"

#include <algorithm>
#include <optional>
#include <vector>

#include "scenarios/text/words.hpp"
#include "sim/model/errors.hpp"

namespace furrow::input {
namespace {

/// A tag, a comment or a CDATA section.
struct Markup {
    std::string_view whole;
    std::string_view prefix;  ///< Of its namespace, with the colon.
    std::string_view name;
    bool closes = false;
    bool empty = false;
};

Markup markup_at(std::string_view text) {
    const std::string_view end = text.starts_with("<!--") ? "-->" : text.starts_with("<![CDATA[") ? "]]>" : ">";
    const std::string_view whole = text.substr(0, std::min(text.find(end), text.size()) + end.size());
    const bool closes = whole.starts_with("</");
    std::string_view name = whole.substr(closes ? 2 : 1);
    name = name.substr(0, name.find_first_of(" \t\n/>"));
    const std::string_view prefix = name.substr(0, name.find(':') + 1);
    return {whole, prefix, name.substr(prefix.size()), closes, whole.ends_with("/>")};
}

/// With no decimal point anywhere, more than three numbers in a position show that some commas are decimal marks.
/// Empty if the positions do not agree on which.
std::optional<std::string> with_decimal_points(std::string_view coordinates) {
    if (coordinates.find('.') != std::string_view::npos) return std::string(coordinates);
    std::vector<std::vector<std::string>> positions;
    for (const std::string& word : split(replaced(replaced(coordinates, "\n", " "), "\t", " "), ' ')) {
        if (!word.empty()) positions.push_back(split(word, ','));
    }
    const auto all_have = [&](std::size_t least, std::size_t most) {
        return std::ranges::all_of(positions,
                                   [&](const auto& parts) { return parts.size() >= least && parts.size() <= most; });
    };
    if (all_have(0, 3)) return std::string(coordinates);
    if (!all_have(4, 4) && !all_have(5, 6)) return std::nullopt;
    std::string mended;
    for (const std::vector<std::string>& parts : positions)
        mended.append(parts[0])
            .append(".")
            .append(parts[1])
            .append(",")
            .append(parts[2])
            .append(".")
            .append(parts[3])
            .append(" ");
    return mended;
}

/// Gives each ring of a polygon a boundary element of its own. Only one of them can be the outer.
class BoundaryWriter {
public:
    void write(const Markup& tag, std::string& text) {
        if (tag.name == "Polygon") has_outer_ = false;
        if (tag.name == "outerBoundaryIs" || tag.name == "innerBoundaryIs") {
            within_ = tag.closes || tag.empty ? "" : tag.name;
            return;
        }
        const bool is_ring = tag.name == "LinearRing" && !within_.empty() && !tag.empty;
        if (is_ring && has_outer_) within_ = "innerBoundaryIs";
        if (is_ring && !tag.closes) text.append("<").append(tag.prefix).append(within_).append(">");
        text.append(tag.whole);
        if (!is_ring || !tag.closes) return;
        text.append("</").append(tag.prefix).append(within_).append(">");
        has_outer_ = has_outer_ || within_ == "outerBoundaryIs";
    }

private:
    std::string_view within_;
    bool has_outer_ = false;
};

}  // namespace

std::string mended_kml(std::string_view text, const std::string& file) {
    std::string mended;
    mended.reserve(text.size());
    BoundaryWriter boundaries;
    bool in_coordinates = false;
    for (std::size_t at = 0; at < text.size();) {
        const std::string_view content = text.substr(at, text.find('<', at) - at);
        if (!in_coordinates) {
            mended += content;
        } else if (const auto coordinates = with_decimal_points(content)) {
            mended += *coordinates;
        } else {
            const int line = 1 + static_cast<int>(std::ranges::count(text.substr(0, at), '\n'));
            throw InputError({file, line}, "These coordinates have decimal commas, and can be read in several ways.",
                             "KML needs decimal points. Export it again with English number settings.");
        }
        at += content.size();
        if (at == text.size()) break;
        const Markup tag = markup_at(text.substr(at));
        boundaries.write(tag, mended);
        in_coordinates = tag.name == "coordinates" && !tag.closes && !tag.empty;
        at += tag.whole.size();
    }
    return mended;
}

}  // namespace furrow::input
