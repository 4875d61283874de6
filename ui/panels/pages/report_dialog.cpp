#include "ui/panels/pages/report_dialog.h"

#include "ui/common/settings.h"
#include "ui/common/text.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QTimeEdit>

namespace blendwright::ui {
namespace {

enum ReportScope { WholeSchedule, SomeDays, SomeShifts };

} // namespace

ReportDialog::ReportDialog(ShownPlanPtr plan, QWidget* parent)
    : QDialog(parent), plan_(std::move(plan)), scope_(new QComboBox), first_(new QComboBox), last_(new QComboBox),
      dayStart_(new QTimeEdit), shiftHours_(new QComboBox), revision_(new QLineEdit(qs(plan_->solve->label))) {
    setWindowTitle(tr("Report"));
    setMinimumWidth(520);
    scope_->setObjectName("scope");
    first_->setObjectName("first");
    last_->setObjectName("last");
    revision_->setObjectName("revision");
    scope_->addItems({tr("The whole schedule"), tr("Some days"), tr("Some shifts")});
    dayStart_->setDisplayFormat("HH:mm");
    dayStart_->setTime(
        QTime::fromString(settings::dayStart.valueOr(plan_->units.dateAt(0).toString("HH:mm")), "HH:mm"));
    for (const int hours : {6, 8, 12}) {
        shiftHours_->addItem(Units::duration(hours), hours);
    }
    shiftHours_->setCurrentIndex(
        std::max(0, shiftHours_->findData(settings::shiftHours.valueOr(ShiftPattern().shiftHours))));
    revision_->setToolTip(tr("It is printed on every page, with a code that changes whenever the schedule does."));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    auto* form = new QFormLayout(this);
    form->addRow(tr("&Report on"), scope_);
    form->addRow(tr("&From"), first_);
    form->addRow(tr("&To"), last_);
    form->addRow(tr("A &day begins at"), dayStart_);
    form->addRow(tr("A &shift lasts"), shiftHours_);
    form->addRow(tr("Re&vision"), revision_);
    form->addRow(buttons);

    connect(buttons, &QDialogButtonBox::accepted, this, &ReportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(scope_, &QComboBox::currentIndexChanged, this, &ReportDialog::listPeriods);
    connect(shiftHours_, &QComboBox::currentIndexChanged, this, &ReportDialog::listPeriods);
    connect(dayStart_, &QTimeEdit::timeChanged, this, &ReportDialog::listPeriods);
    connect(first_, &QComboBox::currentIndexChanged, this,
            [this](int place) { last_->setCurrentIndex(std::max(place, last_->currentIndex())); });
    connect(last_, &QComboBox::currentIndexChanged, this,
            [this](int place) { first_->setCurrentIndex(std::min(place, first_->currentIndex())); });
    listPeriods();
}

void ReportDialog::listPeriods() {
    const int scope = scope_->currentIndex();
    const ShiftPattern pattern{dayStart_->time(), shiftHours_->currentData().toInt()};
    periods_ = scope == SomeShifts ? shiftsOf(plan_->scenario, pattern) : daysOf(plan_->scenario, pattern);
    QStringList texts;
    for (const Period& period : periods_) {
        texts << tr("%1: %2").arg(period.title, plan_->units.span(period.hours.from, period.hours.to));
    }
    for (QComboBox* list : {first_, last_}) {
        const QSignalBlocker quiet(list);
        list->clear();
        list->addItems(texts);
        list->setEnabled(scope != WholeSchedule);
    }
    last_->setCurrentIndex(scope == WholeSchedule ? last_->count() - 1 : 0);
    dayStart_->setEnabled(scope != WholeSchedule && plan_->units.hasDates());
    shiftHours_->setEnabled(scope == SomeShifts);
}

ReportOptions ReportDialog::options() const {
    ReportOptions chosen{.revision = revision_->text()};
    if (scope_->currentIndex() != WholeSchedule) {
        chosen.periods.assign(periods_.begin() + first_->currentIndex(), periods_.begin() + last_->currentIndex() + 1);
    }
    return chosen;
}

void ReportDialog::accept() {
    if (dayStart_->isEnabled()) {
        settings::dayStart.set(dayStart_->time().toString("HH:mm"));
    }
    settings::shiftHours.set(shiftHours_->currentData().toInt());
    QDialog::accept();
}

} // namespace blendwright::ui
