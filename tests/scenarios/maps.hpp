#pragma once

// Writing the maps that tests read.

#include <cpl_string.h>
#include <fmt/core.h>
#include <gdal.h>
#include <gdal_utils.h>

#include <filesystem>
#include <fstream>

#include "tests/scenarios/reading.hpp"

namespace furrow::test::maps {

namespace fs = std::filesystem;

inline std::string feature(const std::string& properties, const std::string& type, const std::string& coordinates) {
    return R"({"type": "Feature", "properties": {)" + properties + R"(}, "geometry": {"type": ")" + type +
           R"(", "coordinates": )" + coordinates + "}}";
}

inline std::string collection(const std::string& features) {
    return R"({"type": "FeatureCollection", "features": [)" + features + "]}";
}

inline Settings operator+(Settings settings, const std::string& more) {
    settings.push_back(more);
    return settings;
}

inline void convert(const std::string& from, const std::string& to, const std::string& flags) {
    GDALAllRegister();
    GDALDatasetH source = GDALOpenEx(from.c_str(), GDAL_OF_VECTOR, nullptr, nullptr, nullptr);
    CPLStringList words(CSLTokenizeString(flags.c_str()));
    GDALVectorTranslateOptions* options = GDALVectorTranslateOptionsNew(words.List(), nullptr);
    GDALDatasetH result = GDALVectorTranslate(to.c_str(), nullptr, 1, &source, options, nullptr);
    REQUIRE(result != nullptr);
    GDALClose(result);
    GDALVectorTranslateOptionsFree(options);
    GDALClose(source);
}

/// Packs the folder, under its own name, into FOLDER.zip.
inline void zip(const std::string& folder) {
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator(folder)) {
        if (!entry.is_regular_file()) continue;
        std::string bytes(entry.file_size(), '\0');
        std::ifstream(entry.path(), std::ios::binary).read(bytes.data(), std::ssize(bytes));
        test::add_to_zip(folder + ".zip", fs::relative(entry.path(), fs::path(folder).parent_path()), bytes);
    }
}

inline std::string osm_way(int id, const std::vector<int>& nodes, const std::string& tags) {
    std::string text = "<way id='" + std::to_string(id) + "'>";
    for (const int node : nodes) text += "<nd ref='" + std::to_string(node) + "'/>";
    return text + tags + "</way>\n";
}

inline std::string tag(const std::string& key, const std::string& value) {
    return "<tag k='" + key + "' v='" + value + "'/>";
}

/// So many metres east and north of where the equator meets 9 degrees east. On WGS 84, a degree there is 111,319.49 m
/// east and 110,574.28 m north.
inline Point degrees_at(double east, double north) { return {9 + east / 111'319.49, north / 110'574.28}; }

inline std::string position_at(double east, double north) {
    return fmt::format("[{:.9f}, {:.9f}]", degrees_at(east, north).x, degrees_at(east, north).y);
}

/// Anticlockwise and closed.
inline Ring rectangle(double west, double south, double east, double north) {
    return {{west, south}, {east, south}, {east, north}, {west, north}, {west, south}};
}

/// Each point, in degrees, written as `pattern` says, with {0} for its longitude and {1} for its latitude.
inline std::string each_in_degrees(const Polyline& metres, const std::string& pattern,
                                   const std::string& between = "") {
    std::string text;
    for (const Point point : metres) {
        const Point at = degrees_at(point.x, point.y);
        text += (text.empty() ? "" : between) +
                fmt::format(fmt::runtime(pattern), fmt::format("{:.9f}", at.x), fmt::format("{:.9f}", at.y));
    }
    return text;
}

/// Nodes are made as ways need them. Positions are in metres, as `degrees_at` takes them.
class OsmMap {
public:
    using Tagging = std::vector<std::pair<std::string, std::string>>;

    int node(Point at, const Tagging& tags = {}) {
        for (std::size_t i = 0; i < points_.size(); ++i) {
            if (points_[i] == at) return static_cast<int>(i) + 1;
        }
        points_.push_back(at);
        nodes_ += fmt::format("<node id='{}' {}>{}</node>\n", points_.size(),
                              each_in_degrees({at}, "lon='{0}' lat='{1}'"), text_of(tags));
        return static_cast<int>(points_.size());
    }

    /// Ways are numbered from 1.
    OsmMap& way(const Polyline& line, const Tagging& tags) {
        std::vector<int> ids;
        for (const Point at : line) ids.push_back(node(at));
        ways_ += osm_way(++last_way_, ids, text_of(tags));
        return *this;
    }

    [[nodiscard]] std::string xml(const std::string& more = "") const {
        return "<?xml version='1.0'?>\n<osm version='0.6'>\n" + nodes_ + ways_ + more + "</osm>\n";
    }

private:
    static std::string text_of(const Tagging& tags) {
        std::string text;
        for (const auto& [key, value] : tags) text += tag(key, value);
        return text;
    }

    Polyline points_;
    std::string nodes_;
    std::string ways_;
    int last_way_ = 0;
};

}  // namespace furrow::test::maps
