#include "scheduling/common/coverage.h"

#include "plant/wording.h"

namespace blendwright::scheduling {

using plant::Feature;

// There is no default, so a new feature does not compile until it is decided here for each part.
bool covers(SolverPart part, Feature feature) {
    switch (feature) {
    case Feature::MassBasis:
    case Feature::Rt70:
    case Feature::QualitySteps:
    case Feature::DrawRates:
    case Feature::SwingTanks:
    case Feature::Outages:
    case Feature::ClosingStocks:
    case Feature::LaterOrders:
    case Feature::Margins:
    case Feature::QualityFields:
    case Feature::Holds:
    case Feature::PumpMinimums:
    case Feature::BlenderGaps:
    case Feature::RunsInProgress:
    case Feature::Gauges:
    case Feature::Outlets:
    case Feature::Trades:
    case Feature::OrderRanges:
    case Feature::Distillation:
    case Feature::LinearProperties: // but model P refuses some specs on them; see slot_model/refusal.h
        return true;
    case Feature::DirectRuns:
    case Feature::SpecSteps:
    case Feature::CertifiedTanks:
        return part != SolverPart::ModelP;
    }
    return false;
}

std::vector<std::string> uncovered(SolverPart part, const plant::Scenario& scenario) {
    std::vector<std::string> missing;
    for (plant::FeatureUse& use : plant::featuresOf(scenario)) {
        if (!covers(part, use.feature)) {
            missing.push_back(std::move(use.what));
        }
    }
    return missing;
}

void requireCoverage(SolverPart part, const plant::Scenario& scenario) {
    const std::vector<std::string> missing = uncovered(part, scenario);
    if (missing.empty()) {
        return;
    }
    const std::string what = plant::listed(missing, "or");
    switch (part) {
    case SolverPart::Search:
        throw NotCovered("the search does not cover " + what);
    case SolverPart::Bound:
        throw NotCovered("the blend plan behind bounds and marginal values does not cover " + what);
    case SolverPart::ModelP:
        throw NotCovered("model P does not cover " + what + "; use the method auto");
    }
}

} // namespace blendwright::scheduling
