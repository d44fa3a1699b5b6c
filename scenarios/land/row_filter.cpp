#include "scenarios/land/row_filter.hpp"

#include <fmt/core.h>
#include <ogr_feature.h>

#include <algorithm>

#include "scenarios/land/gdal.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {

struct RowFilter::Compiled {
    /// A feature would delete a definition that nothing else refers to.
    Compiled() { columns.Reference(); }
    ~Compiled() { columns.Dereference(); }

    OGRFeatureDefn columns;
    OGRFeatureQuery query;
};

RowFilter::RowFilter(const std::string& condition, const std::vector<std::string>& columns,
                     const std::vector<bool>& numeric, const Origin& origin) {
    if (condition.empty()) return;
    const GdalScope scope;
    compiled_ = std::make_unique<Compiled>();
    for (std::size_t i = 0; i < columns.size(); ++i) {
        OGRFieldDefn column(columns[i].c_str(), i < numeric.size() && numeric[i] ? OFTReal : OFTString);
        compiled_->columns.AddFieldDefn(&column);
    }
    GdalScope::forget_complaints();
    if (compiled_->query.Compile(&compiled_->columns, condition.c_str()) != OGRERR_NONE || GdalScope::failed())
        refuse_filter(condition, columns, origin);
}

RowFilter::~RowFilter() = default;

bool RowFilter::passes(const std::vector<std::string>& cells, std::int64_t number) const {
    if (!compiled_) return true;
    const GdalScope scope;
    OGRFeature row(&compiled_->columns);
    row.SetFID(number);
    for (int i = 0; i < std::ssize(cells); ++i) {
        if (!cells[i].empty()) row.SetField(i, cells[i].c_str());
    }
    return compiled_->query.Evaluate(&row) != 0;
}

void refuse_filter(const std::string& condition, const std::vector<std::string>& columns, const Origin& origin) {
    const bool on_area = lower_case(condition).find("area") != std::string::npos;
    throw InputError(
        origin, fmt::format("The filter {} cannot be applied{}.", in_quotes(condition), GdalScope::complaint()),
        fmt::format("{}Write it as SQL, with text in single quotes. The columns are {}.",
                    on_area ? "`min_area` and `max_area` choose fields by their size. " : "", listed(columns, 30)));
}

std::vector<bool> rows_meeting(const std::string& condition, const std::vector<std::string>& columns,
                               const std::vector<std::vector<std::string>>& rows, DecimalMark mark,
                               const Origin& origin) {
    std::vector<bool> met(rows.size(), true);
    if (condition.empty()) return met;
    const GdalScope scope;
    const auto number_in = [&](const std::string& cell) {
        return parse_number(cell, origin, mark == DecimalMark::comma ? mark : DecimalMark::point);
    };
    std::vector<bool> numeric;
    for (std::size_t i = 0; i < columns.size(); ++i) {
        numeric.push_back(
            std::ranges::all_of(rows, [&](const auto& row) { return row[i].empty() || number_in(row[i]); }));
    }
    const RowFilter filter(condition, columns, numeric, origin);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        std::vector<std::string> cells = rows[row];
        for (std::size_t i = 0; i < cells.size(); ++i) {
            if (numeric[i] && !cells[i].empty()) cells[i] = fmt::format("{}", number_in(cells[i]).value_or(0));
        }
        met[row] = filter.passes(cells, static_cast<std::int64_t>(row));
    }
    return met;
}

}  // namespace furrow::input
