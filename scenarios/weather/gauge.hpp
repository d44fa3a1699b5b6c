#pragma once

#include "scenarios/weather/weather_table.hpp"

namespace furrow::input {

/// The rain that one cell reports.
struct RainReport {
    Length depth;
    Seconds span;           ///< That it fell in.
    bool doubtful = false;  ///< The service marks it as suspect or as presumed.
};

/// A depth, or a rate such as mm/h.
struct RainUnit {
    double si = 0;
    bool is_rate = false;
};

/// Reads the rain in a weather table's rows: its unit, traces, codes for missing values and quality flags.
class RainGauge {
public:
    /// `unit` is the scenario's, if it gives one. Throws `InputError`.
    RainGauge(WeatherTable& weather, const std::string& unit);

    /// Whether the row has anything in the place for rain, if only a code for a missing value.
    [[nodiscard]] bool is_filled(const Row& row) const;

    /// Nothing for a missing value, and several where a service gives sums over several spans. `span` is the row's,
    /// for values that do not give their own. Throws `InputError`.
    [[nodiscard]] std::vector<RainReport> read(const Row& row, Seconds span) const;

    /// A sentence on the column and the unit, and why they were taken.
    [[nodiscard]] const std::string& reading() const { return reading_; }

    /// Why the user should look at that sentence; or nothing.
    [[nodiscard]] const std::string& caution() const { return caution_; }

private:
    void choose_columns();
    void choose_unit(const std::string& given);
    [[nodiscard]] int most_decimals() const;
    [[nodiscard]] std::optional<RainReport> read_cell(const Row& row, std::size_t column, Seconds span) const;
    [[nodiscard]] std::optional<RainReport> read_isd_cell(const Row& row, std::size_t column) const;

    const Table& table_;
    Service service_;
    std::vector<std::size_t> columns_;  ///< Parts of one sum; or ISD's separate sums.
    std::optional<std::size_t> flags_;
    RainUnit unit_;
    std::string reading_;
    std::string caution_;
};

}  // namespace furrow::input
