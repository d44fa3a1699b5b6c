#include "scenarios/maps/xml_reader.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>

#include "scenarios/limits.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {

std::string_view XmlAttributes::operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
        if (same_name(name, pair[0])) return trimmed(pair[1]);
    }
    return {};
}

/// No exception may pass through Expat's C frames.
template <class Step>
void XmlReader::guarded(void* self, Step step) {
    XmlReader& reader = *static_cast<XmlReader*>(self);
    try {
        if (!reader.failure_) step(reader);
    } catch (...) {
        reader.failure_ = std::current_exception();
        XML_StopParser(reader.parser_.get(), XML_FALSE);
    }
}

XmlReader::XmlReader(std::string file, const char* encoding)
    : file_(std::move(file)), parser_(XML_ParserCreate(encoding), XML_ParserFree) {
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), [](void* self, const char* name, const char** attributes) {
        guarded(self, [&](XmlReader& reader) {
            if (reader.depth_++ > limits::nesting) {
                reader.refuse(fmt::format("Elements nest deeper than the limit of {} levels.", limits::nesting),
                              "Export the file again.");
            }
            const std::string_view whole = name;
            reader.open(whole.substr(whole.find(':') + 1), XmlAttributes(attributes));
        });
    });
    XML_SetEndElementHandler(parser_.get(), [](void* self, const char*) {
        guarded(self, [](XmlReader& reader) {
            reader.close();
            --reader.depth_;
        });
    });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
        guarded(self, [&](XmlReader& reader) { reader.characters({text, static_cast<std::size_t>(length)}); });
    });
    XML_SetEntityDeclHandler(parser_.get(), [](void* self, const char*, int, const char*, int, const char*, const char*,
                                               const char*, const char*) {
        guarded(self,
                [](XmlReader& reader) { reader.refuse("A map may not declare entities.", "Remove the DOCTYPE."); });
    });
}

void XmlReader::feed(std::string_view text, bool is_last) {
    if (!started_) text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    started_ = true;
    const XML_Status status = XML_Parse(parser_.get(), text.data(), static_cast<int>(text.size()), is_last ? 1 : 0);
    if (failure_) std::rethrow_exception(failure_);
    if (status == XML_STATUS_OK) return;
    refuse(fmt::format("This is not valid XML: {}.", XML_ErrorString(XML_GetErrorCode(parser_.get()))),
           "The file may be cut short. Export it again.");
}

Origin XmlReader::here() const { return {file_, static_cast<int>(XML_GetCurrentLineNumber(parser_.get()))}; }

void XmlReader::refuse(const std::string& cause, const std::string& remedy) const {
    throw InputError(here(), cause, remedy);
}

}  // namespace furrow::input
