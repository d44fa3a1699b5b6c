#include "planners/coverage/layout/cells.hpp"

#include <algorithm>

#include "planners/coverage/geometry/edge_index.hpp"

namespace furrow::coverage {
namespace {

constexpr double least_saving = 0.02;
constexpr double least_corner = 30 * degree;
constexpr std::size_t most_cuts_tried = 4;

/// From an inside corner, straight on along one of its edges.
struct Cut {
    Point from;
    Point along;
    Point aside;         ///< Away from the arm that the edge belongs to.
    double promise = 0;  ///< The length of that edge.
};

/// Adds a cut at the end of each long edge after which the ring soon bends away from the crop. The crop lies to the
/// left of the ring if `side` is 1, and to its right if -1.
void add_cuts(const Ring& ring, double side, double headland_width, std::vector<Cut>& cuts) {
    const std::size_t edges = ring.size() - 1;
    const auto edge = [&](std::size_t i) { return ring[i % edges + 1] - ring[i % edges]; };
    for (std::size_t i = 0; i < edges; ++i) {
        if (norm(edge(i)) < 3 * headland_width) continue;
        // Headlands have rounded the corner off, so it is made of several short edges.
        double corner = 0;
        double passed = 0;
        for (std::size_t j = i + 1; j < i + edges && passed < 3 * headland_width; ++j) {
            corner += bend(edge(j - 1), edge(j));
            passed += norm(edge(j));
        }
        if (side * corner > -least_corner) continue;
        cuts.push_back({ring[i + 1], unit(edge(i)), left_of(unit(edge(i))) * -side, norm(edge(i))});
    }
}

std::vector<Cut> promising_cuts(const Polygon& patch, double headland_width) {
    std::vector<Cut> cuts;
    for (const Polygon& outline : simplified({{patch.outer}}, headland_width / 12)) {
        add_cuts(outline.outer, 1, headland_width, cuts);
        add_cuts({outline.outer.rbegin(), outline.outer.rend()}, -1, headland_width, cuts);
    }
    std::ranges::stable_sort(cuts, std::greater{}, &Cut::promise);
    cuts.resize(std::min(cuts.size(), most_cuts_tried));
    return cuts;
}

Division divide(const Polygon& patch, const EdgeIndex& edges, const Cut& cut, double headland_width) {
    // The headland runs on until both of its sides have left the patch.
    double length = 0;
    for (const double aside : {0.0, headland_width}) {
        const Point start = cut.from + cut.aside * aside + cut.along * headland_width;
        if (edges.holds(start)) length = std::max(length, edges.free_run(start, cut.along, length_of(patch.outer)));
    }
    const Point middle = cut.from + cut.aside * (headland_width / 2);
    const Land strip =
        swaths({{middle - cut.along * (2 * headland_width), middle + cut.along * (length + 2 * headland_width)}},
               headland_width);
    return {overlap({patch}, strip), angle_of(cut.along), without({patch}, strip)};
}

}  // namespace

std::optional<Division> best_division(const Polygon& patch, double whole_score, double headland_width,
                                      const DirectionJudge& judge) {
    const std::vector<Cut> cuts = promising_cuts(patch, headland_width);
    if (cuts.empty()) return std::nullopt;
    const EdgeIndex edges(patch);
    std::optional<Division> best;
    double to_beat = whole_score * (1 - least_saving);
    for (const Cut& cut : cuts) {
        Division division = divide(patch, edges, cut, headland_width);
        if (division.sides.size() < 2) continue;
        // The headland and the second side each take a drive to reach.
        double score = judge.link_score(1.5 * std::sqrt(signed_area(patch.outer)));
        for (const Polygon& strip : division.headland) score += judge.judge(strip, division.heading).score;
        for (const Polygon& side : division.sides) score += best_of(judge.along_edges(side)).score;
        if (score < to_beat) {
            to_beat = score;
            best = std::move(division);
        }
    }
    return best;
}

}  // namespace furrow::coverage
