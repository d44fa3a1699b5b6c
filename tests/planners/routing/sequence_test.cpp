#include <algorithm>
#include <catch2/catch.hpp>
#include <numeric>

#include "sim/model/sequence_slot.hpp"
#include "tests/planners/routing/farms.hpp"
#include "tests/support/files.hpp"

using namespace furrow;
using namespace furrow::test;

namespace {

/// Tracks between random points, with turns that cost the straight way and a gate at each of two corners.
SequenceProblem scattered_tracks(int seed, int tracks) {
    Stream random({.seed = static_cast<std::uint64_t>(seed)});
    SequenceProblem problem{.machines = std::min(1 + random.below(3), tracks), .closed = random.below(3) == 0};
    problem.longest_weight = random.below(3) / 2.0;
    problem.turning_weight = 1 - problem.longest_weight;
    std::vector<Point> ends;
    for (int track = 0; track < tracks; ++track) {
        problem.work.push_back(random.uniform(10, 100));
        for (const double y : {0, 60}) ends.push_back({random.uniform(0, 100), y + random.uniform(0, 30)});
    }
    const auto end = [ends](Pass pass, bool last) { return ends[2 * pass.track + (pass.reversed != last ? 1 : 0)]; };
    problem.turn = [end](Pass from, Pass to) { return distance(end(from, true), end(to, false)); };
    problem.entry = [end](Pass pass) { return distance({0, 0}, end(pass, false)); };
    problem.exit = [end](Pass pass) { return distance({100, 0}, end(pass, true)); };
    return problem;
}

/// Tries every way of adding the tracks from `track` on to the order.
double best_score(const SequenceProblem& problem, TrackOrder& order, int track) {
    double best = Seconds::unlimited().si;
    if (track == problem.tracks()) {
        return std::ranges::any_of(order, &std::vector<Pass>::empty) ? best : problem.score(order);
    }
    for (std::vector<Pass>& passes : order) {
        for (int at = 0; at <= std::ssize(passes); ++at) {
            for (const bool reversed : {false, true}) {
                passes.insert(passes.begin() + at, {track, reversed});
                best = std::min(best, best_score(problem, order, track + 1));
                passes.erase(passes.begin() + at);
            }
        }
    }
    return best;
}

/// Also requires that each track is driven once, and that each machine has one.
double score_of(const std::string& planner, const SequenceProblem& problem, PlanningContext& context) {
    const TrackOrder order =
        builtin_planners().make<SequencePlanner>(PlannerChoice{.name = planner})->order(problem, context);
    std::vector<int> driven(problem.tracks());
    REQUIRE(std::ssize(order) == problem.machines);
    for (const std::vector<Pass>& passes : order) {
        REQUIRE(!passes.empty());
        for (const Pass pass : passes) ++driven.at(pass.track);
    }
    REQUIRE(driven == std::vector<int>(problem.tracks(), 1));
    return problem.score(order);
}

}  // namespace

TEST_CASE("The exact order of tracks equals brute force") {
    for (int seed = 0; seed < 30; ++seed) {
        CAPTURE(seed);
        const SequenceProblem problem = scattered_tracks(seed, 1 + seed % 5);
        TrackOrder empty(problem.machines);
        PlanningContext context;
        CHECK(score_of("exact", problem, context) == Approx(best_score(problem, empty, 0)));
        CHECK(context.notes.proofs.at(0).gap() == 0);
    }
}

TEST_CASE("On small fields the search for an order equals exact") {
    for (int seed = 100; seed < 124; ++seed) {
        CAPTURE(seed);
        SequenceProblem problem = scattered_tracks(seed, 1 + seed % 12);
        problem.effort = 30;
        PlanningContext context;
        CHECK(score_of("search", problem, context) == Approx(score_of("exact", problem, context)));
    }
}

TEST_CASE("Beyond its table, exact proves one machine's order and bounds those of several") {
    for (int seed = 0; seed < 10; ++seed) {
        CAPTURE(seed);
        const SequenceProblem problem = scattered_tracks(seed, 22);
        PlanningContext context;
        const double score = score_of("exact", problem, context);
        const Proof proof = context.notes.proofs.at(0);
        CHECK(proof.cost == score);
        CHECK(proof.bound >
              problem.longest_weight * std::reduce(problem.work.begin(), problem.work.end()) / problem.machines);
        if (problem.machines == 1 && !problem.closed) CHECK(proof.gap() == 0);
        context.seed = 1;
        CHECK(score_of("search", problem, context) >= proof.bound - 1e-6);
    }
}

TEST_CASE("A large field is searched without pricing every turn") {
    // A turn costs least to the third track along. Three passes across the field on every third track need only two
    // other turns, of one track, which cost 12 each.
    constexpr int tracks = 900;
    SequenceProblem problem{.work = std::vector<double>(tracks, 100)};
    int priced = 0;
    problem.turn = [&](Pass from, Pass to) {
        ++priced;
        return 10 + std::abs(std::abs(from.track - to.track) - 3) + (from.reversed == to.reversed ? 100.0 : 0);
    };
    problem.entry = problem.exit = [](Pass) { return 0.0; };
    PlanningContext context;
    CHECK(score_of("search", problem, context) < 1.03 * (10 * (tracks - 3) + 2 * 12));
    CHECK(priced < 2 * tracks * tracks / 3);
}

TEST_CASE("Search finds the best orders of the papers' orchards", "[data]") {
    const auto [file, setting, seconds] = GENERATE(table<std::string, std::string, double>({
        {"mower-tracks", "fleet.mower.turn_radius=0.8 m", 46.11},
        {"mower-tracks", "fleet.mower.turn_radius=0.9 m", 48.65},
        {"mower-tracks", "fleet.mower.turn_radius=1 m", 51.20},
        {"peach-orchard", "planners.sequence=search", 354.34},
    }));
    const Plan plan = plan_for(load_scenario(shared_file("cases/" + file + ".yaml"), {.settings = {setting}}).scenario);
    CHECK((*plan.predicted)[Goal::turning] == Approx(seconds).margin(0.005));
}
