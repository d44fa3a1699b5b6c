// OpenStreetMap as XML and as JSON.

#include <fmt/core.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "scenarios/limits.hpp"
#include "scenarios/maps/osm.hpp"
#include "scenarios/text/words.hpp"
#include "scenarios/text/xml_reader.hpp"

namespace furrow::input {
namespace {

std::optional<OsmElement::Kind> osm_kind(std::string_view name) {
    using enum OsmElement::Kind;
    if (name == "node") return node;
    if (name == "way") return way;
    return name == "relation" ? std::optional(relation) : std::nullopt;
}

/// Empty if it is not on Earth.
std::optional<Point> osm_position(double lon, double lat) {
    if (!(std::abs(lon) <= 180 && std::abs(lat) <= 90)) return std::nullopt;
    return Point{std::round(lon * osm_steps) / osm_steps, std::round(lat * osm_steps) / osm_steps};
}

[[noreturn]] void refuse_osm_position(const Origin& origin, std::int64_t id) {
    throw InputError(origin, fmt::format("Element {} has a position that is not on Earth.", id),
                     "Its `lon` and `lat` must be degrees, with decimal points.");
}

/// Overpass ends an answer that it could not finish as if it were whole, but for a remark.
void refuse_unfinished_query(const Origin& origin, std::string_view remark) {
    if (remark.find("runtime error") == std::string_view::npos) return;
    throw InputError(origin, fmt::format("Overpass did not finish this answer: {}.", in_quotes(trimmed(remark))),
                     "Ask again, for a smaller area or with a longer timeout.");
}

template <class Number>
std::optional<Number> whole_text_as(std::string_view text) {
    Number number{};
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc{} && end == text.data() + text.size() ? std::optional(number) : std::nullopt;
}

class OsmXmlReader : public XmlReader {
public:
    OsmXmlReader(const std::string& file, const char* encoding, const OsmVisitor& visit)
        : XmlReader(file, {.encoding = encoding}), visit_(visit) {}

private:
    void open(std::string_view name, XmlAttributes attributes) override {
        if (depth() == 1 && name != "osm") {
            refuse(fmt::format("This XML starts with {}, and is not OpenStreetMap data.", in_quotes(name)),
                   "Give a whole extract, not a list of changes or a server's error page.");
        }
        if (depth() == 2) return open_element(name, attributes);
        if (!in_element_) return;
        if (name == "tag") element_.tags.add(attributes["k"], attributes["v"]);
        if (name == "nd" && depth() == 3) element_.nodes.push_back(node_of(attributes));
        if (name == "nd" && depth() == 4 && in_member_) element_.members.back().nodes.push_back(node_of(attributes));
        if (depth() == 3) in_member_ = name == "member" && attributes["type"] == "way";
        if (depth() == 3 && in_member_)
            element_.members.push_back({.id = id_in(attributes["ref"]), .inner = attributes["role"] == "inner"});
    }

    void open_element(std::string_view name, XmlAttributes attributes) {
        const auto kind = osm_kind(name);
        in_remark_ = name == "remark";
        in_element_ = kind && attributes["action"] != "delete" && attributes["visible"] != "false";
        if (!kind || !in_element_) return;
        element_.restart(*kind, id_in(attributes["id"]));
        if (kind == OsmElement::Kind::node) element_.at = position_in(attributes);
    }

    void characters(std::string_view text) override {
        if (in_remark_) remark_ += text;
    }

    void close(std::string_view /*name*/) override {
        if (depth() != 2) return;
        if (in_element_) visit_(element_);
        if (in_remark_) refuse_unfinished_query(here(), std::exchange(remark_, {}));
        in_element_ = in_remark_ = false;
    }

    [[nodiscard]] std::int64_t id_in(std::string_view text) const {
        if (const auto id = whole_text_as<std::int64_t>(text.empty() ? "0" : text)) return *id;
        refuse(fmt::format("{} is not the id of an element.", in_quotes(text)), "Export the file again.");
    }

    [[nodiscard]] std::optional<Point> position_in(XmlAttributes attributes) const {
        const std::string_view lon = attributes["lon"];
        const std::string_view lat = attributes["lat"];
        if (lon.empty() && lat.empty()) return std::nullopt;
        const auto at =
            osm_position(whole_text_as<double>(lon).value_or(NAN), whole_text_as<double>(lat).value_or(NAN));
        if (!at) refuse_osm_position(here(), element_.id);
        return at;
    }

    [[nodiscard]] OsmNode node_of(XmlAttributes attributes) const {
        return {.id = id_in(attributes["ref"]), .at = position_in(attributes)};
    }

    const OsmVisitor& visit_;
    OsmElement element_;
    std::string remark_;
    bool in_element_ = false;
    bool in_member_ = false;
    bool in_remark_ = false;
};

using nlohmann::json;

const json& items_under(const json& object, const char* key) {
    static const json none = json::array();
    const auto found = object.find(key);
    return found == object.end() ? none : *found;
}

std::optional<Point> json_position(const json& object, const std::string& file, std::int64_t id) {
    if (!object.contains("lon")) return std::nullopt;
    const auto at = osm_position(object.at("lon").get<double>(), object.at("lat").get<double>());
    if (!at) refuse_osm_position({file}, id);
    return at;
}

std::int64_t json_id(const json& number) { return number.is_number_integer() ? number.get<std::int64_t>() : 0; }

/// A way has a list of ids, a list of positions, or both.
std::vector<OsmNode> json_nodes(const json& way, const std::string& file, std::int64_t id) {
    std::vector<OsmNode> nodes;
    for (const json& node : items_under(way, "nodes")) nodes.push_back({.id = json_id(node)});
    const json& positions = items_under(way, "geometry");
    nodes.resize(std::max(nodes.size(), positions.size()));
    for (std::size_t i = 0; i < positions.size(); ++i) nodes[i].at = json_position(positions.at(i), file, id);
    return nodes;
}

void visit_json_element(const json& object, const std::string& file, const OsmVisitor& visit) {
    const auto kind = osm_kind(object.value("type", ""));
    if (!kind || !object.value("visible", true)) return;
    OsmElement element{.kind = *kind, .id = json_id(object.at("id"))};
    element.at = json_position(object, file, element.id);
    element.nodes = json_nodes(object, file, element.id);
    for (const auto& tag : items_under(object, "tags").items())
        element.tags.add(tag.key(), tag.value().get<std::string>());
    for (const json& member : items_under(object, "members")) {
        if (member.value("type", "") != "way") continue;
        std::vector<OsmNode> nodes = json_nodes(member, file, element.id);
        element.members.push_back({json_id(member.at("ref")), member.value("role", "") == "inner", std::move(nodes)});
    }
    visit(element);
}

}  // namespace

void scan_osm_xml(const std::function<std::string_view()>& next_piece, const std::string& file,
                  const OsmVisitor& visit) {
    std::string_view piece = next_piece();
    // An editor that saves as UTF-16 leaves the declaration as it was.
    const bool is_utf16 = piece.starts_with("\xff\xfe") || piece.starts_with("\xfe\xff");
    OsmXmlReader reader(file, is_utf16 ? "UTF-16" : nullptr, visit);
    for (; !piece.empty(); piece = next_piece()) reader.feed(piece, false);
    reader.feed("", true);
}

void scan_osm_json(std::string_view text, const std::string& file, const OsmVisitor& visit) {
    // Each element is dropped as soon as it has been seen, so the tree stays small.
    const auto keeps = [&](int depth, json::parse_event_t event, const json& value) {
        if (depth > static_cast<int>(limits::nesting)) {
            throw InputError({file}, fmt::format("Values nest deeper than the limit of {} levels.", limits::nesting),
                             "Export the file again.");
        }
        const bool is_element = depth == 2 && event == json::parse_event_t::object_end;
        if (is_element) visit_json_element(value, file, visit);
        return !is_element;
    };
    try {
        refuse_unfinished_query({file}, json::parse(text, keeps).value("remark", ""));
    } catch (const json::exception& error) {
        throw InputError({file}, fmt::format("This is not OpenStreetMap data in JSON: {}.", in_quotes(error.what())),
                         "The file may be cut short. Export it again.");
    }
}

}  // namespace furrow::input
