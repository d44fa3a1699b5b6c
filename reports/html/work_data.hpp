#pragma once

#include <span>

#include "reports/html_report.hpp"
#include "reports/json_stream.hpp"

namespace furrow::html {

/// Writes the `Work` of reports/page/data.d.ts: the plan's paths, and what happened on them.
void write_work(JsonStream& json, const Scenario& scenario, const Plan& plan, std::span<const Playback> playbacks);

}  // namespace furrow::html
