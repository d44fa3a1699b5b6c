#include "scenarios/keys/places.hpp"

#include <fmt/core.h>

#include "scenarios/land/plane.hpp"
#include "scenarios/text/number.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

Position position_of(Reading& in, const Node& node) {
    std::vector<double> numbers;
    for (const Node& item : node.items) {
        if (const auto number = parse_number(plain_punctuation(item.text), item.origin)) numbers.push_back(*number);
    }
    const bool shaped =
        node.is_list() && numbers.size() == node.items.size() && numbers.size() >= 2 && numbers.size() <= 3;
    if (!shaped || (numbers.size() == 3 && std::abs(numbers[2]) > 1e4)) {
        node.refuse(fmt::format("{} under '{}' is not a position.", in_quotes(trimmed(to_yaml(node))), node.key),
                    "Give [x, y] or [x, y, height] as plain numbers with decimal points. Longitude is x.");
    }
    const Point written{numbers[0], numbers[1]};
    if (!in.plane->centred()) in.plane->centre_on(written, node.origin);
    return {.point = in.plane->from_site()(written, node.origin),
            .height = numbers.size() == 3 ? std::optional(numbers[2]) : std::nullopt};
}

Format point_format(ReadNode read) {
    Format format = read_by(each({.kind = Format::Kind::number, .label = "a number"}, {}), std::move(read));
    format.label = "[x, y]";
    return format;
}

}  // namespace

Format position(Reading& in, Position& value) {
    Format format = point_format([&in, &value](const Node& node) { value = position_of(in, node); });
    format.label = "[x, y] or [x, y, height]";
    return format;
}

Format points(Reading& in, std::vector<Point>& values) {
    return each(point_format({}), [&in, &values](const Node& node) { values.push_back(position_of(in, node).point); });
}

Format segment(Reading& in, std::pair<Point, Point>& value) {
    Format format = each(point_format({}), {});
    format.label = "[[x, y], [x, y]]";
    return read_by(format, [&in, &value](const Node& node) {
        const bool two = node.is_list() && node.items.size() == 2;
        if (two) value = {position_of(in, node.items[0]).point, position_of(in, node.items[1]).point};
        if (two && distance(value.first, value.second) >= 0.01) return;
        node.refuse(fmt::format("'{}' needs two different points.", node.key), "Give [[x, y], [x, y]].");
    });
}

}  // namespace furrow::input
