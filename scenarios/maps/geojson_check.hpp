#pragma once

#include <string>
#include <string_view>
#include <utility>

namespace furrow::input {

/// Refuses a feature whose `type` is not "Feature". GDAL says nothing of it: in a collection it may lose the feature's
/// properties, such as a road's `access`, and in a sequence it skips the feature. The JSON's syntax is left to GDAL.
class GeoJsonCheck {
public:
    /// A sequence has its features, or bare geometries, one after another.
    GeoJsonCheck(std::string file, bool is_sequence) : file_(std::move(file)), is_sequence_(is_sequence) {}

    /// Takes the text in pieces. Throws `InputError`.
    void feed(std::string_view text);

private:
    void in_string(char c);
    void outside_string(char c);
    [[nodiscard]] bool at_feature() const { return is_sequence_ ? depth_ == 1 : in_features_ && depth_ == 3; }
    void require_known_type() const;

    std::string file_;
    bool is_sequence_;
    int line_ = 1;
    int depth_ = 0;
    bool quoted_ = false;
    bool escaped_ = false;
    bool after_colon_ = false;
    bool in_features_ = false;
    std::string word_;  ///< The start of the latest string.
    std::string key_;
    std::string type_;        ///< Of the present feature,
    int first_line_ = 0;      ///< where it begins,
    std::size_t number_ = 0;  ///< and its place among them, from 1.
};

}  // namespace furrow::input
