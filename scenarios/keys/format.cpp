#include "scenarios/keys/format.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "scenarios/text/files.hpp"
#include "scenarios/text/number.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

[[noreturn]] void refuse_shape(const Node& node, std::string_view label) {
    const std::string found = node.is_scalar() ? in_quotes(node.text)
                              : node.is_list() ? "a list"
                              : node.is_map()  ? "a map"
                                               : "empty";
    node.refuse(fmt::format("'{}' cannot be {}.", node.key, found), fmt::format("Give {}.", label));
}

Node::Kind shape_of(const Format& format) {
    if (format.kind == Format::Kind::list) return Node::Kind::list;
    const bool is_map = format.kind == Format::Kind::section || format.kind == Format::Kind::named;
    return is_map ? Node::Kind::map : Node::Kind::scalar;
}

[[noreturn]] void refuse_unknown(const Keys& keys, const Node& map, const Node& item) {
    if (item.kind == Node::Kind::null && !item.key.empty() && is_digit(item.key.front())) {
        item.refuse(fmt::format("A comma cuts a number in two before {}.", in_quotes(item.key)),
                    "Inside brackets, write a decimal point and no thousands separator.");
    }
    std::vector<std::string> valid;
    for (const Key& key : keys) {
        valid.emplace_back(key.name);
        for (const Key& inner : key.format.keys) {
            if (!same_name(inner.name, item.key)) continue;
            item.refuse(fmt::format("The key {} is one level too high.", in_quotes(item.key)),
                        fmt::format("Put it under '{}'.", key.name));
        }
    }
    item.refuse(fmt::format("There is no key {} {}.", in_quotes(item.key),
                            map.key.empty() ? "at the top of a scenario" : "under " + in_quotes(map.key)),
                suggestion(item.key, valid));
}

std::string anchored(const Node& node, const std::string& folder) {
    require_local(node.text, node.origin);
    const std::string beside = absolute_path(replaced(node.text, "\\", "/"), folder);
    // A path typed on the command line may also be relative to where the command was run.
    const bool typed_here = node.origin.line == 0 && !exists(beside) && exists(node.text);
    return typed_here ? absolute_path(node.text) : beside;
}

}  // namespace

void read_keys(const Keys& keys, const Node& map) {
    if (!map.is_map()) refuse_shape(map, fmt::format("a map of keys, such as '{}'", keys.front().name));
    for (const Node& item : map.items) {
        const bool known = std::ranges::any_of(keys, [&](const Key& key) { return same_name(key.name, item.key); });
        if (!known) refuse_unknown(keys, map, item);
    }
    for (const Key& key : keys) {
        if (const Node* value = map.find(key.name)) {
            key.format.read(*value);
        } else if (key.required) {
            map.refuse(fmt::format("The key '{}' is missing{}.", key.name,
                                   map.key.empty() ? "" : " under " + in_quotes(map.key)),
                       fmt::format("Add it: {}. {}", key.format.label, key.help));
        }
    }
}

const std::string& scalar_of(const Node& node, std::string_view label) {
    if (!node.is_scalar() || node.text.empty()) refuse_shape(node, label);
    return node.text;
}

int choice_of(const Node& node, const std::vector<std::string>& choices) {
    const std::string& typed = scalar_of(node, "one of " + listed(choices));
    const auto found = std::ranges::find_if(
        choices, [&](const std::string& name) { return same_name(name, plain_punctuation(typed)); });
    if (found == choices.end()) {
        node.refuse(fmt::format("'{}' cannot be {}.", node.key, in_quotes(typed)), suggestion(typed, choices));
    }
    return static_cast<int>(found - choices.begin());
}

const Format& alternative_for(const Format& format, const Node& node) {
    if (format.kind != Format::Kind::either) return format;
    const auto found = std::ranges::find(format.parts, node.kind, shape_of);
    if (found == format.parts.end()) refuse_shape(node, format.label);
    return *found;
}

void anchor_paths(const Format& format, Node& node, const std::string& folder) {
    if (format.kind == Format::Kind::path && node.is_scalar()) node.text = anchored(node, folder);
    if (format.kind == Format::Kind::either) {
        for (const Format& alternative : format.parts) anchor_paths(alternative, node, folder);
        return;
    }
    if (shape_of(format) != node.kind) return;
    for (Node& item : node.items) {
        for (const Format& part : format.parts) anchor_paths(part, item, folder);
        for (const Key& key : format.keys) {
            if (same_name(key.name, item.key)) anchor_paths(key.format, item, folder);
        }
    }
}

Format text(std::string& value) {
    return {.label = "text", .read = [&value](const Node& node) { value = scalar_of(node, "text"); }};
}

Format path(std::string& value) {
    return {.kind = Format::Kind::path, .label = "a path", .read = [&value](const Node& node) {
                value = scalar_of(node, "a path");
            }};
}

Format flag(bool& value) {
    return {.kind = Format::Kind::flag,
            .label = "true or false",
            .fallback = value ? "true" : "false",
            .read = [&value](const Node& node) {
                value = choice_of(node, {"true", "false", "yes", "no", "on", "off", "1", "0"}) % 2 == 0;
            }};
}

Format whole(int& value, int min, int max) {
    const std::string label = fmt::format("a whole number from {} to {}", min, max);
    return {.kind = Format::Kind::whole,
            .label = label,
            .fallback = value >= min ? std::to_string(value) : "",
            .bounds = std::pair(min, max),
            .read = [&value, min, max, label](const Node& node) {
                const auto number = parse_number(scalar_of(node, label), node.origin);
                if (!number || *number < min || *number > max || *number != std::floor(*number))
                    refuse_shape(node, label);
                value = static_cast<int>(*number);
            }};
}

Format section(Keys keys) {
    return {.kind = Format::Kind::section,
            .label = "a map",
            .keys = keys,
            .read = [keys = std::move(keys)](const Node& node) { read_keys(keys, node); }};
}

Format names(std::vector<std::string>& values) {
    const ReadNode add = [&values](const Node& node) { values.push_back(scalar_of(node, "a name")); };
    return either({{.label = "a name", .read = add}, each({.label = "a name"}, add)});
}

Format crop_name(std::string& value) {
    return then(text(value), [&value](const Node&) { value = lower_case(value); });
}

Format crop_names(std::vector<std::string>& values) {
    return then(names(values), [&values](const Node&) { std::ranges::transform(values, values.begin(), lower_case); });
}

Format either(std::vector<Format> alternatives) {
    Format format{.kind = Format::Kind::either, .fallback = alternatives.front().fallback};
    for (const Format& alternative : alternatives)
        format.label += (format.label.empty() ? "" : "; or ") + alternative.label;
    format.parts = std::move(alternatives);
    format.read = [format](const Node& node) { alternative_for(format, node).read(node); };
    return format;
}

Format read_by(Format format, ReadNode read) {
    format.read = std::move(read);
    return format;
}

Format then(Format format, ReadNode after) {
    format.read = [first = std::move(format.read), after = std::move(after)](const Node& node) {
        first(node);
        after(node);
    };
    return format;
}

Format each(Format item, ReadNode read_item) {
    Format format{.kind = Format::Kind::list, .label = "a list, each " + item.label};
    format.parts.push_back(std::move(item));
    format.read = [label = format.label, read_item = std::move(read_item)](const Node& node) {
        if (!node.is_list()) refuse_shape(node, label);
        for (const Node& entry : node.items) read_item(entry);
    };
    return format;
}

Format named(Format item, ReadNode read_item) {
    Format format{.kind = Format::Kind::named, .label = "a map from names, each to " + item.label};
    format.parts.push_back(std::move(item));
    format.read = [label = format.label, read_item = std::move(read_item)](const Node& node) {
        if (!node.is_map()) refuse_shape(node, label);
        for (const Node& entry : node.items) {
            if (entry.kind != Node::Kind::null) read_item(entry);
        }
    };
    return format;
}

Format one_of(std::vector<std::string> choices, int fallback, std::function<void(int)> set) {
    return {.kind = Format::Kind::choice,
            .label = "one of " + replaced(listed(choices), " and ", " or "),
            .fallback = fallback >= 0 ? choices[fallback] : "",
            .choices = choices,
            .read = [choices = std::move(choices), set = std::move(set)](const Node& node) {
                set(choice_of(node, choices));
            }};
}

}  // namespace furrow::input
