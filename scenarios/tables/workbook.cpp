#include "scenarios/tables/workbook.hpp"

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <cpl_vsi.h>
#include <fmt/core.h>
#include <gdal.h>
#include <ogr_api.h>

#include <algorithm>
#include <set>
#include <utility>

#include "scenarios/land/folders.hpp"
#include "scenarios/land/gdal.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

void require_few_cells(std::size_t cells, const std::string& file) {
    if (cells <= limits::table_cells) return;
    throw InputError({file}, fmt::format("The workbook passes the limit of {} cells.", limits::table_cells),
                     "Cut it down.");
}

/// Counts filled cells by their end tags, since GDAL holds a whole sheet before it gives a row.
void screen_cells(const std::string& file, const Paths& parts) {
    const std::string_view tag = has_extension(file, ".ods") ? "</table:table-cell>" : "</c>";
    std::string block;
    std::size_t cells = 0;
    for (const std::string& part : parts) {
        const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> stream(VSIFOpenL(part.c_str(), "rb"), VSIFCloseL);
        std::size_t matched = 0;
        while (stream) {
            block.resize(limits::megabyte);
            block.resize(VSIFReadL(block.data(), 1, block.size(), stream.get()));
            if (block.empty()) break;
            for (const char c : block) {
                matched = c == tag[matched] ? matched + 1 : 0;
                if (matched < tag.size()) continue;
                matched = 0;
                require_few_cells(++cells, file);
            }
        }
    }
}

/// Workbooks begun on older Macs do, and GDAL does not notice.
bool counts_days_from_1904(const std::string& file) {
    const std::string text = bytes_of(archive_root(file) + "/xl/workbook.xml", limits::table_bytes).value_or("");
    return text.find("date1904=\"1\"") != std::string::npos || text.find("date1904=\"true\"") != std::string::npos;
}

/// GDAL writes a date cell as 2025/07/14, with any time after it.
void move_date_to_1904(std::string& cell) {
    constexpr int days_between_epochs = 1462;
    constexpr std::size_t date_length = 10;
    if (cell.size() < date_length || cell[4] != '/' || cell[7] != '/') return;
    const auto moment = parse_moment(cell.substr(0, date_length), {});
    if (moment && moment->date) cell.replace(0, date_length, date_text(*moment->date + days_between_epochs));
}

/// The positions of the cell styles that show elapsed hours, as [h]:mm does.
std::set<std::string> stopwatch_styles(const std::string& file) {
    const std::string text = bytes_of(archive_root(file) + "/xl/styles.xml", limits::table_bytes).value_or("");
    const CPLXMLTreeCloser tree(CPLParseXMLString(text.c_str()));
    const auto items_of = [&](const char* list) {
        std::vector<const CPLXMLNode*> items;
        const CPLXMLNode* parent = CPLGetXMLNode(tree.get(), list);
        for (const CPLXMLNode* item = parent != nullptr ? parent->psChild : nullptr; item != nullptr;
             item = item->psNext) {
            if (item->eType == CXT_Element) items.push_back(item);
        }
        return items;
    };
    std::set<std::string> formats{"46"};  // The built-in one.
    for (const CPLXMLNode* format : items_of("=styleSheet.numFmts")) {
        if (lower_case(CPLGetXMLValue(format, "formatCode", "")).starts_with("[h"))
            formats.insert(CPLGetXMLValue(format, "numFmtId", ""));
    }
    std::set<std::string> styles;
    int position = 0;
    for (const CPLXMLNode* style : items_of("=styleSheet.cellXfs")) {
        if (formats.contains(CPLGetXMLValue(style, "numFmtId", ""))) styles.insert(std::to_string(position));
        ++position;
    }
    return styles;
}

/// GDAL would read 26:15:00 as 02:15:00.
void refuse_stopwatch_days(const std::string& file, const Paths& parts) {
    const std::set<std::string> styles = stopwatch_styles(file);
    for (const std::string& part : styles.empty() ? Paths{} : parts) {
        const std::string text = replaced(bytes_of(part, 2 * limits::table_bytes).value_or(""), "'", "\"");
        for (std::size_t at = text.find("<c "); at != std::string::npos;) {
            const std::size_t start = std::exchange(at, text.find("<c ", at + 1));
            const std::string_view cell = std::string_view(text).substr(start, at - start);
            const auto after = [&](std::string_view mark) {
                const std::size_t found = cell.find(mark);
                const std::string_view rest = found == std::string::npos ? "" : cell.substr(found + mark.size());
                return std::string(rest.substr(0, rest.find_first_of("\"<")));
            };
            const bool is_number = after(" t=\"").empty() || after(" t=\"") == "n";
            if (!is_number || !styles.contains(after(" s=\"")) || CPLAtof(after("<v>").c_str()) < 1) continue;
            throw InputError(
                {file}, fmt::format("Cell {} holds a time of 24 hours or more, which cannot be read.", after(" r=\"")),
                "Give it as a number with a unit, such as 26.25 h, or save the sheet as CSV.");
        }
    }
}

/// OpenDocument holds 08:30:00 as PT08H30M00S.
void spell_out_time(std::string& cell) {
    const bool is_time = cell.starts_with("PT") && cell.ends_with('S') &&
                         cell.find_first_not_of("0123456789.HM", 2) == cell.size() - 1 &&
                         cell.find('H') < cell.find('M') && cell.find('M') != std::string::npos;
    if (is_time) cell = replaced(replaced(cell.substr(2, cell.size() - 3), "H", ":"), "M", ":");
}

}  // namespace

std::vector<Sheet> read_sheets(const std::string& file, const Origin& origin) {
    const GdalScope scope;
    const Paths parts = archive_members(file, origin, 2 * limits::table_bytes);
    screen_cells(file, parts);
    refuse_stopwatch_days(file, parts);
    const bool from_1904 = counts_days_from_1904(file);
    const bool is_ods = has_extension(file, ".ods");
    const Dataset dataset = open_vector(file);
    std::vector<Sheet> sheets;
    std::size_t cells = 0;
    for (int i = 0; dataset && i < GDALDatasetGetLayerCount(dataset.get()); ++i) {
        OGRLayerH source = GDALDatasetGetLayer(dataset.get(), i);
        Sheet& sheet = sheets.emplace_back(Sheet{.name = OGR_L_GetName(source)});
        while (const OwnedFeature next = next_feature(source)) {
            Row& row = sheet.rows.emplace_back(
                Row{.line = static_cast<int>(OGR_F_GetFID(next.get())), .cells = values_of(next.get())});
            if (from_1904) std::ranges::for_each(row.cells, move_date_to_1904);
            if (is_ods) std::ranges::for_each(row.cells, spell_out_time);
            cells += row.cells.size();
            require_few_cells(cells, file);
        }
    }
    if (dataset && !GdalScope::failed()) return sheets;
    throw InputError({file}, fmt::format("The workbook cannot be read to its end{}.", GdalScope::complaint()),
                     "It may be damaged, or use cells beyond column 2,000. Save the sheet as CSV.");
}

}  // namespace furrow::input
