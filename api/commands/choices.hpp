#pragma once

#include <vector>

#include "api/studies.hpp"
#include "sim/study/lab.hpp"

namespace furrow::api {

/// Every combination of the scenario files, the saved plans and the values after --vary, with the last changing
/// fastest. There is always at least one. Throws `InputError`.
std::vector<study::Choice> choices_of(const Inquiry& inquiry);

/// The one choice of a command that takes no alternatives.
study::Choice only_choice(const Inquiry& inquiry);

/// Loads every choice, and returns the first scenario among them.
const Scenario& first_scenario(const study::Lab& lab, const std::vector<study::Choice>& choices);

}  // namespace furrow::api
