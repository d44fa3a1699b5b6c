#pragma once

#include "sim/fleet/run.hpp"

namespace furrow::fleet {

/// Plays a choice for one call forward, on a copy of the run from which every draw about the future is erased.
class Imagination final : public Foresight {
public:
    Imagination(Run& run, MachineIndex caller) : run_(run), caller_(caller) {}

    [[nodiscard]] Prospect play(const Trial& trial) const override;

private:
    Run& run_;
    MachineIndex caller_;
};

}  // namespace furrow::fleet
