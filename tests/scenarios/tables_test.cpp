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

TEST_CASE("columns that repeat a value in another unit must agree") {
    const Farm farm;
    const auto field_of = [&](const std::string& header, const std::string& row) {
        farm.write("fields.csv", "id,x,y," + header + "\na,0,0," + row + "\n");
        return farm.fields(from_table).at(0);
    };
    const std::string areas = "Area (ha),Area (ac)";
    CHECK(field_of(areas, "10,24.7").area.si == 100'000);  // 10 ha are 24.71 ac.
    CHECK_THAT(farm.warnings(from_table), !Contains("not used"));
    CHECK(field_of(areas, "1000,2470").area.si == 1e7);  // By 2.47 to the hectare.
    CHECK(field_of("Area (ac),Area (ha)", "24.7,10").area.si == 100'000);
    CHECK(field_of(areas, ",10").area.si == Approx(40'468.564));
    CHECK(field_of(areas, "1,3.21").area.si == Approx(3.21 * 4046.8564));  // 1.3 ha, rounded in the first column.
    CHECK_THROWS_WITH(field_of(areas, "10,30"),
                      Contains("fields.csv:2: Two columns") && Contains("'30' under 'Area (ac)'"));
    CHECK_THROWS_WITH(field_of(areas, "10.0,25.9"), Contains("disagree"));
    CHECK_THROWS_WITH(field_of("area,crop,Crop", "1 ha,oats,rye"), Contains("disagree"));

    // 8 t/ha are 119 bushels of 60 lb to the acre, or 223 of 32 lb.
    const std::string yields = "area,crop,yield (t/ha),yield (bu/ac)";
    CHECK(field_of(yields, "1 ha,wheat,8.0,119").yield.si == Approx(0.8));
    CHECK(field_of(yields, "1 ha,,8.0,223").yield.si == Approx(0.8));
    CHECK_THROWS_WITH(field_of(yields, "1 ha,wheat,8.0,223"), Contains("disagree"));

    farm.write("fleet.csv", "id;preset;width_m;width_ft\nbig;combine;9,1;30\ncart;grain-cart;;\n");
    CHECK(farm.scenario({"fleet=fleet.csv"}).types[0].width.si == 9.1);
    farm.write("fleet.csv", "id;preset;width_m;width_ft\nbig;combine;9,1;35\ncart;grain-cart;;\n");
    farm.refuses({"fleet=fleet.csv"}, "fleet.csv:2: Two columns");
}

TEST_CASE("an unused column is matched only to a key that is close") {
    const Farm farm;
    farm.write("fields.csv", "id,x,y,area,aera (ac),cost\na,0,0,1 ha,2,3\n");
    CHECK_THAT(farm.warnings(from_table), Contains("'aera (ac)' (did you mean 'area'?) and 'cost'."));
}
