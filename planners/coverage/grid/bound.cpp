#include "planners/coverage/grid/bound.hpp"

#include <algorithm>

namespace furrow::grid {
namespace {

/// Numbers the longest straight strips along a heading, and gives each cell's.
std::vector<int> strips_along(const Task& task, Heading heading) {
    std::vector<int> strip(task.size());
    int count = 0;
    for (int first = 0; first < task.size(); ++first) {
        if (task.cells[first].next[opposite(heading)] != none) continue;
        for (int cell = first; cell != none; cell = task.cells[cell].next[heading]) strip[cell] = count;
        ++count;
    }
    return strip;
}

/// Pairs level strips with upright ones that they cross, by augmenting paths.
struct Pairing {
    std::vector<std::vector<int>> crossed;  ///< By level strip.
    std::vector<int> partner;               ///< By upright strip.
    std::vector<bool> seen;                 ///< By level strip.

    bool augment(int level) {
        if (seen[level]) return false;
        seen[level] = true;
        const auto take = [&](int upright, bool may_displace) {
            if (partner[upright] != none && !(may_displace && augment(partner[upright]))) return false;
            partner[upright] = level;
            return true;
        };
        return std::ranges::any_of(crossed[level], [&](int upright) { return take(upright, false); }) ||
               std::ranges::any_of(crossed[level], [&](int upright) { return take(upright, true); });
    }
};

/// Rings of cells at equal steps from the `centre` cells. Each tour that cuts beyond a ring crosses it `crossings`
/// times, and each cell of the ring is visited anyway.
template <class Predicate>
Cost visits_by_rings(const Task& task, Predicate centre, int crossings) {
    std::vector<int> ring;
    std::vector<bool> seen(task.size());
    for (int cell = 0; cell < task.size(); ++cell) {
        seen[cell] = centre(task.cells[cell]);
        if (seen[cell]) ring.push_back(cell);
    }
    Cost visits = 0;
    for (Load beyond = task.total_load(); !ring.empty();) {
        std::vector<int> outer;
        for (const int cell : ring) {
            beyond -= task.cells[cell].load;
            for (const int next : task.cells[cell].next) {
                if (next == none || seen[next]) continue;
                seen[next] = true;
                outer.push_back(next);
            }
        }
        visits += std::max<Cost>(std::ssize(ring), crossings * task.tanks_for(beyond));
        ring = std::move(outer);
    }
    return visits;
}

}  // namespace

// Cells are the edges of a bipartite graph of strips, so König's theorem turns a largest pairing into a least cover.
Strips fewest_strips(const Task& task) {
    const std::vector<int> level = strips_along(task, 0);
    const std::vector<int> upright = strips_along(task, 1);
    const int levels = std::ranges::max(level) + 1;
    Pairing pairing{.crossed = std::vector<std::vector<int>>(levels), .partner = std::vector<int>(task.size(), none)};
    for (int cell = 0; cell < task.size(); ++cell) pairing.crossed[level[cell]].push_back(upright[cell]);

    std::vector<int> unpaired;
    for (int strip = 0; strip < levels; ++strip) {
        pairing.seen.assign(levels, false);
        if (!pairing.augment(strip)) unpaired.push_back(strip);
    }
    // The cover leaves out the level strips that alternating paths reach from the unpaired ones.
    pairing.seen.assign(levels, false);
    for (const int strip : unpaired) pairing.augment(strip);

    Strips strips{.count = levels - static_cast<int>(unpaired.size())};
    for (const int strip : level) strips.heading.push_back(pairing.seen[strip] ? 1 : 0);
    return strips;
}

// A tour has one step fewer than it has visits, and one turn fewer than it has straight strips, or more.
Cost counting_bound(const Task& task) {
    const auto is_start = [](const Cell& cell) { return cell.start; };
    const auto is_end = [](const Cell& cell) { return cell.end; };
    const auto is_either = [](const Cell& cell) { return cell.start || cell.end; };
    const Cost visits = std::max(
        {visits_by_rings(task, is_start, 1), visits_by_rings(task, is_end, 1), visits_by_rings(task, is_either, 2)});
    return std::max<Cost>(visits - task.tours, 0) * step_cost +
           std::max(fewest_strips(task).count - task.tours, 0) * task.turn_cost;
}

}  // namespace furrow::grid
