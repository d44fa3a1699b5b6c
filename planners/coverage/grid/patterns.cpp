#include "planners/coverage/grid/patterns.hpp"

#include <algorithm>
#include <map>

#include "planners/coverage/grid/bound.hpp"

namespace furrow::grid {
namespace {

/// Cells with no neighbour on one side, in 8 sets: by that side, at the field's edge and then at obstacles.
using Walls = std::array<std::vector<int>, 2 * std::size_t{headings}>;

Walls walls_of(const Task& task) {
    Walls walls;
    for (Heading side = 0; side < headings; ++side) {
        const auto line = [&](int cell) { return side % 2 == 0 ? task.cells[cell].row : task.cells[cell].column; };
        const auto outward = [&](int cell) {
            return (side % 2 == 0 ? task.cells[cell].column : task.cells[cell].row) * (side < 2 ? 1 : -1);
        };
        std::map<int, std::vector<int>> by_line;
        for (int cell = 0; cell < task.size(); ++cell) {
            if (task.cells[cell].next[side] == none) by_line[line(cell)].push_back(cell);
        }
        for (const auto& [number, cells] : by_line) {
            const int outermost = std::ranges::max(cells, {}, outward);
            for (const int cell : cells) walls[cell == outermost ? side : side + headings].push_back(cell);
        }
    }
    return walls;
}

/// Lays up to `depth` rounds over the layout, outward from the given cells.
void lay_rounds(const Task& task, const std::vector<int>& first, int depth, CellHeadings& layout) {
    std::vector<int> round(task.size(), none);
    std::vector<int> cells;
    const auto add = [&](int cell, int number) {
        if (cell == none || round[cell] != none || number >= depth) return;
        round[cell] = number;
        cells.push_back(cell);
    };
    for (const int cell : first) add(cell, 0);
    for (std::size_t i = 0; i < cells.size(); ++i) {
        const int cell = cells[i];
        for (Heading heading = 0; heading < headings; ++heading) {
            const int beside = task.cells[cell].next[heading];
            if (beside == none) continue;
            add(beside, round[cell] + 1);
            add(task.cells[beside].next[(heading + 1) % headings], round[cell] + 1);
        }
    }
    for (const int cell : cells) {
        std::array<int, 2> alike{};
        for (Heading heading = 0; heading < headings; ++heading) {
            const int beside = task.cells[cell].next[heading];
            alike[heading % 2] += beside != none && round[beside] == round[cell] ? 1 : 0;
        }
        layout[cell] = alike[1] > alike[0] ? 1 : 0;
    }
}

/// The edge, the obstacles or both, often with a side or two left out.
std::vector<int> some_walls(const Walls& walls, Stream& random) {
    unsigned chosen = std::array{0x0FU, 0x0FU, 0xF0U, 0xFFU}[random.below(4)];
    for (int i = random.below(3); i > 0; --i) chosen &= ~(1U << random.below(static_cast<int>(walls.size())));
    std::vector<int> cells;
    for (std::size_t i = 0; i < walls.size(); ++i) {
        if ((chosen >> i & 1U) != 0) cells.insert(cells.end(), walls[i].begin(), walls[i].end());
    }
    return cells;
}

/// Turns the passes on one side of a straight line to run along it. That can trim the rest to a tank's length.
void lay_band(const Task& task, Stream& random, CellHeadings& layout) {
    const Heading along = random.below(2);
    const auto across = along == 0 ? &Cell::row : &Cell::column;
    const int line = task.cells[random.below(task.size())].*across;
    const bool below = random.below(2) == 0;
    for (int cell = 0; cell < task.size(); ++cell) {
        if ((task.cells[cell].*across < line) == below) layout[cell] = along;
    }
}

/// Passes that point at the cells where tours end, so that a tour can cut on its way out and on its way back.
CellHeadings spokes(const Task& task) {
    std::vector<int> ends;
    for (int cell = 0; cell < task.size(); ++cell) {
        if (task.cells[cell].end) ends.push_back(cell);
    }
    CellHeadings layout(task.size());
    lay_rounds(task, ends, task.size(), layout);
    for (Heading& heading : layout) heading = 1 - heading;
    return layout;
}

int passes_in(const Task& task, const CellHeadings& layout) {
    int passes = 0;
    for (int cell = 0; cell < task.size(); ++cell) {
        const int ahead = task.cells[cell].next[layout[cell]];
        passes += ahead == none || layout[ahead] != layout[cell] ? 1 : 0;
    }
    return passes;
}

}  // namespace

std::vector<CellHeadings> starting_layouts(const Task& task, int count, Stream& random) {
    const Strips strips = fewest_strips(task);
    const std::array plain{strips.heading, CellHeadings(task.size(), 0), CellHeadings(task.size(), 1)};
    std::vector<CellHeadings> layouts;
    const auto offer = [&](const CellHeadings& layout) {
        // A pass brings one turn or two, so with over twice the fewest it cannot win; along a slanted edge it has many.
        const bool promising = passes_in(task, layout) <= 2 * strips.count + 4;
        if (promising && std::ranges::find(layouts, layout) == layouts.end()) layouts.push_back(layout);
    };
    for (const CellHeadings& layout : plain) offer(layout);
    offer(spokes(task));

    const Walls walls = walls_of(task);
    const int deepest = strips.count / 2 + 1;
    for (int attempt = 0; attempt < 4 * count && std::ssize(layouts) < count; ++attempt) {
        CellHeadings layout = plain[random.below(plain.size())];
        if (attempt % 2 == 1) {
            lay_band(task, random, layout);
        } else {
            const int depth = random.below(3) == 0 ? task.size() : 1 + random.below(deepest);
            lay_rounds(task, some_walls(walls, random), depth, layout);
        }
        offer(layout);
    }
    return layouts;
}

}  // namespace furrow::grid
