#include "scenarios/ways/road_tags.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <optional>
#include <span>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

bool is_any_of(std::string_view value, std::initializer_list<std::string_view> options) {
    return std::ranges::count(options, value) > 0;
}

/// GDAL writes `_` for `:`, and a Shapefile has room for ten letters.
std::string tag_key(std::string_view column) {
    const std::string key = replaced(lower_case(column), ":", "_");
    return key == "motor_vehi" ? "motor_vehicle" : key == "agricultur" ? "agricultural" : key;
}

struct TagUnit {
    std::string_view name;
    double si;
};

// The first of each is meant where none is written.
constexpr TagUnit weight_units[] = {{"", 1000},           {"t", 1000},         {"kg", 1},         {"st", 907.18474},
                                    {"lt", 1016.0469088}, {"lbs", 0.45359237}, {"lb", 0.45359237}};
constexpr TagUnit length_units[] = {{"", 1},        {"m", 1},       {"cm", 0.01},  {"'", 0.3048},
                                    {"ft", 0.3048}, {"\"", 0.0254}, {"in", 0.0254}};
constexpr TagUnit speed_units[] = {{"", 1 / 3.6},    {"km/h", 1 / 3.6}, {"kmh", 1 / 3.6},
                                   {"kph", 1 / 3.6}, {"mph", 0.44704},  {"knots", 1852.0 / 3600}};

/// "7.5", "3,5 t" or, as a sum, 12'6".
std::optional<double> tag_amount(std::string_view written, std::span<const TagUnit> units) {
    const std::string text = replaced(replaced(written, ",", "."), " ", "");
    const char* const end = text.data() + text.size();
    double sum = 0;
    for (const char* at = text.data(); at != end;) {
        double number = 0;
        const auto [unit_start, error] = std::from_chars(at, end, number, std::chars_format::fixed);
        if (error != std::errc{} || !std::isfinite(number) || number < 0) return std::nullopt;
        at = std::find_if(unit_start, end, is_digit);
        const auto unit = std::ranges::find(units, std::string_view(unit_start, at), &TagUnit::name);
        if (unit == units.end()) return std::nullopt;
        sum += number * unit->si;
    }
    return sum;
}

/// A limit that is implied, such as DE:urban or FR:zone30. Those outside towns are above any farm machine's speed.
std::string_view speed_of_zone(std::string_view value) {
    if (value.ends_with("walk") || value.ends_with("living_street")) return "7";
    if (value.find(':') == std::string_view::npos) return value;
    if (value.ends_with("urban")) return "50";
    return is_digit(value.back()) ? value.substr(value.find_last_not_of("0123456789") + 1) : "none";
}

}  // namespace

RoadTags::RoadTags(const std::vector<std::string>& columns, const std::vector<std::string>& values) {
    Tags packed;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        const std::string key = tag_key(columns[i]);
        const bool is_packed =
            is_any_of(key, {"other_tags", "all_tags"}) || (key == "tags" && values[i].starts_with('{'));
        classified_ = classified_ || is_any_of(key, {"highway", "fclass", "other_tags", "all_tags"});
        if (is_packed) {
            cut_short_ = !packed.unpack(values[i]) || cut_short_;
        } else if (const std::string value = lower_case(values[i]); !is_any_of(value, {"", "nan", "null"})) {
            tags_.add(key, value);
        }
    }
    for (const auto& [key, value] : packed.all()) tags_.add(tag_key(key), lower_case(plain_punctuation(value)));
    class_ = replaced(first_of({"highway", "fclass"}), "_link", "");
}

std::string_view RoadTags::first_of(std::initializer_list<std::string_view> keys) const {
    const auto* found = std::ranges::find_if(keys, [&](std::string_view key) { return tags_.has(key); });
    return found == keys.end() ? std::string_view() : tags_[*found];
}

/// The most specific tag decides.
std::string_view RoadTags::access() const { return first_of({"agricultural", "motor_vehicle", "vehicle", "access"}); }

bool RoadTags::is_set(std::string_view key) const { return !is_any_of(tags_[key], {"", "no", "n", "f", "false", "0"}); }

/// "No motor vehicles, except for farming" is often tagged with the exception on the more general key.
bool RoadTags::is_for_farming() const {
    if (tags_.has("agricultural"))
        return is_any_of(tags_["agricultural"], {"yes", "designated", "official", "permissive"});
    return std::ranges::any_of(std::array{"motor_vehicle", "vehicle", "access"}, [&](const char* key) {
        return std::ranges::count(split(tags_[key], ';'), "agricultural") > 0;
    });
}

bool RoadTags::is_drivable() const {
    if (class_.empty()) return !classified_ && first_of({"railway", "waterway", "barrier"}).empty();
    if (is_any_of(class_, {"path", "cycleway", "footway", "bridleway", "pedestrian"})) return is_for_farming();
    if (is_set("motorroad") && !is_for_farming()) return false;
    // Geofabrik calls OpenStreetMap's `road` unknown.
    return class_.starts_with("track") ||
           is_any_of(class_, {"trunk", "primary", "secondary", "tertiary", "unclassified", "residential",
                              "living_street", "service", "road", "unknown"});
}

bool RoadTags::is_permitted(bool private_roads) const {
    return is_for_farming() || std::ranges::any_of(split(access(), ';'), [&](const std::string& value) {
               return value == "private" ? private_roads
                                         : !is_any_of(value, {"no", "forestry", "emergency", "military", "bus", "psv"});
           });
}

bool RoadTags::is_divide() const {
    if (is_set("bridge") || is_set("tunnel")) return false;
    // Trams run in streets, and an abandoned line has no rails.
    return class_ == "motorway" || is_any_of(first_of({"waterway", "fclass"}), {"river", "canal"}) ||
           is_any_of(first_of({"railway", "fclass"}),
                     {"rail", "light_rail", "narrow_gauge", "subway", "funicular", "rack", "preserved"});
}

bool RoadTags::is_open_sided() const { return !is_set("bridge") && !is_set("tunnel") && class_ != "trunk"; }

int RoadTags::level() const {
    const std::string_view layer = tags_["layer"];
    int level = 0;
    std::from_chars(layer.data(), layer.data() + layer.size(), level);
    // A drawing has a column of that name too, which means something else.
    if (level != 0 && (classified_ || !is_open_sided())) return level;
    return is_set("bridge") ? 1 : is_set("tunnel") ? -1 : 0;
}

RoadTags::Direction RoadTags::direction(bool is_geofabrik) const {
    const std::string_view value =
        first_of({"oneway_agricultural", "oneway_motor_vehicle", "oneway_vehicle", "oneway"});
    if (value.empty() && is_any_of(tags_["junction"], {"roundabout", "circular"})) return Direction::along;
    if (is_any_of(value, {"-1", "reverse", "tf"}) || (is_geofabrik && value == "t")) return Direction::against;
    const bool along = is_any_of(value, {"yes", "y", "true", "t", "1", "ft"}) || (is_geofabrik && value == "f");
    return along ? Direction::along : Direction::both;
}

/// As in `maxweight:conditional=none @ agricultural`.
bool RoadTags::exempts_farming(const std::string& key) const {
    return tags_[key + "_agricultural"] == "none" ||
           std::ranges::any_of(split(tags_[key + "_conditional"], ';'), [](const std::string& rule) {
               return rule.starts_with("no") && rule.find("agricultural") != std::string::npos;
           });
}

Speed RoadTags::track_speed(const TrackSpeeds& tracks) const {
    const std::string_view grade = tags_.has("tracktype") ? tags_["tracktype"] : class_;
    for (std::size_t i = 0; i < tracks.graded.size(); ++i) {
        if (grade.ends_with("grade" + std::to_string(i + 1))) return tracks.graded[i];
    }
    const bool is_track = is_any_of(class_, {"track", "path", "cycleway", "footway", "bridleway", "pedestrian"});
    return is_track ? tracks.ungraded : Speed::unlimited();
}

/// Gates open, unless their own tags say otherwise. What is built to keep vehicles out does, with the same proviso.
bool RoadTags::is_shut_barrier(bool private_roads) const {
    const std::string_view kind = tags_["barrier"];
    if (is_any_of(kind, {"", "no"}) || is_for_farming()) return false;
    if (!access().empty()) return !is_permitted(private_roads);
    if (is_set("locked")) return !private_roads;
    const bool opens = (kind.ends_with("gate") && !is_any_of(kind, {"kissing_gate", "wicket_gate"})) ||
                       is_any_of(kind, {"entrance", "cattle_grid", "border_control", "toll_booth", "sally_port",
                                        "height_restrictor", "arch", "bus_trap", "sump_buster", "kerb", "coupure"});
    return !opens && first_of({"maxwidth", "maxwidth_physical"}).empty();
}

RoadLimits RoadTags::limits(const TrackSpeeds& tracks, bool private_roads, std::set<std::string>& unreadable) const {
    const auto least_of = [&](std::initializer_list<std::string> keys, std::span<const TagUnit> units) {
        double least = HUGE_VAL;
        for (const std::string& key : keys) {
            if (!tags_.has(key) || exempts_farming(key)) continue;
            for (const std::string& part : split(tags_[key], ';')) {
                const std::string_view value = key.starts_with("maxspeed") ? speed_of_zone(part) : part;
                const std::optional<double> amount = tag_amount(value, units);
                // Geofabrik writes 0 for no limit.
                if (amount && *amount > 0) least = std::min(least, *amount);
                if (amount || is_any_of(value, {"none", "no", "default", "unsigned", "no_sign", "signals", "variable"}))
                    continue;
                unreadable.insert(replaced(key, "_", ":").append("=").append(part));
            }
        }
        return least;
    };
    const auto speed = [&](const std::string& direction) {
        const std::string key = "maxspeed_" + direction;
        const Speed signed_speed{least_of({tags_.has(key) ? key : "maxspeed", "maxspeed_agricultural"}, speed_units)};
        return std::min(signed_speed, track_speed(tracks));
    };
    const std::string own_weight = tags_.has("maxweight_agricultural") ? "maxweight_agricultural" : "maxweight";
    return {
        .weight = {least_of({own_weight, "maxweightrating", "maxweight_forward", "maxweight_backward"}, weight_units)},
        .width = {least_of({"maxwidth", "maxwidth_physical"}, length_units)},
        .height = {least_of({"maxheight", "maxheight_physical"}, length_units)},
        .barrier = std::string(is_shut_barrier(private_roads) ? tags_["barrier"] : ""),
        .along = speed("forward"),
        .against = speed("backward")};
}

}  // namespace furrow::input
