#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace furrow::routing {

/// The way between two places, by two measures. Time is proportional to the first; costs may depend on both.
struct Arc {
    double length = 0;
    double effort = 0;
};

/// The arcs between all places, which need not be symmetric. They are held in tables unless those would be too large.
class Arcs {
public:
    /// The lengths between one place and each of the others.
    struct Line {
        const double* first = nullptr;
        std::size_t stride = 1;

        double operator[](int place) const { return first[static_cast<std::size_t>(place) * stride]; }
    };

    /// Without `with_effort`, every effort is 0.
    Arcs(int places, std::function<Arc(int, int)> measure, bool with_effort);

    [[nodiscard]] int places() const { return static_cast<int>(places_); }
    [[nodiscard]] bool with_effort() const { return with_effort_; }
    [[nodiscard]] bool tabled() const { return !lengths_.empty(); }

    [[nodiscard]] double length(int from, int to) const {
        return tabled() ? lengths_[cell(from, to)] : measure_(from, to).length;
    }
    [[nodiscard]] double effort(int from, int to) const {
        if (!with_effort_) return 0;
        return tabled() ? efforts_[cell(from, to)] : measure_(from, to).effort;
    }

    /// Only if `tabled`.
    [[nodiscard]] Line from(int place) const { return {&lengths_[cell(place, 0)]}; }
    [[nodiscard]] Line into(int place) const {
        return symmetric_ ? from(place) : Line{&lengths_[cell(0, place)], places_};
    }

private:
    [[nodiscard]] std::size_t cell(int from, int to) const { return from * places_ + to; }

    std::size_t places_;
    std::function<Arc(int, int)> measure_;
    bool with_effort_;
    bool symmetric_ = true;
    std::vector<double> lengths_;
    std::vector<double> efforts_;
};

}  // namespace furrow::routing
