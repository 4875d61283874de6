#include "cli/sweeping/study.h"
#include "os/child.h"
#include "os/process.h"

#include <fmt/core.h>

#include <map>
#include <thread>

namespace blendwright::cli {

void runLocally(Study& study, int atOnce) {
    const std::atomic<bool>& stop = os::stopOnSignals();
    const std::vector<std::size_t> places = study.pending();
    std::map<std::size_t, os::Child> running;
    for (auto next = places.begin(); !stop && (next != places.end() || !running.empty());) {
        for (; next != places.end() && std::ssize(running) < atOnce; ++next) {
            std::vector<std::string> command = study.commandOf(*next);
            command.emplace_back("--events"); // which makes it end if this process is killed
            running.try_emplace(*next, command, study.logOf(*next));
        }
        std::this_thread::sleep_for(std::chrono::milliseconds(10));
        for (auto entry = running.begin(); entry != running.end();) {
            const std::optional<int> code = entry->second.exitCode();
            if (code && !stop) {
                const auto [finding, cause] = study.collect(entry->first);
                if (finding != Study::Finding::Taken) {
                    study.fail(entry->first,
                               cause.empty() ? fmt::format("the solver ended early, with code {}", *code) : cause);
                }
            }
            entry = code ? running.erase(entry) : std::next(entry);
        }
    }
    for (const auto& [place, child] : running) {
        child.askToStop();
    }
}

} // namespace blendwright::cli
