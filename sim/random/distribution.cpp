#include "sim/random/distribution.hpp"

#include <algorithm>
#include <boost/math/special_functions/erf.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <cmath>
#include <numbers>
#include <numeric>

#include "sim/random/stream.hpp"

namespace furrow {
namespace {

using Kind = Distribution::Kind;

double normal_cdf(double z) { return std::erfc(-z / std::numbers::sqrt2) / 2; }
double normal_density(double z) { return std::exp(-z * z / 2) * std::numbers::inv_sqrtpi / std::numbers::sqrt2; }

double normal_quantile(double p) {
    const auto in_doubles = boost::math::policies::make_policy(boost::math::policies::promote_double<false>());
    return -std::numbers::sqrt2 * boost::math::erfc_inv(2 * std::clamp(p, 1e-300, 1 - 1e-16), in_doubles);
}

double triangular_quantile(double min, double mode, double max, double u) {
    const double range = max - min;
    return u * range < mode - min ? min + std::sqrt(u * range * (mode - min))
                                  : max - std::sqrt((1 - u) * range * (max - mode));
}

}  // namespace

Distribution Distribution::constant(double value) { return {Kind::constant, {value}}; }
Distribution Distribution::uniform(double min, double max) { return {Kind::uniform, {min, max}}; }
Distribution Distribution::exponential(double mean) { return {Kind::exponential, {mean}}; }
Distribution Distribution::gamma(double shape, double scale) { return {Kind::gamma, {shape, scale}}; }
Distribution Distribution::weibull(double shape, double scale) { return {Kind::weibull, {shape, scale}}; }
Distribution Distribution::empirical(std::vector<double> values) { return {Kind::empirical, std::move(values)}; }

Distribution Distribution::triangular(double min, double mode, double max) {
    return {Kind::triangular, {min, mode, max}};
}

Distribution Distribution::normal(double mean, double sd, double min, double max) {
    if (sd == 0) return constant(std::clamp(mean, min, max));
    return {Kind::normal, {mean, sd, min, max, normal_cdf((min - mean) / sd), normal_cdf((max - mean) / sd)}};
}

Distribution Distribution::lognormal(double mean, double sd) {
    if (sd == 0) return constant(mean);
    const double variance = std::log1p(sd * sd / (mean * mean));
    return {Kind::lognormal, {std::log(mean) - variance / 2, std::sqrt(variance)}};
}

double Distribution::mean() const {
    const std::vector<double>& p = parameters;
    switch (kind) {
        case Kind::normal: {
            const double tilt = normal_density((p[2] - p[0]) / p[1]) - normal_density((p[3] - p[0]) / p[1]);
            return p[5] > p[4] ? p[0] + p[1] * tilt / (p[5] - p[4]) : std::clamp(p[0], p[2], p[3]);
        }
        case Kind::lognormal: return std::exp(p[0] + p[1] * p[1] / 2);
        case Kind::gamma: return p[0] * p[1];
        case Kind::weibull: return p[1] * std::tgamma(1 + 1 / p[0]);
        default: return std::accumulate(p.begin(), p.end(), 0.0) / static_cast<double>(p.size());
    }
}

double Distribution::draw(Stream& stream) const {
    const std::vector<double>& p = parameters;
    switch (kind) {
        case Kind::constant: break;
        case Kind::uniform: return stream.uniform(p[0], p[1]);
        case Kind::triangular: return triangular_quantile(p[0], p[1], p[2], stream.uniform());
        case Kind::normal: return std::clamp(p[0] + p[1] * normal_quantile(stream.uniform(p[4], p[5])), p[2], p[3]);
        case Kind::lognormal: return std::exp(p[0] + p[1] * stream.normal());
        case Kind::exponential: return -p[0] * std::log(stream.uniform());
        case Kind::gamma: return boost::random::gamma_distribution<>(p[0], p[1])(stream);
        case Kind::weibull: return p[1] * std::pow(-std::log(stream.uniform()), 1 / p[0]);
        case Kind::empirical: return p[stream.below(static_cast<int>(p.size()))];
    }
    return p[0];
}

}  // namespace furrow
