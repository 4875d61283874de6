#include "ui/session/loading.h"

#include "io/load.h"
#include "plant/run_names.h"
#include "plant/tolerance.h"
#include "plant/validation.h"
#include "plant/verifier.h"
#include "ui/common/text.h"

#include "plant/features.h"
#include <QFileInfo>

namespace blendwright::ui {

void requireWhole(const plant::Scenario& scenario) {
    std::vector<std::string> messages;
    for (const plant::Problem& problem : plant::validate(scenario)) {
        messages.push_back(plant::describe(problem));
    }
    if (!messages.empty()) {
        throw io::InputError(messages);
    }
}

store::Solve importedSolve(const QString& path, const store::Snapshot& inputs) {
    requireWhole(*inputs);
    plant::Result result = io::readResult(toPath(path)).result;
    result.schedule = plant::withRunNames(result.schedule);
    const bool reportsNone = result.schedule == plant::Schedule{} && !result.cost && result.stoppedBy;
    if (!reportsNone) {
        const plant::Verdict verdict = plant::verify(*inputs, result.schedule);
        const double total = verdict.cost.total();
        if (!verdict.valid() || !result.cost || plant::exceeds(std::abs(result.cost->total() - total), 0, total)) {
            result = {.status = verdict.valid() ? plant::Status::Feasible : plant::Status::Unknown,
                      .schedule = result.schedule};
        }
        result.cost = verdict.cost;
    }
    result.version = plant::formatVersion(*inputs);
    return {.label = QFileInfo(path).completeBaseName().toStdString(),
            .origin = store::Origin::Imported,
            .inputs = inputs,
            .result = std::move(result)};
}

bool isResultFile(const QString& path) {
    if (io::extensionOf(toPath(path)) != ".json") {
        return false;
    }
    try {
        io::readResult(toPath(path));
        return true;
    } catch (const io::InputError&) {
        return false;
    }
}

} // namespace blendwright::ui
