#include "io/claims.h"
#include "io/files.h"
#include "io/sweep.h"
#include "plant/verifier.h"

#include <fmt/core.h>

namespace blendwright::io {

std::string digestOf(std::string_view text) {
    return fmt::format("{:016x}", std::hash<std::string_view>()(text));
}

plant::Result verifiedCaseResult(std::string_view text, const SweepCase& sweepCase) {
    Claims claims;
    plant::Result result = resultFromJson(text, "its result", claims);
    const bool claimsSchedule = result.status == plant::Status::Optimal || result.status == plant::Status::Feasible;
    if (!claimsSchedule && !result.cost && result.schedule == plant::Schedule()) {
        return result;
    }
    const plant::Verdict verdict = plant::verify(sweepCase.scenario, result.schedule);
    if (!verdict.valid()) {
        const plant::Violation& first = verdict.violations.front();
        throw InputError(
            fmt::format("its result does not fit the case: {}: {}", plant::labelOf(first.rule), first.text));
    }
    if (const auto faults = falseClaims(claims, result.bound, verdict.cost); !faults.empty()) {
        throw InputError("its result does not fit the case: " + faults.front());
    }
    result.cost = verdict.cost;
    return result;
}

plant::Result readCaseResult(const Path& folder, const SweepCase& sweepCase, const std::string& digest) {
    const Path file = folder / sweepCase.file;
    const std::string text = readFile(file);
    if (digestOf(text) != digest) {
        throw InputError(fmt::format("{} has been replaced since this sweep wrote it", file.string()));
    }
    return verifiedCaseResult(text, sweepCase);
}

} // namespace blendwright::io
