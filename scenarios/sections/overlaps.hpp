#pragma once

#include "scenarios/sections/field.hpp"

namespace furrow::input {

/// Sees that no land is counted twice, and says what it did. Of fields from files, one that repeats another or lies
/// in it is left out, and shared land stays with the first. Boundaries written in the scenario are only warned of.
/// Entries that differ in crop, crew or window are different work, and may share land.
void settle_overlaps(std::vector<FieldEntry>& fields, const Origin& origin, Notes& notes);

}  // namespace furrow::input
