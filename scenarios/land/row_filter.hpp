#pragma once

// A user's `filter`, in GDAL's SQL, for rows that GDAL did not read.

#include <memory>

#include "scenarios/text/number.hpp"
#include "scenarios/text/table.hpp"

namespace furrow::input {

class RowFilter {
public:
    /// An empty condition passes every row. Columns hold text unless `numeric` marks them. Throws `InputError`.
    RowFilter(const std::string& condition, const std::vector<std::string>& columns, const std::vector<bool>& numeric,
              const Origin& origin);
    ~RowFilter();

    /// `number` is what the condition may call FID.
    [[nodiscard]] bool passes(const std::vector<std::string>& cells, std::int64_t number) const;

private:
    struct Compiled;
    std::unique_ptr<Compiled> compiled_;
};

/// Says why GDAL has just failed to apply a condition.
[[noreturn]] void refuse_filter(const std::string& condition, const std::vector<std::string>& columns,
                                const Origin& origin);

/// Which of `rows` meet a condition. A column that holds only numbers is compared as numbers.
std::vector<bool> rows_meeting(const std::string& condition, const std::vector<std::string>& columns,
                               const std::vector<std::vector<std::string>>& rows, DecimalMark mark,
                               const Origin& origin);

}  // namespace furrow::input
