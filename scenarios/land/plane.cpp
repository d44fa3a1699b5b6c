#include "scenarios/land/plane.hpp"

#include <fmt/core.h>
#include <ogr_spatialref.h>

#include <mutex>
#include <numbers>

#include "scenarios/land/gdal.hpp"
#include "scenarios/limits.hpp"
#include "scenarios/text/words.hpp"

namespace furrow::input {
namespace {

/// Beyond this from the first depot, the plane's lengths are over 0.7% out, and the point is surely a mistake.
constexpr double widest_site = 1.5e6;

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

void Plane::Projection::apply_unchecked(std::vector<Point>& points) const {
    to_lon_lat_.apply(points);
    to_plane_.apply(points);
}

void Plane::Projection::apply(std::vector<Point>& points, const Origin& origin) const {
    const std::vector<Point> written = points;
    apply_unchecked(points);
    for (std::size_t i = 0; i < points.size(); ++i) {
        const bool plausible = norm(points[i]) <= (georeferenced_ ? widest_site : limits::coordinate);
        if (!plausible || (degrees_ && !on_earth(written[i]))) refuse(written[i], norm(points[i]), origin);
    }
}

Point Plane::Projection::operator()(Point point, const Origin& origin) const {
    std::vector<Point> points{point};
    apply(points, origin);
    return points.front();
}

void Plane::Projection::refuse(Point written, double metres_away, const Origin& origin) const {
    if (!georeferenced_) {
        throw InputError(origin, fmt::format("[{}, {}] is not a usable position.", written.x, written.y),
                         "Give coordinates in metres, within 100,000 km of the origin.");
    }
    const Point lon_lat = to_lon_lat_(written);
    if (!on_earth(lon_lat)) refuse_position(written, degrees_, origin);

    constexpr double nearby = 3e5;
    const bool swapped = norm(to_plane_(to_lon_lat_({written.y, written.x}))) < nearby ||
                         norm(to_plane_({lon_lat.y, lon_lat.x})) < nearby;
    throw InputError(
        origin,
        fmt::format("[{}, {}] is about {:.0f} km from the first depot.", written.x, written.y,
                    std::min(metres_away / 1000, 20000.0)),
        swapped ? "Latitude and longitude are probably swapped, here or at the depot: longitude (x) comes first."
        : !degrees_ && on_earth(written)
            ? "These look like degrees, not metres: the CRS is missing or wrong. Longitude and latitude are EPSG:4326."
            : "Check the depot's `at` for a wrong digit or sign, and that `crs` is the system of both.");
}

Plane::Plane(Crs crs, const Origin& origin) : crs_(std::move(crs)) {
    require_crs(crs_, origin);
    from_site_.georeferenced_ = true;
    from_site_ = from(crs_, origin);
}

void Plane::centre_on(Point written, const Origin& origin) {
    const Point centre = from_site_.to_lon_lat_(written);
    if (!on_earth(centre)) refuse_position(written, from_site_.degrees_, origin);
    if (!from_site_.degrees_ && on_earth(written) && written != Point{}) {
        throw InputError(
            origin, fmt::format("[{}, {}] looks like degrees, but `site.crs` is projected.", written.x, written.y),
            "For longitude and latitude write `crs: EPSG:4326`. A GIS file keeps its own CRS in any case.");
    }
    own_crs_ = fmt::format("+proj=laea +lon_0={} +lat_0={} +datum=WGS84 +units=m +type=crs", centre.x, centre.y);
    from_site_.to_plane_ = Transform(lon_lat_crs, own_crs_, origin);
    to_lon_lat_ = Transform(own_crs_, lon_lat_crs, origin);
}

Plane::Projection Plane::from(const Crs& crs, const Origin& origin) const {
    Projection projection = from_site_;
    if (crs.empty() || !georeferenced()) return projection;
    projection.degrees_ = is_geographic(crs);
    projection.to_lon_lat_ = Transform(crs, lon_lat_crs, origin);
    return projection;
}

std::function<Point(Point)> Plane::to_lon_lat() const {
    return georeferenced() ? std::function<Point(Point)>(to_lon_lat_) : nullptr;
}

std::array<double, 3> Plane::earth_centred(Point point, double height) const {
    constexpr double flattening = 1 / SRS_WGS84_INVFLATTENING;
    constexpr double eccentricity_squared = flattening * (2 - flattening);
    const Point radians = to_lon_lat_(point) * (std::numbers::pi / 180);
    const double sine = std::sin(radians.y);
    const double normal = SRS_WGS84_SEMIMAJOR / std::sqrt(1 - eccentricity_squared * sine * sine);
    const double from_axis = (normal + height) * std::cos(radians.y);
    return {from_axis * std::cos(radians.x), from_axis * std::sin(radians.x),
            (normal * (1 - eccentricity_squared) + height) * sine};
}

}  // namespace furrow::input
