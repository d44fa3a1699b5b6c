#include "reports/html/assumptions.hpp"

#include <fmt/core.h>

#include "reports/description/phrases.hpp"

namespace furrow::html {
namespace {

std::string machine_line(const description::MachineWords& words) {
    return description::Phrases()
        .add_if(!words.width.empty(), words.width + " wide")
        .add_if(!words.capacity.empty(), "holds " + words.capacity)
        .add_if(!words.unload_rate.empty(), "unloads " + words.unload_rate)
        .add_if(!words.work_speed.empty(), words.work_speed + " at work")
        .add(words.road_speed + " on the road")
        .add(words.details)
        .text();
}

}  // namespace

std::vector<Assumption> assumptions_of(const Scenario& scenario, const Readable& readable) {
    std::vector<Assumption> all = description::overview(scenario, readable);
    auto after_site = all.begin() + 1;
    for (const MachineType& type : scenario.types) {
        const std::string line = machine_line(description::words_for(type, scenario, readable));
        after_site = all.insert(after_site, {fmt::format("{} × {}", type.count, type.id), line}) + 1;
    }
    return all;
}

}  // namespace furrow::html
