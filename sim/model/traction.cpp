#include "sim/model/traction.hpp"

#include <algorithm>
#include <numbers>

namespace furrow {
namespace {

/// The force to push aside the soil ahead of one track, for each metre of its width (Bekker's bulldozing term, with
/// Terzaghi's bearing capacity factors).
double bulldozing(const Soil& soil, double sinkage) {
    using std::numbers::pi;
    const double phi = std::max(soil.friction_angle, 1e-6);
    const double tan_phi = std::tan(phi);
    const double n_q = std::exp((1.5 * pi - phi) * tan_phi) / (2 * std::pow(std::cos(pi / 4 + phi / 2), 2));
    const double n_c = (n_q - 1) / tan_phi;
    const double n_gamma = 2 * (n_q + 1) * tan_phi / (1 + 0.4 * std::sin(4 * phi));
    const double cohesive = soil.cohesion * sinkage * (n_c - tan_phi);
    const double heaped = 0.5 * sinkage * sinkage * soil.density * gravity.si * (2 * n_gamma / tan_phi + 1);
    return (cohesive + heaped) * std::pow(std::cos(phi), 2);
}

/// Two steps a cell follow a bilinear surface closely.
int terrain_steps(const Raster& terrain, double run) {
    return std::max(1, static_cast<int>(std::ceil(2 * run / terrain.cell_size)));
}

std::optional<double> gradient_at(const Raster& terrain, Point point) {
    const double reach = terrain.cell_size / 4;
    const auto east = terrain.at(point + Point{reach, 0});
    const auto west = terrain.at(point - Point{reach, 0});
    const auto north = terrain.at(point + Point{0, reach});
    const auto south = terrain.at(point - Point{0, reach});
    if (!east || !west || !north || !south) return std::nullopt;
    return norm({*east - *west, *north - *south}) / (2 * reach);
}

}  // namespace

Force motion_resistance(const Body& body, const Soil& soil, Mass load) {
    const Force weight = (body.mass + load) * gravity;
    const double width = body.contact_width.si;
    const double stiffness = soil.cohesive_modulus / width + soil.frictional_modulus;
    if (stiffness <= 0) return weight * soil.rolling_resistance;

    const double n = soil.sinkage_exponent;
    const double pressure = weight.si / (2 * width * body.contact_length.si);
    const double sinkage = std::pow(pressure / stiffness, 1 / n);
    const double compaction = pressure * sinkage / (n + 1);
    return weight * soil.rolling_resistance + Force{2 * width * (compaction + bulldozing(soil, sinkage))};
}

TractionModel::TractionModel(const Site& site, const MachineType& type)
    : terrain_(type.body.mass.si > 0 ? site.terrain.get() : nullptr), draft_(type.body.draft) {
    if (type.body.mass.si <= 0) return;
    const auto burden = [&](Mass load) {
        return Burden{(type.body.mass + load) * gravity, motion_resistance(type.body, site.soil, load)};
    };
    empty_ = burden({});
    full_ = type.capacity.limited() ? burden(type.capacity) : empty_;
}

Energy TractionModel::step(const Burden& burden, Length run, Length rise, bool working) const {
    // The ground carries the weight times the slope's cosine, so resistance times the 3-D length is this over the run.
    const Energy implement = working ? draft_ * Length{norm({run.si, rise.si})} : Energy{};
    return std::max(burden.resistance * run + burden.weight * rise + implement, {});
}

Traction TractionModel::level(Length run, bool working) const {
    return {step(empty_, run, {}, working), step(full_, run, {}, working)};
}

Traction TractionModel::between(Point from, Point to, bool working) const {
    const Length length{distance(from, to)};
    if (terrain_ == nullptr) return level(length, working);

    const int steps = terrain_steps(*terrain_, length.si);
    Traction sum;
    std::optional<double> before = terrain_->at(from);
    for (int i = 1; i <= steps; ++i) {
        const std::optional<double> height = terrain_->at(furrow::between(from, to, static_cast<double>(i) / steps));
        const Length rise{before && height ? *height - *before : 0};
        sum.empty += step(empty_, length / steps, rise, working);
        sum.full += step(full_, length / steps, rise, working);
        before = height;
    }
    return sum;
}

Traction TractionModel::along(const Polyline& line, bool working) const {
    Traction sum;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const Traction part = between(line[i - 1], line[i], working);
        sum.empty += part.empty;
        sum.full += part.full;
    }
    return sum;
}

Relief relief_along(const Raster& terrain, const Polyline& line) {
    Relief relief;
    double steepest = 0;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const double run = distance(line[i - 1], line[i]);
        const int steps = terrain_steps(terrain, run);
        bool known_before = terrain.at(line[i - 1]).has_value();
        for (int step = 1; step <= steps; ++step) {
            const Point point = between(line[i - 1], line[i], static_cast<double>(step) / steps);
            const bool known = terrain.at(point).has_value();
            if (!known || !known_before) relief.unknown += Length{run / steps};
            steepest = std::max(steepest, gradient_at(terrain, point).value_or(0));
            known_before = known;
        }
    }
    relief.steepest = std::atan(steepest);
    return relief;
}

}  // namespace furrow
