#include "scenarios/sections/weather.hpp"

namespace furrow::input {

std::vector<Season> read_seasons(Reading& /*in*/, const RainRecord& /*record*/, const Origin& origin) {
    throw InputError(origin, "Rain records are not read yet.", "List the periods under `rain`.");
}

}  // namespace furrow::input
