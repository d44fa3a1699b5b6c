#include "sim/model/network.hpp"

namespace furrow {
namespace {

class StraightWays : public Network::Ways {
public:
    explicit StraightWays(std::vector<Point> places) : places_(std::move(places)) {}

    [[nodiscard]] Journey journey(PlaceIndex from, PlaceIndex to) const override {
        const Length length{distance(places_[from], places_[to])};
        return {.length = length, .effort = length * Network::default_road_resistance};
    }

    [[nodiscard]] Polyline route(PlaceIndex from, PlaceIndex to) const override { return {places_[from], places_[to]}; }

private:
    std::vector<Point> places_;
};

}  // namespace

Network Network::straight(const std::vector<Point>& places) { return {places, std::make_shared<StraightWays>(places)}; }

}  // namespace furrow
