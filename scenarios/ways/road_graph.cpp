#include "scenarios/ways/road_graph.hpp"

#include <boost/graph/compressed_sparse_row_graph.hpp>
#include <boost/graph/dijkstra_shortest_paths_no_color_map.hpp>
#include <boost/graph/strong_components.hpp>
#include <utility>

namespace furrow::input {
namespace {

/// What a way costs, in SI units.
struct Toll {
    double length = 0;
    double effort = 0;
    double slowed_empty = 0;
    double slowed_loaded = 0;

    friend Toll operator+(const Toll& a, const Toll& b) {
        return {a.length + b.length, a.effort + b.effort, a.slowed_empty + b.slowed_empty,
                a.slowed_loaded + b.slowed_loaded};
    }
};

Toll toll_of(Point from, Point to, const Ground& ground) {
    const double length = distance(from, to);
    return {.length = length, .effort = ground.effort(from, to, length)};
}

/// A stretch of road from one junction to the next, in one direction.
struct Stretch {
    double weight = 0;  ///< Its length, and as far again as the machine would get in the time that it loses.
    int line = 0;       ///< Also the position of its toll, which a search need not carry.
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
    Junctions(const RoadMap& map, const std::vector<Spur>& spurs, const Ground& ground, const Pace& pace)
        : map_(map), ground_(ground), pace_(pace), pieces_at_(map.nodes().size()), number_(map.nodes().size(), none) {
        for (int i = 0; i < std::ssize(map.pieces()); ++i) {
            pieces_at_[map.pieces()[i].from].push_back(i);
            pieces_at_[map.pieces()[i].to].push_back(i);
        }
        for (const Spur& spur : spurs) {
            if (number_[spur.node] == none) number_[spur.node] = count_++;
        }
        for (int node = 0; node < std::ssize(number_); ++node) prune_from(node);
        for (int node = 0; node < std::ssize(number_); ++node) {
            if (number_[node] == none && pieces_at_[node].size() > 2) number_[node] = count_++;
        }
        for (int node = 0; node < std::ssize(number_); ++node) {
            if (number_[node] == none) continue;
            for (const int piece : pieces_at_[node]) follow(node, piece);
        }
    }

    [[nodiscard]] unsigned number_of(int node) const { return number_[node]; }
    [[nodiscard]] Graph graph() const { return graph_of(ends_, stretches_, count_); }
    std::vector<Polyline> take_lines() { return std::move(lines_); }
    std::vector<Toll> take_tolls() { return std::move(tolls_); }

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

    [[nodiscard]] Toll toll_along(const RoadMap::Piece& piece, int from, int to) const {
        Toll toll = toll_of(map_.nodes()[from], map_.nodes()[to], ground_);
        if (pace_.empty.si == 0) return toll;
        const RoadLimits& limits = pace_.limits[piece.kind.limits];
        const Speed most = piece.from == from ? limits.along : limits.against;
        const auto lost_at = [&](Speed own) { return toll.length * std::max(1 / most.si - 1 / own.si, 0.0); };
        toll.slowed_empty = lost_at(pace_.empty);
        toll.slowed_loaded = lost_at(pace_.loaded);
        return toll;
    }

    [[nodiscard]] double weight_of(const Toll& toll) const {
        if (pace_.empty.si == 0) return toll.length;
        return toll.length + (toll.slowed_empty + toll.slowed_loaded) / (1 / pace_.empty.si + 1 / pace_.loaded.si);
    }

    /// Adds the stretch that leaves `start` by `piece`, unless that goes against a one-way road.
    void follow(int start, int piece) {
        Toll toll;
        Polyline line{map_.nodes()[start]};
        int node = start;
        for (;;) {
            if (map_.pieces()[piece].kind.one_way && map_.pieces()[piece].from != node) return;
            const int previous = std::exchange(node, other_end(piece, node));
            toll = toll + toll_along(map_.pieces()[piece], previous, node);
            line.push_back(map_.nodes()[node]);
            if (number_[node] != none) break;
            piece = pieces_at_[node][0] + pieces_at_[node][1] - piece;
        }
        ends_.emplace_back(number_[start], number_[node]);
        stretches_.push_back({.weight = weight_of(toll), .line = static_cast<int>(lines_.size())});
        tolls_.push_back(toll);
        lines_.push_back(std::move(line));
    }

    const RoadMap& map_;
    const Ground& ground_;
    const Pace& pace_;
    std::vector<std::vector<int>> pieces_at_;
    std::vector<int> number_;
    int count_ = 0;
    Ends ends_;
    std::vector<Stretch> stretches_;
    std::vector<Polyline> lines_;
    std::vector<Toll> tolls_;
};

/// How a search reached a junction.
struct Arrival {
    int line = none;
    unsigned from = 0;
};

struct Search {
    std::vector<Arrival> arrivals;
    std::vector<unsigned> order;  ///< Of the junctions, nearest first.
};

class SearchRecorder : public boost::default_dijkstra_visitor {
public:
    explicit SearchRecorder(Search& search) : search_(&search) {}

    void edge_relaxed(Graph::edge_descriptor edge, const Graph& graph) const {
        search_->arrivals[target(edge, graph)] = {graph[edge].line, source(edge, graph)};
    }
    void examine_vertex(unsigned junction, const Graph& /*graph*/) const { search_->order.push_back(junction); }

private:
    Search* search_;
};

class RoadWays : public JourneyTable {
public:
    RoadWays(const RoadMap& map, const std::vector<Spur>& spurs, const Ground& ground, const Pace& pace)
        : JourneyTable(spurs.size()), is_slowed_(pace.empty.si > 0), load_matters_(pace.loaded != pace.empty) {
        Junctions junctions(map, spurs, ground, pace);
        graph_ = junctions.graph();
        lines_ = junctions.take_lines();
        tolls_ = junctions.take_tolls();
        for (const Spur& spur : spurs) {
            Link& link = links_.emplace_back(Link{.line = spur.path, .junction = junctions.number_of(spur.node)});
            link.line.push_back(map.nodes()[spur.node]);
            for (std::size_t i = 1; i < link.line.size(); ++i) {
                link.out = link.out + toll_of(link.line[i - 1], link.line[i], ground);
                link.in = link.in + toll_of(link.line[i], link.line[i - 1], ground);
            }
        }
    }

    [[nodiscard]] Polyline route(PlaceIndex from, PlaceIndex to) const override {
        const Polyline& start = links_[from].line;
        if (start.front() == links_[to].line.front()) return {start.front(), start.front()};
        const std::vector<Arrival> arrivals = search(from).arrivals;
        Polyline backwards = links_[to].line;
        for (Arrival step = arrivals[links_[to].junction]; step.line != none; step = arrivals[step.from]) {
            backwards.insert(backwards.end(), lines_[step.line].rbegin() + 1, lines_[step.line].rend());
        }
        backwards.insert(backwards.end(), start.rbegin() + 1, start.rend());
        return {backwards.rbegin(), backwards.rend()};
    }

private:
    /// A spur, from its place to its junction.
    struct Link {
        Polyline line;
        unsigned junction = 0;
        Toll out;
        Toll in;
    };

    [[nodiscard]] Search search(PlaceIndex from) const {
        std::vector<double> weights(num_vertices(graph_));
        Search found{.arrivals = std::vector<Arrival>(weights.size())};
        found.order.reserve(weights.size());
        boost::dijkstra_shortest_paths_no_color_map(graph_, links_[from].junction,
                                                    boost::weight_map(get(&Stretch::weight, graph_))
                                                        .distance_map(weights.data())
                                                        .visitor(SearchRecorder(found)));
        return found;
    }

    [[nodiscard]] std::vector<Toll> tolls_to_junctions(PlaceIndex from) const {
        const Search found = search(from);
        std::vector<Toll> tolls(found.arrivals.size());
        for (const unsigned junction : found.order) {
            const Arrival step = found.arrivals[junction];
            if (step.line != none) tolls[junction] = tolls[step.from] + tolls_[step.line];
        }
        return tolls;
    }

    [[nodiscard]] Journeys journeys_from(PlaceIndex from) const override {
        const std::vector<Toll> tolls = tolls_to_junctions(from);
        const Link& start = links_[from];
        Journeys journeys{std::vector<Cell>(links_.size()), std::vector<float>(is_slowed_ ? links_.size() : 0),
                          std::vector<float>(load_matters_ ? links_.size() : 0)};
        for (std::size_t to = 0; to < links_.size(); ++to) {
            const Link& end = links_[to];
            if (end.line.front() == start.line.front()) continue;
            const Toll toll = start.out + tolls[end.junction] + end.in;
            journeys.cells[to] = {.length = static_cast<float>(toll.length), .effort = static_cast<float>(toll.effort)};
            if (is_slowed_) journeys.slowed_empty[to] = static_cast<float>(toll.slowed_empty);
            if (load_matters_) journeys.slowed_loaded[to] = static_cast<float>(toll.slowed_loaded);
        }
        return journeys;
    }

    bool is_slowed_;
    bool load_matters_;
    Graph graph_;
    std::vector<Polyline> lines_;
    std::vector<Toll> tolls_;
    std::vector<Link> links_;
};

}  // namespace

std::vector<int> components_of(const RoadMap& map) {
    Ends ends;
    for (const RoadMap::Piece& piece : map.pieces()) {
        ends.emplace_back(piece.from, piece.to);
        if (!piece.kind.one_way) ends.emplace_back(piece.to, piece.from);
    }
    std::vector<int> components(map.nodes().size());
    boost::strong_components(
        graph_of(ends, std::vector<Stretch>(ends.size()), components.size()),
        boost::make_iterator_property_map(components.begin(), boost::typed_identity_property_map<unsigned>()));
    return components;
}

Network road_network(const RoadMap& map, const std::vector<Spur>& spurs, const Ground& ground, const Pace& pace) {
    std::vector<Point> places;
    places.reserve(spurs.size());
    for (const Spur& spur : spurs) places.push_back(spur.path.front());
    return {std::move(places), std::make_shared<RoadWays>(map, spurs, ground, pace)};
}

}  // namespace furrow::input
