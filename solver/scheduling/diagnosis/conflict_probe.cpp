#include "scheduling/diagnosis/conflict_probe.h"

#include "plant/validation.h"
#include "scheduling/bound/remainder.h"
#include "scheduling/diagnosis/conflicts.h"
#include "scheduling/diagnosis/pin_conflicts.h"

namespace blendwright::scheduling {
namespace {

/// The work of checking a scenario and putting it into the solver's form.
constexpr double workToBegin = 3e-4;
constexpr double workForEachOrder = 4e-6;

} // namespace

ConflictProbe::ConflictProbe(const plant::Scenario& scenario, const Start* pins, const backend::Limit& limit)
    : pins_(pins), limit_(limit), book_(scenario) {
    finding_ = testWith(scenario, book_);
    if (finding_.shortfall > 0) {
        std::erase_if(coarseBuckets_, [this](double buckets) { return buckets != bucketsThatFailed_; });
    } else {
        coarseBuckets_.resize(1);
    }
}

ConflictProbe::Finding ConflictProbe::test(const plant::Scenario& trial, Recipes recipes) {
    work_ += workToBegin + workForEachOrder * countOf(trial.orders);
    if (limit_.reached() || !plant::validate(trial).empty()) {
        return {.shortfall = infinity};
    }
    if (recipes == Recipes::Same) {
        return testWith(trial, book_);
    }
    RecipeBook book(trial);
    return testWith(trial, book);
}

ConflictProbe::Finding ConflictProbe::testWith(const plant::Scenario& trial, RecipeBook& book) {
    if (pins_ != nullptr && !pinConflicts(trial, *pins_).empty()) {
        return {};
    }
    const Instance whole = makeInstance(trial);
    const Remainder left =
        pins_ != nullptr && boundKeepsPins(whole, *pins_) ? remainderOf(whole, trial, *pins_) : Remainder{whole};
    const Instance& instance = left.instance;
    for (std::size_t k = 0; k <= coarseBuckets_.size(); ++k) {
        const double buckets = k < coarseBuckets_.size() ? coarseBuckets_[k] : 0;
        const auto edges = buckets > 0 ? bucketEdges(instance, instance.horizon / buckets) : quickEdges(instance);
        const auto [shortfall, work] = fluidShortfall(instance, book, edges, limit_, left.prepaid);
        work_ += work;
        if (shortfall > 0) {
            bucketsThatFailed_ = buckets;
            // Each instance has its own scale.
            return {.shortfall = instance.units.quantity(shortfall).value};
        }
    }
    return {.isClear = obviousConflicts(trial, whole, book, limit_).empty() && !limit_.reached()};
}

} // namespace blendwright::scheduling
