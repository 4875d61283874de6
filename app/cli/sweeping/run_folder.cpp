#include "cli/sweeping/run_folder.h"

#include <fmt/core.h>

#include <random>

namespace blendwright::cli {
namespace {

constexpr std::string_view runPrefix = "blendwright-";
constexpr std::size_t runDigits = 16;

std::set<io::Path> entriesOf(const io::Path& folder) {
    std::set<io::Path> entries;
    std::error_code error;
    for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
         entry.increment(error)) {
        entries.insert(entry->path());
    }
    return entries;
}

} // namespace

RunFolder RunFolder::make(const io::Path& parent) {
    std::random_device random;
    RunFolder run(parent / fmt::format("{}{:08x}{:08x}", runPrefix, random(), random()));
    io::writeFolder(run.path_, {});
    return run;
}

std::vector<RunFolder> RunFolder::allIn(const io::Path& parent) {
    std::vector<RunFolder> runs;
    for (const io::Path& entry : entriesOf(parent)) {
        const std::string name = entry.filename();
        if (name.starts_with(runPrefix) && name.size() == runPrefix.size() + runDigits &&
            name.find_first_not_of("0123456789abcdef", runPrefix.size()) == std::string::npos) {
            runs.push_back(RunFolder(entry));
        }
    }
    return runs;
}

std::set<io::Path> RunFolder::files() const {
    return entriesOf(path_);
}

void RunFolder::remove() const {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::string contentIfAny(const io::Path& path) {
    try {
        std::error_code ignored;
        return std::filesystem::is_regular_file(path, ignored) ? io::readFile(path) : "";
    } catch (const io::InputError&) {
        return "";
    }
}

} // namespace blendwright::cli
