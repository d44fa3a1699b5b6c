#include "scenarios/text/files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <boost/locale/encoding.hpp>
#include <filesystem>
#include <fstream>
#include <map>

#include "scenarios/limits.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

namespace fs = std::filesystem;

/// Skips ASCII, and calls `visit` with each other character of UTF-8 and true, or each byte that is none and false.
template <class Visit>
void each_beyond_ascii(std::string_view bytes, Visit visit) {
    namespace utf = boost::locale::utf;
    const auto is_beyond = [](unsigned char c) { return c >= 0x80; };
    for (const char* at = bytes.begin(); (at = std::find_if(at, bytes.end(), is_beyond)) != bytes.end();) {
        const char* start = at;
        const utf::code_point point = utf::utf_traits<char>::decode(at, bytes.end());
        const bool valid = point != utf::illegal && point != utf::incomplete;
        if (!valid) at = start + 1;
        visit(std::string_view(start, at), valid);
    }
}

/// The encoding that XML declares for itself, unless that is UTF-8.
std::string declared_encoding(std::string_view bytes) {
    const std::string head = lower_case(bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200)));
    const std::vector<std::string> parts = split(replaced(head, "'", "\""), '"');
    for (std::size_t i = 1; head.starts_with("<?xml") && i < parts.size(); ++i) {
        if (parts[i - 1].starts_with("encoding") && !parts[i].starts_with("utf")) return parts[i];
    }
    return "";
}

/// The encoding that the first bytes announce, if any. Text with no mark starts with ASCII, so its zeros tell.
std::string marked_encoding(std::string_view bytes) {
    using namespace std::string_view_literals;
    if (bytes.starts_with("\xff\xfe\0\0"sv)) return "UTF-32LE";
    if (bytes.starts_with("\0\0\xfe\xff"sv)) return "UTF-32BE";
    if (bytes.starts_with("\xff\xfe")) return "UTF-16LE";
    if (bytes.starts_with("\xfe\xff")) return "UTF-16BE";

    if (bytes.size() >= 4 && bytes[1] == 0 && bytes[3] == 0) return bytes[2] == 0 ? "UTF-32LE" : "UTF-16LE";
    if (bytes.size() >= 4 && bytes[0] == 0 && bytes[2] == 0) return bytes[1] == 0 ? "UTF-32BE" : "UTF-16BE";
    return "";
}

std::string converted(std::string_view bytes, const std::string& encoding, const std::string& file) {
    namespace conv = boost::locale::conv;
    try {
        return conv::to_utf<char>(bytes.begin(), bytes.end(), encoding, conv::stop);
    } catch (const conv::invalid_charset_error&) {
        throw InputError({file}, fmt::format("There is no encoding named {}.", in_quotes(encoding)),
                         "Name one such as windows-1250, windows-1251 or GBK.");
    } catch (const conv::conversion_error&) {
        throw InputError({file}, fmt::format("The file is not text in {}.", encoding),
                         "Save it as UTF-8 or, for a table, name its code page with `encoding`.");
    }
}

/// UTF-8 into which a few bytes of Windows-1252 were pasted.
std::string mended(std::string_view bytes, const std::string& file) {
    std::map<char, std::string> known;
    std::string text;
    const char* copied = bytes.begin();
    each_beyond_ascii(bytes, [&](std::string_view character, bool valid) {
        if (valid) return;
        if (!known.contains(character[0])) known[character[0]] = converted(character, "windows-1252", file);
        text.append(copied, character.begin()).append(known[character[0]]);
        copied = character.end();
    });
    return text.append(copied, bytes.end());
}

DecodedText as_utf8(std::string_view bytes, const std::string& file, const std::string& encoding) {
    if (const std::string marked = marked_encoding(bytes); !marked.empty())
        return {converted(bytes, marked, file), true};
    std::size_t wide = 0;
    std::size_t stray = 0;
    each_beyond_ascii(bytes, [&](std::string_view, bool valid) { ++(valid ? wide : stray); });
    if (stray == 0) return {std::string(bytes)};
    const std::string named = encoding.empty() ? declared_encoding(bytes) : encoding;
    if (!named.empty()) return {converted(bytes, named, file), true};
    return {wide > stray ? mended(bytes, file) : converted(bytes, "windows-1252", file), true, true};
}

}  // namespace

void require_local(const std::string& path, const Origin& origin) {
    if (path.find("://") == std::string::npos && !path.starts_with("/vsi")) return;
    throw InputError(origin, fmt::format("{} is not a local file, and Furrow never uses the network.", in_quotes(path)),
                     "Download the file and give its path. A zip archive needs no prefix.");
}

void require_file(const std::string& path, std::size_t most_bytes, const Origin& origin) {
    require_local(path, origin);
    std::error_code error;
    if (!fs::is_regular_file(path, error)) {
        throw InputError(origin,
                         fmt::format("{} {}.", in_quotes(path), exists(path) ? "is not a file" : "does not exist"),
                         "Check the name. Paths in a scenario are relative to the scenario's own folder.");
    }
    if (fs::file_size(path, error) > most_bytes) {
        throw InputError(origin,
                         fmt::format("{} is larger than the limit of {} MB for such a file.", in_quotes(path),
                                     most_bytes / limits::megabyte),
                         "Cut it down to what this scenario needs.");
    }
}

std::string read_bytes(const std::string& path, std::size_t most_bytes, const Origin& origin) {
    require_file(path, most_bytes, origin);
    std::string bytes(fs::file_size(path), '\0');
    if (std::ifstream stream(path, std::ios::binary); !stream.read(bytes.data(), std::ssize(bytes))) {
        throw InputError(origin, fmt::format("{} cannot be read.", in_quotes(path)), "Check its permissions.");
    }
    return bytes;
}

std::string absolute_path(const std::string& path, const std::string& folder) {
    const fs::path whole = fs::absolute(fs::path(folder) / path);
    std::error_code error;
    // Only the folder is resolved: a link's own name tells the file's format.
    const fs::path parent = fs::weakly_canonical(whole.parent_path(), error);
    return (error ? whole : parent / whole.filename()).lexically_normal();
}

std::string folder_of(const std::string& path) {
    const std::string folder = fs::path(path).parent_path();
    return folder.empty() ? "." : folder;
}

std::string file_name(const std::string& path) { return fs::path(path).filename(); }

bool is_folder(const std::string& path) {
    std::error_code error;
    return fs::is_directory(path, error);
}

bool exists(const std::string& path) {
    std::error_code error;
    return fs::exists(path, error);
}

bool has_extension(std::string_view path, std::string_view extension) { return lower_case(path).ends_with(extension); }

DecodedText decode_text(std::string_view bytes, const std::string& file, const std::string& encoding) {
    DecodedText decoded = as_utf8(bytes, file, encoding);
    std::string& text = decoded.text;

    while (text.ends_with('\x1a') || text.ends_with('\0')) text.pop_back();  // End-of-file padding.
    if (text.find('\0') != std::string::npos) {
        throw InputError({file}, "The file is not text.", "Check that it is the file that you meant.");
    }
    if (text.find("\ufeff") != std::string::npos) text = replaced(text, "\ufeff", "");
    if (text.find('\r') != std::string::npos) {
        text = replaced(text, "\r\n", "\n");
        std::ranges::replace(text, '\r', '\n');
    }
    return decoded;
}

}  // namespace furrow::input
