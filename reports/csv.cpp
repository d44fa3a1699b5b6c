#include "reports/csv.hpp"

#include <fmt/compile.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <fstream>
#include <utility>

#include "reports/disk_file.hpp"
#include "sim/study/threads.hpp"

namespace furrow {
namespace csv {

constexpr std::size_t rows_in_a_chunk = 2048;

bool is_number(std::string_view text) {
    double value = 0;
    return std::from_chars(text.begin(), text.end(), value).ptr == text.end() && std::isfinite(value);
}

/// With the fewest digits that read back as the same number.
void add_number(std::string& line, double value) {
    std::array<char, 32> digits{};
    line.append(digits.data(), fmt::format_to(digits.data(), FMT_COMPILE("{},"), value));
}

std::string heading(const CsvSeries& series) {
    std::string line = series.alternative ? "alternative,replication," : "replication,";
    for (const MetricInfo& metric : metric_info) line.append(metric.key) += ',';
    line += "trace_hash,failure";
    for (const Setting& setting : series.set) line += ',' + csv_text(setting.key);
    return line + '\n';
}

/// Writes rows of one series. Most metrics never change, so their text is made once.
class RowWriter {
public:
    explicit RowWriter(const CsvSeries& series) : sample_(*series.sample) {
        if (series.alternative) start_ = fmt::format("{},", *series.alternative);
        for (const Setting& setting : series.set) end_ += ',' + csv_text(setting.value);
        end_ += '\n';
        for (const study::Column& column : sample_.columns) {
            if (column.constant()) {
                add_number(last_constants_, column[0]);
            } else {
                cells_.push_back({.constants_before = std::exchange(last_constants_, ""), .column = &column});
            }
        }
    }

    void write(std::string& text, std::size_t from, std::size_t to) const {
        auto failure = std::ranges::lower_bound(sample_.failures, sample_.first + from, {}, &Failure::replication);
        for (std::size_t row = from; row < to; ++row) {
            const bool failed = failure != sample_.failures.end() && failure->replication == sample_.first + row;
            text.append(start_).append(fmt::format_int(sample_.first + row).c_str()) += ',';
            if (failed) {
                text.append(metric_info.size(), ',');
            } else {
                add_figures(text, row);
            }
            std::array<char, 20> hash{};
            text.append(hash.data(), fmt::format_to(hash.data(), FMT_COMPILE("{:016x},"), sample_.trace_hashes[row]));
            if (failed) text += csv_text(failure++->cause);
            text += end_;
        }
    }

private:
    struct Cell {
        std::string constants_before;
        const study::Column* column = nullptr;
    };

    void add_figures(std::string& text, std::size_t row) const {
        for (const Cell& cell : cells_) add_number(text += cell.constants_before, (*cell.column)[row]);
        text += last_constants_;
    }

    const study::Sample& sample_;
    std::string start_;
    std::vector<Cell> cells_;
    std::string last_constants_;
    std::string end_;
};

void write_series(DiskFile& file, const CsvSeries& series, int threads) {
    const RowWriter rows(series);
    const std::size_t size = series.sample->size();
    std::vector<std::string> chunks(std::min(8 * threads, 64));
    for (std::size_t from = 0; from < size; from += chunks.size() * rows_in_a_chunk) {
        const std::size_t count = std::min(chunks.size(), (size - from + rows_in_a_chunk - 1) / rows_in_a_chunk);
        study::on_threads(threads, count, [&](std::size_t chunk) {
            const std::size_t first = from + chunk * rows_in_a_chunk;
            std::string text = std::move(chunks[chunk]);  // Neighbours in `chunks` share a cache line.
            text.clear();
            rows.write(text, first, std::min(first + rows_in_a_chunk, size));
            chunks[chunk] = std::move(text);
        });
        for (std::size_t chunk = 0; chunk < count; ++chunk) file.write(chunks[chunk]);
    }
}

/// Returns the first cell, which must not be quoted, and drops it from the line.
std::string_view take_cell(std::string_view& line) {
    const std::string_view cell = line.substr(0, line.find(','));
    line.remove_prefix(std::min(cell.size() + 1, line.size()));
    return cell;
}

std::uint64_t whole_number(std::string_view cell, int base = 10) {
    std::uint64_t value = 0;
    std::from_chars(cell.begin(), cell.end(), value, base);
    return value;
}

/// Reads the cells after the replication's number, which `heading` names.
void read_figures(std::string_view heading, std::string_view line, Recorded& found) {
    while (!heading.empty() && !found.trace_hash) {
        const std::string_view key = take_cell(heading);
        const std::string_view cell = take_cell(line);
        if (key == "trace_hash") {
            found.trace_hash = whole_number(cell, 16);
        } else if (!cell.empty()) {
            std::from_chars(cell.begin(), cell.end(), found.figures[std::string(key)]);
        }
    }
}

}  // namespace csv

std::string csv_text(std::string_view text) {
    if (text.empty() || csv::is_number(text)) return std::string(text);
    std::string cell;
    bool at_start = true;  // Of the cell, or of what a spreadsheet that splits at semicolons would take for one.
    for (const char letter : text) {
        if (at_start && std::string_view("=+-@").find(letter) != std::string_view::npos) cell += '\'';
        if (letter == '"') cell += '"';
        const bool blank = static_cast<unsigned char>(letter) <= ' ';
        cell += blank ? ' ' : letter;
        at_start = letter == ';' || (at_start && (blank || letter == '"'));
    }
    return cell.find_first_of(",;\"") == std::string::npos ? cell : '"' + cell + '"';
}

void write_replications_csv(const std::string& file, const std::vector<CsvSeries>& series, int threads) {
    DiskFile output(file, DiskFile::Mode::replace);
    output.write(csv::heading(series.front()));
    for (const CsvSeries& one : series) csv::write_series(output, one, threads);
    output.sync();
}

Recorded find_in_replications_csv(const std::string& file, std::optional<int> alternative, std::uint64_t replication) {
    std::ifstream input(file);
    Recorded found;
    std::string first_line;
    std::getline(input, first_line);
    std::string_view heading = first_line;
    if (alternative) csv::take_cell(heading);
    csv::take_cell(heading);
    for (std::string text; !found.trace_hash && std::getline(input, text);) {
        std::string_view line = text;
        if (alternative && static_cast<int>(csv::whole_number(csv::take_cell(line))) != *alternative) continue;
        const std::uint64_t number = csv::whole_number(csv::take_cell(line));
        if (found.count++ == 0) found.first = number;
        if (number == replication) csv::read_figures(heading, line, found);
    }
    return found;
}

std::string activities_csv(const Scenario& scenario, const Trace& trace) {
    const Site& site = scenario.site;
    const std::vector<Machine> machines = scenario.machines();
    const auto id = [](const auto& list, int index) { return index == none ? "" : csv_text(list[index].id); };
    const auto place = [&](Point point) {
        if (!site.to_lon_lat) return fmt::format("{:.2f},{:.2f}", point.x, point.y);
        point = site.to_lon_lat(point);
        return fmt::format("{:.7f},{:.7f}", point.x, point.y);
    };
    std::string text =
        "machine,activity,start_s,end_s,field,depot,partner,from_x,from_y,to_x,to_y,distance_m,load_before_kg,"
        "load_after_kg,fuel_l,electricity_j\n";
    for (const TraceRow& row : trace.rows) {
        const bool electric = scenario.types[machines[row.machine].type].fuel.electric;
        text += fmt::format("{},{},{},{},", id(machines, row.machine),
                            activity_names[static_cast<std::size_t>(row.activity)], row.start.seconds().si,
                            row.end.seconds().si);
        text += fmt::format("{},{},{},{},{},", id(site.fields, row.field), id(site.depots, row.depot),
                            id(machines, row.partner), place(row.from), place(row.to));
        text += fmt::format("{:.10g},{:.10g},{:.10g},{:.10g},{:.10g}\n", row.distance.si, row.load_before.si,
                            row.load_after.si, electric ? 0 : row.fuel / litre_of_fuel, electric ? row.fuel.si : 0);
    }
    return text;
}

}  // namespace furrow
