#include "scheduling/explanation/causes.h"

#include "plant/wording.h"
#include "scheduling/diagnosis/cures.h"

#include <fmt/format.h>

namespace blendwright::scheduling {
namespace {

// Work, in units of roughly a second. A large plant gets enough for so many of its dearer trials, up to a limit.
constexpr double leastProbingWork = 0.6;
constexpr double trialsAfforded = 80;
constexpr double mostProbingWork = 4;
constexpr double leastSearchingWork = 0.8;
constexpr double searchingWorkPerOrder = 0.01;
constexpr double mostSearchingWork = 3;
/// Seconds. The work of recipes that are hard to find is counted too low, so the clock is watched too.
constexpr double leastPatience = 2;
constexpr double patiencePerOrder = 0.03;
/// The rest of the time is kept for the searches.
constexpr double probingTimeShare = 0.7;

constexpr std::size_t mostCuresShown = 4;
constexpr int mostShownOfAKind = 2;
/// What it adds to the suspicion of a figure that a schedule was found with its cure.
constexpr double weightOfSchedule = 1;
/// A reason says what the peers have if the figure is beyond them all by this share.
constexpr double apartShare = 0.2;

/// ", while other orders have 14 to 52 kbbl", if the figure stands apart from them on the side that is to blame.
std::string contrastOf(const plant::Scenario& scenario, const Input& input, const Peers& peers, double cure) {
    for (const auto& [others, least, most] : peers.rangesOf(input)) {
        const bool apart = cure < input.value ? input.value > most + apartShare * std::abs(most)
                                              : input.value < least - apartShare * std::abs(least);
        if (!apart) {
            continue;
        }
        if (input.kind == Input::Kind::RecipeLimit && least == most && least == (cure > input.value ? 1 : 0)) {
            return fmt::format(", while {} have no such limit", others);
        }
        Input bare = input;
        bare.unit.clear();
        return fmt::format(", while {} have {}{}", others,
                           least < most ? describeValue(scenario, bare, least) + " to " : "",
                           describeValue(scenario, bare, most));
    }
    return {};
}

plant::Reason reasonOfCure(const plant::Scenario& scenario, const InputCure& cure, const Peers& peers, double value,
                           bool confirmed) {
    const Input& input = *cure.input;
    const char* verb = input.since ? "Moving" : (value > input.value ? "Raising" : "Lowering");
    plant::Reason reason{fmt::format("The {} is {}{}.{} {} it to {} {}", input.title,
                                     describeValue(scenario, input, input.value),
                                     contrastOf(scenario, input, peers, value),
                                     cure.isSlip && !input.since ? " Has the decimal point slipped?" : "", verb,
                                     describeValue(scenario, input, value), outcomeOfChange(confirmed)),
                         {input.place.item, input.subject},
                         plant::Change{input.place, input.value, value, confirmed}};
    std::erase(reason.items, "");
    return reason;
}

/// The likeliest few, of several kinds, and none that `told` has named.
std::vector<InputCure> worthShowing(const std::vector<InputCure>& cures, const std::vector<plant::Reason>& told) {
    std::vector<InputCure> shown;
    std::map<Input::Kind, int> counts;
    for (const InputCure& cure : cures) {
        const auto isAboutIt = [&](const plant::Reason& reason) {
            return reason.change && reason.change->place == cure.input->place;
        };
        if (shown.size() < mostCuresShown && std::ranges::none_of(told, isAboutIt) &&
            ++counts[cure.input->kind] <= mostShownOfAKind) {
            shown.push_back(cure);
        }
    }
    return shown;
}

/// Appends them to `reasons`.
void addSingleChanges(plant::Scenario scenario, const plant::Result& result, ConflictProbe& probe, TrialSearch& search,
                      double work, std::vector<plant::Reason>& reasons) {
    const std::vector<Input> inputs = inputsOf(scenario);
    const Peers peers(inputs);
    std::vector<std::string> named;
    for (const plant::Reason& reason : result.reasons) {
        std::ranges::copy(reason.items, std::back_inserter(named));
    }
    std::vector<std::pair<double, plant::Reason>> ranked;
    for (const InputCure& cure : worthShowing(curesOf(scenario, inputs, peers, named, probe, work), reasons)) {
        const auto confirmed = std::ranges::find_if(cure.values, [&](double value) {
            const TrialValue trial(*cure.input, value);
            return search.findsSchedule(scenario);
        });
        const bool found = confirmed != cure.values.end();
        ranked.emplace_back(cure.suspicion + (found ? weightOfSchedule : 0),
                            reasonOfCure(scenario, cure, peers, found ? *confirmed : cure.values.front(), found));
    }
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& entry) { return entry.first; });
    for (auto& [suspicion, reason] : ranked) {
        reasons.push_back(std::move(reason));
    }
}

std::vector<plant::Reason> causesOfConflict(const plant::Scenario& scenario, const Options& options,
                                            const plant::Result& result, const std::vector<Edit>& edits,
                                            const backend::Limit& limit) {
    const double patience = options.workLimit ? infinity : leastPatience + patiencePerOrder * countOf(scenario.orders);
    const backend::Limit probingLimit = limit.within(std::min(probingTimeShare * limit.secondsLeft(), patience));
    TrialSearch search(
        options, std::min(leastSearchingWork + searchingWorkPerOrder * countOf(scenario.orders), mostSearchingWork),
        limit);
    ConflictProbe probe(scenario, nullptr, probingLimit);
    const double work = std::clamp(trialsAfforded * probe.work(), leastProbingWork, mostProbingWork);
    if (probe.finding().isClear) {
        // Only the pins are in the way, and the reasons name them. No figure is suspect unless it has been edited.
        const Start start(options);
        ConflictProbe pinned(scenario, &start, probingLimit);
        return pinned.finding().isClear ? std::vector<plant::Reason>()
                                        : editsAtFault(scenario, edits, pinned, search, work);
    }
    std::vector<plant::Reason> reasons = editsAtFault(scenario, edits, probe, search, work);
    addSingleChanges(scenario, result, probe, search, work, reasons);
    return reasons;
}

} // namespace

std::vector<plant::Reason> withCauses(const plant::Scenario& scenario, const Options& options,
                                      const plant::Result& result, const std::vector<Edit>& edits,
                                      const backend::Limit& limit) {
    std::vector<plant::Reason> reasons;
    if (result.status == plant::Status::Infeasible && !limit.reached()) {
        reasons = causesOfConflict(scenario, options, result, edits, limit);
    } else if (result.status == plant::Status::Unknown && options.start) {
        reasons = editsThatBreak(scenario, edits, *options.start, limit);
    }
    std::ranges::copy(result.reasons, std::back_inserter(reasons));
    return reasons;
}

} // namespace blendwright::scheduling
