#include "tests/planners/grid/brute_force.hpp"

#include <algorithm>
#include <cstdint>
#include <map>

namespace furrow::test {
namespace {

using Cells = std::uint32_t;  ///< One bit each.
constexpr int poses = 80;     ///< Cells times headings.
constexpr int far = 120;      ///< In steps; two of them fit a byte.
using Steps = std::array<std::uint8_t, poses>;

/// Floyd and Warshall, over cells with headings.
std::array<Steps, poses> steps_between_poses(const grid::Task& task) {
    std::array<Steps, poses> steps{};
    for (int from = 0; from < poses; ++from) {
        steps[from].fill(far);
        if (from / 4 >= task.size()) continue;
        steps[from][from] = 0;
        for (const int turn : {1, 3}) steps[from][from / 4 * 4 + (from + turn) % 4] = task.turn_cost / grid::step_cost;
        if (const int ahead = task.cells[from / 4].next[from % 4]; ahead != none) steps[from][ahead * 4 + from % 4] = 1;
    }
    for (int via = 0; via < poses; ++via) {
        for (Steps& from : steps) {
            for (int to = 0; to < poses; ++to) from[to] = std::min<int>(from[to], from[via] + steps[via][to]);
        }
    }
    return steps;
}

Steps either(Steps best, std::uint8_t so_far, Steps onward) {
    for (int to = 0; to < poses; ++to) best[to] = std::min<std::uint8_t>(best[to], so_far + onward[to]);
    return best;
}

/// Held and Karp: for each set of cells, the cheapest single tour that cuts it.
std::vector<int> single_tours(const grid::Task& task) {
    const auto steps = steps_between_poses(task);
    Steps unreached{};
    unreached.fill(far);
    std::vector<Steps> having_cut(Cells{1} << task.size(), unreached);
    for (int pose = 0; pose < 4 * task.size(); ++pose) {
        if (task.cells[pose / 4].start) having_cut[0] = either(having_cut[0], 0, steps[pose]);
    }
    std::vector<int> tour(having_cut.size(), far);
    tour[0] = 0;
    for (Cells set = 1; set < having_cut.size(); ++set) {
        grid::Load load = 0;
        for (int cell = 0; cell < task.size(); ++cell) load += (set >> cell & 1U) * task.cells[cell].load;
        if (load > task.capacity) continue;
        for (int pose = 0; pose < 4 * task.size(); ++pose) {
            const Cells last = Cells{1} << (pose / 4);
            if ((set & last) != 0) having_cut[set] = either(having_cut[set], having_cut[set ^ last][pose], steps[pose]);
        }
        for (int pose = 0; pose < 4 * task.size(); ++pose) {
            if (task.cells[pose / 4].end) tour[set] = std::min<int>(tour[set], having_cut[set][pose]);
        }
    }
    return tour;
}

int best_sharing(const std::vector<int>& tour, Cells set, int tours, std::map<std::pair<Cells, int>, int>& known) {
    if (tours == 1 || set == 0) return tour[set];
    if (const auto found = known.find({set, tours}); found != known.end()) return found->second;
    const Cells lowest = set & -set;
    int best = far;
    for (Cells others = set ^ lowest;; others = (others - 1) & (set ^ lowest)) {
        const Cells first = others | lowest;
        if (tour[first] < best) best = std::min(best, tour[first] + best_sharing(tour, set ^ first, tours - 1, known));
        if (others == 0) return known[{set, tours}] = best;
    }
}

}  // namespace

grid::Cost brute_force(const grid::Task& task) {
    std::map<std::pair<Cells, int>, int> known;
    return grid::step_cost * best_sharing(single_tours(task), (Cells{1} << task.size()) - 1, task.tours, known);
}

}  // namespace furrow::test
