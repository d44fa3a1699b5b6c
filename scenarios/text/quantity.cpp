#include "scenarios/text/quantity.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numbers>
#include <optional>

#include "scenarios/text/number.hpp"
#include "scenarios/text/words.hpp"
#include "sim/model/units.hpp"

namespace furrow::input {
namespace {

struct Unit {
    std::string_view names;  ///< In lower case, between bars. A plural needs no entry.
    double si = 1;
    Dimension dimension;
    bool by_volume = false;
};

constexpr double foot = 0.3048;
constexpr double mile = 1609.344;
constexpr double pound = 0.45359237;
constexpr Dimension of_time{.s = 1};
constexpr Dimension of_energy{.kg = 1, .m = 2, .s = -2};
constexpr Dimension of_power{.kg = 1, .m = 2, .s = -3};
constexpr Dimension of_force{.kg = 1, .m = 1, .s = -2};
constexpr Dimension of_pressure{.kg = 1, .m = -1, .s = -2};

constexpr Unit known_units[] = {
    {"%|percent", 0.01, {}},
    {"m|metre|meter", 1, {.m = 1}},
    {"km|kilometre|kilometer", 1000, {.m = 1}},
    {"cm", 0.01, {.m = 1}},
    {"mm", 0.001, {.m = 1}},
    {"in|inch|inches", 0.0254, {.m = 1}},
    {"ft|foot|feet", foot, {.m = 1}},
    {"yd|yard", 3 * foot, {.m = 1}},
    {"mi|mile", mile, {.m = 1}},
    {"m2|sqm", 1, {.m = 2}},
    {"ha|hectare|hm2", hectare.si, {.m = 2}},
    {"km2", 1e6, {.m = 2}},
    {"ft2|sqft", (foot * foot), {.m = 2}},
    {"ac|acre", 43560 * (foot * foot), {.m = 2}},
    {"mu|亩", hectare.si / 15, {.m = 2}},
    {"m3", 1, {.m = 3}},
    {"kg|kilogram", 1, {.kg = 1}},
    {"g|gram", 0.001, {.kg = 1}},
    {"t|tonne|metricton", tonne.si, {.kg = 1}},
    {"dt", 100, {.kg = 1}},
    {"jin|斤", 0.5, {.kg = 1}},
    {"lb|pound", pound, {.kg = 1}},
    {"cwt", 100 * pound, {.kg = 1}},
    {"shortton|uston", 2000 * pound, {.kg = 1}},
    {"ms", 0.001, of_time},
    {"s|sec|second", 1, of_time},
    {"min|minute", minute.si, of_time},
    {"h|hr|hour", hour.si, of_time},
    {"d|day", day.si, of_time},
    {"week", 7 * day.si, of_time},
    {"mph", mile / hour.si, {.m = 1, .s = -1}},
    {"kph|kmh", 1000 / hour.si, {.m = 1, .s = -1}},
    {"l|litre|liter", litre_of_fuel.si, of_energy, true},
    {"ml", litre_of_fuel.si / 1000, of_energy, true},
    {"gal|gallon", 3.785411784 * litre_of_fuel.si, of_energy, true},
    {"j", 1, of_energy},
    {"kj", 1e3, of_energy},
    {"mj", 1e6, of_energy},
    {"wh", 3600, of_energy},
    {"kwh", kilowatt_hour.si, of_energy},
    {"w", 1, of_power},
    {"kw", 1e3, of_power},
    {"hp", 550 * foot* pound* gravity.si, of_power},
    {"n", 1, of_force},
    {"kn", 1e3, of_force},
    {"lbf", (pound * gravity.si), of_force},
    {"pa", 1, of_pressure},
    {"kpa", 1e3, of_pressure},
    {"psi", (pound * gravity.si) / (0.0254 * 0.0254), of_pressure},
    {"deg|°|degree", std::numbers::pi / 180, {.radian = 1}},
    {"rad|radian", 1, {.radian = 1}},
    {"byte", 1, {.byte = 1}},
    {"kbyte|kilobyte", 1e3, {.byte = 1}},
    {"mbyte|megabyte", 1e6, {.byte = 1}},
    {"gbyte|gigabyte", 1e9, {.byte = 1}},
    {"kibyte", 1024, {.byte = 1}},
    {"mibyte", 1024 * 1024, {.byte = 1}},
    {"bit", 1.0 / 8, {.byte = 1}},
    {"kbit|kilobit", 1e3 / 8, {.byte = 1}},
    {"mbit|megabit", 1e6 / 8, {.byte = 1}},
    {"gbit|gigabit", 1e9 / 8, {.byte = 1}},
    {"kibit", 1024.0 / 8, {.byte = 1}},
    {"mibit", 1024.0 * 1024 / 8, {.byte = 1}},
};

/// The weights, in pounds, at which US grain is traded.
constexpr std::pair<std::string_view, double> bushel_weights[] = {
    {"wheat", 60}, {"soy", 60},    {"pea", 60},  {"corn", 56},   {"maize", 56},    {"sorghum", 56}, {"rye", 56},
    {"flax", 56},  {"barley", 48}, {"rice", 45}, {"canola", 50}, {"rapeseed", 50}, {"oat", 32}};

constexpr std::string_view currency_signs[] = {"$", "€", "£", "¥", "₹", "元"};
constexpr std::string_view currency_codes =
    "ars|aud|bgn|brl|cad|chf|cny|czk|dkk|egp|eur|gbp|huf|idr|ils|inr|jpy|kes|krw|kzt|mxn|myr|ngn|nok|nzd|php|pkr|pln|"
    "rmb|ron|rsd|rub|sek|thb|try|uah|usd|vnd|yuan|zar";

bool is_among(std::string_view names, std::string_view name) {
    for (;;) {
        const std::size_t bar = names.find('|');
        if (names.substr(0, bar) == name) return true;
        if (bar == std::string_view::npos) return false;
        names.remove_prefix(bar + 1);
    }
}

const Unit* find_unit(std::string_view name) {
    for (const Unit& unit : known_units) {
        if (is_among(unit.names, name)) return &unit;
    }
    return name.size() > 2 && name.ends_with('s') && !name.ends_with("ss") ? find_unit(name.substr(0, name.size() - 1))
                                                                           : nullptr;
}

std::optional<double> pounds_in_bushel(std::string_view crop) {
    for (const auto& [name, pounds] : bushel_weights) {
        for (const std::string& word : split(folded(crop), '_')) {
            if (word.starts_with(name) && is_among("|s|bean|beans|seed", word.substr(name.size()))) return pounds;
        }
    }
    return std::nullopt;
}

double bushel_of(std::string_view crop, const Origin& origin) {
    if (const auto pounds = pounds_in_bushel(crop)) return *pounds * pound;
    throw InputError(
        origin,
        crop.empty() ? "A bushel's mass depends on the crop, and no single crop is named."
                     : fmt::format("The mass of a bushel of {} is not known.", in_quotes(crop)),
        fmt::format("Give a mass in kg, t or lb, or name the crop. Known are {}.", listed(crops_with_bushels(), 20)));
}

[[noreturn]] void refuse_unit(std::string_view word, const Origin& origin) {
    if (is_among("ton|tons", lower_case(word))) {
        throw InputError(origin, "'ton' is ambiguous.", "Write 't' for 1000 kg, or 'short ton' for 2000 lb.");
    }
    std::vector<std::string> names;
    for (const Unit& unit : known_units) {
        for (std::string& name : split(unit.names, '|')) names.push_back(std::move(name));
    }
    throw InputError(origin, fmt::format("{} is not a unit that Furrow knows.", in_quotes(word)),
                     did_you_mean(word, names) + "docs/inputs.md lists the units.");
}

/// Spells out the symbols whose meaning lies in their letter case: b is a bit and B a byte, and Mg is a tonne.
std::string with_case_spelt_out(std::string_view word) {
    if (word == "Mg") return "t";
    const std::string lower = lower_case(word);
    const std::size_t letter = lower.find('b');
    const bool is_data = letter != std::string::npos && is_among("|k|m|g|ki|mi", lower.substr(0, letter)) &&
                         is_among("|s|ps", lower.substr(letter + 1));
    if (!is_data) return std::string(word);
    const bool bytes = word[letter] == 'B' && !word.ends_with("PS");  // MBPS is Mbps in capitals.
    return lower.substr(0, letter) + (bytes ? "byte" : "bit") + (lower.ends_with("ps") ? "/s" : "");
}

/// One side of a slash: "kg", "EUR" or "100km".
Amount unit_factor(std::string_view word, const Origin& origin, std::string_view crop) {
    double multiple = 1;
    if (const auto number = leading_number(word, origin); number && number->value > 0) {
        multiple = number->value;
        word = number->rest;
    }
    std::string name = replaced(replaced(lower_case(word), "²", "2"), "³", "3");
    std::erase_if(name, [](char c) { return c == ' ' || c == '^' || c == '_' || c == '.'; });
    if (is_among("bu|bushel|bushels", name)) return {.si = multiple * bushel_of(crop, origin), .dimension = {.kg = 1}};
    if (const Unit* unit = find_unit(name))
        return {.si = multiple * unit->si, .dimension = unit->dimension, .by_volume = unit->by_volume};
    if (is_among(currency_codes, name) || std::ranges::count(currency_signs, name) > 0) {
        return {.si = multiple, .dimension = {.coin = 1}, .currency = std::string(word)};
    }
    refuse_unit(word, origin);
}

Amount unit_of(std::string_view text, const Origin& origin, std::string_view crop) {
    std::string spelt;
    for (const std::string& word : split(replaced(" " + std::string(text), " per ", "/"), '/'))
        spelt += "/" + with_case_spelt_out(word);
    const std::vector<std::string> words = split(spelt.substr(1), '/');
    Amount unit = words.front().empty() ? Amount{.si = 1} : unit_factor(words.front(), origin, crop);
    for (std::size_t i = 1; i < words.size(); ++i) {
        const Amount divisor = unit_factor(words[i], origin, crop);
        unit.si /= divisor.si;
        unit.dimension = unit.dimension.times(divisor.dimension, -1);
        unit.per = unit.per.times(divisor.dimension);
    }
    return unit;
}

/// "$40/h" as "40 $/h".
std::string with_currency_last(const std::string& text, const Origin& origin) {
    for (const std::string_view sign : currency_signs) {
        if (!text.starts_with(sign)) continue;
        const auto number = leading_number(std::string_view(text).substr(sign.size()), origin);
        if (number) return fmt::format("{} {}{}", number->value, sign, number->rest);
    }
    return text;
}

/// "1 h 30 min".
std::optional<double> sum_of_times(std::string_view text, const Origin& origin) {
    double seconds = 0;
    while (!text.empty()) {
        const auto number = leading_number(text, origin);
        if (!number || number->value < 0) return std::nullopt;
        const std::string_view word = number->rest.substr(0, number->rest.find_first_of("0123456789 "));
        const Unit* unit = find_unit(lower_case(word));
        if (unit == nullptr || unit->dimension != of_time) return std::nullopt;
        seconds += number->value * unit->si;
        text = number->rest.substr(word.size());
    }
    return seconds;
}

/// "1:30:00", as a spreadsheet writes a duration.
std::optional<double> stopwatch_time(const std::string& text, const Origin& origin) {
    if (text.find(':') == std::string::npos || text.find_first_not_of("0123456789:.") != std::string::npos)
        return std::nullopt;
    const std::vector<std::string> parts = split(text, ':');
    double seconds = 0;
    for (std::size_t i = 0; i < parts.size(); ++i) {
        const std::optional<double> part = parse_number(parts[i], origin, DecimalMark::point);
        if (parts.size() != 3 || !part || (i > 0 && *part >= 60)) {
            throw InputError(origin, fmt::format("{} is not a clear length of time.", in_quotes(text)),
                             "Write hours, minutes and seconds as 1:30:00, or with units, as 1 h 30 min.");
        }
        seconds = 60 * seconds + *part;
    }
    return seconds;
}

}  // namespace

Amount parse_amount(std::string_view written, const Origin& origin, std::string_view crop) {
    const std::string text = with_currency_last(plain_punctuation(written), origin);
    const auto number = leading_number(text, origin);
    if (!number) {
        throw InputError(origin, fmt::format("{} is not a number.", in_quotes(written)),
                         "Give a finite number, with its unit if it has one.");
    }
    if (number->rest.empty()) return {.si = number->value, .bare = true};

    Amount amount;
    if (const auto seconds = sum_of_times(text, origin)) {
        amount = {.si = *seconds, .dimension = of_time};
    } else if (const auto elapsed = stopwatch_time(text, origin)) {
        amount = {.si = *elapsed, .dimension = of_time};
    } else {
        amount = unit_of(number->rest, origin, crop);
        // Dividing keeps 35% equal to 0.35, which multiplying by 0.01 does not.
        amount.si = number->rest == "%" ? number->value / 100 : amount.si * number->value;
    }
    if (!std::isfinite(amount.si)) {
        throw InputError(origin, fmt::format("{} is too large.", in_quotes(written)), "Check its exponent.");
    }
    return amount;
}

std::vector<std::string> crops_with_bushels() {
    std::vector<std::string> crops;
    for (const auto& [name, pounds] : bushel_weights) crops.emplace_back(name);
    return crops;
}

bool has_bushel(std::string_view crop) { return pounds_in_bushel(crop).has_value(); }

bool is_unit(std::string_view text) {
    try {
        unit_of(text, {}, "wheat");
        return !trimmed(text).empty();
    } catch (const InputError&) {
        return false;
    }
}

}  // namespace furrow::input
