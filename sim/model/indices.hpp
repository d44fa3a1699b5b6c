#pragma once

namespace furrow {

// Positions in the lists of a Scenario.
using FieldIndex = int;
using DepotIndex = int;
using PlaceIndex = int;
using TypeIndex = int;
using MachineIndex = int;

/// An index that refers to nothing.
inline constexpr int none = -1;

}  // namespace furrow
