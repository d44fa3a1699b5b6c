#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace furrow::input {

/// The keys and values of an OpenStreetMap element.
class Tags {
public:
    using Tag = std::pair<std::string, std::string>;

    void add(std::string_view key, std::string_view value) { tags_.emplace_back(key, value); }
    void clear() { tags_.clear(); }

    /// Empty if it is absent.
    std::string_view operator[](std::string_view key) const;
    [[nodiscard]] bool has(std::string_view key) const { return !(*this)[key].empty(); }
    [[nodiscard]] const std::vector<Tag>& all() const { return tags_; }

    /// As GDAL writes its column `other_tags`: "a"=>"b","c"=>"d".
    [[nodiscard]] std::string packed() const;

    /// Adds tags that are packed so, or are a JSON object. False if the text is cut short, as a Shapefile cuts it.
    bool unpack(std::string_view text);

private:
    std::vector<Tag> tags_;
};

}  // namespace furrow::input
