#include "scenarios/vrplib.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <set>

#include "scenarios/limits.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

using Rule = RoutingInstance::Rule;

constexpr double largest_figure = 1e9;

/// Reads a text word by word, and knows the line for messages.
class WordCursor {
public:
    WordCursor(std::string_view text, std::string file) : text_(text), origin_{std::move(file), 1} {}

    /// Empty at the end.
    std::string_view peek() {
        for (; !text_.empty() && is_gap(text_.front()); text_.remove_prefix(1)) {
            if (text_.front() == '\n' && text_.size() > 1) ++origin_.line;
        }
        return text_.substr(0, std::ranges::find_if(text_, is_gap) - text_.begin());
    }

    std::string_view word() {
        const std::string_view next = peek();
        text_.remove_prefix(next.size());
        return next;
    }

    std::string_view rest_of_line() {
        std::string_view rest = text_.substr(0, text_.find('\n'));
        text_.remove_prefix(rest.size());
        rest = trimmed(rest);
        return rest.starts_with(':') ? trimmed(rest.substr(1)) : rest;
    }

    double number(std::string_view what, double min = 0, double max = largest_figure) {
        const std::string_view next = word();
        double value = 0;
        const auto [stop, error] = std::from_chars(next.data(), next.data() + next.size(), value);
        if (error != std::errc() || stop != next.data() + next.size()) {
            refuse(
                fmt::format("Expected {}, but found {}.", what, next.empty() ? "the end of the file" : in_quotes(next)),
                "Check that no number or line is missing before it.");
        }
        if (!(value >= min && value <= max)) {
            refuse(fmt::format("{} is out of range for {}.", in_quotes(next), what),
                   fmt::format("Give a number from {:.0f} to {:.0f}.", min, max));
        }
        return value;
    }

    int whole(std::string_view what, int min, int max) {
        const double value = number(what, min, max);
        if (value != std::floor(value))
            refuse(fmt::format("{} is not a whole number.", value), fmt::format("Give one for {}.", what));
        return static_cast<int>(value);
    }

    Point point() {
        const double x = number("a coordinate", -limits::coordinate, limits::coordinate);
        return {x, number("a coordinate", -limits::coordinate, limits::coordinate)};
    }

    Window window() {
        const double opens = number("the start of a time window");
        return {.opens{opens}, .closes{number("the end of a time window", opens)}, .hard = true};
    }

    bool at_number() { return !peek().empty() && (is_digit(peek().front()) || peek().front() == '-'); }
    [[nodiscard]] int line() const { return origin_.line; }
    [[noreturn]] void refuse(const std::string& cause, const std::string& remedy) const {
        throw InputError(origin_, cause, remedy);
    }

private:
    static bool is_gap(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r' || c == ':'; }

    std::string_view text_;
    Origin origin_;
};

bool is_solomon(std::string_view text) {
    WordCursor words(text, "");
    for (int line = 0; line < 2; ++line, words.rest_of_line()) {
        if (words.word() == "VEHICLE") return words.word() == "NUMBER";
    }
    return false;
}

RoutingInstance parse_solomon(WordCursor words) {
    RoutingInstance instance{.rule = Rule::truncated};
    if (words.peek() != "VEHICLE") instance.name = words.rest_of_line();
    const auto skip_headings = [&] {
        while (!words.peek().empty() && !words.at_number()) words.rest_of_line();
    };
    skip_headings();
    instance.vehicles = words.whole("the number of vehicles", 1, limits::machines);
    instance.capacity = words.number("the capacity", 1);
    skip_headings();
    while (!words.peek().empty()) {
        const int expected = static_cast<int>(instance.nodes.size());
        if (words.whole("a customer's number", 0, limits::fields) != expected) {
            words.refuse(fmt::format("Expected customer {} here.", expected),
                         "Number the lines from 0, the depot, with seven figures on each.");
        }
        const int line = words.line();
        const Point at = words.point();
        const double demand = words.number("a demand");
        const Window window = words.window();
        instance.nodes.push_back({at, demand, words.number("a service time"), window, line});
    }
    if (instance.nodes.size() < 2)
        words.refuse("The instance has no customer.", "List the depot and then the customers under CUSTOMER.");
    return instance;
}

class VrplibReader {
public:
    explicit VrplibReader(WordCursor words) : words_(std::move(words)) {}

    RoutingInstance read() {
        for (std::string_view key = words_.word(); !key.empty() && key != "EOF"; key = words_.word()) {
            if (!seen_.insert(key).second && key != "COMMENT")
                words_.refuse(fmt::format("{} is given twice.", in_quotes(key)), "Remove one.");
            key.ends_with("_SECTION") ? read_section(key) : read_setting(key);
        }
        require("DIMENSION");
        require("EDGE_WEIGHT_TYPE");
        require(instance_.rule == Rule::listed ? "EDGE_WEIGHT_SECTION" : "NODE_COORD_SECTION");
        if (type_ == "CVRP" || seen_.contains("DEMAND_SECTION") || seen_.contains("CAPACITY")) {
            require("DEMAND_SECTION");
            require("CAPACITY");
        }
        if (type_.ends_with("TW")) require("TIME_WINDOW_SECTION");
        if (type_.ends_with("TSP")) instance_.vehicles = 1;
        // Instances with windows come from Solomon's and Homberger's sets, whose best solutions are stated this way.
        if (instance_.rule == Rule::rounded && seen_.contains("TIME_WINDOW_SECTION")) instance_.rule = Rule::truncated;
        if (!seen_.contains("SERVICE_TIME_SECTION")) {
            for (RoutingInstance::Node& node : instance_.nodes) node.service = service_;
        }
        put_depot_first();
        return std::move(instance_);
    }

private:
    void require(std::string_view key) const {
        if (!seen_.contains(key))
            words_.refuse(fmt::format("The instance has no {} up to here.", key),
                          "Add it, or check that the file is complete.");
    }

    int choice(std::string_view key, const std::vector<std::string>& choices) {
        const std::string_view value = words_.word();
        const auto found = std::ranges::find(choices, value);
        if (found == choices.end())
            words_.refuse(fmt::format("Furrow cannot read the {} {}.", key, in_quotes(value)),
                          suggestion(value, choices));
        words_.rest_of_line();
        return static_cast<int>(found - choices.begin());
    }

    void read_setting(std::string_view key) {
        if (key == "NAME") {
            instance_.name = words_.rest_of_line();
        } else if (key == "COMMENT" || key == "DISPLAY_DATA_TYPE" || key == "NODE_COORD_TYPE") {
            words_.rest_of_line();
        } else if (key == "TYPE") {
            type_ = words_.peek();
            choice(key, {"CVRP", "ACVRP", "DCVRP", "VRPTW", "CVRPTW", "TSP", "ATSP"});
        } else if (key == "DIMENSION") {
            instance_.nodes.resize(words_.whole("the number of nodes", 2, limits::fields));
        } else if (key == "CAPACITY") {
            instance_.capacity = words_.number("the capacity", 1);
        } else if (key == "VEHICLES") {
            instance_.vehicles = words_.whole("the number of vehicles", 1, limits::machines);
        } else if (key == "DISTANCE") {
            instance_.longest_route = words_.number("the length of the longest route", 1);
        } else if (key == "SERVICE_TIME") {
            service_ = words_.number("a service time");
        } else if (key == "EDGE_WEIGHT_TYPE") {
            constexpr std::array rules{Rule::rounded, Rule::raised, Rule::exact, Rule::manhattan, Rule::listed};
            instance_.rule = rules[choice(key, {"EUC_2D", "CEIL_2D", "EXACT_2D", "MAN_2D", "EXPLICIT"})];
        } else if (key == "EDGE_WEIGHT_FORMAT") {
            format_ = words_.peek();
            choice(key, {"FULL_MATRIX", "LOWER_ROW", "UPPER_ROW", "LOWER_DIAG_ROW", "UPPER_DIAG_ROW", "LOWER_COL",
                         "UPPER_COL", "LOWER_DIAG_COL", "UPPER_DIAG_COL", "FUNCTION"});
        } else {
            words_.refuse(fmt::format("Expected a keyword that Furrow knows, but found {}.", in_quotes(key)),
                          is_letter(key.front())
                              ? suggestion(key, {"NAME", "COMMENT", "TYPE", "DIMENSION", "CAPACITY", "VEHICLES",
                                                 "DISTANCE", "SERVICE_TIME", "EDGE_WEIGHT_TYPE", "EDGE_WEIGHT_FORMAT"})
                              : "Check that DIMENSION matches the section before it.");
        }
    }

    void read_section(std::string_view key) {
        using Node = RoutingInstance::Node;
        require("DIMENSION");
        if (key == "NODE_COORD_SECTION" || key == "DISPLAY_DATA_SECTION") {
            const bool only_shown = key == "DISPLAY_DATA_SECTION" && seen_.contains("NODE_COORD_SECTION");
            each_node([&](Node& node) {
                const Point at = words_.point();
                if (!only_shown) node.at = at;
            });
        } else if (key == "DEMAND_SECTION") {
            each_node([&](Node& node) { node.demand = words_.number("a demand"); });
        } else if (key == "TIME_WINDOW_SECTION") {
            each_node([&](Node& node) { node.window = words_.window(); });
        } else if (key == "SERVICE_TIME_SECTION") {
            each_node([&](Node& node) { node.service = words_.number("a service time"); });
        } else if (key == "EDGE_WEIGHT_SECTION") {
            read_matrix();
        } else if (key == "DEPOT_SECTION") {
            depot_ = words_.whole("the depot's number", 1, size()) - 1;
            if (words_.at_number() && words_.word() != "-1") {
                words_.refuse("The instance has more than one depot.",
                              "Keep one, or write a YAML scenario with several.");
            }
        } else {
            words_.refuse(fmt::format("Furrow cannot read {}.", in_quotes(key)),
                          suggestion(key, {"NODE_COORD_SECTION", "DEMAND_SECTION", "TIME_WINDOW_SECTION",
                                           "SERVICE_TIME_SECTION", "EDGE_WEIGHT_SECTION", "DEPOT_SECTION"}));
        }
    }

    template <class Read>
    void each_node(Read read) {
        std::vector<bool> listed(size());
        for (int count = 0; count < size(); ++count) {
            const int index = words_.whole(fmt::format("the number of one of the {} nodes", size()), 1, size()) - 1;
            if (listed[index])
                words_.refuse(fmt::format("Node {} is listed twice.", index + 1), "List each node once.");
            listed[index] = true;
            instance_.nodes[index].line = words_.line();
            read(instance_.nodes[index]);
        }
    }

    void read_matrix() {
        require("EDGE_WEIGHT_FORMAT");
        if (format_ == "FUNCTION" || instance_.nodes.size() > limits::tabled_places) {
            words_.refuse(
                fmt::format("A table of distances needs a matrix format and at most {} nodes.", limits::tabled_places),
                "Check EDGE_WEIGHT_FORMAT and DIMENSION.");
        }
        // A triangle by columns lists the same figures as the other triangle by rows.
        const bool full = format_ == "FULL_MATRIX";
        const bool lower = format_.starts_with("LOWER") == format_.ends_with("ROW");
        const int diagonal = format_.find("DIAG") != std::string_view::npos ? 1 : 0;
        const auto each_cell = [&](const auto& visit) {
            for (int row = 0; row < size(); ++row) {
                const int last = !full && lower ? row + diagonal : size();
                for (int column = full || lower ? 0 : row + 1 - diagonal; column < last; ++column) visit(row, column);
            }
        };
        // The figures are read first, so that a short file cannot claim the memory of a large table.
        std::vector<double> figures;
        each_cell([&](int row, int column) {
            figures.push_back(words_.number("a distance", 0, row == column ? 1e18 : largest_figure));
        });
        instance_.matrix.resize(instance_.nodes.size() * instance_.nodes.size());
        auto figure = figures.begin();
        each_cell([&](int row, int column) {
            if (!full) cell(column, row) = *figure;
            cell(row, column) = row == column ? 0 : *figure;
            ++figure;
        });
    }

    void put_depot_first() {
        const auto to_front = [&](auto first, std::ptrdiff_t width) {
            std::rotate(first, first + depot_ * width, first + (depot_ + 1) * width);
        };
        to_front(instance_.nodes.begin(), 1);
        if (instance_.matrix.empty()) return;
        to_front(instance_.matrix.begin(), size());
        for (int row = 0; row < size(); ++row) to_front(&cell(row, 0), 1);
    }

    [[nodiscard]] int size() const { return static_cast<int>(instance_.nodes.size()); }
    double& cell(int row, int column) { return instance_.matrix[row * instance_.nodes.size() + column]; }

    WordCursor words_;
    RoutingInstance instance_;
    std::set<std::string_view> seen_;
    std::string_view type_;
    std::string_view format_;
    double service_ = 0;
    int depot_ = 0;
};

}  // namespace

bool is_routing_instance(const std::string& file, std::string_view text) {
    if (has_extension(file, ".vrp") || is_solomon(text)) return true;
    const std::string_view first = WordCursor(text, file).word();
    return (first == "NAME" || first == "TYPE" || first == "DIMENSION" || first == "COMMENT") &&
           text.find("_SECTION") != std::string_view::npos;
}

RoutingInstance parse_routing_instance(std::string_view text, const std::string& file) {
    RoutingInstance instance = is_solomon(text) ? parse_solomon({text, file}) : VrplibReader({text, file}).read();
    instance.file = file;
    return instance;
}

}  // namespace furrow::input
