#include "planners/coverage/layout/part_layout.hpp"

#include <algorithm>

#include "planners/coverage/layout/cells.hpp"
#include "planners/coverage/layout/track_fitting.hpp"

namespace furrow::coverage {
namespace {

/// The share of a part that may stay unworked because the machine is much wider than the land there.
constexpr double most_left_in_narrows = 0.015;
/// A narrow arm that this many tracks would cross is worked lengthwise instead.
constexpr std::size_t most_tracks_across_arm = 4;

/// Without whatever is narrower than `width`.
Land broad_parts(const Land& land, double width, double margin = 0) {
    return offset(offset(land, -width / 2, Corners::square), width / 2 + margin, Corners::square);
}

class PartPlanner {
public:
    PartPlanner(const Polygon& part, const Land& inside, const CoverageProblem& problem, const DirectionRule& rule)
        : part_(part),
          problem_(problem),
          rule_(rule),
          width_(problem.type.width.si),
          edges_(inside, {}, {}),
          fitter_(edges_, width_),
          judge_(problem.scenario, problem.type),
          least_patch_(std::min(std::max(width_ * width_ / 2, 15.0), 0.004 * area_of(problem.field.land))),
          thread_(std::min({0.1 + width_ / 20, width_ / 4, std::sqrt(area_of(problem.field.land)) / 200})) {}

    PartLayout lay_out() && {
        Headlands headlands = lay_headlands(part_, edges_, problem_.field.layout, problem_.type);
        layout_.headlands = std::move(headlands.passes);
        add_crop(overlap(headlands.standing, wide_enough()));
        return std::move(layout_);
    }

private:
    /// The part without its spurs and gaps that are much narrower than the machine, if they are a small share of it.
    [[nodiscard]] Land wide_enough() const {
        constexpr double tolerance = 0.02;
        const Land outline = simplified({part_}, tolerance);
        for (const double narrowest : {0.6 * width_, 0.3 * width_}) {
            Land wide = broad_parts(outline, narrowest, 1.5 * tolerance);
            if (area_of(without({part_}, wide)) < most_left_in_narrows * area_of({part_})) return wide;
        }
        return {part_};
    }

    /// The pieces of crop that are worth a track, the largest first.
    [[nodiscard]] Land patches_in(const Land& standing) const {
        Land patches = broad_parts(standing, thread_);
        std::erase_if(patches, [&](const Polygon& patch) { return area_of({patch}) < least_patch_; });
        std::ranges::stable_sort(patches, std::greater{},
                                 [](const Polygon& patch) { return signed_area(patch.outer); });
        return patches;
    }

    [[nodiscard]] Land left_by(const std::vector<Track>& tracks, const Polygon& patch) const {
        std::vector<Polyline> lines;
        lines.reserve(tracks.size());
        for (const Track& track : tracks) lines.push_back({track.near, track.far});
        return without({patch}, swaths(lines, width_ + hair));
    }

    [[nodiscard]] std::optional<TrackPattern> given_pattern() const {
        const Layout& wishes = problem_.field.layout;
        if (const auto& ab = wishes.ab_line) return TrackPattern{angle_of(ab->second - ab->first), width_, ab->first};
        if (wishes.bearing) return TrackPattern{pi / 2 - *wishes.bearing, width_};
        if (rule_.search) return std::nullopt;
        const auto [from, to] = longest_edges(part_.outer, 0.5).front();
        return TrackPattern{angle_of(to - from), width_};
    }

    void add_crop(const Land& standing) {
        for (const Polygon& patch : patches_in(standing)) {
            if (offset({patch}, -width_ / 2, Corners::round).empty()) {
                add_scraps({patch});
            } else if (const auto pattern = given_pattern()) {
                add_tracks(patch, *pattern);
            } else {
                add_in_best_direction(patch);
            }
        }
    }

    void add_in_best_direction(const Polygon& patch) {
        const std::vector<Direction> tried = judge_.all_round(patch, rule_.step);
        if (layout_.tried.empty()) layout_.tried = tried;
        const Direction best = best_of(tried);
        const int passes = std::max(problem_.field.layout.headlands.value_or(passes_to_turn_in(problem_.type)), 1);
        const auto division = rule_.divide ? best_division(patch, best.score, passes * width_, judge_) : std::nullopt;
        if (!division) return add_tracks(patch, {best.heading, width_});

        for (const Polygon& strip : division->headland) {
            for (const Track& track : fitted_tracks(strip, {division->heading, width_})) {
                layout_.headlands.push_back(
                    {.lines = {{{track.near, track.far}, track.area}}, .depth = passes, .across = true});
            }
        }
        add_crop(division->sides);
    }

    void add_tracks(const Polygon& patch, const TrackPattern& pattern) {
        Land arms = without({patch}, broad_parts({patch}, width_, hair));
        std::erase_if(arms, [&](const Polygon& arm) {
            return area_of({arm}) < least_patch_ || lay_tracks(arm, pattern).size() < most_tracks_across_arm;
        });
        add_scraps(arms);
        for (const Polygon& body : arms.empty() ? Land{patch} : patches_in(without({patch}, arms))) {
            const int first_cell = layout_.tracks.empty() ? 0 : layout_.tracks.back().cell + 1;
            for (Track track : fitted_tracks(body, pattern)) {
                track.cell += first_cell;
                layout_.tracks.push_back(track);
            }
            layout_.crop.push_back(body);
        }
    }

    void add_scraps(Land scraps) {
        while (!scraps.empty()) {
            const Polygon scrap = std::move(scraps.back());
            scraps.pop_back();
            const std::optional<Track> track = fitter_.best_along(scrap);
            if (!track) continue;
            const Land left = left_by({*track}, scrap);
            if (area_of({scrap}) - area_of(left) < least_patch_ / 2) continue;
            layout_.scraps.push_back(*track);
            std::ranges::move(patches_in(left), std::back_inserter(scraps));
        }
    }

    /// Drops the tracks with least crop, until they amount to half a patch that would be worth working.
    void drop_trifles(std::vector<Track>& tracks) const {
        double dropped = 0;
        while (tracks.size() > 1) {
            const auto least = std::ranges::min_element(tracks, {}, &Track::area);
            dropped += least->area;
            if (dropped > least_patch_ / 2) break;
            tracks.erase(least);
        }
    }

    /// Crop that the boundary keeps these tracks from reaching becomes scraps.
    std::vector<Track> fitted_tracks(const Polygon& patch, const TrackPattern& pattern) {
        std::vector<Track> laid = lay_tracks(patch, pattern);
        drop_trifles(laid);
        std::vector<Track> tracks;
        double lost = 0;
        for (const Track& track : laid) {
            lost += track.area;
            for (const Track& piece : pattern.through ? fitter_.clipped(track) : fitter_.fitted(track)) {
                tracks.push_back(piece);
                lost -= piece.area;
            }
        }
        if (lost > least_patch_ / 2) add_scraps(patches_in(left_by(tracks, patch)));
        return tracks;
    }

    const Polygon& part_;
    const CoverageProblem& problem_;
    const DirectionRule& rule_;
    double width_;
    EdgeIndex edges_;
    TrackFitter fitter_;
    DirectionJudge judge_;
    double least_patch_;  ///< The area of crop for which a driver goes back.
    double thread_;       ///< The width of crop that a real implement would catch in passing.
    PartLayout layout_;
};

}  // namespace

PartLayout lay_out_part(const Polygon& part, const CoverageProblem& problem, const DirectionRule& rule) {
    // No work line comes closer to the boundary than this, so that there is a way on from each of its ends.
    const Land inside = offset({part}, -std::min(0.1, problem.type.width.si / 10), Corners::round);
    return inside.empty() ? PartLayout{} : PartPlanner(part, inside, problem, rule).lay_out();
}

}  // namespace furrow::coverage
