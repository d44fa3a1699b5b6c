#include "scenarios/sections/site.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "scenarios/keys/cases.hpp"
#include "scenarios/keys/measures.hpp"
#include "scenarios/keys/times.hpp"
#include "scenarios/land/layers.hpp"
#include "scenarios/sections/field_file.hpp"
#include "scenarios/sections/overlaps.hpp"
#include "scenarios/text/words.hpp"
#include "scenarios/vrplib.hpp"
#include "scenarios/ways/join.hpp"

namespace furrow::input {
namespace {

Format depot_format(Reading& in, DepotEntry& entry) {
    Depot& depot = entry.depot;
    const Keys keys = {
        {"id", text(depot.id), "Names the depot.", required},
        {"at", position(in, entry.at), "Where it lies.", required},
        {"crops",
         then(crop_names(depot.crops),
              [&in, &depot](const Node&) { in.crop = depot.crops.size() == 1 ? depot.crops[0] : ""; }),
         "That it accepts. Without it, all."},
        {"bays", whole(depot.bays, 1, limits::machines),
         "Machines that can tip at once; others queue. Without it, any number."},
        {"intake_rate", quantity(in, depot.intake_rate, {.min = 0.001, .unlimited = true}), "Of each bay."},
        {"storage", quantity(in, depot.storage, {.unlimited = true}), "All that it can take."},
        {"open", daily_hours(depot.open), "For tipping, each day. Machines park and refuel at any hour."},
    };
    return then(section(keys), [&in, &entry](const Node& node) {
        entry.origin = node.origin;
        entry.depot.open = without_breaks(entry.depot.open, {}, node.origin);
        in.crop.clear();
    });
}

Keys soil_keys(Reading& in, Soil& soil) {
    return {
        {"rolling_resistance", number(in, soil.rolling_resistance, {.max = 1}), "In fields, as a share of weight."},
        {"sinkage_exponent", number(in, soil.sinkage_exponent, {.min = 0.05, .max = 2.5}), "Bekker's n."},
        {"cohesive_modulus", number(in, soil.cohesive_modulus),
         "Bekker's kc, in N/m^(n+1). With both moduli at 0 nothing sinks."},
        {"frictional_modulus", number(in, soil.frictional_modulus), "Bekker's k-phi, in N/m^(n+2)."},
        {"cohesion", measure(in, soil.cohesion, {.kg = 1, .m = -1, .s = -2}, {.max = 1e6}),
         "For bulldozing resistance."},
        {"friction_angle", angle(in, soil.friction_angle, 0, 60), "For bulldozing resistance."},
        {"density", measure(in, soil.density, {.kg = 1, .m = -3}, {.min = 100, .max = 5000}),
         "For bulldozing resistance."},
    };
}

/// A path alone, or a map with `file` and `options`.
Format file_with(SiteFile& source, Keys options) {
    options.insert(options.begin(), {"file", path(source.file), "The file.", required});
    return then(either({path(source.file), section(std::move(options))}),
                [&source](const Node& node) { source.origin = node.origin; });
}

Key crs_key(SiteFile& source) {
    return {"crs", then(text(source.crs), [](const Node& node) { require_crs(node.text, node.origin); }),
            "The file's coordinate system, where it states none or a wrong one."};
}

Keys track_speed_keys(Reading& in, TrackSpeeds& speeds) {
    constexpr Range any{.min = 0.1, .max = 100, .unlimited = true};
    return {
        {"grade1", quantity(in, speeds.graded[0], any), "Paved."},
        {"grade2", quantity(in, speeds.graded[1], any), "Gravel."},
        {"grade3", quantity(in, speeds.graded[2], any), "Hard and soft ground mixed."},
        {"grade4", quantity(in, speeds.graded[3], any), "Mostly earth and grass."},
        {"grade5", quantity(in, speeds.graded[4], any), "Only earth and grass."},
        {"ungraded", quantity(in, speeds.ungraded, any), "A track or path with no `tracktype`."},
    };
}

/// The keys are those of any field, which the reference need not list again. They are read with the fields.
Format field_changes_format(Keys of_a_field) {
    Format one = section(std::move(of_a_field));
    one.open = true;
    Format format = named(std::move(one), [](const Node&) {});
    format.label = "a map from ids to the keys of a field";
    return format;
}

void add_fields(Reading& in, SiteEntry& site, const Node& node) {
    if (site.depots.empty()) node.refuse("The site has no depot.", "List one under `depots`.");
    if (node.has("file")) {
        const int file_entry = static_cast<int>(site.fields.size());
        try {
            for (FieldEntry& entry : read_field_file(in, node, site.changes))
                site.fields.emplace_back(std::move(entry)).file_entry = file_entry;
        } catch (const AllClipped&) {
            if (node.has("only")) throw;  // Fields that are asked for by name are not left out.
            site.all_clipped = std::current_exception();
        }
    } else if (std::optional<FieldEntry> entry = site.changes.read(in, node)) {
        site.fields.push_back(std::move(*entry));
    }
    if (site.fields.size() > limits::fields) {
        node.refuse(fmt::format("The site passes the limit of {} fields.", limits::fields),
                    "Choose some with `only` or `filter`.");
    }
}

void require_distinct(std::map<std::string, Origin>& seen, const std::string& id, const Origin& origin,
                      std::string_view noun) {
    const auto [first, is_new] = seen.emplace(id, origin);
    if (is_new) return;
    throw InputError(origin,
                     fmt::format("There is already a {} with the id '{}', from {}{}.", noun, id, first->second.file,
                                 first->second.line > 0 ? fmt::format(":{}", first->second.line) : ""),
                     "Give each its own id.");
}

void check_ids(const SiteEntry& site, const Node& node) {
    if (site.fields.empty() && site.all_clipped) std::rethrow_exception(site.all_clipped);
    if (site.fields.empty()) node.near("fields").refuse("The site has no field.", "List one under `fields`.");
    if (site.depots.size() > limits::depots) {
        node.near("depots").refuse(fmt::format("The site passes the limit of {} depots.", limits::depots),
                                   "List fewer.");
    }
    std::map<std::string, Origin> seen;
    for (const DepotEntry& entry : site.depots) require_distinct(seen, entry.depot.id, entry.origin, "depot");
    seen.clear();
    for (const FieldEntry& entry : site.fields) require_distinct(seen, entry.field.id, entry.field.origin, "field");
}

/// A depot far from every field is a slip in its coordinates.
void check_depots_are_near(Reading& in, const SiteEntry& site) {
    constexpr double surprising = 100e3;
    constexpr double impossible = 400e3;
    for (const DepotEntry& depot : site.depots) {
        double nearest = HUGE_VAL;
        for (const FieldEntry& entry : site.fields)
            nearest = std::min(nearest, distance(entry.field.at, depot.at.point));
        if (nearest < surprising) continue;
        const std::string cause =
            fmt::format("Depot '{}' is {:.0f} km from the nearest field.", depot.depot.id, nearest / 1000);
        const std::string remedy =
            in.plane->georeferenced()
                ? "Check its `at` for a wrong digit or sign, for swapped longitude and latitude, and against "
                  "`site.crs`."
                : "Coordinates are metres here. Check that the depot and the fields are in the same system.";
        if (nearest >= impossible) throw InputError(depot.origin, cause, remedy);
        in.notes.warn(depot.origin, fmt::format("{} {}", cause, remedy));
    }
}

void warn_of_far_fields(Reading& in, const SiteEntry& site) {
    Cases far;
    for (const FieldEntry& entry : site.fields) {
        double nearest = HUGE_VAL;
        for (const DepotEntry& depot : site.depots)
            nearest = std::min(nearest, distance(entry.field.at, depot.at.point));
        if (nearest >= surprisingly_far) far.add(nearest, entry.field.id);
    }
    if (far.empty()) return;
    in.notes.warn(site.origin, fmt::format("Over {:g} km from every depot, perhaps by a slip in the coordinates: {}.",
                                           surprisingly_far / 1000, far.worst_first()));
}

/// Degrees read as metres put every field within a step of the depot.
void check_for_degrees(Reading& in, const SiteEntry& site) {
    const Point depot = site.depots.front().at.point;
    const auto within_a_step = [&](const FieldEntry& entry) { return distance(entry.field.at, depot) < 0.5; };
    const auto apart = [&](const FieldEntry& entry) { return entry.field.at != depot; };
    const bool in_range = std::abs(depot.x) <= 180 && std::abs(depot.y) <= 180 && norm(depot) > 1;
    if (in.plane->georeferenced() || !in_range || !std::ranges::all_of(site.fields, within_a_step) ||
        std::ranges::none_of(site.fields, apart))
        return;
    throw InputError(site.depots.front().origin,
                     "Every field lies within a metre of the depot, so the coordinates look like degrees.",
                     "The CRS is missing. Add `crs: EPSG:4326` under `site`.");
}

}  // namespace

Keys site_keys(Reading& in, SiteEntry& site) {
    FieldEntry sample;
    const Format distance_rule = choice(site.distance, {"straight", "manhattan", "manhattan-ecef"});
    const Format matrix = file_with(
        site.matrix, {
                         {"layer", text(site.matrix.layer), "The sheet to read."},
                         {"encoding", text(site.matrix.encoding), "The code page of a file that is not Unicode."},
                         {"unit", text(site.matrix.unit), "Of cells that have none, such as `km`."},
                     });
    return {
        {"crs",
         {.label = "text",
          .read =
              [&in](const Node& node) { *in.plane = Plane(scalar_of(node, "a code such as EPSG:4326"), node.origin); }},
         "The coordinate system of positions in the scenario, such as `EPSG:4326`. Without it, they are local metres."},
        {"depots", list_of(site.depots, [&in](DepotEntry& entry) { return depot_format(in, entry); }),
         "Where machines are based and crop is tipped.", required},
        {"fields",
         each(section(field_keys(in, sample)), [&in, &site](const Node& node) { add_fields(in, site, node); }),
         "Each entry is one field, or a file of them.", required},
        {"field_changes", field_changes_format({{"yield_map", path(sample.yield_map), "Or any other key of a field."}}),
         "For single fields of a file. Null leaves a field out."},
        {"roads",
         file_with(site.roads,
                   {
                       {"layer", text(site.roads.layer), "The layer to read, where several hold lines."},
                       {"filter", text(site.roads.filter), "An SQL condition that a road must meet."},
                       {"private", flag(site.private_roads), "Whether roads tagged as private may be used."},
                       {"limits", flag(site.road_limits),
                        "Whether limits on weight, width, height and speed, barriers and the grades of tracks apply."},
                       {"track_speeds", section(track_speed_keys(in, site.track_speeds)),
                        "With `limits`, the most that any machine makes on a track."},
                       crs_key(site.roads),
                       drawing_unit_key(in, site.roads.drawing_unit),
                   }),
         "OpenStreetMap data, or any layer of lines."},
        {"distance", distance_rule, "How places are joined without roads."},
        {"distance_matrix", matrix, "A table of distances from each depot and field (rows) to each (columns)."},
        {"terrain",
         file_with(site.terrain, {{"unit", text(site.terrain.unit), "Of the heights, if not the file's own or metres."},
                                  crs_key(site.terrain)}),
         "A raster of heights."},
        {"road_resistance", number(in, site.road_resistance, {.max = 1}),
         "Rolling resistance on roads, as a share of weight."},
        {"soil", section(soil_keys(in, site.soil)), "For traction energy in fields."},
    };
}

JoinedSite read_site(Reading& in, const Node& node) {
    in.plane = std::make_shared<Plane>();
    if (node.is_scalar()) return {read_instance_site(in, node)};
    SiteEntry entry{.origin = node.origin, .changes = FieldChanges(node)};
    read_keys(site_keys(in, entry), node);
    entry.changes.require_all_used();
    check_ids(entry, node);
    settle_overlaps(entry.fields, node.near("fields").origin, in.notes);

    std::vector<std::string> ways;
    for (const auto* key : {"roads", "distance", "distance_matrix"}) {
        if (node.has(key)) ways.emplace_back(key);
    }
    if (ways.size() > 1) {
        node.near(ways.back())
            .refuse(fmt::format("The site has {}.", listed(ways)),
                    "Keep only one. On the command line, `--set site.KEY=null` removes a key.");
    }
    if (entry.distance == Distance::manhattan_ecef && !in.plane->georeferenced()) {
        node.near("distance")
            .refuse("Earth-centred distances need positions on the Earth.",
                    "Add `crs: EPSG:4979`, or use `manhattan`.");
    }
    if (entry.matrix.file.empty()) {
        check_for_degrees(in, entry);
        check_depots_are_near(in, entry);
        warn_of_far_fields(in, entry);
    }
    return join_site(in, std::move(entry));
}

}  // namespace furrow::input
