#pragma once

// What the key declarations say of themselves.

#include <string>

namespace furrow {

/// A JSON Schema (draft 7) for editors.
std::string scenario_schema();

/// docs/reference.md
std::string scenario_reference();

/// docs/presets.md
std::string preset_reference();

}  // namespace furrow
