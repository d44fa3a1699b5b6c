#include "scenarios/land/plane.hpp"

#include <fmt/core.h>
#include <geodesic.h>
#include <ogr_spatialref.h>

#include <algorithm>
#include <mutex>
#include <numbers>

#include "scenarios/land/gdal.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

/// Within this of its centre, the projection keeps lengths to 0.05%.
constexpr double true_radius = 400e3;

OGRSpatialReference spatial_reference(const Crs& crs, const Origin& origin) {
    const bool bare_code = !crs.empty() && crs.find_first_not_of("0123456789") == std::string::npos;
    OGRSpatialReference reference;
    const OGRErr error = reference.SetFromUserInput((bare_code ? "EPSG:" + crs : crs).c_str(),
                                                    OGRSpatialReference::SET_FROM_USER_INPUT_LIMITATIONS_get());
    if (error != OGRERR_NONE || (reference.IsGeographic() == 0 && reference.IsProjected() == 0)) {
        throw InputError(origin, fmt::format("{} is not a known coordinate system for maps.", in_quotes(crs)),
                         "Give a code such as EPSG:4326 (longitude and latitude) or EPSG:25832 (UTM zone 32).");
    }
    reference.SetAxisMappingStrategy(OAMS_TRADITIONAL_GIS_ORDER);
    return reference;
}

bool on_earth(Point lon_lat) { return std::abs(lon_lat.x) <= 360 && std::abs(lon_lat.y) <= 90; }

[[noreturn]] void refuse_position(Point written, bool degrees, const Origin& origin) {
    const std::string cause =
        fmt::format("[{}, {}] is not a place on Earth in its coordinate system.", written.x, written.y);
    if (!std::isfinite(written.x + written.y)) throw InputError(origin, cause, "Give each coordinate as a number.");
    if (degrees && on_earth({written.y, written.x})) {
        throw InputError(origin, cause, "Latitude and longitude are probably swapped: longitude comes first.");
    }
    throw InputError(origin, cause,
                     degrees ? "These look like metres, not degrees: the CRS is missing or wrong. Name it with `crs`."
                             : "Check that `crs` names the system that the coordinates are in.");
}

}  // namespace

void require_crs(const Crs& crs, const Origin& origin) {
    const GdalScope scope;
    spatial_reference(crs, origin);
}

bool is_geographic(const Crs& crs) {
    const GdalScope scope;
    return spatial_reference(crs, {}).IsGeographic() != 0;
}

struct Transform::Shared {
    std::mutex mutex;
    std::unique_ptr<OGRCoordinateTransformation> transformation;
};

Transform::Transform(const Crs& from, const Crs& to, const Origin& origin) {
    if (from == to) return;
    const GdalScope scope;
    OSRSetPROJEnableNetwork(FALSE);  // PROJ would fetch datum grids if the environment asked it to.
    const OGRSpatialReference source = spatial_reference(from, origin);
    const OGRSpatialReference target = spatial_reference(to, origin);
    shared_ = std::make_shared<Shared>();
    shared_->transformation.reset(OGRCreateCoordinateTransformation(&source, &target));
    if (!shared_->transformation) {
        throw InputError(
            origin, fmt::format("Coordinates in {} cannot be converted{}.", in_quotes(from), GdalScope::complaint()),
            "Save the data in EPSG:4326.");
    }
    shared_->transformation->SetEmitErrors(false);
}

void Transform::apply(std::vector<Point>& points) const {
    if (!shared_ || points.empty()) return;
    std::vector<double> xs;
    std::vector<double> ys;
    std::vector<int> done(points.size());
    for (const Point point : points) {
        xs.push_back(point.x);
        ys.push_back(point.y);
    }
    const Confinement confinement;  // PROJ opens a grid when it first needs it.
    const std::lock_guard lock(shared_->mutex);
    shared_->transformation->Transform(static_cast<int>(points.size()), xs.data(), ys.data(), nullptr, done.data());
    for (std::size_t i = 0; i < points.size(); ++i) {
        points[i] = done[i] != 0 ? Point{xs[i], ys[i]} : Point{HUGE_VAL, HUGE_VAL};
    }
}

Point Transform::operator()(Point point) const {
    std::vector<Point> points{point};
    apply(points);
    return points.front();
}

/// Grows while the site is read, and is only read after that.
struct Plane::Globe {
    /// An equal-area projection about `centre`, whose origin lies at `at` in the plane.
    struct Patch {
        Point centre;
        Point at;
        Transform forward;
        Transform back;
    };

    explicit Globe(Point centre) { add_patch(centre, {}); }

    static Crs azimuthal(std::string_view kind, Point centre) {
        return fmt::format("+proj={} +lon_0={} +lat_0={} +datum=WGS84 +units=m +type=crs", kind, centre.x, centre.y);
    }

    void add_patch(Point centre, Point at) {
        const Crs crs = azimuthal("laea", centre);
        patches.push_back({centre, at, Transform(lon_lat_crs, crs, {}), Transform(crs, lon_lat_crs, {})});
    }

    void place(std::vector<Point>& points) {
        const Point first = points.front();
        const auto covers = [&](const Patch& patch) { return metres_between(patch.centre, first) < true_radius; };
        const std::size_t index = std::ranges::find_if(patches, covers) - patches.begin();
        if (index == patches.size())
            add_patch(first, Transform(lon_lat_crs, azimuthal("aeqd", patches.front().centre), {})(first));
        patches[index].forward.apply(points);
        for (Point& point : points) point = point + patches[index].at;
        landmarks.emplace_back(points.front(), index);
    }

    [[nodiscard]] Point lon_lat(Point point) const {
        if (patches.size() == 1) return patches.front().back(point);
        const auto nearest =
            std::ranges::min_element(landmarks, {}, [&](const auto& mark) { return distance(mark.first, point); });
        const Patch& patch = patches[nearest->second];
        return patch.back(point - patch.at);
    }

    std::vector<Patch> patches;
    std::vector<std::pair<Point, std::size_t>> landmarks;  ///< A point of each object, and its patch.
};

void Plane::Projection::apply_unchecked(std::vector<Point>& points) const {
    to_lon_lat_.apply(points);
    if (globe_) globe_->patches.front().forward.apply(points);
}

void Plane::Projection::apply(std::vector<Point>& points, const Origin& origin) const {
    const std::vector<Point> written = points;
    to_lon_lat_.apply(points);
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (globe_ && !on_earth(points[i])) refuse_position(written[i], degrees_, origin);
        if (norm(points[i]) <= limits::coordinate) continue;
        throw InputError(origin, fmt::format("[{}, {}] is not a usable position.", written[i].x, written[i].y),
                         "Give coordinates in metres, within 100,000 km of the origin.");
    }
    if (!globe_ || points.empty()) return;
    refuse_if_mistaken(written.front(), points.front(), origin);
    globe_->place(points);
    if (std::ranges::all_of(points, [&](Point point) { return distance(point, points.front()) < true_radius; })) return;
    throw InputError(origin, "This boundary is hundreds of kilometres across.",
                     "Look for a stray point in it, and check its CRS.");
}

Point Plane::Projection::operator()(Point point, const Origin& origin) const {
    std::vector<Point> points{point};
    apply(points, origin);
    return points.front();
}

void Plane::Projection::refuse_if_mistaken(Point written, Point lon_lat, const Origin& origin) const {
    const auto from_depot = [&](Point point) {
        return on_earth(point) ? metres_between(globe_->patches.front().centre, point) : HUGE_VAL;
    };
    const double away = from_depot(lon_lat);
    if (away < true_radius / 2) return;
    const std::string cause =
        fmt::format("[{}, {}] is {:.0f} km from the first depot.", written.x, written.y, away / 1000);
    if (std::min(from_depot(to_lon_lat_({written.y, written.x})), from_depot({lon_lat.y, lon_lat.x})) <
        std::min(away / 10, true_radius / 2)) {
        throw InputError(
            origin, cause,
            "Latitude and longitude are probably swapped, here or at the depot: longitude (x) comes first.");
    }
    if (!degrees_ && on_earth(written)) {
        throw InputError(
            origin, cause,
            "These look like degrees, not metres: the CRS is missing or wrong. Longitude and latitude are EPSG:4326.");
    }
}

Plane::Plane(const Crs& crs, const Origin& origin) : crs_(crs) {
    require_crs(crs, origin);
    from_site_ = from(crs, origin);
}

void Plane::centre_on(Point written, const Origin& origin) {
    const Point centre = from_site_.to_lon_lat_(written);
    if (!on_earth(centre)) refuse_position(written, from_site_.degrees_, origin);
    if (!from_site_.degrees_ && on_earth(written) && written != Point{}) {
        throw InputError(
            origin, fmt::format("[{}, {}] looks like degrees, but `site.crs` is projected.", written.x, written.y),
            "For longitude and latitude write `crs: EPSG:4326`. A GIS file keeps its own CRS in any case.");
    }
    from_site_.globe_ = std::make_shared<Globe>(centre);
}

Plane::Projection Plane::from(const Crs& crs, const Origin& origin) const {
    Projection projection = from_site_;
    if (crs.empty() || !georeferenced()) return projection;
    projection.degrees_ = is_geographic(crs);
    projection.to_lon_lat_ = Transform(crs, lon_lat_crs, origin);
    return projection;
}

std::function<Point(Point)> Plane::to_lon_lat() const {
    if (!from_site_.globe_) return nullptr;
    return [globe = from_site_.globe_](Point point) { return globe->lon_lat(point); };
}

double metres_between(Point a, Point b) {
    geod_geodesic ellipsoid{};
    geod_init(&ellipsoid, SRS_WGS84_SEMIMAJOR, 1 / SRS_WGS84_INVFLATTENING);
    double metres = 0;
    geod_inverse(&ellipsoid, a.y, a.x, b.y, b.x, &metres, nullptr, nullptr);
    return metres;
}

std::array<double, 3> Plane::earth_centred(Point point, double height) const {
    constexpr double flattening = 1 / SRS_WGS84_INVFLATTENING;
    constexpr double eccentricity_squared = flattening * (2 - flattening);
    const Point radians = from_site_.globe_->lon_lat(point) * (std::numbers::pi / 180);
    const double sine = std::sin(radians.y);
    const double normal = SRS_WGS84_SEMIMAJOR / std::sqrt(1 - eccentricity_squared * sine * sine);
    const double from_axis = (normal + height) * std::cos(radians.y);
    return {from_axis * std::cos(radians.x), from_axis * std::sin(radians.x),
            (normal * (1 - eccentricity_squared) + height) * sine};
}

}  // namespace furrow::input
