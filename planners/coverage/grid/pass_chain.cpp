#include "planners/coverage/grid/pass_chain.hpp"

namespace furrow::grid {
namespace {

std::vector<Pass> passes_along(const Task& task, const std::vector<Heading>& heading) {
    std::vector<Pass> passes;
    std::vector<bool> taken(task.size());
    for (int seed = 0; seed < task.size(); ++seed) {
        if (taken[seed]) continue;
        const auto alike = [&](int cell) { return heading[cell] == heading[seed]; };
        passes.push_back(pass_through(task, state_of(seed, heading[seed]), alike));
        for_each_cell(task, passes.back(), [&](int cell) { taken[cell] = true; });
    }
    return passes;
}

PassChain chain_nearest_first(Ways& ways, std::vector<Pass> passes) {
    PassChain chain;
    while (!passes.empty()) {
        const State from = chain.before_gap(chain.size());
        const auto straight = [&](const Pass& pass) {
            return std::min(ways.at_least(from, pass.first), ways.at_least(from, pass.reversed().first));
        };
        // The pass that looks nearest sets a limit for the searches to the others.
        Cost least = ways.cost(from, std::ranges::min(passes, {}, straight).first) + 1;
        std::size_t nearest = 0;
        for (std::size_t i = 0; i < passes.size(); ++i) {
            for (const Pass& way : {Pass(passes[i]), passes[i].reversed()}) {
                if (ways.at_least(from, way.first) >= least || ways.cost(from, way.first, least) >= least) continue;
                least = ways.cost(from, way.first);
                nearest = i;
                passes[i] = way;
            }
        }
        chain.passes.push_back(passes[nearest]);
        passes.erase(passes.begin() + static_cast<std::ptrdiff_t>(nearest));
    }
    return chain;
}

}  // namespace

Pass slice(const Task& task, const Pass& pass, int from, int to) {
    if (to - from == pass.cells) return pass;
    Pass part{.first = pass.first, .cells = to - from};
    for (int i = 0; i < from; ++i) part.first = step_on(task, part.first);
    for_each_cell(task, part, [&](int cell) {
        part.last = state_of(cell, pass.heading());
        part.load += task.cells[cell].load;
    });
    return part;
}

Pass head_within(const Task& task, const Pass& pass, Load room) {
    if (pass.load <= room) return pass;
    Pass head{.first = pass.first, .cells = 0};
    for (State on = pass.first; head.load + task.cells[cell_of(on)].load <= room; on = step_on(task, on)) {
        head.last = on;
        ++head.cells;
        head.load += task.cells[cell_of(on)].load;
    }
    return head;
}

void PassChain::settle(Ways& ways) {
    std::size_t kept = 0;
    for (const Pass& pass : passes) {
        if (kept > 0 && step_on(ways.task(), passes[kept - 1].last) == pass.first) {
            Pass& joined = passes[kept - 1];
            joined = {joined.first, pass.last, joined.cells + pass.cells, joined.load + pass.load};
        } else {
            passes[kept++] = pass;
        }
    }
    passes.resize(kept);

    load = 0;
    cost = ways.cost(before_gap(size()), none);
    for (int i = 0; i < size(); ++i) {
        load += passes[i].load;
        cost += ways.cost(before_gap(i), passes[i].first) + (passes[i].cells - 1) * step_cost;
    }
}

void PassChain::reverse(int from, int to) {
    std::reverse(passes.begin() + from, passes.begin() + to);
    for (int i = from; i < to; ++i) passes[i] = passes[i].reversed();
}

bool PassChain::untangle(Ways& ways, int from) {
    const State before = before_gap(from);
    const State first = passes[from].first;
    const Cost way_in = ways.cost(before, first);
    for (int to = from + 1; to <= size(); ++to) {
        const State last = before_gap(to);
        const State after = after_gap(to);
        const Cost now = way_in + ways.cost(last, after);
        if (ways.cost_of_both(before, turned_back(last), turned_back(first), after, now) >= now) continue;
        reverse(from, to);
        return true;
    }
    return false;
}

Tour PassChain::tour(Ways& ways) const {
    std::vector<State> cuts;
    for (const Pass& pass : passes) {
        for_each_cell(ways.task(), pass, [&](int cell) { cuts.push_back(state_of(cell, pass.heading())); });
    }
    return ways.tour_through(cuts);
}

std::vector<PassChain> first_chains(Ways& ways, const std::vector<Heading>& heading) {
    const Task& task = ways.task();
    PassChain chain = chain_nearest_first(ways, passes_along(task, heading));
    for (bool improved = true; improved;) {
        improved = false;
        for (int i = 0; i < chain.size(); ++i) improved = chain.untangle(ways, i) || improved;
    }

    std::vector<PassChain> chains(1);
    for (Pass pass : chain.passes) {
        while (true) {
            const Pass head = head_within(task, pass, task.capacity - chains.back().load);
            if (head.cells > 0) chains.back().passes.push_back(head);
            chains.back().load += head.load;
            if (head.cells == pass.cells) break;
            pass = slice(task, pass, head.cells, pass.cells);
            chains.emplace_back();
        }
    }
    chains.resize(task.tours);
    for (PassChain& chain : chains) chain.settle(ways);
    return chains;
}

}  // namespace furrow::grid
