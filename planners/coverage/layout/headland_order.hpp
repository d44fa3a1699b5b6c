#pragma once

#include "planners/coverage/layout/headlands.hpp"

namespace furrow::coverage {

/// The lines of all passes in the order of a harvest: from the gate, from the outside in, and always on to the nearest
/// pass that borders worked ground.
std::vector<WorkLine> order_headlands(const std::vector<HeadlandPass>& passes, Point gate, const MachineType& type);

/// Slips a line in between two others where it lies on the way. False if it does not.
bool work_in_passing(const WorkLine& scrap, std::vector<WorkLine>& lines, const MachineType& type);

/// The lines in the same order, in a stretch of about equal length for each machine.
std::vector<std::vector<WorkLine>> share_lines(const std::vector<WorkLine>& lines, int machines, double shortest);

}  // namespace furrow::coverage
