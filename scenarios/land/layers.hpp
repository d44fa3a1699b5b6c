#pragma once

// Features from any file that holds them: GIS formats through GDAL, OpenStreetMap, ISOXML and WKT; in folders and
// archives too.

#include <functional>

#include "scenarios/land/shapes.hpp"
#include "scenarios/text/table.hpp"

namespace furrow::input {

struct Feature {
    std::string id;  ///< The format's own: a number, a partfield's id, or a WKT file's name.
    std::vector<std::string> values;
    Shape shape;
    Origin origin;
};

struct Layer {
    std::string name;
    std::string file;  ///< For messages.
    Crs crs;
    bool from_osm = false;
    bool named = false;  ///< The features' own ids are names that people use.
    std::vector<std::string> columns;
    std::vector<Feature> features;
    std::size_t vertices = 0;              ///< Of `features`.
    std::size_t others = 0;                ///< Features left out for having another kind of geometry, or none.
    std::vector<std::string> other_names;  ///< Of the first few of them.
    std::vector<std::string> clipped;      ///< The ids of OpenStreetMap elements whose nodes are not all in the file.

    void leave_out(const Feature& feature);
    /// "2 features (gate and 7)"
    [[nodiscard]] std::string others_in_words() const;

    /// Ignores case.
    [[nodiscard]] std::optional<std::size_t> column(std::string_view wanted) const;
};

struct LayerRequest {
    enum class Geometry { polygons, lines };  ///< Points come with lines.

    Geometry geometry = Geometry::polygons;
    std::string file;   ///< A file, a folder or a pattern.
    std::string layer;  ///< A name or a pattern.
    std::string filter;
    std::string encoding;
    Origin origin;
    /// Sees each feature as it is read, so that a large file need not be held whole. It may change the feature.
    std::function<bool(const Layer&, Feature&)> keep;
    bool takes_all = false;        ///< Nothing chooses a part, so the limits can be applied to the file as a whole.
    bool in_local_metres = false;  ///< No coordinate system says what unit a drawing is in.
    Length drawing_unit;           ///< If the user says so.

    /// Adds a feature that suits to a layer, if `keep` agrees. Throws `InputError` past a limit.
    void offer(Layer& into, Feature feature) const;

    [[nodiscard]] bool wants_layer(const std::string& name) const;
    [[nodiscard]] bool suits(const Shape& shape) const;
};

/// The file was read, and nothing in it was wanted.
class NoFeatures : public InputError {
public:
    using InputError::InputError;
};

/// All that was wanted of an OpenStreetMap file lacks nodes. A warning has named it.
class AllClipped : public InputError {
public:
    using InputError::InputError;
};

[[noreturn]] void refuse_large_layer(const std::string& file);

/// Shows `request.keep` every feature, however many layers there are, and keeps none. Throws `InputError`.
void visit_features(const LayerRequest& request, Notes& notes);

/// Every layer that has features of the wanted geometry; at least one. Throws `InputError`.
std::vector<Layer> read_layers(const LayerRequest& request, Notes& notes);

/// One file that GDAL reads. `path` may be virtual, and `shown` is its name in messages.
std::vector<Layer> read_gdal_layers(const std::string& path, const std::string& shown, const LayerRequest& request,
                                    Notes& notes);

}  // namespace furrow::input
