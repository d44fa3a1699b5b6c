#pragma once

#include <functional>

#include "scenarios/text/xml_reader.hpp"
#include "scenarios/workbooks/sheets.hpp"

namespace furrow::input {

struct XmlTag {
    std::string_view name;
    XmlAttributes attributes;

    [[nodiscard]] std::string_view operator[](std::string_view attribute) const { return attributes[attribute]; }
};

/// What to do on the way through a document. Each may be left out, and may throw.
struct XmlVisitor {
    std::function<void(const XmlTag&)> open;
    std::function<void(std::string_view name)> close;
    std::function<void(std::string_view piece)> text;
};

/// Reads one part of a workbook. Faulty XML is refused as damage to `sheets`.
void walk_xml(const std::string& part, std::string_view xml, const SheetBuilder& sheets, const XmlVisitor& visitor);

}  // namespace furrow::input
