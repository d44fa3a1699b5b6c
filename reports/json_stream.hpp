#pragma once

#include <string>
#include <string_view>

namespace furrow {

/// Writes compact JSON as it goes, for geometry: a tree of a million coordinates would take far longer to build than
/// to print. Commas are added where they belong.
class JsonStream {
public:
    JsonStream& begin_object() { return open('{'); }
    JsonStream& end_object() { return close('}'); }
    JsonStream& begin_array() { return open('['); }
    JsonStream& end_array() { return close(']'); }
    JsonStream& key(std::string_view name);

    JsonStream& string(std::string_view text);
    /// A number that is not finite becomes null.
    JsonStream& number(double value);
    JsonStream& rounded(double value, int decimals);
    JsonStream& boolean(bool value) { return verbatim(value ? "true" : "false"); }
    JsonStream& null() { return verbatim("null"); }
    /// A value that is JSON already.
    JsonStream& verbatim(std::string_view json);

    /// Starts the next value on a new line.
    JsonStream& new_line();

    [[nodiscard]] std::string take() { return std::move(text_); }

private:
    JsonStream& open(char bracket);
    JsonStream& close(char bracket);
    void separate();

    std::string text_;
    bool after_value_ = false;
};

}  // namespace furrow
