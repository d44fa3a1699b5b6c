#pragma once

#include <map>
#include <string>
#include <vector>

#include "planners/coverage/grid/task.hpp"

namespace furrow::test {

/// A grid from a drawing: '#' is an obstacle, a digit is a load other than 1, and 'S', 'E' and 'B' mark where tours
/// start, end or do both. Without such marks they may do so anywhere.
inline grid::Task drawn_task(const std::vector<std::string>& rows, grid::Load capacity, grid::Cost turn_cost = 20) {
    std::string all;
    for (const std::string& row : rows) all += row;
    const auto allowed = [&](const std::string& marks, char mark) {
        return all.find_first_of(marks) == std::string::npos || marks.find(mark) != std::string::npos;
    };
    grid::Task task{.capacity = capacity, .turn_cost = turn_cost};
    std::map<std::pair<int, int>, int> index;
    for (int row = 0; row < std::ssize(rows); ++row) {
        for (int column = 0; column < std::ssize(rows[row]); ++column) {
            const char mark = rows[row][column];
            if (mark == '#') continue;
            const int cell = index[{column, row}] = task.size();
            task.cells.push_back({.column = column,
                                  .row = row,
                                  .load = mark >= '1' && mark <= '9' ? mark - '0' : 1,
                                  .start = allowed("SB", mark),
                                  .end = allowed("EB", mark)});
            for (const grid::Heading heading : {0, 1}) {
                const auto behind = index.find({column - 1 + heading, row - heading});
                if (behind == index.end()) continue;
                task.cells[behind->second].next[heading] = cell;
                task.cells[cell].next[grid::opposite(heading)] = behind->second;
            }
        }
    }
    task.tours = grid::tours_needed(task);
    return task;
}

}  // namespace furrow::test
