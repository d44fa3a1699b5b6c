#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>
#include <set>

#include "sim/random/distribution.hpp"
#include "sim/random/stream.hpp"

using namespace furrow;

TEST_CASE("The bits are Philox4x64-10") {
    // The known answer for a zero key and counter, from Salmon et al. (2011), doi:10.1145/2063384.2063405.
    CHECK(Stream({.source = Source::yield})() == 0x16554d9eca36314cU);
}

TEST_CASE("Each part of a key gives other bits") {
    std::set<std::uint64_t> seen;
    for (const Key& key : {Key{}, Key{.seed = 1}, Key{.replication = 1}, Key{.source = Source::repair},
                           Key{.entity = 1}, Key{.occurrence = 1}}) {
        Stream stream(key);
        for (int i = 0; i < 10; ++i) seen.insert(stream());
    }
    CHECK(seen.size() == 60);
}

TEST_CASE("Draws have the mean and spread of their closed forms, with seed 0 as with any other") {
    struct Case {
        Distribution distribution;
        double mean;
        double sd;
    };
    const double pi = std::numbers::pi;
    const std::uint64_t seed = GENERATE(0, 7);
    for (const auto& [distribution, mean, sd] : {
             Case{Distribution::constant(2), 2, 0},
             Case{Distribution::uniform(1, 4), 2.5, 3 / std::sqrt(12)},
             Case{Distribution::triangular(0, 1, 5), 2, std::sqrt((1 + 25 - 5) / 18.0)},
             Case{Distribution::normal(10, 1), 10, 1},
             Case{Distribution::normal(0, 1), std::sqrt(2 / pi), std::sqrt(1 - 2 / pi)},  // Half-normal
             Case{Distribution::lognormal(2, 0.5), 2, 0.5},
             Case{Distribution::exponential(3), 3, 3},
             Case{Distribution::gamma(4, 0.5), 2, 1},
             Case{Distribution::weibull(2, 1), std::sqrt(pi) / 2, std::sqrt(1 - pi / 4)},
             Case{Distribution::empirical({1, 3}), 2, 1},
         }) {
        constexpr int count = 40000;
        double sum = 0;
        double squares = 0;
        double least = 1;
        for (std::uint64_t i = 0; i < count; ++i) {
            const double value = distribution.draw(Stream({.seed = seed, .replication = i}));
            sum += value;
            squares += (value - mean) * (value - mean);
            least = std::min(least, value);
        }
        CHECK(distribution.mean() == Approx(mean));
        CHECK(sum / count == Approx(mean).margin(4 * sd / std::sqrt(count)));
        CHECK(std::sqrt(squares / count) == Approx(sd).epsilon(0.03));
        CHECK(least > 0);
    }
}
