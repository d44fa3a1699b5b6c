#include "scenarios/workbooks/xml_walk.hpp"

#include <fmt/core.h>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

/// Grouped rows and drawings nest further than data do.
constexpr XmlRules workbook_rules{.deepest = 4 * limits::nesting, .allows_doctype = false};

class PartReader : public XmlReader {
public:
    PartReader(const std::string& part, const SheetBuilder& sheets, const XmlVisitor& visitor)
        : XmlReader(part, workbook_rules), sheets_(sheets), visitor_(visitor) {}

private:
    void open(std::string_view name, XmlAttributes attributes) override {
        if (visitor_.open) visitor_.open({name, attributes});
    }
    void close(std::string_view name) override {
        if (visitor_.close) visitor_.close(name);
    }
    void characters(std::string_view piece) override {
        if (visitor_.text) visitor_.text(piece);
    }
    void refuse_markup(const std::string& cause, const std::string& /*remedy*/) const override {
        const std::string clause = lower_case(cause.substr(0, 1)) + cause.substr(1, cause.size() - 2);
        sheets_.refuse_damage(fmt::format("in {}, {}", in_quotes(here().file), clause));
    }

    const SheetBuilder& sheets_;
    const XmlVisitor& visitor_;
};

}  // namespace

void walk_xml(const std::string& part, std::string_view xml, const SheetBuilder& sheets, const XmlVisitor& visitor) {
    PartReader(part, sheets, visitor).feed(xml, true);
}

}  // namespace furrow::input
