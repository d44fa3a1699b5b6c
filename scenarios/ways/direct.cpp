#include "scenarios/ways/direct.hpp"

#include "scenarios/limits.hpp"

namespace furrow::input {
namespace {

/// The efforts of ways over terrain, whose lengths `Metres` gives.
template <class Metres>
class EffortTable : public JourneyTable {
public:
    EffortTable(const std::vector<Point>& places, const Metres& metres, const Ground& ground)
        : JourneyTable(places.size()), places_(places), metres_(metres), ground_(ground) {}

    [[nodiscard]] Polyline route(PlaceIndex from, PlaceIndex to) const override { return {places_[from], places_[to]}; }

private:
    [[nodiscard]] Journeys journeys_from(PlaceIndex from) const override {
        std::vector<Cell> cells(places_.size());
        for (PlaceIndex to = 0; to < std::ssize(places_); ++to) {
            cells[to].effort = static_cast<float>(ground_.effort(places_[from], places_[to], metres_(from, to)));
        }
        return {std::move(cells)};
    }

    const std::vector<Point>& places_;
    const Metres& metres_;
    const Ground& ground_;
};

template <class Metres>
class DirectWays : public Network::Ways {
public:
    DirectWays(std::vector<Point> places, Metres metres, Ground ground)
        : places_(std::move(places)),
          metres_(std::move(metres)),
          ground_(std::move(ground)),
          efforts_(places_, metres_, ground_) {}

    [[nodiscard]] Journey journey(PlaceIndex from, PlaceIndex to) const override {
        const Length length{metres_(from, to)};
        if (!ground_.terrain) return {.length = length, .effort = length * ground_.resistance};
        const bool tabled = places_.size() <= limits::tabled_places;
        return {.length = length,
                .effort = tabled ? efforts_.journey(from, to).effort
                                 : Length{ground_.effort(places_[from], places_[to], length.si)}};
    }

    [[nodiscard]] Polyline route(PlaceIndex from, PlaceIndex to) const override { return efforts_.route(from, to); }

private:
    std::vector<Point> places_;
    Metres metres_;
    Ground ground_;
    EffortTable<Metres> efforts_;
};

template <class Metres>
Network direct_network(const std::vector<Point>& places, const Ground& ground, Metres metres) {
    return {places, std::make_shared<DirectWays<Metres>>(places, std::move(metres), ground)};
}

}  // namespace

Network straight_network(const std::vector<Point>& places, const Ground& ground) {
    return direct_network(places, ground,
                          [places](PlaceIndex from, PlaceIndex to) { return distance(places[from], places[to]); });
}

Network manhattan_network(const std::vector<Point>& places, std::vector<std::array<double, 3>> axes,
                          const Ground& ground) {
    return direct_network(places, ground, [axes = std::move(axes)](PlaceIndex from, PlaceIndex to) {
        const auto& a = axes[from];
        const auto& b = axes[to];
        return std::abs(a[0] - b[0]) + std::abs(a[1] - b[1]) + std::abs(a[2] - b[2]);
    });
}

Network matrix_network(const std::vector<Point>& places, std::vector<int> owners,
                       std::vector<std::vector<double>> metres, const Ground& ground) {
    return direct_network(
        places, ground,
        [places, owners = std::move(owners), metres = std::move(metres)](PlaceIndex from, PlaceIndex to) {
            return owners[from] == owners[to] ? distance(places[from], places[to]) : metres[owners[from]][owners[to]];
        });
}

}  // namespace furrow::input
