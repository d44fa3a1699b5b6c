#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/model/errors.hpp"

namespace furrow::input {

/// Powers of the base units. A litre counts as the energy of that much diesel.
struct Dimension {
    int kg = 0;
    int m = 0;
    int s = 0;
    int coin = 0;
    int radian = 0;
    int byte = 0;

    constexpr bool operator==(const Dimension&) const = default;

    /// The dimension of a product with `other` raised to `power`.
    [[nodiscard]] constexpr Dimension times(Dimension other, int power = 1) const {
        return {kg + power * other.kg,     m + power * other.m,           s + power * other.s,
                coin + power * other.coin, radian + power * other.radian, byte + power * other.byte};
    }
};

/// A number and its unit, as SI.
struct Amount {
    double si = 0;
    Dimension dimension;
    bool bare = false;  ///< No unit was written.
    std::string currency;
    Dimension per;           ///< Of what stood after the slash. It tells 25 m3/ha from a length.
    bool by_volume = false;  ///< It was written in litres or gallons, which need not be of fuel.
};

/// Reads "7.5 m", "1 h 30 min", "12 L/100km", "$40/h" or "180 bu/ac". A bushel's mass is that of `crop`.
/// Throws `InputError`.
Amount parse_amount(std::string_view text, const Origin& origin, std::string_view crop = "");

/// The crops whose bushel has a known mass.
std::vector<std::string> crops_with_bushels();
bool has_bushel(std::string_view crop);

/// Whether `text`, such as "t/ha", is a unit.
bool is_unit(std::string_view text);

}  // namespace furrow::input
