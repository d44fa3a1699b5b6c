#pragma once

// All that a plugin includes. See docs/plugins.md.

#include <cstdint>

#include "sim/model/allocate_slot.hpp"
#include "sim/model/costs.hpp"
#include "sim/model/coverage_slot.hpp"
#include "sim/model/dispatch_slot.hpp"
#include "sim/model/registry.hpp"
#include "sim/model/sequence_slot.hpp"
#include "sim/random/stream.hpp"

namespace furrow {

/// Goes up with every change to these headers that a built plugin would not survive.
inline constexpr std::uint32_t plugin_version = 2;

/// Tells apart builds whose types differ although their version does not, as with another standard library.
inline constexpr std::uint32_t plugin_layout =
    sizeof(Scenario) + 3 * sizeof(Field) + 5 * sizeof(MachineType) + 7 * sizeof(Leg) + 11 * sizeof(Outcome) +
    13 * sizeof(PlanningContext) + 17 * sizeof(SequenceProblem) + 19 * sizeof(AllocateProblem) +
    23 * sizeof(DispatchProblem) + 29 * sizeof(Candidate) + 31 * sizeof(Registry::Entry) +
    37 * sizeof(fleet::MachineReport) + 41 * sizeof(fleet::Order) + 43 * sizeof(fleet::PlannedJob);

/// Set only `add_planners`. The first two members keep their place in every version.
struct Plugin {
    std::uint32_t version = plugin_version;
    std::uint32_t layout = plugin_layout;
    void (*add_planners)(Registry&) = nullptr;
};

}  // namespace furrow

/// The entry point, which each plugin defines.
extern "C" [[gnu::visibility("default")]] const furrow::Plugin furrow_plugin;
