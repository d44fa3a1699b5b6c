#pragma once

#include <string>

#include "sim/model/registry.hpp"

namespace furrow {

/// Adds the planners of a shared library, which then stays loaded. Throws `InputError`, naming the file, if it is not
/// a plugin for this version. Whatever its planners throw later names the file too.
void load_plugin(const std::string& file, Registry& registry);

}  // namespace furrow
