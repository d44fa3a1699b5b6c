#pragma once

// What drivers expect of the next hour. They reckon with nominal times, and never with draws that are still to show.

#include "sim/fleet/state/run.hpp"

namespace furrow::fleet {

/// When a transporter that is sent to a call starts the transfer, if it is there by then.
Time planned_start(const Rig& taker, const Call& call);

/// When, where and with what load a busy transporter will be free.
Outlook busy_outlook(const Run& run, const Rig& rig);

/// For a harvester that has just begun a step.
Forecast forecast_of(const Run& run, const Rig& rig);

/// Whether the dispatcher would be misled by the `older` forecast.
bool supersedes(const Forecast& forecast, const Forecast& older);

}  // namespace furrow::fleet
