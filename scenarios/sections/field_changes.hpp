#pragma once

#include <map>

#include "scenarios/sections/field.hpp"

namespace furrow::input {

/// `site.field_changes`: keys for single fields by their ids, for which a file of many has no place.
class FieldChanges {
public:
    FieldChanges() = default;
    explicit FieldChanges(const Node& site);

    /// Reads a field with its changes. Empty if they remove it. `land` is its boundary if that came from a file.
    std::optional<FieldEntry> read(Reading& in, const Node& field, std::optional<Land> land = {});

    /// Throws `InputError` for a change to a field that has not been read.
    void require_all_used() const;

private:
    std::map<std::string, Node> unused_;
    std::vector<std::string> ids_;
};

}  // namespace furrow::input
