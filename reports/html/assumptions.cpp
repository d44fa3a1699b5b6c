#include "reports/html/assumptions.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/random/stream.hpp"

namespace furrow::html {
namespace {

/// Joins phrases with commas.
class Phrases {
public:
    void add_if(bool applies, const std::string& phrase) {
        if (applies) text_ += (text_.empty() ? "" : ", ") + phrase;
    }
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
};

std::string land_text(const Site& site, const Readable& readable) {
    Area area;
    Mass crop;
    for (const Field& field : site.fields) {
        area += field.area;
        crop += field.crop_mass();
    }
    Phrases land;
    land.add_if(true, counted(site.fields.size(), "field"));
    land.add_if(area.si > 0, readable.area(area));
    land.add_if(crop.si > 0, readable(Metric::delivered, crop.si) + " of crop");
    land.add_if(true, counted(site.depots.size(), "depot"));
    return land.text();
}

std::string speed_text(Speed speed, const Readable& readable) {
    constexpr double mile_per_hour = 0.44704;
    return readable.units == UnitSystem::us ? fmt::format("{:.3g} mph", speed.si / mile_per_hour)
                                            : fmt::format("{:.3g} km/h", speed / (kilometre / hour));
}

std::string machine_text(const MachineType& type, const Readable& readable) {
    const bool works = type.works_fields();
    Phrases machine;
    machine.add_if(works && type.width.si > 0, readable(Metric::distance, type.width.si) + " wide");
    machine.add_if(type.capacity.si > 0, "holds " + readable(Metric::delivered, type.capacity.si));
    machine.add_if(works && type.work_speed.si > 0, speed_text(type.work_speed, readable) + " at work");
    machine.add_if(true, speed_text(type.road_speed, readable) + " on the road");
    machine.add_if(type.endurance.limited(), "works " + readable_time(type.endurance.si) + " between depot visits");
    Seconds on_duty;
    for (const Period& period : type.shift) on_duty += period.to - period.from;
    machine.add_if(!type.shift.empty(), "on duty " + readable_time(on_duty.si) + " a day");
    if (type.breakdowns) {
        machine.add_if(
            true, fmt::format("on average breaks down every {} for {}", readable_time(type.breakdowns->between.mean()),
                              readable_time(type.breakdowns->repair.mean())));
    }
    return machine.text();
}

std::string unloading_text(const Operation& operation) {
    const std::string call = operation.call_ahead ? readable_time(operation.call_ahead->si) + " before its tank is full"
                                                  : "when its tank is " + readable_share(operation.call_at) + " full";
    switch (operation.unloading) {
        case Unloading::stationary: return "A harvester stops to unload, and calls for transport " + call;
        case Unloading::on_the_go: return "A harvester unloads on the move, and calls for transport " + call;
        case Unloading::field_edge: return "A harvester unloads at the field's edge, and calls for transport " + call;
        case Unloading::self_haul: break;
    }
    return "A harvester takes its own load to the depot";
}

/// A range says more to most readers than a distribution's name, and can be sampled for every kind alike.
std::string spread_text(const Distribution& factor) {
    constexpr std::uint64_t draws = 2000;
    std::vector<double> values;
    for (std::uint64_t i = 0; i < draws; ++i) values.push_back(factor.draw(Stream({.occurrence = i})));
    std::ranges::sort(values);
    return fmt::format("About {:.0f}% to {:.0f}% of the stated value, 9 times in 10", 100 * values[draws / 20],
                       100 * values[draws - draws / 20]);
}

std::string weather_text(const Weather& weather) {
    std::string rain = "The same spells in every replication";
    if (weather.seasons.size() > 1) rain = "As recorded in " + counted(weather.seasons.size(), "season");
    if (weather.seasons.empty()) {
        rain = fmt::format("Dry spells of {} and wet spells of {} on average", readable_time(weather.mean_dry_spell.si),
                           readable_time(weather.mean_wet_spell.si));
    }
    return weather.drying.si > 0 ? rain + "; fields then dry for " + readable_time(weather.drying.si) : rain;
}

std::string left_out_text(const Scenario& scenario) {
    const auto no_machine = [&](auto has) { return std::ranges::none_of(scenario.types, has); };
    Phrases missing;
    missing.add_if(!scenario.weather, "rain");
    missing.add_if(no_machine([](const MachineType& type) { return type.breakdowns.has_value(); }), "breakdowns");
    missing.add_if(no_machine([](const MachineType& type) { return !type.shift.empty(); }), "nights and breaks");
    missing.add_if(no_machine([](const MachineType& type) { return type.fuel.tank.limited(); }), "refuelling");
    missing.add_if(!scenario.site.terrain, "slopes");
    return missing.text();
}

}  // namespace

std::vector<Assumption> assumptions_of(const Scenario& scenario, const Readable& readable) {
    std::vector<Assumption> all{{"Land", land_text(scenario.site, readable)}};
    for (const MachineType& type : scenario.types) {
        all.push_back({fmt::format("{} × {}", type.count, type.id), machine_text(type, readable)});
    }
    const auto has_tank = [](const MachineType& type) { return type.works_fields() && type.capacity.si > 0; };
    if (std::ranges::any_of(scenario.types, has_tank)) all.push_back({"Unloading", unloading_text(scenario.operation)});

    const auto add_spread = [&](const char* topic, const Distribution& factor) {
        if (factor.varies()) all.push_back({topic, spread_text(factor)});
    };
    add_spread("The season's yield", scenario.uncertainty.season_yield);
    add_spread("Each field's yield", scenario.uncertainty.yield);
    add_spread("Yield within a field", scenario.uncertainty.track_yield);
    add_spread("Working speed", scenario.uncertainty.work_speed);
    add_spread("Time on the road", scenario.uncertainty.road_time);
    if (scenario.weather) all.push_back({"Rain", weather_text(*scenario.weather)});

    Phrases planners;
    for (std::size_t slot = 0; slot < slot_names.size(); ++slot) {
        const std::string& name = scenario.planners[slot].name;
        planners.add_if(!name.empty(), fmt::format("{} by {}", slot_names[slot], name));
    }
    if (!planners.text().empty()) all.push_back({"Planners", planners.text()});
    if (const std::string missing = left_out_text(scenario); !missing.empty()) all.push_back({"Left out", missing});
    return all;
}

}  // namespace furrow::html
