#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <optional>

#include "planners/pipeline/lay_out.hpp"

namespace furrow {

class PathCache {
public:
    /// The layouts made on one basis. Thread-safe.
    class Shelf {
    public:
        [[nodiscard]] std::optional<pipeline::FieldLayout> find(const pipeline::LayoutRequest& request) const;
        void keep(const pipeline::LayoutRequest& request, const pipeline::FieldLayout& layout);

    private:
        mutable std::mutex mutex_;
        std::map<pipeline::LayoutRequest, pipeline::FieldLayout> layouts_;
    };

    /// The shelf of the last call if nothing that shapes a path has changed since, else an empty one.
    std::shared_ptr<Shelf> shelf_for(const Scenario& scenario, const PlanOptions& options);

private:
    struct Basis;

    std::mutex mutex_;
    std::shared_ptr<const Basis> basis_;
    std::shared_ptr<Shelf> shelf_;
};

}  // namespace furrow
