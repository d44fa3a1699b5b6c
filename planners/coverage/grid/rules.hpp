#pragma once

#include "planners/coverage/grid/patches.hpp"
#include "sim/model/coverage_slot.hpp"
#include "sim/model/registry.hpp"

namespace furrow::grid {

/// The parameters that all grid planners take.
struct Settings {
    explicit Settings(const Parameters& parameters);
    static std::vector<Parameter> declared();

    Length cell_size;
    Cost turn_cost;
    double fill;
    int spare_tours;
    bool linked;
    double effort;
};

/// What the scenario asks of the tours in one field.
class Rules {
public:
    /// Throws `InputError` if one cell overfills the tank.
    Rules(const CoverageProblem& problem, const Settings& settings, const std::vector<Patch>& patches);

    [[nodiscard]] Load field_load() const { return field_load_; }
    /// The most that the machine is planned to carry.
    [[nodiscard]] Load tank() const { return tank_; }
    /// Whether each machine drives one unbroken tour, and unloads wherever its tank fills.
    [[nodiscard]] bool unbroken() const { return unbroken_; }
    [[nodiscard]] int machines_in(const Patch& patch) const;

    /// Sets the rest of the patch's task. Machines come in at the cell `entry`.
    void apply(Patch& patch, int entry) const;

private:
    void limit_tours(Task& task, int machines) const;

    const CoverageProblem& problem_;
    const Settings& settings_;
    Load field_load_ = 0;
    Load tank_ = 0;
    std::vector<Point> starts_;
    std::vector<Point> ends_;
    bool unbroken_ = false;
};

/// Throws `InputError` for cells wider than the machine.
Length cell_side(const CoverageProblem& problem, const Settings& settings);

}  // namespace furrow::grid
