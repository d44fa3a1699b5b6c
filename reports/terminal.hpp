#pragma once

// The tables that support each answer, as plain text.

#include <string>

#include "reports/readable.hpp"
#include "sim/model/plan.hpp"
#include "sim/study/results.hpp"

namespace furrow {

std::string tables(const Scenario& scenario, const Plan& plan, const Readable& readable);
std::string tables(const RunResult& result, const Readable& readable);
std::string tables(const Comparison& comparison, const Readable& readable);
std::string tables(const Sizing& sizing, const Readable& readable);
std::string tables(const Scenario& scenario, const Outcome& outcome, const Readable& readable);

}  // namespace furrow
