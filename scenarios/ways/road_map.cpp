#include "scenarios/ways/road_map.hpp"

#include <algorithm>
#include <numeric>

namespace furrow::input {
namespace {

constexpr double longest_piece = 50;
constexpr double index_cell = 64;
constexpr double widening_radii[] = {50, 250, 1500, HUGE_VAL};

std::uint64_t grid_key(long column, long row) {
    return static_cast<std::uint64_t>(column) << 32 | static_cast<std::uint32_t>(row);
}

long cell_of(double metres) { return std::lround(std::floor(metres / index_cell)); }

}  // namespace

RoadMap::RoadMap(const std::vector<Road>& roads, const std::vector<Road>& divides) {
    if (!divides.empty()) divides_ = std::make_shared<const RoadMap>(divides);
    for (const Road& road : roads) {
        int previous = node_at(road.line.front());
        for (std::size_t i = 1; i < road.line.size(); ++i) {
            const int steps = static_cast<int>(distance(road.line[i - 1], road.line[i]) / longest_piece) + 1;
            for (int step = 1; step <= steps; ++step) {
                // An extra node is never shared: on a bridge, it must not join the road below.
                const int next = step == steps ? node_at(road.line[i]) : static_cast<int>(nodes_.size());
                if (step < steps) nodes_.push_back(between(road.line[i - 1], road.line[i], 1.0 * step / steps));
                if (next != previous) pieces_.push_back({previous, next, road.kind});
                previous = next;
            }
        }
    }
    build_index();
}

int RoadMap::node_at(Point point) {
    const auto [found, is_new] = node_of_spot_.try_emplace(
        grid_key(std::lround(point.x * 100), std::lround(point.y * 100)), static_cast<int>(nodes_.size()));
    if (is_new) nodes_.push_back(point);
    return found->second;
}

void RoadMap::build_index() {
    pieces_of_cell_.clear();
    for (int i = 0; i < std::ssize(pieces_); ++i) {
        const Point middle = between(nodes_[pieces_[i].from], nodes_[pieces_[i].to], 0.5);
        pieces_of_cell_[grid_key(cell_of(middle.x), cell_of(middle.y))].push_back(i);
    }
}

std::vector<int> RoadMap::pieces_near(Point point, double radius) const {
    const double reach = radius + longest_piece / 2 + 1;
    std::vector<int> near;
    if (std::pow(2 * reach / index_cell, 2) > static_cast<double>(pieces_.size())) {
        near.resize(pieces_.size());
        std::iota(near.begin(), near.end(), 0);
        return near;
    }
    for (long column = cell_of(point.x - reach); column <= cell_of(point.x + reach); ++column) {
        for (long row = cell_of(point.y - reach); row <= cell_of(point.y + reach); ++row) {
            const auto cell = pieces_of_cell_.find(grid_key(column, row));
            if (cell != pieces_of_cell_.end()) near.insert(near.end(), cell->second.begin(), cell->second.end());
        }
    }
    return near;
}

RoadMap::Foot RoadMap::foot_on(int piece, Point point) const {
    const Point at = nearest_on_segment(nodes_[pieces_[piece].from], nodes_[pieces_[piece].to], point);
    return {.piece = piece, .at = at, .away = distance(at, point)};
}

std::vector<RoadMap::Foot> RoadMap::feet_within(Point point, double radius) const {
    std::vector<Foot> feet;
    for (const int piece : pieces_near(point, radius)) {
        if (const Foot foot = foot_on(piece, point); foot.away <= radius) feet.push_back(foot);
    }
    return feet;
}

template <class Suits>
std::optional<RoadMap::Foot> RoadMap::nearest_that(Point point, double radius, Suits suits) const {
    std::optional<Foot> best;
    for (const int piece : pieces_near(point, radius)) {
        const Foot foot = foot_on(piece, point);
        if (foot.away <= radius && (!best || foot.away < best->away) && suits(foot)) best = foot;
    }
    return best;
}

RoadMap::Foot RoadMap::nearest(Point point) const {
    const auto is_open = [&](const Foot& foot) { return pieces_[foot.piece].kind.open_sided; };
    for (const double radius : widening_radii) {
        if (const auto foot = nearest_that(point, radius, is_open)) return *foot;
    }
    return nearest_that(point, HUGE_VAL, [](const Foot&) { return true; }).value_or(Foot{});
}

std::optional<RoadMap::Foot> RoadMap::link_within(Point point, double radius) const {
    return nearest_that(point, radius, [&](const Foot& foot) {
        return pieces_[foot.piece].kind.open_sided && !crosses_divide(point, foot.at);
    });
}

std::optional<RoadMap::Foot> RoadMap::link_from(Point point) const {
    for (const double radius : widening_radii) {
        if (const auto foot = link_within(point, radius)) return foot;
    }
    return nearest_that(point, HUGE_VAL, [&](const Foot& foot) { return !crosses_divide(point, foot.at); });
}

bool RoadMap::crosses_divide(Point from, Point to) const {
    if (!divides_) return false;
    const RoadMap& lines = *divides_;
    const auto crosses = [&](int piece) {
        const Piece& line = lines.pieces_[piece];
        return crossing(from, to, lines.nodes_[line.from], lines.nodes_[line.to]).has_value();
    };
    constexpr int most_steps = 400;
    const double length = distance(from, to);
    const int steps = static_cast<int>(std::min<double>(length / index_cell + 1, most_steps));
    for (int step = 0; step < steps; ++step) {
        const Point middle = between(from, to, (step + 0.5) / steps);
        if (std::ranges::any_of(lines.pieces_near(middle, length / steps / 2), crosses)) return true;
    }
    return false;
}

void RoadMap::cut(Cuts cuts) {
    const auto order = [&](const auto& cut) {
        return std::tuple(cut.first, -distance(nodes_[pieces_[cut.first].from], nodes_[cut.second]), cut.second);
    };
    std::ranges::sort(cuts, {}, order);
    for (const auto& [index, node] : cuts) {
        const Piece piece = pieces_[index];
        if (node == piece.from || node == piece.to) continue;
        pieces_[index].to = node;
        pieces_.push_back({node, piece.to, piece.kind});
    }
    build_index();
}

void RoadMap::join_crossings() {
    constexpr double slack = 1;
    std::vector<int> degree(nodes_.size());
    for (const Piece& piece : pieces_) {
        ++degree[piece.from];
        ++degree[piece.to];
    }
    Cuts cuts;
    for (int i = 0; i < std::ssize(pieces_); ++i) {
        const Piece piece = pieces_[i];
        for (const int j : pieces_near(between(nodes_[piece.from], nodes_[piece.to], 0.5), longest_piece / 2 + slack)) {
            const Piece other = pieces_[j];
            if (other.from == piece.from || other.from == piece.to || other.to == piece.from || other.to == piece.to)
                continue;
            if (const auto at = crossing(nodes_[piece.from], nodes_[piece.to], nodes_[other.from], nodes_[other.to]);
                at && i < j && piece.kind.level == other.kind.level) {
                const int node = node_at(*at);
                cuts.insert(cuts.end(), {{i, node}, {j, node}});
            }
            for (const int end : {piece.from, piece.to}) {
                if (degree[end] == 1 && foot_on(j, nodes_[end]).away <= slack) cuts.emplace_back(j, end);
            }
        }
    }
    cut(std::move(cuts));
}

void RoadMap::keep_if(const std::function<bool(const Piece&)>& wanted) {
    std::erase_if(pieces_, std::not_fn(wanted));
    build_index();
}

std::vector<int> RoadMap::nodes_at(const std::vector<Foot>& feet) {
    std::vector<int> found;
    Cuts cuts;
    for (const Foot& foot : feet) {
        const Piece piece = pieces_[foot.piece];
        const int end = foot.at == nodes_[piece.from]                ? piece.from
                        : distance(foot.at, nodes_[piece.to]) < 1e-6 ? piece.to
                                                                     : -1;
        found.push_back(end >= 0 ? end : static_cast<int>(nodes_.size()));
        if (end < 0) nodes_.push_back(foot.at);
        cuts.emplace_back(foot.piece, found.back());
    }
    cut(std::move(cuts));
    return found;
}

}  // namespace furrow::input
