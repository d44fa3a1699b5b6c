#pragma once

#include "sim/model/registry.hpp"

namespace furrow::pipeline {

/// "The allocate planner 'mine' of the plugin libmine.so", or without the plugin for one that is built in.
std::string title_of(const Registry::Entry& entry);

/// The same planner, wrapped so that what it throws, and any answer that Furrow could not use, names its plugin.
Registry::Entry guarded(Registry::Entry entry);

}  // namespace furrow::pipeline
