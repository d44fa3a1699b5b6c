#pragma once

#include <memory>

#include "sim/fleet/simulate.hpp"

namespace furrow::test {

/// A scenario with a plan that is valid and can be finished, but is not good.
struct Farm {
    Scenario scenario;
    Plan plan;
    std::shared_ptr<const DispatchRule> dispatch;

    [[nodiscard]] Experiment on(Engine engine, std::uint64_t seed = 0) const {
        return {.scenario = scenario, .plan = plan, .dispatch = *dispatch, .seed = seed, .engine = engine};
    }
};

/// Every feature but the radio is switched on or off at random.
Farm random_farm(std::uint64_t seed);

/// The same with a rule that can work behind a radio, which looking ahead cannot.
Farm farm_for_radio(std::uint64_t seed);

/// A radio with random latency, bandwidth, losses and outages.
Radio random_radio(std::uint64_t seed);

std::shared_ptr<const DispatchRule> dispatch_rule(const std::string& name);

}  // namespace furrow::test
