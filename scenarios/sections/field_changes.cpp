#include "scenarios/sections/field_changes.hpp"

#include <fmt/core.h>

#include "scenarios/text/words.hpp"

namespace furrow::input {

FieldChanges::FieldChanges(const Node& site) {
    const Node* changes = site.find("field_changes");
    if (changes == nullptr || !changes->is_map()) return;
    for (const Node& change : changes->items) unused_.emplace(change.key, change);
}

std::optional<FieldEntry> FieldChanges::read(Reading& in, const Node& field, std::optional<Land> land) {
    if (unused_.empty()) return read_field(in, field, std::move(land));
    auto found = unused_.extract(ids_.emplace_back(field.near("id").text));
    if (!found) return read_field(in, field, std::move(land));
    Node& changed = found.mapped();
    if (changed.kind == Node::Kind::null) return std::nullopt;
    if (changed.has("boundary")) land.reset();
    if (changed.is_map()) changed.fill_from(field);
    return read_field(in, changed, std::move(land));
}

void FieldChanges::require_all_used() const {
    if (unused_.empty()) return;
    const auto& [id, change] = *unused_.begin();
    change.refuse(fmt::format("The site has no field {}.", in_quotes(id)), suggestion(id, ids_));
}

}  // namespace furrow::input
