#include "planners/sequence/links.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace furrow::routing {
namespace {

constexpr std::size_t neighbours_kept = 10;
constexpr std::uint64_t most_prices = 1U << 18U;
constexpr int tracks_tried_in_full = 100;

}  // namespace

Links::Links(const SequenceProblem& problem)
    : problem_(problem),
      least_entry_(Seconds::unlimited().si),
      least_exit_(Seconds::unlimited().si),
      stride_(static_cast<std::uint64_t>(finish()) + 3),
      priced_(std::min(std::bit_ceil(stride_ * stride_), most_prices)) {
    for (End end = 0; end < finish(); ++end) {
        least_entry_ = std::min(least_entry_, problem.entry(pass_from(end)));
        least_exit_ = std::min(least_exit_, problem.exit(pass_from(end)));
    }
    for (End end = 0; end < ends(); ++end) neighbours_.push_back(find_neighbours(end));
}

double Links::price(End low, End high) const {
    if (is_gate(low)) return 0;
    if (high == start()) return problem_.entry(pass_from(low)) - least_entry_;
    if (high == finish()) return problem_.exit(pass_from(other_end(low))) - least_exit_;
    return problem_.turn(pass_from(other_end(low)), pass_from(high));
}

/// Tracks lie across the field in the order listed, so in a large field a coarse sample shows where to look closely.
std::vector<int> Links::tracks_to_try(End end) const {
    const int count = problem_.tracks();
    std::vector<int> tracks;
    if (count <= tracks_tried_in_full || is_gate(end)) {
        tracks.resize(count);
        std::iota(tracks.begin(), tracks.end(), 0);
        return tracks;
    }
    const auto look_at = [&](int track) {
        track = std::clamp(track, 0, count - 1);
        return std::pair(std::min(cost(end, 2 * track), cost(end, 2 * track + 1)), track);
    };
    const auto take_around = [&](int middle, int reach) {
        for (int track = std::max(middle - reach, 0); track <= std::min(middle + reach, count - 1); ++track) {
            tracks.push_back(track);
        }
    };
    constexpr int samples_taken = 24;
    constexpr int samples_followed = 3;
    const int spacing = count / samples_taken;
    std::vector<std::pair<double, int>> samples;
    for (int track = (end / 2 + spacing / 2) % spacing; track < count; track += spacing)
        samples.push_back(look_at(track));
    std::ranges::partial_sort(samples, samples.begin() + samples_followed);
    samples.resize(samples_followed);
    for (auto best : samples) {
        for (int step = spacing / 2; step > 2; step /= 2)
            best = std::min({best, look_at(best.second - step), look_at(best.second + step)});
        take_around(best.second, 5);
    }
    take_around(end / 2, 16);
    std::ranges::sort(tracks);
    tracks.erase(std::unique(tracks.begin(), tracks.end()), tracks.end());
    return tracks;
}

std::vector<Links::Neighbour> Links::find_neighbours(End end) const {
    std::vector<int> tracks = tracks_to_try(end);
    if (!problem_.closed) tracks.push_back(problem_.tracks());
    std::vector<Neighbour> all;
    all.reserve(2 * tracks.size());
    for (const int track : tracks) {
        if (track == end / 2) continue;
        for (const End other : {2 * track, 2 * track + 1}) all.push_back({other, cost(end, other)});
    }
    const auto kept = all.begin() + static_cast<std::ptrdiff_t>(std::min(all.size(), neighbours_kept));
    std::ranges::partial_sort(all, kept, {}, [](const Neighbour& near) { return std::pair(near.cost, near.end); });
    return {all.begin(), kept};
}

}  // namespace furrow::routing
