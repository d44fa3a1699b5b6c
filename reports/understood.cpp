#include "reports/understood.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>

#include "reports/json_stream.hpp"
#include "reports/readable.hpp"
#include "reports/text_table.hpp"

namespace furrow {
namespace {
namespace understood {

constexpr std::array<std::string_view, 5> form_names{"area", "work_time", "tracks", "rows", "boundary"};
constexpr std::array<std::string_view, 4> kind_names{"harvester", "transporter", "mower", "tractor"};
constexpr std::array<std::string_view, 4> unloading_names{"stationary", "on-the-go", "field-edge", "self-haul"};

template <class Enum, std::size_t Count>
std::string name_in(const std::array<std::string_view, Count>& names, Enum value) {
    return std::string(names[static_cast<std::size_t>(value)]);
}

/// A list that leaves out what is not so.
class Phrases {
public:
    Phrases& add(bool holds, const std::string& phrase) {
        if (holds) text_ += (text_.empty() ? "" : ", ") + phrase;
        return *this;
    }
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
};

std::string span_text(Seconds span) { return span.limited() ? readable_time(span.si) : "the end"; }

std::string clock_text(Seconds time) {
    const long minutes = std::lround(time / minute);
    return fmt::format("{:02}:{:02}", minutes / 60, minutes % 60);
}

std::string hours_text(const DailyHours& hours) {
    std::string text;
    for (const Period& period : hours)
        text += (text.empty() ? "" : " ") + clock_text(period.from) + "-" + clock_text(period.to);
    return text;
}

std::string crops_text(const std::vector<std::string>& crops) {
    std::string text;
    for (const std::string& crop : crops) text += (text.empty() ? "only " : " or ") + crop;
    return text;
}

Length from_first_depot(const Site& site, const Field& field) {
    Length least = Length::unlimited();
    for (const PlaceIndex gate : field.gates)
        least = std::min(least, site.network.journey(site.depots.front().place, gate).length);
    return least;
}

class Describer {
public:
    explicit Describer(const Scenario& scenario)
        : scenario_(scenario),
          site_(scenario.site),
          us_(scenario.report_units == UnitSystem::us),
          readable_{scenario.report_units, scenario.prices.currency} {}

    [[nodiscard]] std::string text() const {
        return scenario_.name + "\n\n" + overview() + fields() + depots() + fleet();
    }

private:
    [[nodiscard]] std::string mass(Mass value) const {
        return value.si > 0 && value.limited() ? readable_(Metric::delivered, value.si) : "";
    }
    [[nodiscard]] std::string speed(Speed value) const {
        return us_ ? fmt::format("{:.3g} mph", value.si / 0.44704) : fmt::format("{:.3g} km/h", value.si * 3.6);
    }
    [[nodiscard]] std::string width(Length value) const {
        return value.si == 0 ? ""
               : us_         ? fmt::format("{:.3g} ft", value.si / 0.3048)
                             : fmt::format("{:.3g} m", value.si);
    }
    [[nodiscard]] std::string flow(MassRate value) const { return value.limited() ? mass(value * hour) + "/h" : ""; }

    [[nodiscard]] std::string overview() const {
        Area area;
        Mass crop;
        for (const Field& field : site_.fields) {
            area += field.area;
            crop += field.crop_mass();
        }
        Phrases land;
        land.add(true, counted(site_.fields.size(), "field"))
            .add(area.si > 0, readable_.area(area))
            .add(crop.si > 0, mass(crop) + " of crop");
        land.add(!site_.to_lon_lat, "in local metres")
            .add(true, site_.roads ? counted(site_.roads->size(), "road") : "no roads");
        land.add(true, site_.terrain ? "terrain" : "level ground");

        const std::pair<std::string_view, std::string> lines[] = {
            {"Site", land.text()},  {"Start", start()}, {"Operation", operation(crop)}, {"Uncertain", uncertainty()},
            {"Weather", weather()}, {"Radio", radio()}, {"Objective", objective()},     {"Planners", planners()}};
        std::string text;
        for (const auto& [label, line] : lines) text += line.empty() ? "" : fmt::format("{:<11}{}\n", label, line);
        return text;
    }

    [[nodiscard]] std::string start() const {
        if (!scenario_.start_date) return scenario_.start_time.si > 0 ? clock_text(scenario_.start_time) : "";
        const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(*scenario_.start_date))};
        return fmt::format("{}-{:02}-{:02} {}", static_cast<int>(date.year()), static_cast<unsigned>(date.month()),
                           static_cast<unsigned>(date.day()), clock_text(scenario_.start_time));
    }

    [[nodiscard]] std::string operation(Mass crop) const {
        const Operation& work = scenario_.operation;
        const bool calls = crop.si > 0 && work.unloading != Unloading::self_haul;
        return Phrases()
            .add(crop.si > 0, name_in(unloading_names, work.unloading) + " unloading")
            .add(calls, work.call_ahead ? "calls " + span_text(*work.call_ahead) + " ahead"
                                        : "calls at " + readable_share(work.call_at))
            .add(true, (work.machines_per_field == 0 ? "all machines" : counted(work.machines_per_field, "machine")) +
                           " in each field")
            .add(work.mechanics > 0, counted(work.mechanics, "mechanic"))
            .add(work.whole_loads, "whole loads")
            .add(work.take_over, "idle machines take over")
            .text();
    }

    [[nodiscard]] std::string uncertainty() const {
        const Uncertainty& luck = scenario_.uncertainty;
        const std::pair<std::string, const Distribution*> factors[] = {{"yield", &luck.yield},
                                                                       {"season_yield", &luck.season_yield},
                                                                       {"track_yield", &luck.track_yield},
                                                                       {"work_speed", &luck.work_speed},
                                                                       {"road_time", &luck.road_time}};
        Phrases phrases;
        for (const auto& [name, factor] : factors)
            phrases.add(factor->varies() || factor->mean() != 1,
                        fmt::format("{} (mean factor {:.3g})", name, factor->mean()));
        return phrases.text();
    }

    [[nodiscard]] std::string weather() const {
        if (!scenario_.weather) return "";
        const Weather& sky = *scenario_.weather;
        Phrases phrases;
        if (sky.seasons.empty()) {
            phrases.add(true, fmt::format("dry for {} and wet for {} on average", span_text(sky.mean_dry_spell),
                                          span_text(sky.mean_wet_spell)));
        } else if (sky.seasons.front().covers.limited()) {
            phrases.add(true, fmt::format("{} from {} to {}", counted(sky.seasons.size(), "recorded season"),
                                          sky.seasons.front().year, sky.seasons.back().year));
        } else {
            phrases.add(true, counted(sky.seasons.front().rain.size(), "fixed period") + " of rain");
        }
        return phrases.add(sky.drying.si > 0, span_text(sky.drying) + " to dry").text();
    }

    [[nodiscard]] std::string radio() const {
        if (!scenario_.radio) return "";
        const Radio& link = *scenario_.radio;
        return Phrases()
            .add(true, "latency " + span_text(link.latency))
            .add(link.loss > 0, readable_share(link.loss) + " lost")
            .add(link.mean_time_between_outages.limited(),
                 fmt::format("out for {} every {}", span_text(link.mean_outage),
                             span_text(link.mean_time_between_outages)))
            .add(true, "sent again after " + span_text(link.timeout))
            .text();
    }

    [[nodiscard]] std::string objective() const {
        const Objective& goal = scenario_.objective;
        Phrases phrases;
        for (const Goal part : goal.front) phrases.add(true, name_in(goal_names, part));
        if (!goal.front.empty()) return "the Pareto front of " + phrases.text();
        for (std::size_t i = 0; i < goal_names.size(); ++i) {
            const double weight = goal.weights.values[i];
            phrases.add(weight > 0,
                        weight == 1 ? std::string(goal_names[i]) : fmt::format("{:g} x {}", weight, goal_names[i]));
        }
        return phrases.text();
    }

    [[nodiscard]] std::string planners() const {
        Phrases phrases;
        for (std::size_t slot = 0; slot < slot_names.size(); ++slot) {
            Phrases parameters;
            for (const auto& [name, value] : scenario_.planners[slot].parameters)
                parameters.add(true, fmt::format("{} {}", name, value));
            phrases.add(true, fmt::format("{}: {}{}", slot_names[slot], scenario_.planners[slot].name,
                                          parameters.text().empty() ? "" : " (" + parameters.text() + ")"));
        }
        return phrases.text();
    }

    [[nodiscard]] std::string fields() const {
        constexpr std::size_t most_shown = 20;
        TextTable table({"Field", "Area", "Crop", "From " + site_.depots.front().id, "Details"}, true);
        for (std::size_t i = 0; i < std::min(site_.fields.size(), most_shown); ++i) {
            const Field& field = site_.fields[i];
            std::size_t holes = 0;
            for (const Polygon& part : field.land) holes += part.holes.size();
            const Window& window = field.window;
            Phrases details;
            details.add(!field.crop.empty(), field.crop)
                .add(field.form == Field::Form::work_time, span_text(field.work_time) + " of work");
            details.add(field.form == Field::Form::tracks, counted(field.tracks.offsets.size(), "track"))
                .add(field.form == Field::Form::rows, counted(field.rows.count, "row"));
            details.add(field.land.size() > 1, counted(field.land.size(), "part"))
                .add(holes > 0, counted(holes, "hole"))
                .add(!field.land.empty(), counted(field.gates.size(), "gate"));
            details.add(field.yield_map != nullptr, "yield map").add(!field.crew.empty(), "crew " + field.crew);
            details.add(window.opens.si > 0 || window.closes.limited(),
                        fmt::format("{} start from {} to {}", window.hard ? "must" : "should", span_text(window.opens),
                                    span_text(window.closes)));
            details.add(field.due.limited(), "due at " + span_text(field.due));
            table.add({field.id, field.area.si > 0 ? readable_.area(field.area) : "", mass(field.crop_mass()),
                       readable_(Metric::distance, from_first_depot(site_, field).si), details.text()});
        }
        const bool all_shown = site_.fields.size() <= most_shown;
        return table.text() +
               (all_shown ? "" : fmt::format("and {} more, which --json lists\n", site_.fields.size() - most_shown));
    }

    [[nodiscard]] std::string depots() const {
        TextTable table({"Depot", "Bays", "Intake", "Storage", "Details"}, true);
        for (const Depot& depot : site_.depots) {
            table.add({depot.id, depot.bays > 0 ? std::to_string(depot.bays) : "any", flow(depot.intake_rate),
                       mass(depot.storage),
                       Phrases()
                           .add(!depot.open.empty(), "open " + hours_text(depot.open))
                           .add(!depot.crops.empty(), crops_text(depot.crops))
                           .text()});
        }
        return table.text();
    }

    [[nodiscard]] std::string machine_details(const MachineType& type) const {
        const Fuel& fuel = type.fuel;
        Phrases details;
        details.add(site_.depots.size() > 1, "at " + site_.depots[type.depot].id)
            .add(!type.crew.empty(), "crew " + type.crew)
            .add(!type.crops.empty(), crops_text(type.crops));
        if (type.tips_into != none) details.add(true, "tips into " + scenario_.types[type.tips_into].id);
        if (fuel.tank.limited())
            details.add(true, fuel.electric ? "battery " + readable_(Metric::electricity, fuel.tank.si)
                                            : "fuel tank " + readable_(Metric::fuel, fuel.tank / litre_of_fuel));
        if (type.breakdowns) details.add(true, "fails every " + readable_time(type.breakdowns->between.mean()));
        return details.add(type.endurance.limited(), "endurance " + span_text(type.endurance))
            .add(!type.shift.empty(), "works " + hours_text(type.shift))
            .text();
    }

    [[nodiscard]] std::string fleet() const {
        TextTable table({"Machine", "Kind", "Count", "Width", "At work", "On road", "Capacity", "Unloads", "Details"},
                        true);
        for (const MachineType& type : scenario_.types) {
            table.add({type.id, name_in(kind_names, type.kind), std::to_string(type.count), width(type.width),
                       type.width.si > 0 ? speed(type.work_speed) : "", speed(type.road_speed), mass(type.capacity),
                       flow(type.unload_rate), machine_details(type)});
        }
        return table.text();
    }

    const Scenario& scenario_;
    const Site& site_;
    bool us_;
    Readable readable_;
};

void write_position(JsonStream& json, const Site& site, Point point) {
    const Point at = site.to_lon_lat ? site.to_lon_lat(point) : point;
    json.key("at").begin_array().rounded(at.x, 7).rounded(at.y, 7).end_array();
}

void write_field(JsonStream& json, const Site& site, const Field& field) {
    json.new_line().begin_object().key("id").string(field.id).key("area_m2").number(field.area.si);
    json.key("form")
        .string(name_in(form_names, field.form))
        .key("crop")
        .string(field.crop)
        .key("crop_kg")
        .number(field.crop_mass().si);
    write_position(json, site, field.at);
    json.key("gates")
        .number(static_cast<double>(field.gates.size()))
        .key("distance_m")
        .number(from_first_depot(site, field).si);
    json.key("opens_s")
        .number(field.window.opens.si)
        .key("closes_s")
        .number(field.window.closes.si)
        .key("due_s")
        .number(field.due.si)
        .end_object();
}

void write_type(JsonStream& json, const MachineType& type) {
    json.new_line()
        .begin_object()
        .key("id")
        .string(type.id)
        .key("kind")
        .string(name_in(kind_names, type.kind))
        .key("count")
        .number(type.count);
    json.key("width_m")
        .number(type.width.si)
        .key("work_speed_m_s")
        .number(type.work_speed.si)
        .key("road_speed_m_s")
        .number(type.road_speed.si);
    json.key("capacity_kg").number(type.capacity.si).key("unload_rate_kg_s").number(type.unload_rate.si).end_object();
}

}  // namespace understood
}  // namespace

std::string understood_text(const Scenario& scenario) { return printable(understood::Describer(scenario).text()); }

std::string understood_json(const Scenario& scenario, const std::vector<std::string>& warnings) {
    const Site& site = scenario.site;
    JsonStream json;
    json.begin_object().key("furrow").number(1).key("name").string(scenario.name).key("fields").begin_array();
    for (const Field& field : site.fields) understood::write_field(json, site, field);
    json.end_array().key("depots").begin_array();
    for (const Depot& depot : site.depots) {
        understood::write_position(json.new_line().begin_object().key("id").string(depot.id), site,
                                   site.network.at(depot.place));
        json.end_object();
    }
    json.end_array().key("fleet").begin_array();
    for (const MachineType& type : scenario.types) understood::write_type(json, type);
    json.end_array().new_line().key("planners").begin_object();
    for (std::size_t slot = 0; slot < slot_names.size(); ++slot)
        json.key(slot_names[slot]).string(scenario.planners[slot].name);
    json.end_object().key("seasons").begin_array();
    for (std::size_t i = 0; scenario.weather && i < scenario.weather->seasons.size(); ++i)
        json.number(scenario.weather->seasons[i].year);
    json.end_array().key("warnings").begin_array();
    for (const std::string& warning : warnings) json.new_line().string(warning);
    return json.end_array().end_object().take() + "\n";
}

}  // namespace furrow
