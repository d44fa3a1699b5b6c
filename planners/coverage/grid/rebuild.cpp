#include "planners/coverage/grid/rebuild.hpp"

#include <limits>
#include <span>
#include <tuple>
#include <utility>

namespace furrow::grid {
namespace {

constexpr int most_tours_at_once = 5;

/// How loose cells are lined up into passes.
enum PassRule { as_before, level, upright, longer, crosswise, pass_rules };

}  // namespace

Rebuilder::Rebuilder(Ways& ways, Stream& random, std::vector<PassChain> chains)
    : ways_(ways),
      task_(ways.task()),
      random_(random),
      chains_(std::move(chains)),
      owner_(task_.size()),
      edits_(most_tours_at_once + 1),
      loose_(task_.size()) {
    for (int index = 0; index < std::ssize(chains_); ++index) {
        cost_ += chains_[index].cost;
        for (const Pass& pass : chains_[index].passes) {
            for_each_cell(task_, pass, [&](int cell) { owner_[cell] = index; });
        }
    }
}

void Rebuilder::try_move(Cost allowance) {
    choose_tours();
    const std::span edits(edits_.data(), enlisted_);
    taken_out_.clear();
    placed_.clear();
    if (one_in(3)) {
        take_out_window();
    } else {
        for (Edit& edit : edits) {
            if (edit.near != none && (&edit == edits.data() || !one_in(5))) take_out_string(edit);
        }
    }
    if (!one_in(4)) {
        for (Edit& edit : edits) drive_on(edit);
    }
    if (enlisted_ > 1 && one_in(4)) swap_tails(edits[0], edits[1]);
    if (!put_back()) {
        for (const Pass& pass : taken_out_) for_each_cell(task_, pass, [&](int cell) { loose_[cell] = 0; });
        return;
    }

    Cost added = 0;
    for (Edit& edit : edits) {
        if (edit.chain.size() > 0) edit.chain.untangle(ways_, one_in(2) ? 0 : random_.below(edit.chain.size()));
        edit.chain.settle(ways_);
        added += edit.chain.cost - chains_[edit.index].cost;
        work_ += 4 * edit.chain.size();
    }
    if (added > allowance) return;
    cost_ += added;
    for (Edit& edit : edits) std::swap(chains_[edit.index], edit.chain);
    for (const auto& placed : placed_)
        for_each_cell(task_, placed.first, [&](int cell) { owner_[cell] = placed.second; });
}

/// Mostly the end of a pass, where the turns and the waste are.
int Rebuilder::any_cell() {
    const int cell = random_.below(task_.size());
    if (one_in(4)) return cell;
    const PassChain& chain = chains_[owner_[cell]];
    const Pass& pass = chain.passes[random_.below(chain.size())];
    return cell_of(one_in(2) ? pass.first : pass.last);
}

int Rebuilder::wander(int cell, int reach) {
    for (Heading axis = 0; axis < 2; ++axis) {
        const int steps = random_.below(2 * reach + 1) - reach;
        const Heading heading = steps > 0 ? axis : opposite(axis);
        for (int i = 0; i < std::abs(steps) && task_.cells[cell].next[heading] != none; ++i) {
            cell = task_.cells[cell].next[heading];
        }
    }
    return cell;
}

void Rebuilder::choose_tours() {
    enlisted_ = 0;
    const int wanted = std::min(task_.tours, 1 + random_.below(most_tours_at_once));
    int cell = any_cell();
    enlist(owner_[cell], cell);
    for (int reach = 1; reach <= 2 * most_tours_at_once && enlisted_ < wanted; ++reach) {
        cell = wander(edits_[random_.below(enlisted_)].near, reach);
        enlist(owner_[cell], cell);
    }
    const int spare = random_.below(task_.tours);
    if (chains_[spare].passes.empty()) enlist(spare, none);
}

void Rebuilder::enlist(int index, int near) {
    for (int i = 0; i < enlisted_; ++i) {
        if (edits_[i].index == index) return;
    }
    Edit& edit = edits_[enlisted_++];
    edit.index = index;
    edit.near = near;
    edit.gap = chains_[index].size();
    edit.chain = chains_[index];
}

/// `range_in` gives, for each pass in turn, the numbers of the first cell to go and of the first to stay after it.
template <class Range>
void Rebuilder::take_out(Edit& edit, Range range_in) {
    PassChain& chain = edit.chain;
    kept_.clear();
    for (const Pass& pass : chain.passes) {
        const std::pair<int, int> range = range_in(pass);
        const int from = std::max(range.first, 0);
        const int to = std::min(range.second, pass.cells);
        if (from >= to) {
            kept_.push_back(pass);
            continue;
        }
        if (from > 0) kept_.push_back(slice(task_, pass, 0, from));
        edit.gap = static_cast<int>(kept_.size());
        if (to < pass.cells) kept_.push_back(slice(task_, pass, to, pass.cells));
        taken_out_.push_back(slice(task_, pass, from, to));
        for_each_cell(task_, taken_out_.back(), [&](int cell) { loose_[cell] = 1; });
        chain.load -= taken_out_.back().load;
        work_ += pass.cells;
    }
    std::swap(chain.passes, kept_);
}

namespace {

/// How far a cell lies along a pass from its first cell, and how far to one side.
std::pair<int, int> offset_from(const Task& task, const Pass& pass, int cell) {
    const Cell& first = task.cells[cell_of(pass.first)];
    int along = task.cells[cell].column - first.column;
    int aside = task.cells[cell].row - first.row;
    if (pass.heading() % 2 == 1) std::swap(along, aside);
    return {pass.heading() < 2 ? along : -along, std::abs(aside)};
}

}  // namespace

void Rebuilder::take_out_window() {
    std::array reach{random_.below(4), random_.below(2 << random_.below(5))};
    if (one_in(2)) std::swap(reach[0], reach[1]);
    for (int i = 0; i < enlisted_; ++i) {
        take_out(edits_[i], [&](const Pass& pass) {
            const auto [along, aside] = offset_from(task_, pass, edits_[0].near);
            const int axis = pass.heading() % 2;
            return aside > reach[1 - axis] ? std::pair(0, 0) : std::pair(along - reach[axis], along + reach[axis] + 1);
        });
    }
}

/// Takes out cells that follow each other in the tour, round the one in the patch.
void Rebuilder::take_out_string(Edit& edit) {
    const std::vector<Pass>& passes = edit.chain.passes;
    int home = 0;
    int position = 0;
    for (;; position += passes[home++].cells) {
        const auto [along, aside] = offset_from(task_, passes[home], edit.near);
        if (aside == 0 && along >= 0 && along < passes[home].cells) break;
    }
    const int along = offset_from(task_, passes[home], edit.near).first;
    // To each side: a few cells, or the rest of this pass and some whole ones.
    const auto extent = [&](int rest_of_pass, int direction) {
        const bool to_the_end = (direction < 0 ? home : std::ssize(passes) - home) < 16 && one_in(3);
        if (to_the_end) return task_.size();
        if (one_in(3)) return random_.below(1 << random_.below(4));
        int cells = rest_of_pass;
        for (int i = home + direction; i >= 0 && i < std::ssize(passes) && !one_in(3); i += direction) {
            cells += passes[i].cells;
        }
        return cells;
    };
    int from = position + along - extent(along, -1);
    int to = position + along + 1 + extent(passes[home].cells - along - 1, 1);
    take_out(edit, [&](const Pass& pass) {
        return std::pair(std::exchange(from, from - pass.cells), std::exchange(to, to - pass.cells));
    });
}

bool Rebuilder::put_back() {
    random_.shuffle(taken_out_);
    if (one_in(2)) {
        const int origin = cell_of(taken_out_.front().first);
        const bool longest_first = one_in(3);
        const auto rank = [&](const Pass& pass) {
            return std::pair(longest_first ? -pass.cells : offset_from(task_, pass, origin).second, pass.first);
        };
        std::ranges::sort(taken_out_, {}, rank);
    }
    const int rule = random_.below(pass_rules);
    const Cost split_cost = random_.below(static_cast<int>(2 * (task_.turn_cost + step_cost)));
    bool fits = true;
    for (const Pass& pass : taken_out_) {
        for_each_cell(task_, pass, [&](int cell) {
            while (fits && loose_[cell] != 0) fits = place(loose_pass(cell, pass.heading(), rule), split_cost);
        });
    }
    return fits;
}

Pass Rebuilder::loose_pass(int cell, Heading was, int rule) {
    const auto along = [&](Heading heading) {
        return pass_through(task_, state_of(cell, heading), [&](int other) { return loose_[other] != 0; });
    };
    Pass pass = along(rule == level ? 0 : rule == upright ? 1 : was);
    if (rule == longer || (rule == crosswise && one_in(3))) {
        const Pass other = along(was ^ 1);
        if (rule == crosswise || other.cells > pass.cells) pass = other;
    }
    work_ += pass.cells;
    return one_in(10) ? slice(task_, one_in(2) ? pass : pass.reversed(), 0, 1 + random_.below(pass.cells)) : pass;
}

/// Puts the pass, or as much of one end of it as a tank has room for, where it wastes least.
bool Rebuilder::place(const Pass& pass, Cost split_cost) {
    Placing best{.waste = unreached};
    for (Edit& edit : std::span(edits_.data(), enlisted_)) {
        const Load room = task_.capacity - edit.chain.load;
        if (pass.load <= room) {
            consider(edit, pass, 0, best);
            continue;
        }
        for (const Pass& way : {pass, pass.reversed()}) {
            const Pass head = head_within(task_, way, room);
            if (head.cells > 0) consider(edit, head, split_cost, best);
        }
    }
    if (best.edit != nullptr) insert(*best.edit, best.gap, best.pass);
    return best.edit != nullptr;
}

void Rebuilder::insert(Edit& edit, int gap, const Pass& pass) {
    edit.chain.passes.insert(edit.chain.passes.begin() + gap, pass);
    edit.chain.load += pass.load;
    for_each_cell(task_, pass, [&](int cell) { loose_[cell] = 0; });
    placed_.emplace_back(pass, edit.index);
}

/// Cuts on from the gap as a driver would, taking the best pass in sight each time. This is what finds spirals.
void Rebuilder::drive_on(Edit& edit) {
    PassChain& chain = edit.chain;
    int gap = edit.gap;
    if (task_is_reversible_ && (gap == 0 || (gap < chain.size() && one_in(2)))) {
        chain.reverse(0, chain.size());
        gap = chain.size() - gap;
    }
    State state = chain.before_gap(gap);
    if (state == none) {
        const Pass& loose = taken_out_[random_.below(static_cast<int>(taken_out_.size()))];
        state = one_in(2) ? turned_back(loose.first) : loose.last;
    }
    for (Pass pass; (pass = best_pass_after(state, task_.capacity - chain.load)).cells > 0; state = pass.last) {
        insert(edit, gap++, pass);
    }
}

/// Of the passes over loose cells that begin in or beside the state's cell; it has no cells if there is none.
Pass Rebuilder::best_pass_after(State state, Load room) {
    const Cell& here = task_.cells[cell_of(state)];
    Pass best{.cells = 0};
    double best_worth = 0;
    for (const int cell : {cell_of(state), here.next[0], here.next[1], here.next[2], here.next[3]}) {
        if (cell == none || loose_[cell] == 0 || task_.cells[cell].load > room) continue;
        for (Heading heading = 0; heading < headings; ++heading) {
            Pass pass{.first = state_of(cell, heading), .cells = 0};
            for (State on = pass.first; cell_of(on) != none && loose_[cell_of(on)] != 0; on = step_on(task_, on)) {
                if (pass.load + task_.cells[cell_of(on)].load > room) break;
                pass = {pass.first, on, pass.cells + 1, pass.load + task_.cells[cell_of(on)].load};
            }
            work_ += 2 + pass.cells / 2;
            const Cost waste = std::max<Cost>(ways_.at_least(state, pass.first) - step_cost, 0);
            const double worth = pass.cells * random_.uniform(0.5, 1) / (static_cast<double>(waste) + 0.5 * step_cost);
            if (worth > best_worth) {
                best = pass;
                best_worth = worth;
            }
        }
    }
    return best;
}

/// Cuts two tours in two, and joins the halves the other way where that is cheapest and both tanks hold.
void Rebuilder::swap_tails(Edit& one, Edit& other) {
    PassChain& a = one.chain;
    PassChain& b = other.chain;
    if (one_in(2)) b.reverse(0, b.size());
    Cost least = std::numeric_limits<Cost>::max();
    int cut_a = a.size();
    int cut_b = b.size();
    Load new_load_a = a.load;
    const Load both = a.load + b.load;
    const auto link = [&](const PassChain& head, int i, const PassChain& tail, int j) {
        return ways_.at_least(head.before_gap(i), tail.after_gap(j));
    };
    Load head_a = 0;
    for (int i = 0; i <= a.size(); head_a += a.load_of_pass(i++)) {
        Load load_a = head_a + b.load;
        for (int j = 0; j <= b.size(); load_a -= b.load_of_pass(j++)) {
            const bool changes_nothing = (i == 0 && j == 0) || (i == a.size() && j == b.size());
            if (changes_nothing || std::max(load_a, both - load_a) > task_.capacity) continue;
            work_ += 3;
            const Cost change = link(a, i, b, j) + link(b, j, a, i) - link(a, i, a, i) - link(b, j, b, j) +
                                random_.below(2 * step_cost);
            if (change < least) std::tie(least, cut_a, cut_b, new_load_a) = std::tuple(change, i, j, load_a);
        }
    }
    kept_.assign(a.passes.begin() + cut_a, a.passes.end());
    a.passes.resize(cut_a);
    a.passes.insert(a.passes.end(), b.passes.begin() + cut_b, b.passes.end());
    b.passes.resize(cut_b);
    b.passes.insert(b.passes.end(), kept_.begin(), kept_.end());
    a.load = new_load_a;
    b.load = both - new_load_a;
    for (int i = cut_a; i < a.size(); ++i) placed_.emplace_back(a.passes[i], one.index);
    for (int j = cut_b; j < b.size(); ++j) placed_.emplace_back(b.passes[j], other.index);
}

void Rebuilder::consider(Edit& edit, const Pass& pass, Cost extra, Placing& best) {
    const PassChain& chain = edit.chain;
    // So that ties and near ties go both ways.
    const int overlooked = chain.size() > 0 ? random_.below(8 * (chain.size() + 1)) : none;
    work_ += 6 * (chain.size() + 1);
    // Trying the likeliest gap first spares the searches round obstacles to distant ones.
    hopes_.clear();
    for (int gap = 0; gap <= chain.size(); ++gap) {
        if (gap == overlooked) continue;
        const State before = chain.before_gap(gap);
        const State after = chain.after_gap(gap);
        const Cost base = extra - ways_.cost(before, after);
        for (const Pass& way : {pass, pass.reversed()}) {
            const Cost hope = base + ways_.at_least(before, way.first) + ways_.at_least(way.last, after);
            if (hope < best.waste) hopes_.push_back({.waste = hope, .gap = gap, .pass = way});
        }
    }
    if (hopes_.empty()) return;
    std::iter_swap(hopes_.begin(), std::ranges::min_element(hopes_, {}, &Placing::waste));
    for (const Placing& hope : hopes_) {
        if (hope.waste >= best.waste) continue;
        const State before = chain.before_gap(hope.gap);
        const State after = chain.after_gap(hope.gap);
        const Cost base = extra - ways_.cost(before, after);
        const Cost waste = base + ways_.cost_of_both(before, hope.pass.first, hope.pass.last, after, best.waste - base);
        if (waste < best.waste) best = {.waste = waste, .edit = &edit, .gap = hope.gap, .pass = hope.pass};
    }
}

}  // namespace furrow::grid
