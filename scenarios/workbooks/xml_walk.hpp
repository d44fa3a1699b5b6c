#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace furrow::input {

/// A start tag. Names are without their prefixes, which each program chooses for itself.
struct XmlTag {
    std::string_view name;
    const char** attributes = nullptr;

    /// An attribute's value; empty if it is absent.
    [[nodiscard]] std::string_view operator[](std::string_view attribute) const;
};

/// What to do on the way through a document. Each may be left out, and may throw.
struct XmlVisitor {
    std::function<void(const XmlTag&)> open;
    std::function<void(std::string_view name)> close;
    std::function<void(std::string_view piece)> text;
};

/// Returns why the XML is faulty, or nothing. Entities are refused, so no other file is ever opened.
[[nodiscard]] std::string walk_xml(std::string_view xml, const XmlVisitor& visitor);

}  // namespace furrow::input
