#pragma once

#include <cstddef>
#include <functional>

namespace furrow::study {

/// The cores that this process may use.
int available_cores();

/// Calls `work` with each index below `count`, on up to `threads` threads, all of which have ended on return.
void on_threads(int threads, std::size_t count, const std::function<void(std::size_t)>& work);

}  // namespace furrow::study
