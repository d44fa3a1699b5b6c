#include "scenarios/text/xml_reader.hpp"

#include <expat.h>
#include <fmt/core.h>

#include <algorithm>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

std::string_view without_prefix(std::string_view name) { return name.substr(name.find(':') + 1); }

}  // namespace

std::string_view XmlAttributes::operator[](std::string_view name) const {
    for (const char** pair = pairs_; *pair != nullptr; pair += 2) {
        if (same_name(name, without_prefix(pair[0]))) return trimmed(pair[1]);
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

XmlReader::XmlReader(std::string file, const XmlRules& rules)
    : file_(std::move(file)), parser_(XML_ParserCreate(rules.encoding), XML_ParserFree), deepest_(rules.deepest) {
    XML_SetUserData(parser_.get(), this);
    XML_SetStartElementHandler(parser_.get(), [](void* self, const char* name, const char** attributes) {
        guarded(self, [&](XmlReader& reader) {
            if (reader.depth_++ > reader.deepest_) {
                reader.refuse_markup(fmt::format("Elements nest deeper than the limit of {} levels.", reader.deepest_),
                                     "Export the file again.");
            }
            reader.open(without_prefix(name), XmlAttributes(attributes));
        });
    });
    XML_SetEndElementHandler(parser_.get(), [](void* self, const char* name) {
        guarded(self, [&](XmlReader& reader) {
            reader.close(without_prefix(name));
            --reader.depth_;
        });
    });
    XML_SetCharacterDataHandler(parser_.get(), [](void* self, const char* text, int length) {
        guarded(self, [&](XmlReader& reader) { reader.characters({text, static_cast<std::size_t>(length)}); });
    });
    XML_SetEntityDeclHandler(parser_.get(), [](void* self, const char*, int, const char*, int, const char*, const char*,
                                               const char*, const char*) {
        guarded(self, [](XmlReader& reader) {
            reader.refuse_markup("The XML may not declare entities.", "Remove the DOCTYPE.");
        });
    });
    if (rules.allows_doctype) return;
    XML_SetStartDoctypeDeclHandler(parser_.get(), [](void* self, const char*, const char*, const char*, int) {
        guarded(self, [](XmlReader& reader) { reader.refuse_markup("A DOCTYPE is not allowed.", "Remove it."); });
    });
}

void XmlReader::feed(std::string_view text, bool is_last) {
    if (!started_) text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    started_ = true;
    XML_Status status = XML_STATUS_OK;
    do {
        const std::string_view piece = text.substr(0, 8 * limits::megabyte);  // Expat copies what it is given.
        text.remove_prefix(piece.size());
        status =
            XML_Parse(parser_.get(), piece.data(), static_cast<int>(piece.size()), is_last && text.empty() ? 1 : 0);
    } while (status == XML_STATUS_OK && !text.empty());
    if (failure_) std::rethrow_exception(failure_);
    if (status == XML_STATUS_OK) return;
    refuse_markup(fmt::format("This is not valid XML: {}.", XML_ErrorString(XML_GetErrorCode(parser_.get()))),
                  "The file may be cut short. Export it again.");
}

Origin XmlReader::here() const { return {file_, static_cast<int>(XML_GetCurrentLineNumber(parser_.get()))}; }

void XmlReader::refuse(const std::string& cause, const std::string& remedy) const {
    throw InputError(here(), cause, remedy);
}

}  // namespace furrow::input
