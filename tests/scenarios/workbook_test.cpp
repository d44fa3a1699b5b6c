#include "scenarios/workbooks/workbook.hpp"

#include <filesystem>
#include <map>

#include "tests/scenarios/reading.hpp"

using namespace furrow;
using Catch::Contains;
using test::Farm;

namespace {

std::string xlsx_text(const std::string& at, const std::string& text) {
    return "<c r='" + at + "' t='inlineStr'><is><t>" + text + "</t></is></c>";
}

/// A header, and a row that is still open.
const std::string xlsx_rows = "<worksheet><sheetData><row r='1'>" + xlsx_text("A1", "at") + xlsx_text("B1", "area") +
                              xlsx_text("C1", "due") + "</row><row r='2'>" + xlsx_text("A2", "[0, 1]") +
                              xlsx_text("B2", "1 ha");
const test::Settings from_xlsx{"start=2025-07-01", "site.fields=[{file: mac.xlsx}]"};

/// As an older Mac saves it, with a sheet of notes before this one.
void write_xlsx(const Farm& farm, const std::string& sheet) {
    const std::pair<std::string, std::string> parts[] = {
        {"[Content_Types].xml",
         "<Types><Override "
         "ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml'/></Types>"},
        {"xl/workbook.xml",
         R"(<workbook><workbookPr date1904="1"/><sheets><sheet name="notes" r:id="a"/><sheet name="plots" r:id="b"/></sheets></workbook>)"},
        {"xl/_rels/workbook.xml.rels",
         "<Relationships><Relationship Id='a' Type='/worksheet' Target='a.xml'/><Relationship Id='b' Type='/worksheet' "
         "Target='b.xml'/></Relationships>"},
        {"xl/styles.xml",
         "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[hh]:mm:ss'/></numFmts><cellXfs><xf "
         "numFmtId='0'/><xf numFmtId='14'/><xf numFmtId='164'/></cellXfs></styleSheet>"},
        {"xl/a.xml",
         "<worksheet><sheetData><row r='1'>" + xlsx_text("A1", "Read me") + "</row></sheetData></worksheet>"},
        {"xl/b.xml", sheet}};
    for (const auto& [name, text] : parts) test::add_to_zip(farm.path("mac.zip"), name, text);
    std::filesystem::rename(farm.path("mac.zip"), farm.path("mac.xlsx"));
}

using Parts = std::map<std::string, std::string>;

std::vector<input::Row> first_sheet(const Parts& parts) {
    const auto part = [&](const std::string& name) {
        return parts.contains(name) ? std::optional(parts.at(name)) : std::nullopt;
    };
    return input::parse_workbook(part, "book").at(0).rows;
}

/// One sheet with these rows, whose style 1 has this format: a built-in one's number, or a code.
Parts xlsx_parts(const std::string& rows, const std::string& format = "0") {
    const bool built_in = format.size() <= 2 && format.find_first_not_of("0123456789") == std::string::npos;
    return {
        {"xl/workbook.xml", "<x:workbook><x:sheets><x:sheet name='a' r:id='r1'/></x:sheets></x:workbook>"},
        {"xl/_rels/workbook.xml.rels",
         "<Relationships><Relationship Id='r1' Target='/xl/worksheets/a.xml'/></Relationships>"},
        {"xl/styles.xml",
         "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + format +
             "'/></numFmts><cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf numFmtId='0'/><xf numFmtId='" +
             (built_in ? format : "164") + "'/></cellXfs></styleSheet>"},
        {"xl/sharedStrings.xml",
         "<sst><si><t>plain</t></si><si><r><t>in </t></r><r><t>runs</t></r><rPh><t>guide</t></rPh></si></sst>"},
        {"xl/worksheets/a.xml", "<worksheet><sheetData>" + rows + "</sheetData></worksheet>"}};
}

Parts ods_parts(const std::string& rows) {
    return {{"content.xml", "<office:document-content><table:table table:name='a'>" + rows +
                                "</table:table></office:document-content>"}};
}

std::string ods_cell(const std::string& attributes, const std::string& shown) {
    return "<table:table-cell " + attributes + "><text:p>" + shown + "</text:p></table:table-cell>";
}

std::string ods_row(const std::string& cells, const std::string& attributes = "") {
    return "<table:table-row " + attributes + ">" + cells + "</table:table-row>";
}

void write_workbook(const Farm& farm, const std::string& name, const Parts& parts) {
    for (const auto& [part, text] : parts) test::add_to_zip(farm.path("book.zip"), part, text);
    std::filesystem::rename(farm.path("book.zip"), farm.path(name));
}

}  // namespace

TEST_CASE("the right sheet is found, and dates may count from 1904") {
    const Farm farm;
    // 14 July 2025 is day 45852 from 1900, and 1462 fewer from 1904.
    write_xlsx(farm, xlsx_rows + "<c r='C2' s='1'><v>44390</v></c></row></sheetData></worksheet>");
    const std::vector<Field> fields = farm.fields(from_xlsx);
    CHECK(fields.at(0).id == "1");
    CHECK(fields.at(0).due / day == 14);
}

TEST_CASE("a workbook is read whole or refused") {
    const Farm farm;
    const std::string end = "</sheetData></worksheet>";
    const std::string third = "<row r='3'>" + xlsx_text("A3", "[0, 2]") + xlsx_text("B3", "2 ha");
    write_xlsx(farm, xlsx_rows + "</row>" + third + "</row><row r='1048576' ht='12'/>" + end);
    CHECK(farm.fields(from_xlsx).size() == 2);
    write_xlsx(farm, xlsx_rows + "</row>" + third);
    farm.refuses(from_xlsx, "cannot be read to its end");
    write_xlsx(farm, xlsx_rows + "</row>" + third + "<c r='XFD3' s='0'/></row>" + end);
    CHECK(farm.fields(from_xlsx).size() == 2);
    write_xlsx(farm, xlsx_rows + "</row>" + third + "<c r='XFD3'><v>1</v></c></row>" + end);
    farm.refuses(from_xlsx, "limit of 2500 columns");
    write_xlsx(farm, xlsx_rows + "<c r='C2' t='s'><v>7</v></c></row>" + end);
    farm.refuses(from_xlsx, "a cell's text is missing");
    write_xlsx(farm, "<!DOCTYPE worksheet [<!ENTITY a 'b'>]>" + xlsx_rows + "</row>" + end);
    farm.refuses(from_xlsx, "DOCTYPE");
    write_xlsx(farm, xlsx_rows + "<c r='C2' s='2'><v>0.25</v></c></row>" + end);
    CHECK(farm.fields(from_xlsx).at(0).due / hour == 6);
    write_xlsx(farm, xlsx_rows + "<c r='C2' s='2'><v>1.25</v></c></row>" + end);
    CHECK(farm.fields(from_xlsx).at(0).due / hour == 30);
}

TEST_CASE("a spreadsheet's times of day and lengths of time are read") {
    const Farm farm;
    const auto text = [](const std::string& words) {
        return "<table:table-cell office:value-type='string'><text:p>" + words + "</text:p></table:table-cell>";
    };
    const auto time = [](const std::string& value) {
        return "<table:table-cell office:value-type='time' office:time-value='" + value + "'/>";
    };
    test::add_to_zip(farm.path("times.zip"), "content.xml",
                     "<office:document-content><table:table table:name='a'><table:table-row>" + text("at") +
                         text("work_time") + text("due") + "</table:table-row><table:table-row>" + text("[0, 1]") +
                         time("PT26H15M00S") + time("PT08H30M00S") +
                         "</table:table-row></table:table></office:document-content>");
    std::filesystem::rename(farm.path("times.zip"), farm.path("times.ods"));
    farm.write("times.csv", "at;work_time;due\n[0, 1];26:15:00;08:30\n");
    for (const std::string name : {"times.ods", "times.csv"}) {
        const Field field = farm.fields({"start=07:00", "site.fields=[{file: " + name + "}]"}).at(0);
        CHECK(field.work_time / hour == 26.25);
        CHECK(field.due / hour == 1.5);
    }
    farm.refuses({"site.fields.0={id: a, at: [0, 0], work_time: '1:30'}"}, "not a clear length of time");
}

TEST_CASE("an xlsx number is what its format shows it to be") {
    struct Case {
        const char* format;
        const char* stored;
        const char* read;
    };
    // Day 45852 is 14 July 2025, and 0.354166667 of a day is 8.5 hours.
    const Case cases[] = {{"0", "2.3450000000000002", "2.345"},
                          {"2", "1.5E-3", "0.0015"},
                          {"9", "0.07", "7%"},
                          {"0.0%;[Red]-0.0%", "0.125", "12.5%"},
                          {"0.0\\%", "0.5", "0.5%"},
                          {"0\" %\"", "5", "5%"},
                          {"0.00\" ha\"", "12.5", "12.5"},
                          {"[Red]#,##0\\ \\d\\a\\y\\s", "3", "3"},
                          {"#,##0.00\\ [$USD]", "40", "40"},
                          {"General", "45852", "45852"},
                          {"14", "45852", "2025-07-14"},
                          {"22", "45852", "2025-07-14 00:00"},
                          {"[$-407]d/\\ mmmm\\ yyyy;@", "45852", "2025-07-14"},
                          {"dd.mm.yyyy hh:mm", "45852.354166667", "2025-07-14 08:30"},
                          {"dd.mm.yyyy hh:mm", "45851.9999999999", "2025-07-14 00:00"},
                          {"h:mm AM/PM", "0.354166667", "08:30:00"},
                          {"46", "1.09375", "26:15:00"},
                          {"[mm]", "0.0625", "01:30:00"}};
    for (const auto& [format, stored, read] : cases) {
        INFO(format);
        CHECK(first_sheet(xlsx_parts("<row><c s='1'><v>" + std::string(stored) + "</v></c></row>", format))
                  .at(0)
                  .cells.at(0) == read);
    }
}

TEST_CASE("xlsx cells of each type are read, with or without their places") {
    const std::vector<input::Row> rows = first_sheet(xlsx_parts(
        "<row><c t='s'><v>0</v></c><c/><c t='s'><v>1</v></c><c t='b'><v>1</v></c><c t='b'><v>0</v></c></row><row/>"
        "<row><c r='B3'><f>1+1</f><v>2</v></c><c><f>B3*2</f><v/></c><c t='str'><f>\"\"</f><v/></c><c "
        "t='e'><v>#REF!</v></c>"
        "<c t='d' s='1'><v>2025-07-14T00:00:00</v></c></row>",
        "14"));
    REQUIRE(rows.size() == 2);
    CHECK(rows[0].cells == std::vector<std::string>{"plain", "", "in runs", "true", "false"});
    CHECK(rows[1].cells == std::vector<std::string>{"", "2", "=B3*2", "", "#REF!", "2025-07-14"});
    CHECK(rows[1].line == 3);
}

TEST_CASE("ods cells give their values, and not the text that is shown") {
    const std::string cells =
        ods_cell("office:value-type='float' office:value='2.345' table:number-columns-repeated='2'", "2,3") +
        "<table:covered-table-cell/>" + ods_cell("office:value-type='percentage' office:value='0.07'", "7 %") +
        ods_cell("office:value-type='currency' office:value='1500'", "1.500,00 €") +
        ods_cell("office:value-type='boolean' office:boolean-value='true'", "WAHR") +
        ods_cell("office:value-type='date' office:date-value='2025-04-03'", "03/04/25") +
        ods_cell("office:value-type='time' office:time-value='P1DT2H15M'", "26:15") +
        ods_cell("office:value-type='float' office:value='0' table:formula='of:=1/0'", "#DIV/0!") +
        "<table:table-cell office:value-type='string'><office:annotation><text:p>a note</text:p></office:annotation>"
        "<text:p>long<text:s/><text:span>acre</text:span></text:p></table:table-cell>"
        "<table:table-cell table:number-columns-repeated='16000'/>";
    const std::string blank = ods_row("<table:table-cell/>", "table:number-rows-repeated='1000000'");
    const std::vector<input::Row> rows =
        first_sheet(ods_parts(ods_row("") + ods_row(cells, "table:number-rows-repeated='2'") + blank + blank));
    REQUIRE(rows.size() == 2);
    CHECK(rows[1].line == 3);
    CHECK(rows[1].cells == std::vector<std::string>{"2.345", "2.345", "", "7%", "1500", "true", "2025-04-03",
                                                    "26:15:00", "#DIV/0!", "long acre"});
}

TEST_CASE("a few bytes of a workbook cannot ask for more than the limits") {
    const auto repeated = [](const std::string& text, const std::string& columns, const std::string& rows) {
        return first_sheet(ods_parts(ods_row(ods_cell("table:number-columns-repeated='" + columns + "'", text),
                                             "table:number-rows-repeated='" + rows + "'")));
    };
    CHECK_THROWS_WITH(repeated("a", "1e18", "1"), Contains("2500 columns"));
    CHECK_THROWS_WITH(repeated("a", "1", "2000000"), Contains("1200000 rows"));
    CHECK_THROWS_WITH(repeated("a", "2000", "1e18"), Contains("4200000 cells"));
    CHECK_THROWS_WITH(repeated(std::string(1000, 'a'), "1", "1000000"), Contains("128 MB"));
}

TEST_CASE("a number cell has no decimal comma, whatever the text beside it has") {
    const Farm farm;
    const auto text = [](const std::string& words) { return "<c t='inlineStr'><is><t>" + words + "</t></is></c>"; };
    const auto number = [](const std::string& value) { return "<c><v>" + value + "</v></c>"; };
    const std::string header =
        "<row>" + text("id") + text("at") + text("area (ha)") + text("loss_per_day (%)") + text("due") + "</row>";
    const std::string first = "<row>" + number("1.125") + text("[0, 1]") + number("2.345") +
                              "<c s='1'><v>0.05</v></c>" + text("1 h") + "</row>";
    write_workbook(farm, "a.xlsx",
                   xlsx_parts(header + first + "<row>" + text("b") + text("[0, 2]") + text("12,5") + number("5") +
                                  text("1 h") + "</row>",
                              "9"));
    const std::vector<Field> fields = farm.fields({"site.fields=[{file: a.xlsx}]"});
    REQUIRE(fields.size() == 2);
    CHECK(fields[0].id == "1.125");
    CHECK(fields[0].area.si == Approx(23'450));
    CHECK(fields[1].area.si == 125'000);
    CHECK(fields[0].loss_per_day == 0.05);
    CHECK(fields[1].loss_per_day == 0.05);
    CHECK(farm.fields({"site.fields=[{file: a.xlsx, filter: area > 10}]"}).size() == 1);

    // Nor does it tell which mark the text has.
    write_workbook(farm, "a.xlsx",
                   xlsx_parts(header + first + "<row>" + text("b") + text("[0, 2]") + text("1,500") + "</row>", "9"));
    farm.refuses({"site.fields=[{file: a.xlsx}]"}, "a.xlsx:3: '1,500' is ambiguous");
    write_workbook(
        farm, "a.xlsx",
        xlsx_parts(header + first + "<row>" + text("b") + text("[0, 2]") + text("1,500") + text("0,5") + "</row>",
                   "9"));
    farm.refuses({"site.fields=[{file: a.xlsx}]"}, "a.xlsx:3: '1,500' is ambiguous");
}
