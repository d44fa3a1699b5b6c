#include "sim/study/threads.hpp"

#include <sched.h>

#include <atomic>
#include <future>
#include <vector>

namespace furrow::study {

int available_cores() {
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
    return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

void on_threads(int threads, std::size_t count, const std::function<void(std::size_t)>& work) {
    std::atomic<std::size_t> next = 0;
    const auto take_turns = [&] {
        for (std::size_t index = next++; index < count; index = next++) work(index);
    };
    std::vector<std::future<void>> others;
    for (std::size_t i = 1; i < std::min<std::size_t>(threads, count); ++i) {
        others.push_back(std::async(std::launch::async, take_turns));
    }
    take_turns();
    for (auto& other : others) other.get();
}

}  // namespace furrow::study
