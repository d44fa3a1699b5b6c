// Office Open XML workbooks, as ECMA-376 part 1 describes them.

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <set>
#include <utility>

#include "scenarios/text/words.hpp"
#include "scenarios/workbooks/number_formats.hpp"
#include "scenarios/workbooks/xml_walk.hpp"

namespace furrow::input {
namespace {

/// Gathers the text of a string, which may come in several runs. A guide to its pronunciation is no part of it.
class RichText {
public:
    void open(std::string_view name) {
        if (name == "rPh") in_guide_ = true;
        in_text_ = name == "t" && !in_guide_;
    }
    void close(std::string_view name) {
        if (name == "rPh") in_guide_ = false;
        in_text_ = false;
    }
    void add(std::string_view piece) {
        if (in_text_) text_ += piece;
    }
    /// Excel writes a carriage return as _x000D_.
    [[nodiscard]] std::string take() { return replaced(std::exchange(text_, {}), "_x000D_", ""); }

private:
    std::string text_;
    bool in_text_ = false;
    bool in_guide_ = false;
};

/// From 0, for a reference such as "AB12"; empty if there is none.
std::optional<double> column_in(std::string_view reference) {
    double column = 0;
    for (const char c : lower_case(reference)) column = is_letter(c) ? 26 * column + (c - 'a' + 1) : column;
    return column > 0 ? std::optional(column - 1) : std::nullopt;
}

/// The item at a position that the XML gives; null if there is none.
template <class Item>
const Item* item_at(const std::vector<Item>& items, std::string_view position) {
    const double index = xml_number(position).value_or(-1);
    return index >= 0 && index < static_cast<double>(items.size()) ? &items[static_cast<std::size_t>(index)] : nullptr;
}

class XlsxReader {
public:
    XlsxReader(const WorkbookParts& parts, SheetBuilder& sheets) : parts_(parts), sheets_(sheets) {}

    void read(const std::string& workbook_xml) {
        read_relationships();
        read_styles();
        read_shared_strings();
        std::vector<std::pair<std::string, std::string>> names_and_ids;
        walk_xml("xl/workbook.xml", workbook_xml, sheets_, {.open = [&](const XmlTag& tag) {
                     if (tag.name == "workbookPr" && (tag["date1904"] == "1" || tag["date1904"] == "true"))
                         from_1904_ = true;
                     if (tag.name != "sheet") return;
                     sheets_.count(1, 0);
                     names_and_ids.emplace_back(tag["name"], tag["id"]);
                 }});
        for (const auto& [name, id] : names_and_ids) {
            // Each part is read once, so a small file cannot ask for endless work.
            const auto target = targets_.find(id);
            const bool is_new = target != targets_.end() && read_.insert(lower_case(target->second)).second;
            const auto xml = is_new ? parts_(target->second) : std::nullopt;
            if (!xml) sheets_.refuse_damage(fmt::format("the sheet {} is missing", in_quotes(name)));
            sheets_.begin_sheet(name);
            read_sheet(target->second, *xml);
        }
    }

private:
    /// A cell as it stands in the XML.
    struct Stored {
        std::string type;
        ShownAs format = ShownAs::number;
        std::string value;
        std::optional<std::string> formula;
    };

    void walk_if_present(const std::string& part, const XmlVisitor& visitor) const {
        if (const auto xml = parts_(part)) walk_xml(part, *xml, sheets_, visitor);
    }

    void read_relationships() {
        walk_if_present("xl/_rels/workbook.xml.rels", {.open = [&](const XmlTag& tag) {
                            if (tag.name != "Relationship") return;
                            sheets_.count(1, 0);
                            const std::string part =
                                (std::filesystem::path("/xl") / tag["Target"]).lexically_normal().relative_path();
                            targets_.emplace(tag["Id"], part);
                            if (tag["Type"].ends_with("/styles")) styles_part_ = part;
                            if (tag["Type"].ends_with("/sharedStrings")) strings_part_ = part;
                        }});
    }

    /// Other lists in the same part have elements of the same names, for named styles and conditional formats.
    void read_styles() {
        std::map<std::string, ShownAs, std::less<>> coded;
        std::string list;
        const auto open = [&](const XmlTag& tag) {
            if (tag.name == "numFmts" || tag.name == "cellXfs") list = tag.name;
            if (!list.empty()) sheets_.count(1, 0);
            if (list == "numFmts" && tag.name == "numFmt")
                coded.emplace(tag["numFmtId"], coded_format(tag["formatCode"]));
            if (list != "cellXfs" || tag.name != "xf") return;
            const auto own = coded.find(tag["numFmtId"]);
            const double id = std::clamp(xml_number(tag["numFmtId"]).value_or(0), 0.0, 1000.0);
            styles_.push_back(own != coded.end() ? own->second : built_in_format(static_cast<int>(id)));
        };
        const auto close = [&](std::string_view name) {
            if (name == list) list.clear();
        };
        walk_if_present(styles_part_, {.open = open, .close = close});
    }

    void read_shared_strings() {
        RichText text;
        const auto close = [&](std::string_view name) {
            text.close(name);
            if (name != "si") return;
            if (strings_.size() == limits::table_cells) sheets_.refuse_damage("it has more strings than cells");
            strings_.push_back(text.take());
        };
        walk_if_present(strings_part_, {.open = [&](const XmlTag& tag) { text.open(tag.name); },
                                        .close = close,
                                        .text = [&](std::string_view piece) { text.add(piece); }});
    }

    /// A row or a cell that does not give its place follows the one before.
    void read_sheet(const std::string& part, const std::string& xml) {
        double line = 0;
        double column = -1;
        Stored cell;
        RichText inline_text;
        std::string* filling = nullptr;
        const auto open = [&](const XmlTag& tag) {
            inline_text.open(tag.name);
            filling = tag.name == "v" ? &cell.value : tag.name == "f" ? &cell.formula.emplace() : nullptr;
            if (tag.name == "row") {
                line = std::max(xml_number(tag["r"]).value_or(line + 1), 1.0);
                column = -1;
            } else if (tag.name == "c") {
                column = column_in(tag["r"]).value_or(column + 1);
                const ShownAs* format = item_at(styles_, tag["s"].empty() ? "0" : tag["s"]);
                cell = {.type = std::string(tag["t"]), .format = format != nullptr ? *format : ShownAs::number};
            }
        };
        const auto close = [&](std::string_view name) {
            inline_text.close(name);
            filling = nullptr;
            if (name == "is") cell.value = inline_text.take();
            if (name == "c") sheets_.put(std::max(column, 0.0), spelt(cell));
            if (name == "row") sheets_.end_row(line);
        };
        const auto text = [&](std::string_view piece) {
            inline_text.add(piece);
            if (filling != nullptr) *filling += piece;
        };
        sheets_.screen(xml, "</c>");
        walk_xml(part, xml, sheets_, {.open = open, .close = close, .text = text});
    }

    [[nodiscard]] Cell spelt(const Stored& cell) const {
        // A program that writes a formula may leave it for a spreadsheet to work out. That is no empty cell.
        if (cell.value.empty()) return {cell.formula && cell.type != "str" ? "=" + *cell.formula : ""};
        if (cell.type == "s") {
            const std::string* shared = item_at(strings_, cell.value);
            if (shared == nullptr) sheets_.refuse_damage("a cell's text is missing");
            return {*shared};
        }
        if (cell.type == "b") return {cell.value == "1" || cell.value == "true" ? "true" : "false"};
        if (cell.type == "d" && cell.format == ShownAs::date) return {without_midnight(cell.value)};
        const auto number = cell.type.empty() || cell.type == "n" ? xml_number(cell.value) : std::nullopt;
        return number ? formatted_cell(*number, cell.format, from_1904_) : Cell{cell.value};
    }

    static std::string without_midnight(const std::string& stamp) { return stamp.substr(0, stamp.find("T00:00:00")); }

    const WorkbookParts& parts_;
    SheetBuilder& sheets_;
    std::map<std::string, std::string> targets_;  ///< The part that each relationship's id leads to.
    std::set<std::string> read_;
    std::string styles_part_ = "xl/styles.xml";
    std::string strings_part_ = "xl/sharedStrings.xml";
    std::vector<ShownAs> styles_;
    std::vector<std::string> strings_;
    bool from_1904_ = false;
};

}  // namespace

void parse_xlsx(const std::string& workbook_xml, const WorkbookParts& parts, SheetBuilder& sheets) {
    XlsxReader(parts, sheets).read(workbook_xml);
}

}  // namespace furrow::input
