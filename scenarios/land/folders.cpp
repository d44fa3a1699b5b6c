#include "scenarios/land/folders.hpp"

#include <cpl_vsi.h>
#include <fmt/core.h>
#include <glob.h>

#include <algorithm>
#include <cstdint>
#include <set>

#include "scenarios/land/gdal.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/files.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

void require_few_files(std::uint64_t files, const std::string& folder, const Origin& origin) {
    if (files <= limits::folder_entries) return;
    throw InputError(
        origin, fmt::format("{} passes the limit of {} files.", in_quotes(shown_path(folder)), limits::folder_entries),
        "Name the file that holds the data.");
}

std::string last_bytes(const std::string& path, vsi_l_offset count) {
    VSILFILE* file = VSIFOpenL(path.c_str(), "rb");
    if (file == nullptr) return "";
    VSIFSeekL(file, 0, SEEK_END);
    const vsi_l_offset size = VSIFTellL(file);
    std::string bytes(std::min(size, count), '\0');
    VSIFSeekL(file, size - bytes.size(), SEEK_SET);
    bytes.resize(VSIFReadL(bytes.data(), 1, bytes.size(), file));
    VSIFCloseL(file);
    return bytes;
}

/// As the end record of a zip archive has it, or 0. GDAL's time to list an archive grows with the square of this.
std::uint64_t declared_files(const std::string& archive) {
    const std::string tail = last_bytes(archive, 66'000);  // A comment of up to 65,535 bytes may follow the record.
    const auto little_endian = [&](std::string_view signature, std::size_t offset, std::size_t width) {
        const std::size_t record = tail.rfind(signature);
        std::uint64_t value = 0;
        if (record == std::string::npos || record + offset + width > tail.size()) return value;
        while (width-- > 0) value = value << 8U | static_cast<unsigned char>(tail[record + offset + width]);
        return value;
    };
    constexpr std::uint64_t see_zip64 = 0xffff;
    const std::uint64_t files = little_endian("PK\5\6", 10, 2);
    return files == see_zip64 ? little_endian("PK\6\6", 32, 8) : files;
}

/// Exports often come with a description in JSON, which is no map.
bool is_description(const std::string& file) {
    if (!has_extension(file, ".json")) return false;
    std::string start = first_bytes(file, limits::megabyte);
    std::erase(start, '\0');  // Of UTF-16.
    constexpr std::string_view of_maps[] = {"\"coordinates\"", "\"features\"", "\"arcs\"", "\"elements\""};
    return std::ranges::none_of(of_maps, [&](std::string_view key) { return start.find(key) != std::string::npos; });
}

}  // namespace

std::string shown_path(const std::string& path) {
    if (!is_virtual(path)) return path;
    const std::string shown = replaced(replaced(path + "/", "/vsizip/{", ""), "}/", "/");
    return shown.substr(0, shown.size() - 1);
}

Paths files_under(const std::string& folder, const Origin& origin) {
    const std::unique_ptr<VSIDIR, decltype(&VSICloseDir)> listing(VSIOpenDir(folder.c_str(), 8, nullptr), VSICloseDir);
    Paths files;
    for (std::size_t seen = 0; const VSIDIREntry* entry = listing ? VSIGetNextDirEntry(listing.get()) : nullptr;
         ++seen) {
        require_few_files(seen + 1, folder, origin);
        const std::string name = std::string("/") + entry->pszName;
        const bool litter = name.find("/.") != std::string::npos || name.find("/__MACOSX") != std::string::npos;
        if (!litter && !VSI_ISDIR(entry->nMode)) files.push_back(folder + name);
    }
    std::ranges::sort(files);
    return files;
}

Paths archive_members(const std::string& path, const Origin& origin, std::size_t most_bytes) {
    const GdalScope scope;
    require_few_files(declared_files(path), path, origin);
    Paths members = files_under(archive_root(path), origin);
    if (members.empty()) {
        throw InputError(origin,
                         fmt::format("{} is empty, or is not a whole zip archive.", in_quotes(shown_path(path))),
                         "Download or export it again.");
    }
    double bytes = 0;
    for (const std::string& member : members) {
        if (VSIStatBufL status{}; VSIStatL(member.c_str(), &status) == 0) bytes += static_cast<double>(status.st_size);
    }
    if (bytes > static_cast<double>(most_bytes)) {
        throw InputError(origin,
                         fmt::format("Unpacked, {} passes the limit of {} MB.", in_quotes(shown_path(path)),
                                     most_bytes / limits::megabyte),
                         "Cut it down to what this scenario needs.");
    }
    return members;
}

Paths matches_of(const std::string& pattern, const Origin& origin) {
    glob_t found{};
    glob(pattern.c_str(), 0, nullptr, &found);
    Paths files(found.gl_pathv, found.gl_pathv + found.gl_pathc);
    globfree(&found);
    if (files.empty()) {
        throw InputError(origin, fmt::format("No file matches {}.", in_quotes(pattern)),
                         "Paths in a scenario are relative to the scenario's own folder.");
    }
    std::ranges::sort(files);
    return files;
}

Paths data_sets(const Paths& files) {
    constexpr std::string_view endings[] = {".shp",    ".gpkg", ".geojson",      ".json", ".kml", ".kmz",
                                            ".gml",    ".fgb",  ".tab",          ".mif",  ".wkt", ".osm",
                                            ".osm.gz", ".pbf",  "/taskdata.xml", ".zip"};
    std::set<std::string> found;
    for (const std::string& file : files) {
        if (has_extension(file, ".gdbtable")) found.insert(folder_of(file));
        const auto ends_it = [&](std::string_view ending) { return has_extension(file, ending); };
        if (std::ranges::any_of(endings, ends_it) && !is_description(file)) found.insert(file);
    }
    if (!found.empty()) return {found.begin(), found.end()};

    // Beside a map these are seldom meant: a database or a drawing can hold anything.
    Paths others;
    std::ranges::copy_if(files, std::back_inserter(others), [](const std::string& file) {
        return has_extension(file, ".sqlite") || has_extension(file, ".dxf");
    });
    return others;
}

}  // namespace furrow::input
