#pragma once

#include "ui/views/plan/format.h"

#include <QWidget>

class QDateTimeEdit;
class QDoubleSpinBox;

namespace blendwright::ui {

/// A moment of a scenario: a date and time if it has a start, or else hours.
class TimeField : public QWidget {
    Q_OBJECT
public:
    explicit TimeField(const QString& name, QWidget* parent = nullptr);

    void setScenario(const plant::Scenario& scenario);
    /// Exactly what was set, until the user changes it.
    [[nodiscard]] double hour() const { return hour_; }
    void setHour(double hour);

signals:
    void edited();

private:
    Units units_;
    double horizon_ = 0;
    double hour_ = 0;
    QDateTimeEdit* date_;
    QDoubleSpinBox* hours_;
};

} // namespace blendwright::ui
