#include "ui/editors/what_if/try_it_menu.h"

#include "ui/common/text.h"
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
}

void TryItMenu::tryUpset(const editors::Question& upset) {
    editors::QuestionDialog dialog(upset, document_.scenario(), tr("&Solve"), windowBehind(this));
    auto* branch = new QCheckBox(tr("In a new &branch, to compare with this scenario"));
    branch->setChecked(true);
    // Firm, and not frozen: a run that reaches into the upset, or stock that must be made ahead of it, could
    // otherwise turn a plant that can cope into one with no schedule.
    auto* keep = new QCheckBox;
    keep->setObjectName("keep");
    keep->setChecked(true);
    keep->setToolTip(tr("Those runs and deliveries move only as far as they must"));
    const auto showOnset = [&] {
        keep->setEnabled(dialog.onset() > 0);
        keep->setText(
            dialog.onset() > 0
                ? tr("&Keep what starts before %1").arg(qs(plant::describeHour(document_.scenario(), dialog.onset())))
                : tr("&Keep what starts before the upset"));
    };
    connect(&dialog, &editors::QuestionDialog::answered, keep, showOnset);
    showOnset();
    dialog.addOption(keep);
    keep->setVisible(static_cast<bool>(upset.onset));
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
    emit solveWanted(keep->isChecked() ? dialog.onset() : 0);
}

} // namespace blendwright::ui
