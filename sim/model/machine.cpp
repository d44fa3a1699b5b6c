#include "sim/model/machine.hpp"

#include <algorithm>

namespace furrow {

bool takes_crop(const std::vector<std::string>& crops, const std::string& crop) {
    return crops.empty() || crop.empty() || std::ranges::find(crops, crop) != crops.end();
}

bool can_work(const MachineType& type, const Field& field) {
    return type.works_fields() && takes_crop(type.crops, field.crop) && (field.crew.empty() || field.crew == type.crew);
}

}  // namespace furrow
