#pragma once

#include <string>
#include <vector>

#include "scenarios/keys/node.hpp"

namespace furrow::input {

struct PresetValue {
    std::string_view key;  ///< A dotted path under the machine.
    std::string_view value;
    std::string_view source = "Assumed";
};

struct Preset {
    std::string_view name;
    std::string_view summary;
    std::vector<PresetValue> values;
};

const std::vector<Preset>& presets();
std::vector<std::string> preset_names();

/// The machine with its preset's values wherever it gives none of its own.
Node with_preset(Node machine);

}  // namespace furrow::input
