#pragma once

#include "planners/coverage/grid/pass_chain.hpp"
#include "sim/random/stream.hpp"

namespace furrow::grid {

/// The search's one move: take cells out of a few neighbouring tours, and put them back as straight passes wherever
/// that is cheapest. It touches only one patch of the field, so its time does not grow with the field.
class Rebuilder {
public:
    Rebuilder(Ways& ways, Stream& random, std::vector<PassChain> chains);

    [[nodiscard]] const std::vector<PassChain>& chains() const { return chains_; }
    [[nodiscard]] Cost cost() const { return cost_; }
    /// Cells handled and places tried so far.
    [[nodiscard]] std::int64_t work() const { return work_; }

    /// Makes one random move, and keeps it if it adds no more than `allowance` to the cost.
    void try_move(Cost allowance);

private:
    /// A copy of a chain that is being changed.
    struct Edit {
        int index = 0;
        int near = none;  ///< One of its cells in the patch.
        int gap = 0;      ///< Where cells were last taken out.
        PassChain chain;
    };

    struct Placing {
        Cost waste = 0;
        Edit* edit = nullptr;
        int gap = 0;
        Pass pass;
    };

    bool one_in(int count) { return random_.below(count) == 0; }
    int any_cell();
    int wander(int cell, int reach);
    void choose_tours();
    void enlist(int index, int near);

    template <class Range>
    void take_out(Edit& edit, Range range_in);
    void take_out_window();
    void take_out_string(Edit& edit);
    void swap_tails(Edit& one, Edit& other);

    void drive_on(Edit& edit);
    Pass best_pass_after(State state, Load room);
    void insert(Edit& edit, int gap, const Pass& pass);

    bool put_back();
    Pass loose_pass(int cell, Heading was, int rule);
    bool place(const Pass& pass, Cost split_cost);
    void consider(Edit& edit, const Pass& pass, Cost extra, Placing& best);

    Ways& ways_;
    const Task& task_;
    bool task_is_reversible_ = task_.reversible();
    Stream& random_;
    std::vector<PassChain> chains_;
    Cost cost_ = 0;
    std::int64_t work_ = 0;
    std::vector<int> owner_;  ///< By cell: its chain.

    std::vector<Edit> edits_;  ///< Only the first `enlisted_` are in use; the rest keep their memory.
    int enlisted_ = 0;
    std::vector<Pass> taken_out_;
    std::vector<Pass> kept_;
    std::vector<Placing> hopes_;                ///< With lower bounds on their waste.
    std::vector<std::pair<Pass, int>> placed_;  ///< With the index of the chain.
    std::vector<char> loose_;                   ///< By cell.
};

}  // namespace furrow::grid
