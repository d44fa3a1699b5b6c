#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "scenarios/weather/layouts.hpp"

namespace furrow::input {
namespace {

using Json = nlohmann::json;

std::string json_cell(const Json& value) { return value.is_string() ? value.get<std::string>() : value.dump(); }

/// "precipitation (mm)"
std::string with_unit(const std::string& name, const Json& unit) {
    return unit.is_string() ? fmt::format("{} ({})", name, unit.get<std::string>()) : name;
}

/// The most finely divided of a place's tables that has rain.
std::string open_meteo_section(const Json& place) {
    for (const char* section : {"minutely_15", "hourly", "daily"}) {
        for (const char* rain : {"precipitation", "rain", "precipitation_sum", "rain_sum"}) {
            if (place.contains(section) && place.at(section).contains(rain)) return section;
        }
    }
    return place.contains("hourly") ? "hourly" : "daily";
}

/// Each place has a list for each column.
void add_open_meteo(const Json& places, TableBuilder& builder) {
    const Json& first = places.at(0);
    const std::string section = open_meteo_section(first);
    builder.add({.cells = {"utc_offset_seconds"}});
    builder.add({.cells = {json_cell(first.at("utc_offset_seconds"))}});

    std::vector<std::string> names;
    Row header{.cells = {"location_id"}};
    for (const auto& [name, unit] : first.at(section + "_units").items()) {
        names.push_back(name);
        header.cells.push_back(with_unit(name, unit));
    }
    builder.add(std::move(header));
    for (std::size_t place = 0; place < places.size(); ++place) {
        const Json& columns = places.at(place).at(section);
        for (std::size_t i = 0; i < columns.at("time").size(); ++i) {
            Row row{.cells = {places.size() > 1 ? std::to_string(place) : ""}};
            for (const std::string& name : names) row.cells.push_back(json_cell(columns.at(name).at(i)));
            builder.add(std::move(row));
        }
    }
}

/// Each column is a map from times, such as 2023071408, to values.
void add_nasa_power(const Json& answer, TableBuilder& builder) {
    const Json& columns = answer.at("properties").at("parameter");
    if (columns.empty() || !columns.is_object() || !columns.front().is_object()) return;
    Row header{.cells = {with_unit("date", answer.value(Json::json_pointer("/header/time_standard"), Json()))}};
    for (const auto& [name, values] : columns.items())
        header.cells.push_back(with_unit(name, answer.at("parameters").at(name).at("units")));
    builder.add(std::move(header));
    for (const auto& [time, first_value] : columns.front().items()) {
        Row row{.cells = {time}};
        for (const Json& values : columns) row.cells.push_back(json_cell(values.at(time)));
        builder.add(std::move(row));
    }
}

/// Before a tree is built, which takes far more memory than its text.
void require_modest_json(std::string_view text, const std::string& file) {
    std::size_t depth = 0;
    std::size_t values = 0;
    bool in_string = false;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == '\\') ++at;
        if (c == '"') in_string = !in_string;
        if (in_string) continue;
        if (c == '[' || c == '{') ++depth;
        if ((c == ']' || c == '}') && depth > 0) --depth;
        if (c == ',' || c == ':' || c == '[' || c == '{') ++values;
        if (depth <= limits::nesting && values <= limits::table_cells) continue;
        throw InputError(
            {file},
            fmt::format("The JSON passes the limit of {} levels or {} values.", limits::nesting, limits::table_cells),
            "Download fewer years or columns, or as CSV.");
    }
}

}  // namespace

Table parse_weather_json(std::string_view text, const std::string& file, const TableRequest& request) {
    const std::string remedy =
        "Of JSON, only the answers of Open-Meteo and NASA POWER are read. Download it again, or as CSV.";
    require_modest_json(text, file);
    TableBuilder builder(file, request);
    try {
        Json answer = Json::parse(text);
        if (answer.contains("properties")) {
            add_nasa_power(answer, builder);
        } else {
            add_open_meteo(answer.is_array() ? std::move(answer) : Json::array({std::move(answer)}), builder);
        }
    } catch (const Json::parse_error& error) {
        const auto line = 1 + std::ranges::count(text.substr(0, error.byte), '\n');
        throw InputError({file, static_cast<int>(line)}, "This is not valid JSON, or it is cut short.", remedy);
    } catch (const Json::exception&) {
        throw InputError({file}, "The JSON does not hold a whole weather record.", remedy);
    }
    Table table = builder.finish();
    table.mark = DecimalMark::point;
    return table;
}

}  // namespace furrow::input
