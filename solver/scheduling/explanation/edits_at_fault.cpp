#include "scheduling/explanation/edits_at_fault.h"

#include "plant/verifier.h"
#include "plant/wording.h"

#include <fmt/format.h>

#include <numeric>

namespace blendwright::scheduling {
namespace {

constexpr std::size_t mostEditsNamed = 6;

using EditPlaces = std::vector<std::size_t>;

plant::Scenario withUndone(plant::Scenario scenario, const std::vector<Edit>& edits, const EditPlaces& undone) {
    for (const std::size_t place : undone) {
        edits[place].undo(scenario);
    }
    return scenario;
}

/// Few edits whose undoing is enough, found by letting ever smaller batches of them stand. Empty if undoing all is not.
EditPlaces fewestToUndo(std::size_t count, const std::function<bool(const EditPlaces&)>& isEnough) {
    EditPlaces undone(count);
    std::iota(undone.begin(), undone.end(), 0);
    if (!isEnough(undone)) {
        return {};
    }
    for (int size = countOf(undone); size > 1;) {
        size = (size + 1) / 2;
        for (int first = 0; first < countOf(undone);) {
            EditPlaces fewer = undone;
            fewer.erase(fewer.begin() + first, fewer.begin() + std::min(first + size, countOf(fewer)));
            if (!fewer.empty() && isEnough(fewer)) {
                undone = std::move(fewer);
            } else {
                first += size;
            }
        }
    }
    return undone;
}

plant::Reason reasonOfEdit(const Edit& edit, const std::string& effect, bool confirmed) {
    plant::Reason reason{fmt::format("{}. {}", edit.text, effect), {}, plant::Change{edit.place}};
    if (!edit.place.item.empty()) {
        reason.items.push_back(edit.place.item);
    }
    reason.change->isEdit = true;
    reason.change->confirmed = confirmed;
    return reason;
}

/// `outcome` is that of undoing them all.
std::vector<plant::Reason> reasonsOfEdits(const std::vector<Edit>& edits, const EditPlaces& undone,
                                          const std::string& outcome, bool confirmed) {
    std::vector<plant::Reason> reasons;
    const std::size_t others = undone.size() - 1;
    const std::string effect =
        fmt::format("Undoing it{} {}", others > 0 ? " and " + plant::counted(others, "other edit") : "", outcome);
    for (std::size_t k = 0; k < std::min(undone.size(), mostEditsNamed); ++k) {
        reasons.push_back(reasonOfEdit(edits[undone[k]], effect, confirmed));
    }
    return reasons;
}

} // namespace

std::vector<plant::Reason> editsAtFault(const plant::Scenario& scenario, const std::vector<Edit>& edits,
                                        ConflictProbe& probe, TrialSearch& search, double work) {
    const double lastWork = probe.work() + work;
    const auto isEnough = [&](const EditPlaces& undone) {
        return probe.work() < lastWork && probe.test(withUndone(scenario, edits, undone)).isClear;
    };
    const auto reasonsOf = [&](const EditPlaces& undone) {
        const bool confirmed = search.findsSchedule(withUndone(scenario, edits, undone));
        return reasonsOfEdits(edits, undone, outcomeOfChange(confirmed), confirmed);
    };
    const EditPlaces fewest = edits.empty() ? EditPlaces() : fewestToUndo(edits.size(), isEnough);
    std::vector<plant::Reason> reasons;
    for (std::size_t place = 0; place < edits.size() && reasons.size() < mostEditsNamed; ++place) {
        if (fewest == EditPlaces{place} || isEnough({place})) {
            reasons.push_back(reasonsOf({place}).front());
        }
    }
    return reasons.empty() && !fewest.empty() ? reasonsOf(fewest) : reasons;
}

std::vector<plant::Reason> editsThatBreak(const plant::Scenario& scenario, const std::vector<Edit>& edits,
                                          const plant::Schedule& start, const backend::Limit& limit) {
    const auto isEnough = [&](const EditPlaces& undone) {
        if (limit.reached()) {
            return false;
        }
        const plant::Scenario trial = withUndone(scenario, edits, undone);
        return plant::validate(trial).empty() && plant::verify(trial, start).valid();
    };
    const EditPlaces fewest = edits.empty() ? EditPlaces() : fewestToUndo(edits.size(), isEnough);
    return fewest.empty() ? std::vector<plant::Reason>()
                          : reasonsOfEdits(edits, fewest, "makes the earlier schedule valid again.", true);
}

} // namespace blendwright::scheduling
