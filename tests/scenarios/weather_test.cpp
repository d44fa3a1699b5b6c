// What holds for any weather record. weather_services_test.cpp has each service's own files.

#include "tests/scenarios/weather.hpp"

#include <filesystem>

#include "scenarios/limits.hpp"

using namespace furrow;
using Catch::Contains;
using test::daily;
using test::Farm;
using test::hourly;
using test::RainyFarm;

namespace {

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

std::string plain_hours(const std::string& wet, const std::string& header = "time,rain") {
    return header + "\n" + hourly("2024-07-01 {0:02}:00,{1}", "0", wet);
}

void write_gzipped(const std::string& path, const std::string& bytes, std::size_t times = 1) {
    VSILFILE* file = VSIFOpenL(("/vsigzip/" + path).c_str(), "wb");
    while (times-- > 0) VSIFWriteL(bytes.data(), 1, bytes.size(), file);
    VSIFCloseL(file);
}

}  // namespace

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
    // By awk, over the 1,440 rows from 2014-06-01T00:00.
    const Season first = loaded.scenario.weather.value_or(Weather{}).seasons.at(0);
    CHECK(first.rain_depth.si == Approx(144.4 / 1000));
    CHECK(first.wet_time / hour == 129);
}

TEST_CASE("the Oak Park record is read from its gzip file", "[data]") {
    const Scenario scenario = Farm().scenario(
        {"start=2025-06-01", "weather.file=" + test::shared_file("data/weather/oakpark-hourly.csv.gz")});
    const std::vector<Season> seasons = scenario.weather.value_or(Weather{}).seasons;
    REQUIRE(seasons.size() == 10);
    // By awk, over the 1,440 rows from 2007-06-01T00:00.
    CHECK(seasons[0].rain_depth.si == Approx(237.0 / 1000));
    CHECK(seasons[0].wet_time / hour == 300);
}

TEST_CASE("the time may be spread over several columns") {
    const std::pair<const char*, const char*> forms[] = {
        {"date,time,rain", "2024-07-01,{0:02}:00,{1}"},
        {"date,hour,rain", "2024-07-01 00:00:00,{0},{1}"},
        {"Datum;Uhrzeit;Niederschlag", "01.07.2024;{0}00;{1}"},
        {"date,hr,rain", "20240701,{0},{1}"},
        {"Year,Month,Day,Hour,Minute,Rain", "2024,7,1,{0},0,{1}"},
        {"year,month,day,hour,rain", "2024.0,7.0,1.0,{0}.0,{1}"},
        {"year,month,day,time,rain", "2024,Jul,1,{0}:00,{1}"},
        {"year,doy,hour,rain", "2024,183,{0},{1}"},  // 182 days precede July in a leap year.
    };
    const RainyFarm farm;
    for (const auto& [header, line] : forms) {
        INFO(header);
        CHECK(farm.stops(std::string(header) + "\n" + hourly(line, "0", "2")) == "10-11: 2 mm");
    }
    // 1 July 2024 began 19,905 days after 1970.
    CHECK(farm.stops("time,rain\n1719813600,0\n1719817200,2\n1719820800,0\n") == "7-8: 2 mm");
    // HR is a humidity where the dates do not repeat.
    CHECK(farm.stops("date,hr,rain\n" + daily("2024-07-0{0},85,{1}", "0", "5")) == "48-72: 5 mm");
    farm.write("rain.csv", "year,doy,rain\n2023,365,0\n2023,366,0\n");
    farm.refuses(RainyFarm::with(""), "rain.csv:3: 'doy' cannot be '366'");
}

TEST_CASE("a stamp starts its hour unless the key or hours from 1 to 24 say otherwise") {
    const RainyFarm farm;
    CHECK(farm.stops(plain_hours("2")) == "10-11: 2 mm");
    CHECK(farm.stops(plain_hours("2"), "stamps: end") == "9-10: 2 mm");
    const std::string from_one = "date,hour,rain\n" + hourly("2024-07-01,{0},{1}", "0", "2", 1);
    CHECK(farm.stops(from_one) == "9-10: 2 mm");
    CHECK(farm.stops(from_one, "stamps: start") == "10-11: 2 mm");
}

TEST_CASE("stamps with an offset are local, and summer time makes no gap") {
    const RainyFarm farm;
    const std::string text = "time,rain\n" + hourly("2024-07-01T{0:02}:00+02:00,{1}", "0", "2");
    CHECK(farm.stops(text) == "10-11: 2 mm");
    CHECK(farm.stops(text, "utc_offset: 2 h") == "10-11: 2 mm");
    CHECK(farm.stops(text, "utc_offset: 0 h") == "8-9: 2 mm");
    CHECK(farm.stops("time,rain\n" + hourly("2024-07-01T{0:02}:00Z,{1}", "0", "2"), "utc_offset: -1 h") ==
          "9-10: 2 mm");

    farm.write("rain.csv",
               "time,rain\n2024-03-31T00:00+01:00,0\n2024-03-31T01:00+01:00,0\n2024-03-31T03:00+02:00,0\n2024-03-31T04:"
               "00+02:00,2\n");
    const auto hours_to_rain = [&](const std::string& start) {
        const Scenario scenario =
            farm.scenario({"start=2025-03-31 " + start, "weather={file: rain.csv, gaps: refuse}"});
        return scenario.weather.value_or(Weather{}).seasons.at(0).rain.at(0).from / hour;
    };
    CHECK(hours_to_rain("00:00") == 3);
    CHECK(hours_to_rain("03:00") == 1);
}

TEST_CASE("rain is an amount or a rate, in any unit") {
    const RainyFarm farm;
    CHECK(farm.stops(plain_hours("0.1", "time,precip_in")) == "10-11: 2.54 mm");
    CHECK(farm.stops(plain_hours("0.1", "time,Regen (inch)"), "rain_column: Regen (inch)") == "10-11: 2.54 mm");
    CHECK(farm.stops(plain_hours("0.1", "time,p01_in"), "rain_column: p01_in") == "10-11: 2.54 mm");
    CHECK(farm.stops(plain_hours("2", "time,rain (l/m²)")) == "10-11: 2 mm");
    CHECK(farm.stops(plain_hours("25", "time,rain (1/10 mm)")) == "10-11: 2.5 mm");
    CHECK(farm.stops(plain_hours("0.001", "time,rain (kg m-2 s-1)")) == "10-11: 3.6 mm");
    CHECK(farm.stops(plain_hours("48", "time,rain (mm/day)")) == "10-11: 2 mm");
    CHECK(farm.stops(plain_hours("0.2 cm")) == "10-11: 2 mm");

    const std::string quarters =
        "\n2024-07-01 06:00,0\n2024-07-01 06:15,8\n2024-07-01 06:30,0.08\n2024-07-01 06:45,0\n";
    CHECK(farm.stops("time,rain (mm)" + quarters) == "6.25-6.75: 8.08 mm");
    CHECK(farm.stops("time,rain (mm/h)" + quarters) == "6.25-6.5: 2.02 mm");
    CHECK(farm.stops("time,rain rate" + quarters) == "6.25-6.5: 2.02 mm");
    CHECK(farm.stops("time,rain (%),rain (mm)\n" + hourly("2024-07-01 {0}:00,40,{1}", "0", "2")) == "10-11: 2 mm");

    farm.write("rain.csv", plain_hours("2", "time,rain (%)"));
    farm.refuses(RainyFarm::with(""), "'rain (%)' cannot be in '%'");
    farm.write("rain.csv", "time,rain,Rain\n" + hourly("2024-07-01 {0}:00,0,{1}", "0", "2"));
    farm.refuses(RainyFarm::with(""), "rain.csv:12: Two columns");
    farm.write("rain.csv", plain_hours("0.25", "DATE,PRCP"));
    CHECK_THAT(farm.warnings(RainyFarm::with("")), Contains("`unit: in`"));
}

TEST_CASE("a trace is dry, and a code for a missing value is a gap") {
    const RainyFarm farm;
    for (const char* trace : {"T", "trace", "<0.1"})
        CHECK(farm.stops(plain_hours(trace), "gaps: refuse") == "none: 0 mm");
    CHECK(farm.stops(plain_hours("-1"), "unit: 0.1 mm") == "none: 0 mm");
    for (const char* code :
         {"", "M", "NA", "-1", "-999", "-9999.0", "99.9", "99.99", "999", "999.9", "999.99", "9999", "99999"}) {
        INFO(code);
        CHECK(farm.stops(plain_hours(code)) == "10-11: 0 mm");
        farm.refuses(RainyFarm::with("gaps: refuse"), "2024 (1 h)");
    }
    CHECK(farm.stops(plain_hours("9.99")) == "10-11: 9.99 mm");
    CHECK(farm.stops("date,rain\n" + daily("2024-07-0{0},{1}", "0", "99.9")) == "48-72: 99.9 mm");
    farm.write("rain.csv", plain_hours("888.8"));
    farm.refuses(RainyFarm::with(""), "rain.csv:12: '888.8' under 'rain' would be 888.8 mm in 1 h");
    farm.write("rain.csv", plain_hours("wet"));
    farm.refuses(RainyFarm::with(""), "rain.csv:12: 'wet' under 'rain' is not an amount of rain");
}

TEST_CASE("extra, repeated and late rows neither add rain nor make gaps") {
    const RainyFarm farm;
    CHECK(farm.stops("time,rain\n" + hourly("2024-07-01 {0}:00,{1}\n2024-07-01 {0}:20,", "0", "2"), "gaps: refuse") ==
          "10-11: 2 mm");
    CHECK(farm.stops(plain_hours("2") + plain_hours("2")) == "10-11: 2 mm");
    CHECK(farm.stops(plain_hours("2") + "2024-07-01 10:00,3\n") == "10-11: 3 mm");
    CHECK_THAT(farm.warnings(RainyFarm::with("")), Contains("rain.csv:26: Where a time is repeated"));
    CHECK(farm.stops("time,rain\n2024-07-01 06:00,0\n2024-07-01 07:00,1\n2024-07-01 08:02,1\n2024-07-01 "
                     "09:00,0\n2024-07-01 10:00,0\n") == "7-9: 2 mm");
}

TEST_CASE("of several stations one must be chosen") {
    const RainyFarm farm;
    const std::string rows =
        hourly("662,2024-07-01 {0}:00,{1}", "0", "2") + hourly("44,2024-07-01 {0}:00,{1}", "0", "0");
    CHECK(farm.stops("station,time,rain\n" + rows, "station: 00662") == "10-11: 2 mm");
    CHECK(farm.stops("station,time,rain\n" + rows, "station: 44") == "none: 0 mm");
    farm.refuses(RainyFarm::with(""), "2 stations: 662 and 44");
    farm.refuses(RainyFarm::with("station: 7"), "no station '7'");
    CHECK(farm.stops("gauge,time,rain\n" + rows, "station_column: gauge, station: 662") == "10-11: 2 mm");
    farm.refuses(RainyFarm::with(""), "rain.csv:36: This row has the time of an earlier one");
}

TEST_CASE("a day is wet if it has the threshold's rain for each of its hours") {
    const RainyFarm farm;
    const auto days = [](const std::string& wet) { return "date,rain\n" + daily("2024-07-0{0},{1}", "0", wet); };
    CHECK(farm.stops(days("2.3")) == "none: 2.3 mm");
    CHECK(farm.stops(days("2.4")) == "48-72: 2.4 mm");
    CHECK(farm.stops(days("2.4"), "stamps: end") == "24-48: 2.4 mm");
    CHECK(farm.stops(days("1.2"), "threshold: 0.05 mm") == "48-72: 1.2 mm");
    farm.write("rain.csv", "date,rain\n2024-06-01,50\n2024-07-01,60\n2024-08-01,70\n");
    farm.refuses(RainyFarm::with(""), "30 days apart");
}

TEST_CASE("a season's totals are of its own days, and leave gaps out") {
    const RainyFarm farm;
    const std::string text = "date,rain\n2024-07-01,8\n2024-07-02,\n2024-07-03,1\n2024-07-04,48\n2024-07-05,50\n";
    // From 06:00 on the first day to 06:00 on the fourth: 6 + 1 + 12 mm, in 18 + 6 wet hours.
    const Season season = farm.weather(text, "season: 3 d").seasons.at(0);
    CHECK(season.rain_depth.si == Approx(0.019));
    CHECK(season.wet_time / hour == 24);
    CHECK_THAT(farm.reading(text), Contains("Times are from 'date'") &&
                                       Contains("Rain is from 'rain', in mm, since nothing says") &&
                                       Contains("wet throughout from 2.4 mm"));
}

TEST_CASE("a record may be gzipped or zipped, within the limits of a table") {
    const RainyFarm farm;
    const auto stops = [&](const std::string& file, const std::string& keys) {
        return RainyFarm::stops_in(
            farm.scenario(RainyFarm::with(keys, file)).weather.value_or(Weather{}).seasons.at(0));
    };
    write_gzipped(farm.path("a.csv.gz"), plain_hours("2"));
    CHECK(stops("a.csv.gz", "") == "10-11: 2 mm");
    write_gzipped(farm.path("cut.csv.gz"), plain_hours("2"));
    std::filesystem::resize_file(farm.path("cut.csv.gz"), std::filesystem::file_size(farm.path("cut.csv.gz")) - 20);
    farm.refuses(RainyFarm::with("", "cut.csv.gz"), "cannot be unpacked to its end");
    write_gzipped(farm.path("large.gz"), std::string(limits::megabyte, 'a'), 65);
    farm.refuses(RainyFarm::with("", "large.gz"), "limit of 64 MB");

    for (const std::string archive : {"one.zip", "two.zip"}) {
        test::add_to_zip(farm.path(archive), "Metadaten.txt",
                         "Stations_ID;Von_Datum;Name\n662;1997;L\xfc"
                         "beck\n");
        test::add_to_zip(farm.path(archive), "produkt.txt", plain_hours("2"));
    }
    test::add_to_zip(farm.path("two.zip"), "other.txt", plain_hours("3"));
    CHECK(stops("one.zip", "") == "10-11: 2 mm");
    CHECK(stops("two.zip", "layer: other.txt") == "10-11: 3 mm");
    farm.refuses(RainyFarm::with("", "two.zip"), "Several files");
}

TEST_CASE("columns that are not used count towards no limit") {
    // 2,400 rows of 2,002 cells pass the limit of 4,200,000.
    const std::string unused(2000, ',');
    std::string text = "time,rain" + unused + "\n";
    for (int year = 1925; year < 2025; ++year)
        text += hourly(std::to_string(year) + "-07-01 {0}:00,{1}" + unused, "0", "2");
    CHECK(RainyFarm().weather(text).seasons.size() == 100);
}
