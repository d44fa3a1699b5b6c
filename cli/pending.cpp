#include <stdexcept>

#include "cli/commands.hpp"

namespace furrow::cli {

[[gnu::weak]] int init_command(const Options&) { throw std::runtime_error("Not built yet."); }
[[gnu::weak]] int check_command(const Options&) { throw std::runtime_error("Not built yet."); }
[[gnu::weak]] int schema_command(const Options&) { throw std::runtime_error("Not built yet."); }
[[gnu::weak]] int planners_command(const Options&) { throw std::runtime_error("Not built yet."); }

}  // namespace furrow::cli
