#pragma once

// Under a `Dispatcher`, news leads not to a round of offers but to one review of the whole fleet.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// Opens a review, if there is a free transporter to direct.
void begin_review(Run& run);

FleetView view_of(const Run& run);

/// Sends the orders, and closes the review. Throws `std::runtime_error` for one that the view ruled out.
void act_on_orders(Run& run, const Orders& orders);

}  // namespace furrow::fleet
