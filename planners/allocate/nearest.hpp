#pragma once

#include "planners/allocate/evaluator.hpp"

namespace furrow {

/// What a foreman would do: whichever machine is free first takes the field that it can start soonest. The result
/// holds every task, and may break a hard limit. Every task must suit some machine.
Allocation nearest_allocation(const Evaluator& evaluator);

}  // namespace furrow
