#include "scenarios/workbooks/sheets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

void require_few_cells(double cells, const std::string& file) {
    if (cells <= limits::table_cells) return;
    throw InputError({file}, fmt::format("The workbook passes the limit of {} cells.", limits::table_cells),
                     "Cut it down.");
}

}  // namespace

Cell number_cell(double value, std::string_view suffix) {
    // A spreadsheet shows 15 digits. The rest is the noise of binary fractions, as in 100 * 0.07.
    return {.text = fmt::format("{:.15g}{}", value, suffix), .is_number = true};
}

Cell time_cell(double seconds) {
    const double whole = std::round(std::abs(seconds));
    return {fmt::format("{}{:02.0f}:{:02.0f}:{:02.0f}", seconds < 0 ? "-" : "", std::floor(whole / 3600),
                        std::fmod(std::floor(whole / 60), 60), std::fmod(whole, 60))};
}

std::optional<double> xml_number(std::string_view text) {
    text = trimmed(text);
    double value = 0;
    const auto [end, error] = std::from_chars(text.begin(), text.end(), value);
    return error == std::errc{} && end == text.end() && std::isfinite(value) ? std::optional(value) : std::nullopt;
}

void SheetBuilder::screen(std::string_view xml, std::string_view end_tag) const {
    double cells = cells_;
    for (std::size_t at = xml.find(end_tag); at != std::string_view::npos; at = xml.find(end_tag, at + 1)) ++cells;
    require_few_cells(cells, file_);
}

void SheetBuilder::begin_sheet(std::string_view name) {
    count(1, static_cast<double>(name.size()));
    sheets_.push_back({.name = std::string(name)});
}

void SheetBuilder::put(double column, const Cell& cell) {
    std::string text = plain_punctuation(cell.text);
    if (text.empty()) return;
    if (column >= limits::table_columns) {
        throw InputError({file_},
                         fmt::format("The workbook has a cell beyond the limit of {} columns.", limits::table_columns),
                         "Clear it, or save the sheet that is meant as CSV.");
    }
    const auto position = static_cast<std::size_t>(column);
    row_.cells.resize(std::max(row_.cells.size(), position + 1));
    row_.numbers.resize(row_.cells.size());
    count(0, static_cast<double>(text.size()));
    row_bytes_ += static_cast<double>(text.size());
    row_.cells[position] = std::move(text);
    row_.numbers[position] = cell.is_number;
}

void SheetBuilder::end_row(double line, double times) {
    if (row_.cells.empty()) return;
    if (sheets_.empty()) refuse_damage("a row stands outside any sheet");
    count(times * static_cast<double>(row_.cells.size()), (times - 1) * row_bytes_);
    if (line + times > limits::table_rows) {
        throw InputError({file_}, fmt::format("The workbook passes the limit of {} rows.", limits::table_rows),
                         "Cut it down.");
    }
    for (int repeat = 0; repeat < times; ++repeat) {
        row_.line = static_cast<int>(line) + repeat;
        sheets_.back().rows.push_back(row_);
    }
    row_.cells.clear();
    row_.numbers.clear();
    row_bytes_ = 0;
}

void SheetBuilder::count(double cells, double bytes) {
    require_few_cells(cells_ += cells, file_);
    if ((bytes_ += bytes) <= workbook_bytes) return;
    throw InputError({file_},
                     fmt::format("The workbook's text passes the limit of {} MB.", workbook_bytes / limits::megabyte),
                     "Cut it down.");
}

void SheetBuilder::refuse_damage(const std::string& cause) const {
    throw InputError({file_}, fmt::format("The workbook cannot be read to its end: {}.", cause),
                     "Open it in a spreadsheet and save it again, or save the sheet as CSV.");
}

std::vector<Sheet> parse_workbook(const WorkbookParts& parts, const std::string& file) {
    SheetBuilder sheets(file);
    if (const auto workbook = parts("xl/workbook.xml")) {
        parse_xlsx(*workbook, parts, sheets);
    } else if (const auto content = parts("content.xml")) {
        parse_ods(*content, sheets);
    } else {
        sheets.refuse_damage("it holds neither xl/workbook.xml nor content.xml");
    }
    return sheets.take();
}

}  // namespace furrow::input
