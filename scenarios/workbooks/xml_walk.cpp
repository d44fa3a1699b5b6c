#include "scenarios/workbooks/xml_walk.hpp"

#include <expat.h>

#include <exception>
#include <memory>

#include "scenarios/limits.hpp"

namespace furrow::input {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

/// One pass of Expat over a document.
struct XmlWalk {
    const XmlVisitor& visitor;
    XML_Parser parser;
    std::size_t depth = 0;
    std::string fault;
    std::exception_ptr failure;

    /// No exception may pass through Expat's C frames, so one is kept and thrown again afterwards.
    template <class Step>
    static void step(void* self, Step take) {
        XmlWalk& walk = *static_cast<XmlWalk*>(self);
        if (walk.failure || !walk.fault.empty()) return;
        try {
            take(walk);
        } catch (...) {
            walk.failure = std::current_exception();
        }
        if (walk.failure || !walk.fault.empty()) XML_StopParser(walk.parser, XML_FALSE);
    }

    static void on_open(void* self, const char* name, const char** attributes) {
        constexpr std::size_t deepest = 4 * limits::nesting;  // Grouped rows and drawings nest further than data do.
        step(self, [&](XmlWalk& walk) {
            if (++walk.depth > deepest) walk.fault = "elements nest too deeply";
            if (walk.visitor.open) walk.visitor.open({without_prefix(name), attributes});
        });
    }

    static void on_close(void* self, const char* name) {
        step(self, [&](XmlWalk& walk) {
            --walk.depth;
            if (walk.visitor.close) walk.visitor.close(without_prefix(name));
        });
    }

    static void on_text(void* self, const char* piece, int length) {
        step(self, [&](XmlWalk& walk) {
            if (walk.visitor.text) walk.visitor.text({piece, static_cast<std::size_t>(length)});
        });
    }

    static void on_doctype(void* self, const char* /*name*/, const char* /*system*/, const char* /*id*/,
                           int /*subset*/) {
        step(self, [](XmlWalk& walk) { walk.fault = "a DOCTYPE is not allowed"; });
    }
};

}  // namespace

std::string_view XmlTag::operator[](std::string_view attribute) const {
    for (const char** pair = attributes; *pair != nullptr; pair += 2) {
        if (without_prefix(pair[0]) == attribute) return pair[1];
    }
    return {};
}

std::string walk_xml(std::string_view xml, const XmlVisitor& visitor) {
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(XML_ParserCreate(nullptr),
                                                                              XML_ParserFree);
    XmlWalk walk{.visitor = visitor, .parser = parser.get()};
    XML_SetUserData(walk.parser, &walk);
    XML_SetElementHandler(walk.parser, XmlWalk::on_open, XmlWalk::on_close);
    XML_SetCharacterDataHandler(walk.parser, XmlWalk::on_text);
    XML_SetStartDoctypeDeclHandler(walk.parser, XmlWalk::on_doctype);

    bool parsed = true;
    do {
        const std::string_view piece = xml.substr(0, 8 * limits::megabyte);  // Expat copies what it is given.
        xml.remove_prefix(piece.size());
        parsed =
            XML_Parse(walk.parser, piece.data(), static_cast<int>(piece.size()), xml.empty() ? 1 : 0) == XML_STATUS_OK;
    } while (parsed && !xml.empty());
    if (walk.failure) std::rethrow_exception(walk.failure);
    return parsed || !walk.fault.empty() ? walk.fault : XML_ErrorString(XML_GetErrorCode(walk.parser));
}

}  // namespace furrow::input
