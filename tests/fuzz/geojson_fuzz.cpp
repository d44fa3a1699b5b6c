#include "scenarios/maps/geojson_check.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        const bool is_sequence = text.find("FeatureCollection") == std::string::npos;
        input::GeoJsonCheck("a.geojson", is_sequence).feed(text);
    });
}
