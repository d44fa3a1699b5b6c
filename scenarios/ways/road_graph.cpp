#include "scenarios/ways/road_graph.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/strong_components.hpp>

namespace furrow::input {
namespace {

/// A stretch of road from one junction to the next, in one direction.
struct Stretch {
    double length = 0;
    double effort = 0;
    int line = 0;
};

using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, Stretch, boost::no_property,
                                                 unsigned, unsigned>;
using Ends = std::vector<std::pair<unsigned, unsigned>>;

Graph graph_of(const Ends& ends, const std::vector<Stretch>& stretches, std::size_t nodes) {
    return {boost::edges_are_unsorted_multi_pass, ends.begin(), ends.end(), stretches.begin(),
            static_cast<unsigned>(nodes)};
}

/// The map with only what a search needs: no dead ends that lead to no place, and no nodes between junctions.
class Junctions {
public:
    Junctions(const RoadMap& map, const std::vector<int>& joins, const Ground& ground)
        : map_(map), pieces_at_(map.nodes().size()), number_(map.nodes().size(), none) {
        for (int i = 0; i < std::ssize(map.pieces()); ++i) {
            pieces_at_[map.pieces()[i].from].push_back(i);
            pieces_at_[map.pieces()[i].to].push_back(i);
        }
        for (const int node : joins) {
            if (number_[node] == none) number_[node] = count_++;
        }
        for (int node = 0; node < std::ssize(number_); ++node) prune_from(node);
        for (int node = 0; node < std::ssize(number_); ++node) {
            if (number_[node] == none && pieces_at_[node].size() > 2) number_[node] = count_++;
        }
        for (int node = 0; node < std::ssize(number_); ++node) {
            if (number_[node] == none) continue;
            for (const int piece : pieces_at_[node]) follow(node, piece, ground);
        }
    }

    [[nodiscard]] unsigned number_of(int node) const { return number_[node]; }
    [[nodiscard]] Graph graph() const { return graph_of(ends_, stretches_, count_); }
    std::vector<Polyline> take_lines() { return std::move(lines_); }

private:
    [[nodiscard]] int other_end(int piece, int node) const {
        return map_.pieces()[piece].from + map_.pieces()[piece].to - node;
    }

    void prune_from(int node) {
        while (number_[node] == none && pieces_at_[node].size() == 1) {
            const int piece = pieces_at_[node].front();
            pieces_at_[node].clear();
            node = other_end(piece, node);
            std::erase(pieces_at_[node], piece);
        }
    }

    /// Adds the stretch that leaves `start` by `piece`, unless that goes against a one-way road.
    void follow(int start, int piece, const Ground& ground) {
        Stretch stretch{.line = static_cast<int>(lines_.size())};
        Polyline line{map_.nodes()[start]};
        int node = start;
        for (;;) {
            if (map_.pieces()[piece].one_way && map_.pieces()[piece].from != node) return;
            node = other_end(piece, node);
            const double length = distance(line.back(), map_.nodes()[node]);
            stretch.length += length;
            stretch.effort += ground.effort(line.back(), map_.nodes()[node], length);
            line.push_back(map_.nodes()[node]);
            if (number_[node] != none) break;
            piece = pieces_at_[node][0] + pieces_at_[node][1] - piece;
        }
        ends_.emplace_back(number_[start], number_[node]);
        stretches_.push_back(stretch);
        lines_.push_back(std::move(line));
    }

    const RoadMap& map_;
    std::vector<std::vector<int>> pieces_at_;
    std::vector<int> number_;
    int count_ = 0;
    Ends ends_;
    std::vector<Stretch> stretches_;
    std::vector<Polyline> lines_;
};

/// How a search reached a junction.
struct Arrival {
    double effort = 0;
    int line = none;
    unsigned from = 0;
};

class ArrivalRecorder : public boost::default_dijkstra_visitor {
public:
    explicit ArrivalRecorder(std::vector<Arrival>& arrivals) : arrivals_(&arrivals) {}

    void edge_relaxed(Graph::edge_descriptor edge, const Graph& graph) const {
        const unsigned from = source(edge, graph);
        (*arrivals_)[target(edge, graph)] = {(*arrivals_)[from].effort + graph[edge].effort, graph[edge].line, from};
    }

private:
    std::vector<Arrival>* arrivals_;
};

class RoadWays : public JourneyTable {
public:
    RoadWays(const RoadMap& map, const std::vector<Point>& places, const std::vector<int>& joins, const Ground& ground)
        : JourneyTable(places.size()) {
        Junctions junctions(map, joins, ground);
        graph_ = junctions.graph();
        lines_ = junctions.take_lines();
        for (std::size_t i = 0; i < places.size(); ++i) {
            const Point road = map.nodes()[joins[i]];
            const double length = distance(places[i], road);
            spurs_.push_back({.place = places[i],
                              .road = road,
                              .junction = junctions.number_of(joins[i]),
                              .length = length,
                              .effort_out = ground.effort(places[i], road, length),
                              .effort_in = ground.effort(road, places[i], length)});
        }
    }

    [[nodiscard]] Polyline route(PlaceIndex from, PlaceIndex to) const override {
        if (spurs_[from].place == spurs_[to].place) return {spurs_[from].place, spurs_[to].place};
        const std::vector<Arrival> arrivals = search(from).arrivals;
        Polyline backwards{spurs_[to].place, spurs_[to].road};
        for (Arrival step = arrivals[spurs_[to].junction]; step.line != none; step = arrivals[step.from]) {
            backwards.insert(backwards.end(), lines_[step.line].rbegin() + 1, lines_[step.line].rend());
        }
        backwards.push_back(spurs_[from].place);
        return {backwards.rbegin(), backwards.rend()};
    }

private:
    /// The straight way between a place and the road.
    struct Spur {
        Point place;
        Point road;
        unsigned junction = 0;
        double length = 0;
        double effort_out = 0;
        double effort_in = 0;
    };

    struct Search {
        std::vector<double> lengths;
        std::vector<Arrival> arrivals;
    };

    [[nodiscard]] Search search(PlaceIndex from) const {
        Search found{std::vector<double>(num_vertices(graph_)), std::vector<Arrival>(num_vertices(graph_))};
        boost::dijkstra_shortest_paths_no_color_map(graph_, spurs_[from].junction,
                                                    boost::weight_map(get(&Stretch::length, graph_))
                                                        .distance_map(found.lengths.data())
                                                        .visitor(ArrivalRecorder(found.arrivals)));
        return found;
    }

    [[nodiscard]] std::vector<Cell> journeys_from(PlaceIndex from) const override {
        const Search found = search(from);
        const Spur& start = spurs_[from];
        std::vector<Cell> cells(spurs_.size());
        for (std::size_t to = 0; to < spurs_.size(); ++to) {
            const Spur& end = spurs_[to];
            if (end.place == start.place) continue;
            cells[to] = {
                .length = static_cast<float>(start.length + found.lengths[end.junction] + end.length),
                .effort = static_cast<float>(start.effort_out + found.arrivals[end.junction].effort + end.effort_in)};
        }
        return cells;
    }

    Graph graph_;
    std::vector<Polyline> lines_;
    std::vector<Spur> spurs_;
};

}  // namespace

std::vector<int> components_of(const RoadMap& map) {
    Ends ends;
    for (const RoadMap::Piece& piece : map.pieces()) {
        ends.emplace_back(piece.from, piece.to);
        if (!piece.one_way) ends.emplace_back(piece.to, piece.from);
    }
    std::vector<int> components(map.nodes().size());
    boost::strong_components(
        graph_of(ends, std::vector<Stretch>(ends.size()), components.size()),
        boost::make_iterator_property_map(components.begin(), boost::typed_identity_property_map<unsigned>()));
    return components;
}

Network road_network(const RoadMap& map, const std::vector<Point>& places, const std::vector<int>& joins,
                     const Ground& ground) {
    return {places, std::make_shared<RoadWays>(map, places, joins, ground)};
}

}  // namespace furrow::input
