#pragma once

#include <functional>
#include <vector>

#include "sim/model/planning.hpp"

namespace furrow {

/// A track driven one way: from its near end to its far end, or reversed.
struct Pass {
    int track = 0;
    bool reversed = false;

    constexpr bool operator==(const Pass&) const = default;
};

/// The passes of each machine in driving order. Every track appears once.
using TrackOrder = std::vector<std::vector<Pass>>;

/// In what order, and by which machine, the tracks of one field are driven. Costs are seconds.
struct SequenceProblem {
    std::string field;
    std::vector<double> work;  ///< For each track, as the user listed them or else across the field, cell by cell.
    int machines = 1;          ///< No more than there are tracks. Each gets at least one.
    /// From the end of one pass to the start of the next; finite, cheap, and the same for the way back. Passes in the
    /// same direction cost the drive to the other headland.
    std::function<double(Pass, Pass)> turn;
    std::function<double(Pass)> entry;  ///< To the start of a machine's first pass.
    std::function<double(Pass)> exit;   ///< From the end of its last.
    bool closed = false;                ///< Each machine also turns from its last pass back to its first.

    double turning_weight = 1;  ///< On the sum of all turns, entries and exits.
    double longest_weight = 0;  ///< On the busiest machine's turning and work.
    /// How many times its usual effort a planner may spend here. Above 1 where a scenario has only a few such fields.
    double effort = 1;

    [[nodiscard]] int tracks() const { return static_cast<int>(work.size()); }
    [[nodiscard]] double turning(const std::vector<Pass>& passes) const;
    [[nodiscard]] double score(const TrackOrder& order) const;
};

class SequencePlanner {
public:
    static constexpr int slot = 1;
    virtual ~SequencePlanner() = default;
    [[nodiscard]] virtual TrackOrder order(const SequenceProblem& problem, PlanningContext& context) const = 0;
};

}  // namespace furrow
