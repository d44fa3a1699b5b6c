#pragma once

#include <map>
#include <memory>

#include "sim/model/plan.hpp"
#include "sim/study/bytes.hpp"

namespace furrow::study {

void pack_plan(Packer& packer, const Plan& plan);

/// Plans for different fleets mostly drive the same paths. Those that one `PlanUnpacker` reads share them.
class PlanUnpacker {
public:
    Plan unpack(Unpacker& unpacker);

private:
    std::shared_ptr<const Path> path_from(const Bytes& legs);

    std::map<std::pair<std::size_t, std::size_t>, std::shared_ptr<const Path>> paths_;  ///< By size and hash.
};

}  // namespace furrow::study
