#include "scheduling/tidying/trimmer.h"

#include "plant/verifier.h"

namespace blendwright::scheduling::tidying {
namespace {

/// As in Newton's method, each correction about doubles the digits that are right.
constexpr int mostCorrections = 6;

/// Times begin at their nearest marks. Most then need no further rounding, since rules on times are differences.
Figures firstTrial(const Leeway& leeway) {
    Figures trial = leeway.base();
    for (const Unknown& unknown : leeway.unknowns()) {
        if (unknown.round && unknown.kind == Unknown::Kind::Time) {
            trial[unknown.figure] = leeway.rounded(unknown, trial[unknown.figure]);
        }
    }
    for (const Record& record : leeway.outline().records()) {
        if (trial[record.end()] < trial[record.start()] + plant::shortestRecord && leeway.frees(record)) {
            const bool endMoves = leeway.unknownOf(record.end()) != none;
            trial[record.end()] = endMoves ? trial[record.start()] + plant::clockStep : trial[record.end()];
        }
    }
    return trial;
}

} // namespace

Trimmer::Trimmer(const backend::Limit& limit, bool checksEach)
    : limit_(limit), checksEach_(checksEach), lp_(backend::makeLpSolver()) {}

std::optional<Figures> Trimmer::trim(const Leeway& leeway, const Terms& terms) {
    const auto isCrossed = [](const Unknown& unknown) { return unknown.lower > unknown.upper; };
    if (leeway.unknowns().empty() || std::ranges::any_of(leeway.unknowns(), isCrossed)) {
        return std::nullopt;
    }
    std::optional<Figures> trial = firstTrial(leeway);
    for (int round = 0; trial && round <= mostCorrections && !isOutOfTime(); ++round) {
        TangentModel model(leeway, *trial, round > 0);
        writeTiming(model, terms.service);
        writeStocks(model, terms.service);
        writeQualities(model);
        if (terms.writeMore) {
            terms.writeMore(model);
        }
        if (round > 0 && model.isMet()) {
            const Outline& outline = leeway.outline();
            const bool refused =
                checksEach_ && !plant::verify(outline.setting().scenario, outline.scheduleAt(*trial)).valid();
            return refused ? std::nullopt : trial;
        }
        trial = searchLattice(model, *lp_, terms.effort, limit_);
    }
    return std::nullopt;
}

} // namespace blendwright::scheduling::tidying
