#pragma once

#include <string>
#include <string_view>

#include "sim/model/errors.hpp"

namespace furrow::input {

/// Throws `InputError` for a URL or a GDAL virtual path.
void require_local(const std::string& path, const Origin& origin);

/// Throws `InputError` unless `path` is an ordinary file of at most `most_bytes`. `origin` is where it was named.
void require_file(const std::string& path, std::size_t most_bytes, const Origin& origin);

std::string read_bytes(const std::string& path, std::size_t most_bytes, const Origin& origin);

/// `path`, taken from `folder` if it is relative.
std::string absolute_path(const std::string& path, const std::string& folder = ".");
std::string folder_of(const std::string& path);
std::string file_name(const std::string& path);
bool is_folder(const std::string& path);
bool exists(const std::string& path);

/// Ignores case.
bool has_extension(std::string_view path, std::string_view extension);

struct DecodedText {
    std::string text;      ///< UTF-8, with `\n` for each line end.
    bool recoded = false;  ///< It was not UTF-8.
    bool guessed = false;  ///< It was not Unicode and no encoding was named, so it was read as Windows-1252.
};

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark; else the code page `encoding`, or the one that
/// XML declares.
DecodedText decode_text(std::string_view bytes, const std::string& file, const std::string& encoding = "");

}  // namespace furrow::input
