#include "scenarios/maps/tags.hpp"

#include <algorithm>
#include <optional>

#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

void skip_any_of(std::string_view& text, std::string_view characters) {
    text.remove_prefix(std::min(text.find_first_not_of(characters), text.size()));
}

/// Takes a word, in quotes or bare, from the start of `text`. Empty if it is cut short.
std::optional<std::string> take_packed_word(std::string_view& text) {
    if (text.empty()) return std::nullopt;
    if (text.front() != '"') {
        const std::string_view bare = text.substr(0, text.find_first_of(",}", 1));
        text.remove_prefix(bare.size());
        return std::string(trimmed(bare));
    }
    std::string word;
    for (std::size_t i = 1; i < text.size(); ++i) {
        if (text[i] == '"') {
            text.remove_prefix(i + 1);
            return word;
        }
        if (text[i] == '\\' && i + 1 < text.size()) ++i;
        word += text[i];
    }
    return std::nullopt;
}

}  // namespace

std::string_view Tags::operator[](std::string_view key) const {
    const auto found = std::ranges::find(tags_, key, &Tag::first);
    return found == tags_.end() ? std::string_view() : found->second;
}

std::string Tags::packed() const {
    const auto escaped = [](const std::string& word) { return replaced(replaced(word, "\\", "\\\\"), "\"", "\\\""); };
    std::string text;
    for (const auto& [key, value] : tags_)
        text.append(text.empty() ? "\"" : ",\"").append(escaped(key)).append("\"=>\"").append(escaped(value)) += '"';
    return text;
}

bool Tags::unpack(std::string_view text) {
    for (;;) {
        skip_any_of(text, "{}, \n");
        if (text.empty()) return true;
        const std::optional<std::string> key = take_packed_word(text);
        skip_any_of(text, "=>: ");
        const std::optional<std::string> value = take_packed_word(text);
        if (!key || !value) return false;
        add(*key, *value);
    }
}

}  // namespace furrow::input
