#include "planners/coverage/layout.hpp"

#include <algorithm>
#include <utility>

#include "planners/coverage/cells.hpp"
#include "planners/coverage/headland_line.hpp"

namespace furrow::coverage {
namespace {

/// Tracks that the boundary cuts short leave crop, which gets tracks of its own, at most this many times over.
constexpr int most_rounds = 4;
constexpr double most_left_in_narrows = 0.015;

class PartPlanner {
public:
    PartPlanner(const Polygon& part, const CoverageProblem& problem, const DirectionRule& rule)
        : part_(part),
          problem_(problem),
          rule_(rule),
          width_(problem.type.width.si),
          fence_(part),
          judge_(problem.scenario, problem.type),
          least_patch_(std::min(std::max(width_ * width_ / 2, 15.0), 0.004 * area_of(problem.field.land))) {}

    PartLayout lay_out() && {
        Headlands headlands = lay_headlands(part_, fence_, problem_.field.layout, problem_.type);
        layout_.headlands = std::move(headlands.passes);
        Land standing = overlap(headlands.standing, wide_enough());
        layout_.missed += area_of(headlands.standing) - area_of(standing);
        for (int round = 0; round < most_rounds && !standing.empty(); ++round) {
            for (const Polygon& patch : patches_in(standing)) add_patch(patch, round == 0);
            standing = std::exchange(cut_short_, {});
        }
        layout_.missed += area_of(standing);
        return std::move(layout_);
    }

private:
    /// The part without its spurs and gaps that are much narrower than the machine, if they are a small share of it.
    [[nodiscard]] Land wide_enough() const {
        const Land outline = simplified({part_}, 0.02);
        for (const double narrowest : {0.6 * width_, 0.3 * width_}) {
            Land wide = offset(offset(outline, -narrowest / 2, Corners::square), narrowest / 2 + 0.03, Corners::square);
            if (area_of(without({part_}, wide)) < most_left_in_narrows * area_of({part_})) return wide;
        }
        return {part_};
    }

    /// The pieces of crop that are worth a track, the largest first. Threads that a real implement would catch go.
    Land patches_in(const Land& standing) {
        const double thread = std::min(0.05 + width_ / 40, width_ / 8);
        Land patches = offset(offset(standing, -thread, Corners::square), thread, Corners::square);
        std::erase_if(patches, [&](const Polygon& patch) { return area_of({patch}) < least_patch_; });
        std::ranges::stable_sort(patches, std::greater{},
                                 [](const Polygon& patch) { return signed_area(patch.outer); });
        layout_.missed += area_of(standing) - area_of(patches);
        return patches;
    }

    [[nodiscard]] std::optional<TrackPattern> given_pattern() const {
        const Layout& wishes = problem_.field.layout;
        if (const auto& line = wishes.ab_line)
            return TrackPattern{angle_of(line->second - line->first), width_, line->first};
        if (wishes.bearing) return TrackPattern{pi / 2 - *wishes.bearing, width_};
        if (!rule_.search) return TrackPattern{edge_headings(part_.outer, 0.5).front(), width_};
        return std::nullopt;
    }

    void add_patch(const Polygon& patch, bool first_round) {
        const bool is_scrap =
            !first_round || (!layout_.tracks.empty() && offset({patch}, -width_ / 2, Corners::round).empty());
        if (is_scrap) {
            const TrackPattern pattern{best_of(judge_.along_edges(patch)).heading, width_};
            return add_tracks(patch, pattern, layout_.scraps);
        }
        if (const auto pattern = given_pattern()) return add_tracks(patch, *pattern, layout_.tracks);

        const std::vector<Direction> tried = judge_.all_round(patch, rule_.step);
        if (layout_.tried.empty()) layout_.tried = tried;
        const Direction best = best_of(tried);
        const int passes = std::max(problem_.field.layout.headlands.value_or(passes_to_turn_in(problem_.type)), 1);
        const auto division = rule_.divide ? best_division(patch, best.score, passes * width_, judge_) : std::nullopt;
        if (!division) return add_tracks(patch, {best.heading, width_}, layout_.tracks);

        for (const Polygon& strip : division->headland) {
            for (const Track& track : fitted_tracks(strip, {division->heading, width_})) {
                layout_.headlands.push_back(
                    {.lines = {{{track.near, track.far}, track.area}}, .depth = passes, .across = true});
            }
        }
        for (const Polygon& side : patches_in(division->sides)) add_patch(side, true);
    }

    void add_tracks(const Polygon& patch, const TrackPattern& pattern, std::vector<Track>& tracks) {
        for (Track track : fitted_tracks(patch, pattern)) {
            track.cell += cells_;
            tracks.push_back(track);
        }
        if (!tracks.empty()) cells_ = std::max(cells_, tracks.back().cell + 1);
        layout_.crop.push_back(patch);
    }

    /// Drops the tracks with least crop, until they amount to a patch that would be worth working.
    void drop_trifles(std::vector<Track>& tracks) {
        double dropped = 0;
        while (tracks.size() > 1) {
            const auto least = std::ranges::min_element(tracks, {}, &Track::area);
            if (dropped + least->area > least_patch_ / 2) break;
            dropped += least->area;
            tracks.erase(least);
        }
        layout_.missed += dropped;
    }

    /// The stretches of a track that lie inside the part, once it is moved to the left by `shift`.
    [[nodiscard]] std::vector<Track> inside(const Track& track, double shift) const {
        const Point along = unit(track.far - track.near);
        const Point from = track.near + left_of(along) * shift - along * end_gap;
        const Point to = track.far + left_of(along) * shift + along * end_gap;
        std::vector<double> cuts = fence_.crossings(from, to);
        cuts.insert(cuts.begin(), 0);
        cuts.push_back(1);
        std::vector<Track> pieces;
        for (std::size_t i = 1; i < cuts.size(); ++i) {
            Track piece = track;
            piece.near = between(from, to, cuts[i - 1]) + along * end_gap;
            piece.far = between(from, to, cuts[i]) - along * end_gap;
            if (dot(piece.far - piece.near, along) < end_gap) continue;
            const Point middle = between(piece.near, piece.far, 0.5);
            if (!fence_.holds(middle) || fence_.is_near(middle, end_gap)) continue;
            piece.area *= piece.length() / track.length();
            pieces.push_back(piece);
        }
        return pieces;
    }

    /// A partial track keeps its spacing if its swath fits in the field, and otherwise moves in over worked ground.
    [[nodiscard]] std::vector<Track> fitted(const Track& track, bool may_move) const {
        std::vector<Track> best = inside(track, 0);
        const double spare = width_ - (track.left - track.right);
        if (!may_move || spare < end_gap) return best;
        const auto worth = [&](const std::vector<Track>& pieces) {
            double length = 0;
            for (const Track& piece : pieces) {
                const bool overhangs = fence_.is_near(between(piece.near, piece.far, 0.5), 0.45 * width_);
                length += piece.length() * (overhangs ? 0.95 : 1);
            }
            return length;
        };
        for (const double shift : {track.left - width_ / 2, track.right + width_ / 2, (track.left + track.right) / 2}) {
            if (std::vector<Track> moved = inside(track, shift); worth(moved) > worth(best) + end_gap)
                best = std::move(moved);
        }
        return best;
    }

    std::vector<Track> fitted_tracks(const Polygon& patch, const TrackPattern& pattern) {
        std::vector<Track> laid = lay_tracks(patch, pattern);
        drop_trifles(laid);
        std::vector<Track> tracks;
        std::vector<Polyline> lines;
        double lost = 0;
        for (const Track& track : laid) {
            lost += track.area;
            for (const Track& piece : fitted(track, !pattern.through)) {
                tracks.push_back(piece);
                lines.push_back({piece.near, piece.far});
                lost -= piece.area;
            }
        }
        if (lost < least_patch_ / 2) {
            layout_.missed += lost;
        } else {
            std::ranges::move(without({patch}, swaths(lines, width_ + 0.02)), std::back_inserter(cut_short_));
        }
        return tracks;
    }

    const Polygon& part_;
    const CoverageProblem& problem_;
    const DirectionRule& rule_;
    double width_;
    Fence fence_;
    DirectionJudge judge_;
    double least_patch_;  ///< The area of crop for which a driver goes back.
    PartLayout layout_;
    int cells_ = 0;
    Land cut_short_;
};

}  // namespace

PartLayout lay_out_part(const Polygon& part, const CoverageProblem& problem, const DirectionRule& rule) {
    return PartPlanner(part, problem, rule).lay_out();
}

}  // namespace furrow::coverage
