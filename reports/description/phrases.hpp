#pragma once

#include <string>

namespace furrow::description {

/// A list with commas, which leaves out what is not so.
class Phrases {
public:
    Phrases& add(const std::string& phrase) { return add_if(true, phrase); }
    Phrases& add_if(bool holds, const std::string& phrase) {
        if (holds && !phrase.empty()) text_ += (text_.empty() ? "" : ", ") + phrase;
        return *this;
    }
    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::string text_;
};

}  // namespace furrow::description
