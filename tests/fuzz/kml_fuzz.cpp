#include "scenarios/maps/kml_text.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        const bool has_geometry =
            text.find("BoundaryIs") != std::string::npos || text.find("coordinates") != std::string::npos;
        fuzz::promise(input::mended_kml(text, "t.kml") == text || has_geometry);
    });
}
