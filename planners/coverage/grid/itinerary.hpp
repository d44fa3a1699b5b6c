#pragma once

#include "planners/coverage/grid/task.hpp"

namespace furrow::grid {

/// A tour, and the drive to its start from the tour before.
struct Outing {
    Tour approach;  ///< Cuts nothing, and ends in the tour's first cell.
    Tour tour;
};

struct Itinerary {
    std::vector<std::vector<Outing>> machines;  ///< None is empty, so there may be fewer than were asked for.
    int approach_steps = 0;
    int steps_in_crop = 0;  ///< Onto cells that are still to be cut, taking the machines one after another.
};

/// Deals tours out to machines that all come in at `entry`, and orders them to keep out of the standing crop first
/// and to drive little second.
Itinerary arrange(const Task& task, std::vector<Tour> tours, int entry, int machines);

}  // namespace furrow::grid
