// OpenDocument spreadsheets, as part 3 of OASIS ODF 1.3 describes them.

#include <algorithm>
#include <cmath>

#include "scenarios/text/words.hpp"
#include "scenarios/workbooks/sheets.hpp"
#include "scenarios/workbooks/xml_walk.hpp"
#include "sim/model/units.hpp"

namespace furrow::input {
namespace {

/// The seconds in a duration such as PT08H30M00S or P1DT2H; empty for other text.
std::optional<double> duration_in(std::string_view text) {
    constexpr std::pair<char, Seconds> parts[] = {{'D', day}, {'H', hour}, {'M', minute}, {'S', {1}}};
    const std::size_t start = text.find('P');
    if (start == std::string_view::npos) return std::nullopt;
    std::string rest = replaced(text.substr(start + 1), "T", "");
    double seconds = 0;
    for (const auto& [letter, unit] : parts) {
        const std::size_t end = rest.find(letter);
        if (end == std::string::npos) continue;
        const auto count = xml_number(rest.substr(0, end));
        if (!count) return std::nullopt;
        seconds += *count * unit.si;
        rest.erase(0, end + 1);
    }
    return rest.empty() ? std::optional(text.starts_with('-') ? -seconds : seconds) : std::nullopt;
}

double repeats_in(std::string_view attribute) { return std::max(std::floor(xml_number(attribute).value_or(1)), 1.0); }

class OdsReader {
public:
    explicit OdsReader(SheetBuilder& sheets) : sheets_(sheets) {}

    void open(const XmlTag& tag) {
        if (aside_ > 0 || is_aside(tag.name)) {
            ++aside_;
        } else if (tag.name == "table") {
            sheets_.begin_sheet(tag["name"]);
            line_ = 1;
        } else if (tag.name == "table-row") {
            rows_ = repeats_in(tag["number-rows-repeated"]);
            column_ = 0;
        } else if (is_cell(tag.name)) {
            begin_cell(tag);
        } else if (tag.name == "p") {
            if (!shown_.empty()) shown_ += '\n';
            in_paragraph_ = true;
        } else if (tag.name == "s" || tag.name == "tab" || tag.name == "line-break") {
            shown_ += ' ';
        }
    }

    void close(std::string_view name) {
        if (aside_ > 0) {
            --aside_;
        } else if (name == "p") {
            in_paragraph_ = false;
        } else if (is_cell(name)) {
            // A sheet ends in one empty cell that is repeated thousands of times.
            const Cell cell = spelt();
            const bool filled = !plain_punctuation(cell.text).empty();
            for (int i = 0; filled && i < columns_; ++i) sheets_.put(column_ + i, cell);
            column_ += columns_;
        } else if (name == "table-row") {
            sheets_.end_row(line_, rows_);
            line_ += rows_;
        }
    }

    void text(std::string_view piece) {
        if (in_paragraph_ && aside_ == 0) shown_ += piece;
    }

private:
    static bool is_cell(std::string_view name) { return name == "table-cell" || name == "covered-table-cell"; }

    /// Comments, drawings and the record of changes hold paragraphs and cells that are no part of the table.
    static bool is_aside(std::string_view name) {
        return name == "annotation" || name == "frame" || name == "custom-shape" || name == "shapes" ||
               name == "tracked-changes" || name == "dde-links";
    }

    void begin_cell(const XmlTag& tag) {
        columns_ = repeats_in(tag["number-columns-repeated"]);
        type_ = tag["value-type"];
        const bool is_number = type_ == "float" || type_ == "percentage" || type_ == "currency";
        value_ = is_number ? tag["value"] : tag[type_ + "-value"];
        formula_ = tag["formula"];
        shown_.clear();
    }

    /// The stored value counts, and not the text shown, which is rounded and in the author's language.
    [[nodiscard]] Cell spelt() const {
        const bool failed = shown_.starts_with("Err:") || (shown_.starts_with('#') && !shown_.starts_with("##"));
        if (type_.empty() && shown_.empty()) return {formula_};
        if (value_.empty() || (failed && !formula_.empty())) return {shown_};
        if (const auto seconds = type_ == "time" ? duration_in(value_) : std::nullopt) return time_cell(*seconds);
        // A date that is shown with no time means the whole day, though midnight may be stored with it.
        if (type_ == "date" && shown_.find(':') == std::string::npos)
            return {value_.substr(0, value_.find("T00:00:00"))};
        const auto number = type_ == "string" || type_ == "boolean" ? std::nullopt : xml_number(value_);
        if (!number) return {value_};
        if (type_ == "percentage") return number_cell(100 * *number, "%");
        return number_cell(*number, shown_.ends_with('%') ? "%" : "");
    }

    SheetBuilder& sheets_;
    int aside_ = 0;  ///< How deep inside an aside the walk is.
    bool in_paragraph_ = false;
    double line_ = 1;
    double rows_ = 1;  ///< That the present row stands for.
    double column_ = 0;
    double columns_ = 1;  ///< That the present cell stands for.
    std::string type_;
    std::string value_;
    std::string formula_;
    std::string shown_;
};

}  // namespace

void parse_ods(const std::string& content_xml, SheetBuilder& sheets) {
    sheets.screen(content_xml, "</table:table-cell>");
    OdsReader reader(sheets);
    walk_xml("content.xml", content_xml, sheets,
             {.open = [&](const XmlTag& tag) { reader.open(tag); },
              .close = [&](std::string_view name) { reader.close(name); },
              .text = [&](std::string_view piece) { reader.text(piece); }});
}

}  // namespace furrow::input
