#include "scheduling/bound/grade_parts.h"

#include <algorithm>

namespace blendwright::scheduling {
namespace {

constexpr int partDepth = 3;

} // namespace

GradeParts::GradeParts(const Remainder& remainder, RecipeBook& book, const FluidResult& fluid)
    : remainder_(remainder),
      book_(book), prices_{{fluid.edges, partDepth, Figures::Eased, BlendingLp::Accounting::AsDrawn},
                           fluid.supplyPrices},
      counts_(remainder.instance, remainder.prepaid), componentBound_(fluid.componentBound) {}

/// Of the present grade, in a schedule that is cheaper than the cutoff.
double GradeParts::mostRuns(double cutoff) const {
    double runCost = infinity;
    for (const auto& blender : remainder_.instance.blenders) {
        runCost = blender.terms[grade_].allowed ? std::min(runCost, blender.terms[grade_].runCost) : runCost;
    }
    const double spare = std::max(0.0, cutoff - componentBound_ - counts_.fixedCost);
    return runCost > 0 && spare < infinity ? counts_.grades[grade_].runs + 1 + spare / runCost : infinity;
}

double GradeParts::step(double cutoff, double tolerance, const backend::Limit& limit) {
    const int grades = remainder_.instance.gradeCount();
    if (grade_ == grades) {
        ++grade_;
        // The fluid LP has other rows for certified tanks, so its prices prove nothing here.
        if (remainder_.instance.certifiesTanks) {
            bound_ = -infinity;
            return 0;
        }
        BatchLp shared(remainder_, book_, prices_, none);
        bound_ = std::min(provedBelow_, bound_ + shared.sharedBound(tolerance, limit));
        return shared.takeWork();
    }
    if (!part_) {
        part_ = std::make_unique<BatchLp>(remainder_, book_, prices_, grade_);
    }
    part_->setMostRuns(mostRuns(cutoff));
    provedBelow_ = std::min(provedBelow_, cutoff);
    double demand = 1;
    for (const auto& grade : counts_.grades) {
        demand += grade.demand;
    }
    const double share = (counts_.grades[grade_].demand / demand + 1.0 / grades) / 2;
    const bool isSolved = part_->advance(infinity, share * tolerance, limit);
    const double work = part_->takeWork();
    if (isSolved) {
        bound_ += part_->bound();
        if (part_->value() < infinity) {
            std::ranges::move(part_->goodPatterns(), std::back_inserter(patterns_));
        }
        part_.reset();
        ++grade_;
    }
    return work;
}

} // namespace blendwright::scheduling
