#include <gdal.h>
#include <gdal_utils.h>

#include <filesystem>

#include "scenarios/limits.hpp"
#include "tests/scenarios/reading.hpp"

using namespace furrow;
using Catch::Contains;
using test::Farm;

namespace {

const test::Settings from_table{"start=2025-07-01", "site.fields=[{file: fields.csv}]"};

constexpr const char* clean_table =
    "id,x,y,area,yield,due\nSüd,1500,20.5,2.5 ha,8 t/ha,2025-07-14\nb,0,7,1 ha,9.25 t/ha,2025-07-03\n";

void check_as_clean(const std::vector<Field>& fields) {
    REQUIRE(fields.size() == 2);
    CHECK(fields[0].id == "Süd");
    CHECK(fields[0].at == Point{1500, 20.5});
    CHECK(fields[0].area.si == 25000);
    CHECK(fields[1].yield.si == Approx(0.925));
    CHECK(fields[0].due / day == 14);
    CHECK(fields[1].due / day == 3);
}

/// Of text whose characters are all in Latin-1.
std::string utf16(const std::string& latin, bool big_endian) {
    std::string bytes = big_endian ? "\xfe\xff" : "\xff\xfe";
    for (const char c : latin) bytes += big_endian ? std::string{'\0', c} : std::string{c, '\0'};
    return bytes;
}

/// Three days from 1 July of each year, with `rain` in the fourth hour of each.
std::string rain_record(const std::vector<std::string>& rain_by_year) {
    std::string text = "time,rain (mm)\n";
    for (std::size_t year = 0; year < rain_by_year.size(); ++year) {
        for (int hour = 0; hour < 72; ++hour) {
            text += std::to_string(2020 + year) + "-07-0" + std::to_string(1 + hour / 24) + " " +
                    std::to_string(hour % 24) + ":00," + (hour == 3 ? rain_by_year[year] : "0") + "\n";
        }
    }
    return text;
}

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

}  // namespace

TEST_CASE("a table gives the clean result however it was saved") {
    const std::string latin =
        "id\tx\ty\tarea\tyield\tdue\r\nS\xfc"
        "d\t1500\t20.5\t2.5 ha\t8 t/ha\t14 Jul 2025\r\nb\t0\t7\t1 ha\t9.25 t/ha\t3 Jul 2025\r\n";
    const std::string untidy =
        "Our fields, 2025\n\n,,,\n Field Name , Easting ,northing,area_ha,yield_t_ha,DUE,notes\n \"Süd\" ,\"1,500\", "
        "20.5,2.5,8,7/14/2025,\"a, \"\"b\"\"\nc\"\n\nb,0,7,1,9.25,7/3/2025\nTotal,,,3.5\n";
    const std::string forms[] = {
        clean_table,
        std::string("\xef\xbb\xbf") + clean_table,
        latin,
        utf16(latin, false),
        utf16(latin, true),
        utf16(latin, false).substr(2),
        "sep=;\rID;X;Y;Area (ha);Yield [t/ha];Due\rSüd;1.500;20,5;2,5;8;14.07.2025\rb;0;7;1;9,25;03.07.2025",
        untidy,
        "id|x|y|area|yield|due\n|||ha|dt/ha|\nSüd|1 500|20.5|2.5|80|14/07/2025\nb|0|7|1|92.5|03/07/2025\n",
    };
    const Farm farm;
    for (const std::string& form : forms) {
        INFO(form);
        farm.write("fields.csv", form);
        check_as_clean(farm.fields(from_table));
    }
}

TEST_CASE("a workbook reads as its text would") {
    const Farm farm;
    GDALAllRegister();
    farm.write("fields.csvt", "String,Real,Real,Real,String,Date");
    GDALDatasetH source = GDALOpenEx(
        farm.write("fields.csv",
                   "id,x,y,area (ha),yield,due\nSüd,1500,20.5,2.5,8 t/ha,2025-07-14\nb,0,7,1,9.25 t/ha,2025-07-03\n")
            .c_str(),
        GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    for (const std::string name : {"fields.xlsx", "fields.ods"}) {
        INFO(name);
        GDALClose(GDALVectorTranslate(farm.path(name).c_str(), nullptr, 1, &source, nullptr, nullptr));
        check_as_clean(farm.fields({"start=2025-07-01", "site.fields=[{file: " + name + "}]"}));
    }
    GDALClose(source);
    farm.refuses({"site.fields=[{file: fields.xlsx, layer: feilds}]"}, "Did you mean 'fields'?");
}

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
    farm.refuses(from_xlsx, "beyond column 2,000");
    write_xlsx(farm, xlsx_rows + "<c r='C2' s='2'><v>0.25</v></c></row>" + end);
    CHECK(farm.fields(from_xlsx).at(0).due / hour == 6);
    write_xlsx(farm, xlsx_rows + "<c r='C2' s='2'><v>1.25</v></c></row>" + end);
    farm.refuses(from_xlsx, "Cell C2 holds a time of 24 hours or more");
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

TEST_CASE("code pages are named or reported, in tables and in YAML") {
    const Farm farm;
    farm.write("fields.csv", "id,x,y,area\n\xcf\xee\xeb\xe5,0,1,1 ha\n");
    CHECK_THAT(farm.warnings(from_table), Contains("Windows-1252"));
    CHECK(farm.fields({"site.fields=[{file: fields.csv, encoding: windows-1251}]"})[0].id == "Поле");
    farm.write("fields.csv", "id,x,y,area\nSüß \xe9,0,1,1 ha\n");
    CHECK(farm.fields(from_table)[0].id == "Süß é");
    const std::string yaml = std::string(test::small_farm) +
                             "name: S\xfc"
                             "d\r\n";
    for (const std::string& bytes : {yaml, utf16(yaml, false), utf16(yaml, true)}) {
        CHECK(load_scenario(farm.write("saved.yaml", bytes)).scenario.name == "Süd");
    }
}

TEST_CASE("a doubtful or broken table is refused at its line") {
    const std::pair<std::string, const char*> cases[] = {
        {"id,x,y,area\na,0,0,1 ha\nb,0,0,\"1,500 m2\"\n", "fields.csv:3: '1,500' is ambiguous"},
        {"id;x;y;area (m2)\na;0;0;1.500\n", "fields.csv:2: '1.500' is ambiguous"},
        {"id,x,y,area,due\na,0,0,1 ha,03/04/2025\n", "fields.csv:2: The date '03/04/2025' is ambiguous"},
        {"id,x,y,area\na,0,0,2,5 ha\n", "fields.csv:2: This row has 5 cells"},
        {"id,x,y,area\na,0,0,2\n", "fields.csv:2: 'area' is 2 with no unit"},
        {"id,x,y,area\n\"a,0,0,2 ha\n", "fields.csv:2: A quote"},
        {"id,x,y,area,Area\na,0,0,1 ha,2 ha\n", "Two columns"},
        {"id,x,y,area\na,0,0,1 ha\na,1,1,1 ha\n", "fields.csv:3: There is already a field"},
        {"id,x,y,area\n", "no rows"},
        {"id,x,y,area,due\na,0,0,1 ha,45852\n", "shown as a number"},
        {"", "empty"},
        {test::repeated("\n", limits::table_rows + 1), "limit"},
        {"id" + test::repeated(",", limits::table_columns + 1), "limit"},
    };
    const Farm farm;
    for (const auto& [text, words] : cases) {
        farm.write("fields.csv", text);
        farm.refuses(from_table, words);
    }
    std::filesystem::resize_file(farm.path("fields.csv"), limits::table_bytes + 1);
    farm.refuses(from_table, "limit of 64 MB");
}

TEST_CASE("rows are chosen, and take the entry's other keys") {
    const Farm farm;
    farm.write("fields.csv", "plot,x,y,area (ha),crop,yeild\na,0,1,1,wheat,1\nb,0,2,3,wheat,1\nc,0,3,5,oats,1\n");
    const std::string entry = "site.fields=[{file: fields.csv, id_column: plot, yield: 100 bu/ac, ";
    const std::vector<Field> fields = farm.fields({entry + "filter: \"area > 2\"}]"});
    REQUIRE(fields.size() == 2);
    CHECK(fields[0].yield / fields[1].yield == Approx(60.0 / 32));
    CHECK(farm.fields({entry + "only: [c]}]"}).size() == 1);
    CHECK_THAT(farm.warnings({entry + "except: a}]"}), Contains("'yeild' (did you mean 'yield'?)"));
    farm.refuses({entry + "only: [d]}]"}, "no field 'd'");
    farm.refuses({entry + "filter: size > 2}]"}, "The columns are");
}

TEST_CASE("a table of machines can be changed by settings") {
    const Farm farm;
    farm.write("fleet.csv",
               "Name;Preset;Count;Width (ft);Fuel idle (gal/h);Crops\nbig;combine;2;30;1,5;wheat, "
               "oats\ncart;grain-cart;3;;;\n");
    const LoadedScenario loaded = farm.load({"fleet=fleet.csv", "fleet.cart.count=5"});
    for (const Scenario& scenario : {loaded.scenario, parse_scenario(loaded.resolved).scenario}) {
        CHECK(scenario.types[0].width.si == Approx(9.144));
        CHECK(scenario.types[0].fuel.idle * hour / litre_of_fuel == Approx(1.5 * 3.785411784));
        CHECK(scenario.types[0].crops == std::vector<std::string>{"wheat", "oats"});
        CHECK(scenario.machines().size() == 7);
    }
    CHECK(loaded.inputs.size() == 1);
}

TEST_CASE("a distance matrix is read by its labels") {
    const Farm farm;
    const test::Settings settings{"site.fields.1={id: south, at: [0, 0], area: 1 ha}", "site.distance_matrix=ways.csv"};
    farm.write("ways.csv", "Distances\nfrom (km);south;yard;north\nyard;2,5;0;1\nnorth;4;1,2;0\n");
    const Network network = farm.scenario(settings).site.network;
    CHECK(network.journey(0, 1).length.si == 1000);
    CHECK(network.journey(1, 0).length.si == 1200);
    CHECK(network.journey(2, 0).length.si == 2500);  // Given in one direction only.
    CHECK_THAT(farm.warnings(settings), Contains("opposite direction: south to yard"));
    farm.write("ways.csv", "south,yard,km,north\n2,0,yard,1\n4,,north,0\n");
    CHECK(farm.scenario(settings).site.network.journey(2, 1).length.si == 4000);
    farm.write("ways.csv", "km,south,yard,north\nyard,2,0,1\n");
    farm.refuses(settings, "no distance between 'north' and 'south'");
    farm.write("ways.csv", ",south,yard,north\nyard,2,0,1\n");
    farm.refuses(settings, "no unit");
}

TEST_CASE("each year of a rain record is a season, and gaps are never dry") {
    const Farm farm;
    farm.write("rain.csv", rain_record({"0.4", "", "0.05"}));
    const auto with = [](const std::string& more) {
        return test::Settings{"start=2025-07-01 01:00", "weather={file: rain.csv, season: 2 d, " + more + "}"};
    };
    const auto seasons = [&](const std::string& more) {
        return farm.scenario(with(more)).weather.value_or(Weather{}).seasons;
    };

    const std::vector<Season> all = seasons("");
    REQUIRE(all.size() == 3);
    for (const Season& season : {all[0], all[1]}) {
        CHECK(season.rain.front().from / hour == 2);
        CHECK(season.rain.front().to / hour == 3);
        CHECK(season.rain[1].from / hour == 71);  // The rest of the year is missing.
    }
    CHECK(all[2].rain.empty());  // Below the threshold.
    CHECK(all[2].covers / hour == 71);
    CHECK(seasons("utc_offset: 1 h")[0].rain.front().from / hour == 3);
    CHECK(seasons("gaps: skip").size() == 2);
    CHECK(seasons("years: [2022]").size() == 1);
    CHECK_THAT(farm.warnings(with("")), Contains("2021 (1 h)"));
    farm.refuses(with("gaps: refuse"), "2021 (1 h)");
    farm.refuses(with("years: [2019]"), "lacks the start date in 2019");
    farm.refuses({"weather.file=rain.csv"}, "date on which work starts");

    // Rain from 03:00 to 04:00 still holds up a start at 05:00.
    const Scenario late = farm.scenario({"start=2025-07-01 05:00", "weather={file: rain.csv, drying: 3 h}"});
    CHECK(late.weather.value_or(Weather{}).seasons[0].rain.front().to / hour == -1);
}

TEST_CASE("the Braunschweig record gives ten seasons and reports its gaps", "[data]") {
    const LoadedScenario loaded = Farm().load(
        {"start=2025-06-01", "weather.file=" + test::shared_file("data/weather/braunschweig-hourly-rain.csv")});
    CHECK(loaded.scenario.weather.value_or(Weather{}).seasons.size() == 10);
    REQUIRE(loaded.warnings.size() == 1);
    CHECK_THAT(loaded.warnings[0], Contains("2019 ("));
}
