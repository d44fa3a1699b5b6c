#include "reports/json_stream.hpp"

#include <array>
#include <charconv>
#include <cmath>

namespace furrow {

JsonStream& JsonStream::key(std::string_view name) {
    string(name);
    text_ += ':';
    after_value_ = false;
    return *this;
}

JsonStream& JsonStream::string(std::string_view text) {
    constexpr std::string_view hex = "0123456789abcdef";
    open('"');
    for (const char letter : text) {
        const auto code = static_cast<unsigned char>(letter);
        if (code < ' ') {
            text_ += "\\u00";
            text_ += hex[code / 16];
            text_ += hex[code % 16];
            continue;
        }
        if (letter == '"' || letter == '\\') text_ += '\\';
        text_ += letter;
    }
    return close('"');
}

JsonStream& JsonStream::number(double value) {
    if (!std::isfinite(value)) return null();
    std::array<char, 32> digits{};
    // Adding zero turns -0 into 0.
    const auto written = std::to_chars(digits.begin(), digits.end(), value + 0.0);
    return verbatim({digits.data(), written.ptr});
}

JsonStream& JsonStream::rounded(double value, int decimals) {
    double scale = 1;
    for (int i = 0; i < decimals; ++i) scale *= 10;
    return number(std::round(value * scale) / scale);
}

JsonStream& JsonStream::verbatim(std::string_view json) {
    separate();
    text_ += json;
    after_value_ = true;
    return *this;
}

JsonStream& JsonStream::new_line() {
    separate();
    text_ += '\n';
    return *this;
}

JsonStream& JsonStream::open(char bracket) {
    separate();
    text_ += bracket;
    return *this;
}

JsonStream& JsonStream::close(char bracket) {
    text_ += bracket;
    after_value_ = true;
    return *this;
}

void JsonStream::separate() {
    if (after_value_) text_ += ',';
    after_value_ = false;
}

}  // namespace furrow
