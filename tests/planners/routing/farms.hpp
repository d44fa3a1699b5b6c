#pragma once

#include <fmt/core.h>

#include <functional>
#include <string>

#include "planners/builtin.hpp"
#include "planners/make_plan.hpp"
#include "scenarios/load.hpp"
#include "sim/model/allocate_slot.hpp"
#include "sim/random/stream.hpp"

namespace furrow::test {

inline Scenario farm(const std::string& yaml, const std::vector<std::string>& settings = {}) {
    return parse_scenario("furrow: 1\n" + yaml, "farm.yaml", {.settings = settings}).scenario;
}

inline Plan plan_for(const Scenario& scenario, const PlanOptions& options = {}) {
    return make_plan(scenario, builtin_planners(), options);
}

/// Hands `look` the allocation problem that planning poses, and goes no further.
inline void with_problem(Scenario scenario, const std::function<void(const AllocateProblem&)>& look) {
    struct Seen {};
    struct Probe : AllocatePlanner {
        std::function<void(const AllocateProblem&)> look;

        Allocation allocate(const AllocateProblem& problem, PlanningContext& /*context*/) const override {
            look(problem);
            throw Seen{};
        }
    };
    auto probe = std::make_shared<Probe>();
    probe->look = look;
    Registry registry = builtin_planners();
    registry.add({.slot = Slot::allocate, .info = {.name = "probe"}, .make = [&](const Parameters&) {
                      return std::shared_ptr<const AllocatePlanner>(probe);
                  }});
    scenario.planners[AllocatePlanner::slot] = {.name = "probe"};
    try {
        make_plan(scenario, registry);
    } catch (const Seen&) {
        return;
    }
}

/// A small farm with a random mix of the features that allocation has to handle. Nothing in it waits for transport.
class RandomFarm {
public:
    RandomFarm(int seed, int fields) : random_({.seed = static_cast<std::uint64_t>(seed)}), fields_(fields) {}

    std::string yaml() {
        std::string text =
            "start: 2026-06-01 08:00\nsite:\n  depots: [{id: a, at: [0, 0]}, {id: b, at: [3000, 1000]}]\n  fields:\n";
        for (int i = 0; i < fields_; ++i) text += field(i);
        text += "fleet:\n" + machine("first", "a");
        if (one_in(2)) text += machine("second", one_in(2) ? "a" : "b");
        if (hauls_) text += fmt::format("operation: {{unloading: self-haul, whole_loads: {}}}\n", whole_loads_);
        text += "prices: {fuel: 1.5 /L, waiting: 10 /h, lateness: 60 /h, crop: 200 /t}\n";
        constexpr std::array objectives{"makespan", "makespan", "cost",
                                        "cost",     "fuel",     "energy",
                                        "distance", "transfer", "{makespan: 0.05, cost: 1}"};
        return text + fmt::format("objective: {}\n", objectives.at(random_.below(objectives.size())));
    }

private:
    bool one_in(int count) { return random_.below(count) == 0; }
    int from(int low, int high) { return low + random_.below(high - low + 1); }

    std::string field(int number) {
        const int x = from(-3000, 3000);
        const int y = from(-3000, 3000);
        std::string text = fmt::format("    - {{id: f{}, yield: 2 t/ha, ", number);
        if (!hauls_ && one_in(5)) {
            text += fmt::format(
                "boundary: 'POLYGON (({0} {1}, {2} {1}, {2} {3}, {0} {3}, {0} {1}))', gates: [[{0}, {1}], [{2}, {3}]]",
                x, y, x + 200, y + 60);
        } else {
            text += fmt::format("at: [{}, {}], area: {} m2", x, y, from(5000, 39000));
        }
        if (windows_ && one_in(2)) {
            const int opens = from(0, 200);
            text += fmt::format(", window: {{opens: {} min, closes: {} min, hard: {}}}", opens, opens + from(40, 300),
                                one_in(3));
        }
        if (windows_ && one_in(4))
            text += fmt::format(", due: {} min, loss_per_day: {}%", from(510, 600), hauls_ ? 5 : 0);
        return text + "}\n";
    }

    std::string machine(const std::string& name, const std::string& depot) {
        std::string text = fmt::format("  {}:\n    depot: {}\n    count: {}\n", name, depot, from(1, 2));
        text += fmt::format("    width: {} m\n    work_speed: 6 km/h\n    turn_radius: 3 m\n", from(4, 8));
        text += fmt::format("    road_speed: {} km/h\n    mass: {} t\n", from(12, 30), from(4, 9));
        text += fmt::format("    cost: {{fixed: {}, hourly: 30 /h, distance: 1 /km}}\n", from(0, 200));
        text += fmt::format("    fuel: {{idle: 3 L/h, work: 20 L/h, road: 12 L/h, cold_start: 0.5 L{}}}\n",
                            !hauls_ && one_in(3) ? ", tank: 90 L, reserve: 5 L, refill_rate: 10 L/min" : "");
        text +=
            hauls_
                ? fmt::format(
                      "    kind: harvester\n    capacity: {} t\n    unload_rate: 50 kg/s\n    loaded_speed: 10 km/h\n",
                      whole_loads_ ? from(8, 16) : from(3, 9))
                : "    kind: mower\n";
        if (one_in(3)) text += fmt::format("    endurance: {} min\n    turnaround: 10 min\n", from(100, 200));
        if (one_in(4)) text += "    shift: 07:00-13:00\n    breaks: 10:00-10:30\n";
        if (one_in(5)) text += "    available: {from: 20 min}\n";
        return text;
    }

    Stream random_;
    int fields_;
    bool hauls_ = one_in(3);
    bool whole_loads_ = one_in(2);
    bool windows_ = one_in(2);
};

}  // namespace furrow::test
