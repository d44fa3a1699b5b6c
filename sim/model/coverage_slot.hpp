#pragma once

#include <vector>

#include "sim/model/scenario.hpp"
#include "sim/model/sequence_slot.hpp"

namespace furrow {

/// A field with a boundary, to be covered by one or several machines of one type.
struct CoverageProblem {
    const Scenario& scenario;
    const Field& field;
    const MachineType& type;
    int machines = 1;
    PlaceIndex gate = 0;              ///< The field's gate that is nearest to the machines' depot.
    const SequencePlanner& sequence;  ///< The scenario's choice, for planners that lay tracks.
};

/// A path for each machine, or for fewer if the field is too small for all. Each starts and ends at the gate, and
/// stays inside the field except between its parts. Kinds and points must be set; a leg with no `time` is priced
/// from its points, and if no leg has a `share`, the crop is shared out by working length.
using Coverage = std::vector<std::vector<Leg>>;

class CoveragePlanner {
public:
    static constexpr int slot = 0;
    virtual ~CoveragePlanner() = default;
    [[nodiscard]] virtual Coverage cover(const CoverageProblem& problem, PlanningContext& context) const = 0;
};

}  // namespace furrow
