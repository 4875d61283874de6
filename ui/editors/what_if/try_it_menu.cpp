#include "ui/editors/what_if/try_it_menu.h"

#include "plant/roll_forward.h"
#include "plant/verifier.h"
#include "ui/editors/what_if/upsets.h"

#include <QCheckBox>

namespace blendwright::ui {
namespace {

/// A dialog is centred on its parent, which must not be a menu.
QWidget* windowBehind(QWidget* widget) {
    while (qobject_cast<QMenu*>(widget) != nullptr) {
        widget = widget->parentWidget();
    }
    return widget;
}

} // namespace

TryItMenu::TryItMenu(Document& document, QWidget* parent) : QMenu(tr("Tr&y it"), parent), document_(document) {
    for (const auto& group : {editors::equipmentUpsets(), editors::commercialUpsets(), editors::blendingUpsets(),
                              editors::certificationUpsets()}) {
        for (const editors::Question& upset : group) {
            addAction(upset.title + QStringLiteral("…"), this, [this, upset] {
                tryUpset(upset);
            })->setStatusTip(upset.help);
        }
        addSeparator();
    }
    QAction* roll = addAction(tr("Roll forward…"), this, &TryItMenu::rollForward);
    roll->setStatusTip(tr("Start a new scenario part of the way through a valid schedule"));
    connect(this, &QMenu::aboutToShow, this, [this, roll] { roll->setEnabled(canRollForward()); });
}

void TryItMenu::tryUpset(const editors::Question& upset) {
    editors::QuestionDialog dialog(upset, document_.scenario(), tr("&Solve"), windowBehind(this));
    auto* branch = new QCheckBox(tr("In a new &branch, to compare with this scenario"));
    branch->setChecked(true);
    dialog.addOption(branch);
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }
    plant::Scenario changed = dialog.changed();
    if (branch->isChecked()) {
        changed.name = dialog.name().toStdString();
        document_.addScenario(std::move(changed), document_.scenarioId());
    } else {
        document_.edit(dialog.name(), [&](plant::Scenario& scenario) { scenario = changed; });
    }
    emit solveWanted();
}

bool TryItMenu::canRollForward() const {
    const store::SolvePtr solve = document_.solve();
    return solve && plant::validate(*solve->inputs).empty() &&
           plant::verify(*solve->inputs, solve->result.schedule).valid();
}

void TryItMenu::rollForward() {
    if (!canRollForward()) {
        return;
    }
    const store::SolvePtr solve = document_.solve();
    editors::Question question = editors::rollForwardQuestion(solve->result.schedule);
    if (document_.isOutOfDate(*solve)) {
        question.help +=
            "\n\n" + tr("The inputs have been edited since this schedule was made. Those edits are not carried over.");
    }
    editors::QuestionDialog dialog(question, *solve->inputs, tr("&Roll forward"), windowBehind(this));
    if (dialog.exec() != QDialog::Accepted) {
        return;
    }
    plant::Scenario next = dialog.changed();
    next.name = dialog.name().toStdString();
    // The parent's schedule is on another clock, so the new scenario gets what is left of it to begin from.
    store::Solve rest{.label = tr("Carried over").toStdString(), .origin = store::Origin::Edited};
    rest.result.schedule =
        plant::rollForward(*solve->inputs, solve->result.schedule, std::get<double>(dialog.answers()[0])).rest;
    rest.result.cost = plant::verify(next, rest.result.schedule).cost;

    document_.undoStack()->beginMacro(tr("Roll forward"));
    document_.addSolve(tr("Roll forward"), document_.addScenario(std::move(next), document_.scenarioId()),
                       std::move(rest));
    document_.undoStack()->endMacro();
}

} // namespace blendwright::ui
