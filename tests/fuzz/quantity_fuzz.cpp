#include <cmath>

#include "scenarios/text/dates.hpp"
#include "scenarios/text/quantity.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    fuzz::survive(bytes, size, [](const std::string& text) { input::parse_moment(text, {}); });
    return fuzz::survive(bytes, size, [](const std::string& text) {
        fuzz::promise(std::isfinite(input::parse_amount(text, {}, "wheat").si));
    });
}
