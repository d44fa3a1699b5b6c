#pragma once

// What the readers of the two formats share.

#include "scenarios/workbooks/workbook.hpp"

namespace furrow::input {

struct Cell {
    std::string text;
    bool is_number = false;
};

/// `suffix` is "%" or nothing.
Cell number_cell(double value, std::string_view suffix = "");

/// "08:30:00", or "26:15:00" for a length of time.
Cell time_cell(double seconds);

/// A number as XML spells it; empty if `text` is anything else.
std::optional<double> xml_number(std::string_view text);

/// Gathers cells into sheets. Throws `InputError` past a limit, however few bytes of XML ask for the cells.
class SheetBuilder {
public:
    explicit SheetBuilder(std::string file) : file_(std::move(file)) {}

    [[nodiscard]] const std::string& file() const { return file_; }

    /// Refuses XML with too many of these end tags of cells, which is far quicker than reading them.
    void screen(std::string_view xml, std::string_view end_tag) const;

    void begin_sheet(std::string_view name);

    /// Columns count from 0. An empty cell is ignored, however far out it lies.
    void put(double column, const Cell& cell);

    /// Ends the row that has been put, which stands `times` times from `line` on.
    void end_row(double line, double times = 1);

    /// Counts cells and text that are held elsewhere towards the limits.
    void count(double cells, double bytes);

    [[noreturn]] void refuse_damage(const std::string& cause) const;

    [[nodiscard]] std::vector<Sheet> take() { return std::move(sheets_); }

private:
    std::string file_;
    std::vector<Sheet> sheets_;
    Row row_;
    double row_bytes_ = 0;
    double cells_ = 0;
    double bytes_ = 0;
};

void parse_xlsx(const std::string& workbook_xml, const WorkbookParts& parts, SheetBuilder& sheets);
void parse_ods(const std::string& content_xml, SheetBuilder& sheets);

}  // namespace furrow::input
