#include "cli/import_report.h"

#include "cli/console.h"
#include "plant/wording.h"

#include <fmt/core.h>

namespace blendwright::cli {

std::string describeImportChanges(const std::vector<studies::ImportChange>& changes, bool dryRun) {
    constexpr std::size_t mostListed = 100;
    if (changes.empty()) {
        return "No value changes.\n";
    }
    const std::size_t shown = dryRun ? changes.size() : std::min(changes.size(), mostListed);
    std::vector<std::vector<std::string>> rows{{plant::counted(changes.size(), "change"), "Old", "New"}};
    std::vector<std::vector<std::string>> wholeRows; // their long text would push the figures apart
    for (std::size_t place = 0; place < shown; ++place) {
        const studies::ImportChange& change = changes[place];
        if (change.isWholeRow) {
            wholeRows.push_back(
                {change.place, change.before.empty() ? "added:" : "removed:", change.before + change.after});
        } else {
            rows.push_back(
                {change.place, change.before.empty() ? "-" : change.before, change.after.empty() ? "-" : change.after});
        }
    }
    if (rows.size() == 1) {
        rows.front().resize(1);
    }
    return alignedTable(rows, "lll") + alignedTable(wholeRows, "lll") +
           (shown < changes.size() ? fmt::format("  and {} more; --dry-run lists them all\n", changes.size() - shown)
                                   : "");
}

} // namespace blendwright::cli
