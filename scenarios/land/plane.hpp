#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>

#include "sim/model/errors.hpp"
#include "sim/model/geometry.hpp"

namespace furrow::input {

/// A coordinate reference system as a code, WKT or a PROJ string; empty if unknown. Axes are always east, then north.
using Crs = std::string;

inline constexpr const char* lon_lat_crs = "EPSG:4326";

/// Throws `InputError` unless `crs` is known and ties coordinates to the Earth.
void require_crs(const Crs& crs, const Origin& origin);
bool is_geographic(const Crs& crs);

/// From one system to another. Safe to copy and to share between threads.
class Transform {
public:
    Transform() = default;  ///< Changes nothing.
    Transform(const Crs& from, const Crs& to, const Origin& origin);

    /// A point that cannot be converted becomes infinite.
    void apply(std::vector<Point>& points) const;
    [[nodiscard]] Point operator()(Point point) const;

private:
    struct Shared;
    std::shared_ptr<Shared> shared_;
};

/// The site's plane in metres: the user's own, or an equal-area projection of the WGS 84 ellipsoid centred on the
/// first depot. Land too far away to keep its shape in that is projected about a centre of its own, and set into the
/// plane at its true distance and bearing from the depot.
class Plane {
    struct Globe;

public:
    /// Takes coordinates of one system into the plane.
    class Projection {
    public:
        /// For the points of one object. Throws `InputError`, naming the likely cause, if they cannot be meant.
        void apply(std::vector<Point>& points, const Origin& origin) const;
        [[nodiscard]] Point operator()(Point point, const Origin& origin) const;

        /// For files that may reach far past the site: a point that fails becomes infinite.
        void apply_unchecked(std::vector<Point>& points) const;

    private:
        friend class Plane;
        void refuse_if_mistaken(Point written, Point lon_lat, const Origin& origin) const;

        bool degrees_ = false;
        Transform to_lon_lat_;
        std::shared_ptr<Globe> globe_;  ///< Null for local metres.
    };

    Plane() = default;  ///< Local metres.
    Plane(const Crs& crs, const Origin& origin);

    [[nodiscard]] bool georeferenced() const { return !crs_.empty(); }
    [[nodiscard]] bool centred() const { return !georeferenced() || from_site_.globe_ != nullptr; }
    [[nodiscard]] const Crs& crs() const { return crs_; }

    void centre_on(Point written, const Origin& origin);

    /// For coordinates written in the scenario.
    [[nodiscard]] const Projection& from_site() const { return from_site_; }

    /// For coordinates in `crs`, or in the site's own system if that is empty.
    [[nodiscard]] Projection from(const Crs& crs, const Origin& origin) const;

    /// Empty for local metres.
    [[nodiscard]] std::function<Point(Point)> to_lon_lat() const;

    /// Earth-centred coordinates of a point at a height above the ellipsoid.
    [[nodiscard]] std::array<double, 3> earth_centred(Point point, double height) const;

private:
    Crs crs_;
    Projection from_site_;
};

/// Along the ellipsoid, between two longitudes and latitudes.
double metres_between(Point a, Point b);

}  // namespace furrow::input
