#pragma once

// Many formats can name other files: a GML schema, a MapInfo table, the grid of a coordinate system. Rather than know
// each way, Furrow stands between GDAL and PROJ and the disk, and lets through only what the user named.

#include <string>

namespace furrow::input {

/// While one lives, GDAL on this thread is refused the network and standard input, and PROJ reads only its own data.
/// Other threads, and a program that Furrow is part of, are not affected.
class Confinement {
public:
    Confinement();
    ~Confinement();
    Confinement(const Confinement&) = delete;
    Confinement& operator=(const Confinement&) = delete;
};

/// While any is alive on a confined thread, GDAL reads only its own data and the named data sets: a file with its
/// companions of the same name, or all that is in a folder or an archive.
class NamedDataSet {
public:
    /// `path` may be virtual.
    explicit NamedDataSet(const std::string& path);
    ~NamedDataSet();
    NamedDataSet(const NamedDataSet&) = delete;
    NamedDataSet& operator=(const NamedDataSet&) = delete;

private:
    std::string on_disk_;
};

}  // namespace furrow::input
