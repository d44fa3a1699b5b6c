#include "scenarios/maps/isoxml.hpp"
#include "scenarios/text/files.hpp"
#include "tests/fuzz/target.hpp"

using namespace furrow;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    return fuzz::survive(bytes, size, [](const std::string& text) {
        for (const input::Partfield& field :
             input::parse_isoxml(input::decode_text(text, "t.xml").text, "t.xml").fields) {
            fuzz::promise(std::isfinite(area_of(field.polygons) + area_of(field.obstacles)));
        }
    });
}
