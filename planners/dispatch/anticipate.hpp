#pragma once

#include <algorithm>
#include <vector>

#include "planners/dispatch/timetable.hpp"
#include "planners/dispatch/trucks.hpp"
#include "sim/model/dispatcher.hpp"

namespace furrow::dispatch {

/// Keeps a timetable of the coming transfers, and sends each transporter off in good time for its next one. The
/// timetable stands for each machine whose reports agree with it.
class Anticipate final : public fleet::Dispatcher {
public:
    explicit Anticipate(const fleet::Facts& facts);

    void review(const fleet::FleetView& fleet, const fleet::Preview& preview, fleet::Orders& orders) override;
    bool restart() override;

private:
    [[nodiscard]] bool harvester_is_on_plan(const fleet::FleetView& fleet, MachineIndex harvester) const;
    [[nodiscard]] bool transporter_is_on_plan(const fleet::FleetView& fleet, MachineIndex transporter) const;
    void direct(const fleet::FleetView& fleet, MachineIndex transporter, fleet::Orders& orders);
    void send_to_meet(const fleet::FleetView& fleet, MachineIndex transporter, fleet::Orders& orders);
    void send_to_tip(const fleet::FleetView& fleet, MachineIndex transporter, fleet::Orders& orders) const;
    void review_by(Seconds time) { next_review_ = std::min(next_review_, time); }

    const fleet::Facts& facts_;
    Timetable timetable_;
    Trucks trucks_;
    bool has_timetable_ = false;
    Seconds now_;
    Seconds next_review_;
    std::vector<Seconds> ordered_at_;  ///< By machine: its last order.
};

}  // namespace furrow::dispatch
