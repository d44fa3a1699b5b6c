// Files laid out as each service documents them. The weather in them is made up.

#include "tests/scenarios/weather.hpp"

using namespace furrow;
using Catch::Contains;
using test::daily;
using test::hourly;
using test::RainyFarm;

TEST_CASE("DWD stamps the end of the hour, and its day runs from 05:50") {
    const RainyFarm farm;
    const std::string hours = "STATIONS_ID;MESS_DATUM;QN_8;  R1;RS_IND;WRTR;eor\n" +
                              hourly("        662;20240701{0:02};    3;{1:>6};   0;-999;eor", "0.0", "2.5");
    CHECK(farm.stops(hours) == "9-10: 2.5 mm");
    CHECK(farm.stops(hours, "utc_offset: 2 h") == "11-12: 2.5 mm");
    CHECK(farm.stops(hours, "stamps: start") == "10-11: 2.5 mm");
    CHECK_THAT(farm.reading(hours), Contains("station is 662") && Contains("'MESS_DATUM', in UTC") &&
                                        Contains("'R1' of DWD, in mm") && Contains("1 h up to its time"));
    CHECK(farm.stops("STATIONS_ID;MESS_DATUM;  QN;RWS_DAU_10;RWS_10;RWS_IND_10;eor\n1;202407010600;3;0;0.00;0;eor\n"
                     "1;202407010610;3;10;0.13;1;eor\n1;202407010620;3;0;0.00;0;eor\n") == "6-6.167: 0.13 mm");
    CHECK(farm.stops("STATIONS_ID;MESS_DATUM;QN_4; RSK;RSKF;eor\n" +
                     daily("662;2024070{0};3;{1};6;eor", "0.0", "7.0")) == "53.83-77.83: 7 mm");
}

TEST_CASE("KNMI counts hours from 1 and rain in tenths, under a long preamble") {
    const RainyFarm farm;
    const std::string preamble = test::repeated("# DD        : Windrichting (in graden), 360=noord, 90=oost\n", 60);
    const std::string hours = preamble + "# STN,YYYYMMDD,   HH,   DD,    T,   DR,   RH,    U\n#\n" +
                              hourly("  260,20240701,{0:>5},  230,  155,    0,{1:>5},   85", "-1", "25", 1);
    CHECK(farm.stops(hours) == "9-10: 2.5 mm");
    CHECK(farm.stops("# STN,YYYYMMDD,   RH,  RHX\n" + daily("  260,2024070{0},{1:>5},    0", "0", "70")) ==
          "48-72: 7 mm");
    CHECK(farm.stops("STN,YYYYMMDD,   RD,   SX,\n" + daily("550,2024070{0},{1:>5},    0,", "0", "70")) ==
          "32-56: 7 mm");

    // Elsewhere RH is the humidity.
    farm.write("rain.csv", "time,RH\n" + hourly("2024-07-01 {0}:00,{1}", "60", "90"));
    farm.refuses(RainyFarm::with(""), "no column 'rain'");
}

TEST_CASE("MeteoSwiss stamps the end of the hour, and its day runs from 06:00") {
    const RainyFarm farm;
    CHECK(farm.stops("station_abbr;reference_timestamp;tre200h0;rre150h0\n" +
                     hourly("BER;01.07.2024 {0:02}:00;15.2;{1}", "0", "2.5")) == "9-10: 2.5 mm");
    CHECK(farm.stops("\nstn;time;rre150h0\n" + hourly("BER;20240701{0:02};{1}", "0.0", "-")) == "9-10: 0 mm");
    const std::string days = daily("BER;0{0}.07.2024 00:00;{1}", "0", "7");
    CHECK(farm.stops("station_abbr;reference_timestamp;rre150d0\n" + days) == "54-78: 7 mm");
    CHECK(farm.stops("station_abbr;reference_timestamp;rka150d0\n" + days) == "48-72: 7 mm");
}

TEST_CASE("Open-Meteo gives the whole precipitation of the hour before") {
    const RainyFarm farm;
    const std::string place =
        "latitude,longitude,elevation,utc_offset_seconds,timezone,timezone_abbreviation\n50.0,11.0,300.0,7200,Europe/"
        "Berlin,CEST\n\n";
    const std::string hours =
        "time,rain (mm),precipitation (mm)\n" + hourly("2024-07-01T{0:02}:00,0.00,{1}", "0.00", "2.50");
    const std::string days = "time,precipitation_sum (mm),temperature_2m_max (°C),sunrise (iso8601)\n" +
                             daily("2024-07-0{0},{1},20,05:00", "0.00", "7.00");
    CHECK(farm.stops(place + hours) == "9-10: 2.5 mm");
    CHECK_THAT(farm.reading(place + hours), Contains("in UTC+02:00"));
    CHECK(farm.stops(place + days) == "48-72: 7 mm");
    CHECK(farm.stops(place + "time,precipitation (mm)\n2024-07-01T12:15,0.00\n\n" + hours + "\n" + days) ==
          "9-10: 2.5 mm");
    CHECK(farm.stops(place + "time,rain (inch),showers (inch)\n" +
                     hourly("2024-07-01T{0:02}:00,{1},{1}", "0.000", "0.050")) == "9-10: 2.54 mm");
    // 1719806400 is 04:00 UTC, and so 06:00 there.
    CHECK(farm.stops(place + "time,precipitation (mm)\n1719806400,0\n1719810000,2\n1719813600,0\n") == "6-7: 2 mm");

    const std::string places =
        "location_id,latitude,longitude,elevation,utc_offset_seconds,timezone\n0,50,11,300,0,GMT\n1,51,12,200,0,GMT\n\n"
        "location_id,time,precipitation (mm)\n" +
        hourly("0,2024-07-01T{0:02}:00,{1}", "0", "1") + hourly("1,2024-07-01T{0:02}:00,{1}", "0", "2");
    CHECK(farm.stops(places, "station: 1") == "9-10: 2 mm");

    const std::string json = R"({"utc_offset_seconds": 0, "hourly_units": {"time": "iso8601", "precipitation": "inch"},
        "hourly": {"time": ["2024-07-01T06:00", "2024-07-01T07:00", "2024-07-01T08:00", "2024-07-01T09:00"], "precipitation": [0, 0.1, 0, null]}})";
    CHECK(farm.stops(json) == "6-7 8-9: 2.54 mm");
    farm.write("rain.csv", json.substr(0, json.size() - 9));
    farm.refuses(RainyFarm::with(""), "cut short");
    farm.write("rain.csv", R"({"error": true})");
    farm.refuses(RainyFarm::with(""), "does not hold a whole weather record");
}

TEST_CASE("NASA POWER gives its unit and clock above the header") {
    const RainyFarm farm;
    const auto title = [](const std::string& unit) {
        return "-BEGIN HEADER-\nDates (month/day/year): 07/01/2024 through 07/05/2024 in LST\nParameter(s): \n"
               "T2M             MERRA-2 Temperature at 2 Meters (C) \nPRECTOTCORR     MERRA-2 Precipitation Corrected "
               "(" +
               unit + ") \n-END HEADER-\n";
    };
    const std::string hours = "YEAR,MO,DY,HR,T2M,PRECTOTCORR\n" + hourly("2024,7,1,{0},15.2,{1}", "0.0", "4.8");
    CHECK(farm.stops(title("mm/hour") + hours) == "10-11: 4.8 mm");
    CHECK(farm.stops(title("mm/day") + hours) == "10-11: 0.2 mm");
    CHECK_THAT(farm.reading(title("mm/hour") + hours), Contains("'YEAR', 'MO', 'DY' and 'HR', in local solar time"));
    CHECK(farm.stops(title("mm/day") +
                     "YEAR,DOY,PRECTOTCORR\n2024,183,0\n2024,184,7.25\n2024,185,0\n2024,186,-999.0\n") ==
          "24-48 72-96: 7.25 mm");
    CHECK(farm.stops(
              R"({"properties": {"parameter": {"PRECTOTCORR": {"2024070106": 0, "2024070107": 2.5, "2024070108": 0}}},
                         "header": {"time_standard": "UTC"}, "parameters": {"PRECTOTCORR": {"units": "mm/hour"}}})") ==
          "7-8: 2.5 mm");
}

TEST_CASE("Meteostat is read with or without a header") {
    const RainyFarm farm;
    CHECK(farm.stops("year,month,day,hour,temp,temp_source,prcp,prcp_source\n" +
                     hourly("2024,7,1,{0},15.2,dwd_hourly,{1},dwd_hourly", "0.0", "2.5")) == "9-10: 2.5 mm");
    CHECK(farm.stops(hourly("2024-07-01,{0:02},15.2,9.0,70,{1},,230,11.2,,1013.2,,3", "0.0", "2.5")) == "9-10: 2.5 mm");
    CHECK(farm.stops(daily("2024-07-0{0},15.2,9.0,21.3,{1},,230,11.2,,1013.2,", "0.0", "7.0")) == "48-72: 7 mm");
}

TEST_CASE("LCD's routine reports count, in inches or in mm") {
    const RainyFarm farm;
    const std::string header = "STATION,DATE,REPORT_TYPE,HourlyPrecipitation,REPORT_TYPE\n";
    // The special report has part of the hour's rain, and the day's summary all of it.
    const std::string others =
        "72530094846,2024-07-01T10:12:00,FM-16,0.04,FM-16\n72530094846,2024-07-01T12:00:00,FM-12,,FM-12\n"
        "72530094846,2024-07-01T23:59:00,SOD  ,0.10,SOD  \n";
    CHECK(farm.stops(header + hourly("72530094846,2024-07-01T{0:02}:51:00,FM-15,{1},FM-15", "T", "0.10s") + others) ==
          "9.85-10.85: 2.54 mm");
    CHECK_THAT(farm.warnings(RainyFarm::with("")), Contains("rain.csv:12: Values that NOAA LCD marks as suspect"));
    CHECK(farm.stops(header + hourly("USW00094846,2024-07-01T{0:02}:51:00,FM-15,{1},FM-15", "0.0", "2.5")) ==
          "9.85-10.85: 2.5 mm");

    // Small airports report three times an hour, each time with the rain since the last at :55.
    const std::string thrice =
        "DATE,HourlyPrecipitation\n" +
        hourly("2024-07-01T{0:02}:15,0.00\n2024-07-01T{0:02}:35,{1}\n2024-07-01T{0:02}:55,{1}", "0.00", "0.10");
    CHECK(farm.stops(thrice) == "9.917-10.92: 2.54 mm");
}

TEST_CASE("ISD's longer sums fill only what its hours leave open") {
    const RainyFarm farm;
    const std::string header = "STATION,DATE,REPORT_TYPE,AA1,AA2\n";
    const auto hours = [&](const std::string& tenth) {
        return header + hourly("10338099999,2024-07-01T{0:02}:00:00,FM-12,\"{1}\",", "01,0000,9,1", tenth);
    };
    const std::string six_hours = "10338099999,2024-07-01T12:00:00,FM-12,\"01,0000,9,1\",\"06,0025,9,1\"\n";
    CHECK(farm.stops(hours("01,0025,9,1") + six_hours) == "9-10: 2.5 mm");
    CHECK(farm.stops(hours("01,9999,9,9") + six_hours, "gaps: refuse") == "9-10: 2.5 mm");
    CHECK(farm.stops(hours("01,0000,2,1")) == "none: 0 mm");
    CHECK(farm.stops(hours("01,0900,9,3")) == "9-10: 0 mm");  // Erroneous, and so a gap.
    CHECK(farm.stops(hours("01,9999,3,1")) == "9-10: 0 mm");  // Its rain is in a later sum.
    for (const std::string condition : {"3", "I", "J"}) {
        CHECK(farm.stops(hours("01,0025," + condition + ",1"), "gaps: refuse") == "9-10: 2.5 mm");
        CHECK_THAT(farm.warnings(RainyFarm::with("")), Contains("suspect or incomplete"));
    }

    // The 12 hours to 18:00 hold the 6 to 12:00, which leaves 3 mm for the afternoon.
    CHECK(farm.stops(header +
                     "1,2024-07-01T06:00:00,FM-12,\"12,0000,9,1\",\n1,2024-07-01T12:00:00,FM-12,\"06,0002,9,1\",\n"
                     "1,2024-07-01T18:00:00,FM-12,\"12,0032,9,1\",\n") == "12-18: 3.2 mm");

    const std::string control = "00291033809999920240701{0:02}004+52464+009685FM-12";
    CHECK(farm.stops(hourly(control + std::string(105 - 46, '9') + "ADDAA101{1}91MA1101321100651", "0000", "0025")) ==
          "9-10: 2.5 mm");
    const std::string lite = hourly("2024 07 01 {0:02}   152    90 10132   230    31     4{1:>6} -9999", "-1", "25");
    CHECK(farm.stops(lite) == "9-10: 2.5 mm");
    farm.write("rain.csv", lite.substr(0, lite.size() - 9));
    farm.refuses(RainyFarm::with(""), "rain.csv:24: The file begins as ISD-Lite does");
}

TEST_CASE("GHCN's unit shows in its decimals, and a value that failed a check is a gap") {
    const RainyFarm farm;
    const auto days = [](const std::string& dry, const std::string& wet) {
        return "STATION,DATE,PRCP,PRCP_ATTRIBUTES\n" + daily("USW00094846,2024-07-0{0},{1}", dry, wet);
    };
    CHECK(farm.stops(days("\"    0\",\"T,,W\"", "\"  127\",\",,W\"")) == "48-72: 12.7 mm");
    CHECK(farm.stops(days("0.0,", "12.7,")) == "48-72: 12.7 mm");
    CHECK(farm.stops(days("0.00,", "0.50,")) == "48-72: 12.7 mm");
    CHECK(farm.stops(days("0,", "127,\",O,W\"")) == "48-72: 0 mm");
    CHECK(farm.stops(daily("USW00094846,2024070{0},TMAX,250,,,W,\nUSW00094846,2024070{0},PRCP,{1},,,W,2400", "0",
                           "127")) == "48-72: 12.7 mm");
    const std::string month = "    0T W    0  W  127  W    0  W" + test::repeated("-9999   ", 27) + "\n";
    CHECK(farm.stops("USW00094846202407TMAX" + month + "USW00094846202407PRCP" + month) == "48-72: 12.7 mm");

    CHECK(farm.stops("Station_ID|Year|Month|Day|Hour|Minute|precipitation|precipitation_Report_Type\nUSW00094846|2024|"
                     "07|01|10|12|1.0|FM16\n" +
                     hourly("USW00094846|2024|07|01|{0:02}|51|{1}|FM15", "0.0", "2.5")) == "9.85-10.85: 2.5 mm");
}

TEST_CASE("GSOD is in inches, with 99.99 for a missing day") {
    const RainyFarm farm;
    const auto days = [](const std::string& wet) {
        return "STATION,DATE,MIN,PRCP,PRCP_ATTRIBUTES,FRSHTT\n" +
               daily("10338099999,2024-07-0{0},50.1,{1},G,000000", " 0.00", wet);
    };
    CHECK(farm.stops(days(" 0.50")) == "48-72: 12.7 mm");
    CHECK(farm.stops(days("99.99")) == "48-72: 0 mm");
    CHECK(farm.stops("STN--- WBAN   YEARMODA    TEMP\n" +
                     daily("103380 99999  2024070{0}" + std::string(118 - 22, ' ') + "{1} 999.9  000000", " 0.00I",
                           " 0.50G")) == "48-72: 12.7 mm");
    CHECK_THAT(farm.warnings(RainyFarm::with("")), Contains("incomplete are taken as written: 4 in all"));
}
