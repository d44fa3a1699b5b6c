#pragma once

#include <string>

namespace furrow::input {

/// While one lives, GDAL on this thread prints nothing, writes nothing beside the user's files, and is refused the
/// network. Every call into GDAL is made under one.
class GdalScope {
public:
    GdalScope();
    ~GdalScope();
    GdalScope(const GdalScope&) = delete;
    GdalScope& operator=(const GdalScope&) = delete;

    /// GDAL's latest complaint in brackets after a space, or nothing.
    [[nodiscard]] static std::string complaint();
    [[nodiscard]] static bool failed();
};

}  // namespace furrow::input
