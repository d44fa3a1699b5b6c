// Change detectors, not proofs: the stored hashes say only that a random farm plays as it did when they were stored.
// To renew them, run with FURROW_RENEW_PINS=1, and say in the commit why behaviour has changed.

#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <cstdlib>
#include <fstream>

#include "sim/random/stream.hpp"
#include "tests/sim/fleet/random_farm.hpp"
#include "tests/support/files.hpp"

using namespace furrow;
using namespace furrow::test;

namespace {

/// The trace hash knows only activities and times, so fuel, mass and money get a hash of their own. Metrics that
/// are 0 are left out of it, so that adding a new one changes no pin.
std::string pin_of(std::uint64_t seed, const Experiment& experiment) {
    const Outcome outcome = trace(experiment, seed % 3).outcome;
    std::string figures = outcome.failure;
    for (const double value : outcome.metrics.values) figures += value != 0 ? fmt::format("{:.7g} ", value) : "";
    return fmt::format("{} {:016x} {:08x}", seed, outcome.trace_hash, entity_of(figures) >> 32U);
}

void hold_to_pins(const std::string& name, const std::vector<std::string>& played) {
    const std::string file = source_file("tests/pins/" + name);
    if (std::getenv("FURROW_RENEW_PINS") != nullptr) {
        std::ofstream renewed(file);
        renewed << "# Change detectors: the farm's seed, its trace hash, and a hash of its metrics.\n";
        for (const std::string& pin : played) renewed << pin << '\n';
    }
    std::ifstream stored(file);
    std::string line;
    std::getline(stored, line);
    for (const std::string& pin : played) {
        REQUIRE(std::getline(stored, line));
        CHECK(pin == line);
    }
}

}  // namespace

TEST_CASE("Random farms play as they did when they were pinned") {
    std::vector<std::string> played;
    for (std::uint64_t seed = 0; seed < 600; ++seed)
        played.push_back(pin_of(seed, random_farm(seed).on(Engine::calendar)));
    hold_to_pins("random-farms.txt", played);
}

TEST_CASE("Random farms under anticipate play as they did when they were pinned") {
    std::vector<std::string> played;
    for (std::uint64_t seed = 0; seed < 200; ++seed) {
        Farm farm = random_farm(seed);
        farm.dispatch = dispatch_rule("anticipate");
        played.push_back(pin_of(seed, farm.on(Engine::calendar)));
    }
    hold_to_pins("anticipating-farms.txt", played);
}

TEST_CASE("Random farms behind a radio play as they did when they were pinned", "[simgrid]") {
    std::vector<std::string> played;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
        Farm farm = farm_for_radio(seed);
        farm.scenario.radio = random_radio(seed);
        played.push_back(pin_of(seed, farm.on(Engine::simgrid)));
    }
    hold_to_pins("radio-farms.txt", played);
}
