#pragma once

// A key is declared once, bound to the value that it sets. The reader, its messages, the JSON Schema and the
// reference page all come from that declaration.

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "scenarios/keys/node.hpp"

namespace furrow::input {

struct Key;
using Keys = std::vector<Key>;
using ReadNode = std::function<void(const Node&)>;

/// How a value is written, and where it goes.
struct Format {
    enum class Kind { text, path, flag, whole, number, quantity, moment, choice, list, section, named, either };

    Kind kind = Kind::text;
    std::string label;     ///< "a length from 0.1 m to 100 m"
    std::string fallback;  ///< The default as a user would write it, if there is one to show.
    std::vector<std::string> choices;
    std::optional<std::pair<int, int>> bounds;  ///< Of a whole number.
    Keys keys;                                  ///< Of a section.
    bool open = false;                          ///< The section takes other keys too.
    std::vector<Format> parts;                  ///< The item of a list or of a named set, or the alternatives.
    ReadNode read;
};

struct Key {
    std::string_view name;
    Format format;
    std::string_view help;
    bool required = false;
};

inline constexpr bool required = true;

/// Refuses an unknown key, then reads the known ones in the order of `keys`.
void read_keys(const Keys& keys, const Node& map);

/// The text of a single value; `label` says what was wanted if it is something else.
const std::string& scalar_of(const Node& node, std::string_view label);

/// The position of the value among `choices`.
int choice_of(const Node& node, const std::vector<std::string>& choices);

/// The alternative of an `either` that suits the shape of `node`; any other format is its own.
const Format& alternative_for(const Format& format, const Node& node);

/// Makes every path under `node` absolute.
void anchor_paths(const Format& format, Node& node, const std::string& folder);

Format text(std::string& value);
Format path(std::string& value);
Format flag(bool& value);
Format whole(int& value, int min, int max);
Format section(Keys keys);

/// One name, or a list of them.
Format names(std::vector<std::string>& values);

/// As `text` and `names`, but in lower case: Wheat is wheat.
Format crop_name(std::string& value);
Format crop_names(std::vector<std::string>& values);

/// Chosen by shape, so each alternative is a different one of scalar, list and map.
Format either(std::vector<Format> alternatives);

/// Written as `format` is, but read by `read`.
Format read_by(Format format, ReadNode read);

/// `format`, and then a check or a consequence.
Format then(Format format, ReadNode after);

/// A list of values written as `item` is. `read_item` reads each.
Format each(Format item, ReadNode read_item);

/// A map from names of the user's choosing to values written as `item` is.
Format named(Format item, ReadNode read_item);

Format one_of(std::vector<std::string> choices, int fallback, std::function<void(int)> set);

/// `choices` are in the order of the values of `Enum`.
template <class Enum>
Format choice(Enum& value, std::vector<std::string> choices) {
    return one_of(std::move(choices), static_cast<int>(value), [&value](int i) { value = static_cast<Enum>(i); });
}

/// `bind` gives the format of one item.
template <class Item, class Bind>
Format list_of(std::vector<Item>& items, Bind bind) {
    Item sample{};
    return each(bind(sample), [&items, bind](const Node& node) { bind(items.emplace_back()).read(node); });
}

template <class Value, class Bind>
Format optional_of(std::optional<Value>& value, Bind bind) {
    Value sample{};
    Format format = read_by(bind(sample), [&value, bind](const Node& node) { bind(value.emplace()).read(node); });
    format.fallback.clear();
    return format;
}

}  // namespace furrow::input
