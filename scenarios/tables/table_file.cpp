#include "scenarios/tables/table_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "scenarios/land/folders.hpp"
#include "scenarios/land/gdal.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"
#include "scenarios/workbooks/workbook.hpp"

namespace furrow::input {
namespace {

constexpr std::string_view gzip_signature = "\x1f\x8b";
constexpr std::string_view zip_signature = "PK\3\4";
constexpr std::string_view old_excel_signature = "\xd0\xcf\x11\xe0";

bool has_any_extension(const std::string& file, std::initializer_list<std::string_view> extensions) {
    return std::ranges::any_of(extensions, [&](std::string_view ending) { return has_extension(file, ending); });
}

bool is_workbook(const std::string& file) { return has_any_extension(file, {".xlsx", ".xlsm", ".ods"}); }

/// The bytes at one of GDAL's virtual paths into the compressed `file`.
std::string unpacked(const std::string& path, const std::string& file, std::size_t most_bytes) {
    const GdalScope scope;
    GdalScope::forget_complaints();
    std::optional<std::string> bytes = bytes_of(path, most_bytes);
    if (bytes && !GdalScope::failed()) return std::move(*bytes);
    if (GdalScope::complaint().find("too large") != std::string::npos) {
        throw InputError({file},
                         fmt::format("Unpacked, the file passes the limit of {} MB.", most_bytes / limits::megabyte),
                         "Cut it down to what this scenario needs.");
    }
    throw InputError({file}, "The file cannot be unpacked to its end.", "Download or export it again.");
}

std::vector<Sheet> read_sheets(const std::string& path, const Origin& origin) {
    const std::string file = shown_path(path);
    const std::string root = archive_root(path) + "/";
    const Paths members = archive_members(path, origin, workbook_bytes);
    const WorkbookParts parts = [&](const std::string& name) -> std::optional<std::string> {
        const std::string wanted = lower_case(root + name);  // The names of parts ignore letter case.
        const auto member = std::ranges::find(members, wanted, lower_case);
        if (member == members.end()) return std::nullopt;
        return unpacked(*member, file, workbook_bytes);
    };
    return parse_workbook(parts, file);
}

/// The named sheet, or else the one with the most of the headers that are wanted.
std::vector<Row> rows_of_sheet(const std::string& path, const TableFile& source, const Headings& headings,
                               Notes& notes) {
    std::vector<Sheet> sheets = read_sheets(path, source.origin);
    std::vector<std::string> names;
    std::vector<std::size_t> known;
    for (Sheet& sheet : sheets) {
        if (!source.sheet.empty() && same_name(sheet.name, source.sheet)) return std::move(sheet.rows);
        names.push_back(sheet.name);
        known.push_back(headers_known(sheet.rows, headings));
    }
    if (!source.sheet.empty()) {
        throw InputError(source.origin,
                         fmt::format("{} has no sheet {}.", in_quotes(source.file), in_quotes(source.sheet)),
                         suggestion(source.sheet, names));
    }
    if (sheets.empty()) return {};
    const auto best = std::ranges::max_element(known);
    Sheet& sheet = sheets[best - known.begin()];
    if (std::ranges::count(known, *best) > 1) {
        notes.warn({source.file},
                   fmt::format("Several sheets could be meant, and {} was read. `layer` chooses another.",
                               in_quotes(sheet.name)));
    }
    return std::move(sheet.rows);
}

/// How well a file in an archive suits: not at all if it is not text, and else by the wanted headers that it has.
int suitability(const std::string& member, const TableFile& source, const Headings& headings) {
    if (is_workbook(member)) return 1;
    if (has_any_extension(member, {".html", ".htm", ".pdf", ".xml"})) return -1;
    const std::string bytes = unpacked(member, source.file, limits::table_bytes);
    try {
        return static_cast<int>(headers_known(decode_text(bytes, source.file, source.encoding).text, headings));
    } catch (const InputError&) {
        return -1;
    }
}

/// The named file of an archive, or else the one that suits best. Weather services pack notes beside their data.
std::string member_to_read(const TableFile& source, const Headings& headings) {
    const Paths members = archive_members(source.file, source.origin, limits::table_bytes);
    if (members.size() == 1 && is_workbook(members.front())) return members.front();
    std::vector<std::string> names;
    std::vector<int> scores;
    for (const std::string& member : members) {
        names.push_back(member.substr(archive_root(source.file).size() + 1));
        if (same_name(names.back(), source.sheet)) return member;
        scores.push_back(source.sheet.empty() ? suitability(member, source, headings) : 0);
    }
    if (!source.sheet.empty()) {
        throw InputError(source.origin,
                         fmt::format("{} has no file {}.", in_quotes(source.file), in_quotes(source.sheet)),
                         suggestion(source.sheet, names));
    }
    const auto best = std::ranges::max_element(scores);
    if (std::ranges::count(scores, *best) == 1) return members[best - scores.begin()];
    throw InputError(source.origin, fmt::format("Several files in {} could be meant.", in_quotes(source.file)),
                     fmt::format("Name one with `layer`. It holds {}.", listed(names)));
}

}  // namespace

bool is_table_file(const std::string& file) {
    return is_workbook(file) || has_any_extension(file, {".csv", ".tsv", ".txt", ".xls", ".csv.gz", ".tsv.gz"});
}

Table read_table(const TableFile& source, TableRequest request, Notes& notes, const TextParser& parse) {
    std::string path = source.file;
    std::string bytes = read_bytes(path, limits::table_bytes, source.origin);
    notes.used(path);
    if (bytes.starts_with(old_excel_signature)) {
        throw InputError(source.origin, fmt::format("{} is an old or locked Excel file.", in_quotes(path)),
                         "Save it as .xlsx with no password, or as CSV.");
    }
    TableFile chosen = source;
    if (bytes.starts_with(gzip_signature)) {
        bytes = unpacked("/vsigzip/" + path, path, limits::table_bytes);
    } else if (bytes.starts_with(zip_signature) && !is_workbook(path)) {
        path = member_to_read(source, request.headings);
        if (has_extension(path, lower_case(source.sheet))) chosen.sheet.clear();  // It named the file, not a sheet.
        bytes = unpacked(path, source.file, limits::table_bytes);
    }

    const std::string file = shown_path(path);
    request.most_rows = source.most_rows;
    Table table;
    if (is_workbook(path)) {
        TableBuilder builder(file, request);
        for (Row& row : rows_of_sheet(path, chosen, request.headings, notes)) builder.add(std::move(row));
        table = builder.finish();
    } else {
        const DecodedText decoded = decode_text(bytes, file, source.encoding);
        if (decoded.guessed) notes.warn_of_code_page(file);
        table = parse(decoded.text, file, request);
    }
    for (const int line : table.totals) notes.warn({file, line}, "This row of totals is left out.");
    return table;
}

}  // namespace furrow::input
