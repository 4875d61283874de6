#include "io/claims.h"
#include "io/files.h"
#include "plant/verifier.h"
#include "studies/sweep.h"

#include <fmt/core.h>

namespace blendwright::studies {

std::string digestOf(std::string_view text) {
    return fmt::format("{:016x}", std::hash<std::string_view>()(text));
}

plant::Result verifiedCaseResult(std::string_view text, const SweepCase& sweepCase) {
    io::Claims claims;
    plant::Result result = io::resultFromJson(text, "its result", claims);
    const bool claimsSchedule = result.status == plant::Status::Optimal || result.status == plant::Status::Feasible;
    if (!claimsSchedule && !result.cost && result.schedule == plant::Schedule()) {
        return result;
    }
    const plant::Verdict verdict = plant::verify(sweepCase.scenario, result.schedule);
    if (!verdict.valid()) {
        const plant::Violation& first = verdict.violations.front();
        throw io::InputError(
            fmt::format("its result does not fit the case: {}: {}", plant::labelOf(first.rule), first.text));
    }
    if (const auto faults = io::falseClaims(claims, result.bound, verdict.cost); !faults.empty()) {
        throw io::InputError("its result does not fit the case: " + faults.front());
    }
    result.cost = verdict.cost;
    return result;
}

plant::Result readCaseResult(const io::Path& folder, const SweepCase& sweepCase, const std::string& digest) {
    const io::Path file = folder / sweepCase.file;
    const std::string text = io::readFile(file);
    if (digestOf(text) != digest) {
        throw io::InputError(fmt::format("{} has been replaced since this sweep wrote it", file.string()));
    }
    return verifiedCaseResult(text, sweepCase);
}

} // namespace blendwright::studies
