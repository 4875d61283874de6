#include "ui/panels/pages/time_field.h"

#include "ui/common/plant_clock.h"
#include "ui/common/widgets.h"

#include <QDateTimeEdit>
#include <QDoubleSpinBox>

namespace blendwright::ui {

TimeField::TimeField(const QString& name, QWidget* parent)
    : QWidget(parent), date_(new QDateTimeEdit), hours_(new QDoubleSpinBox) {
#if QT_VERSION >= QT_VERSION_CHECK(6, 7, 0)
    date_->setTimeZone(plantClock);
#else
    date_->setTimeSpec(Qt::UTC);
#endif
    date_->setDisplayFormat("yyyy-MM-dd HH:mm");
    hours_->setSuffix(tr(" h"));
    auto* layout = rowLayout(this);
    for (QAbstractSpinBox* field : std::initializer_list<QAbstractSpinBox*>{date_, hours_}) {
        field->setAccessibleName(name);
        field->setKeyboardTracking(false);
        layout->addWidget(field);
    }
    const auto take = [this](double hour) {
        hour_ = std::clamp(hour, 0.0, horizon_);
        emit edited();
    };
    connect(date_, &QDateTimeEdit::dateTimeChanged, this,
            [this, take](const QDateTime& date) { take(units_.hourAt(date)); });
    connect(hours_, &QDoubleSpinBox::valueChanged, this, take);
}

void TimeField::setScenario(const plant::Scenario& scenario) {
    units_ = Units(scenario);
    horizon_ = scenario.horizon;
    date_->setHidden(!units_.hasDates());
    hours_->setHidden(units_.hasDates());
    setFocusProxy(units_.hasDates() ? static_cast<QWidget*>(date_) : hours_);
    setHour(std::min(hour_, horizon_));
}

void TimeField::setHour(double hour) {
    const QSignalBlocker quietDate(date_);
    const QSignalBlocker quietHours(hours_);
    hour_ = hour;
    hours_->setRange(0, horizon_);
    hours_->setValue(hour);
    if (units_.hasDates()) {
        date_->setDateTimeRange(units_.dateAt(0), units_.dateAt(horizon_));
        date_->setDateTime(units_.dateAt(hour));
    }
}

} // namespace blendwright::ui
