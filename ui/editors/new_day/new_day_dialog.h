#pragma once

#include "ui/editors/new_day/morning.h"

#include <QDialog>

class QDoubleSpinBox;
class QLabel;
class QLineEdit;
class QListWidget;
class QTabWidget;

namespace blendwright::ui::editors {

/// The morning routine in one dialog: when the day starts, what the plant really holds, and what stays firm.
/// It changes no project. Whoever shows it takes the outcome.
class NewDayDialog : public QDialog {
    Q_OBJECT
public:
    /// The schedule must be valid. `notice` is shown among the remarks.
    NewDayDialog(const plant::Scenario& scenario, const plant::Schedule& schedule, QString notice,
                 QWidget* parent = nullptr);
    ~NewDayDialog() override;

    [[nodiscard]] const Morning& morning() const { return morning_; }
    [[nodiscard]] double firmHours() const;
    void accept() override;

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QLayout* makeTimesRow();
    QLayout* makeLastRow();
    void commitPendingEdit();
    void roll();
    void showOutcome();

    Morning morning_;
    QString notice_;
    QString refusal_; ///< of the times that are typed
    bool extensionChosen_ = false;
    QLineEdit* start_ = nullptr;
    QDoubleSpinBox* extension_;
    QLabel* span_;
    QTabWidget* pages_;
    QListWidget* remarks_;
    QDoubleSpinBox* firmHours_;
    QPushButton* solve_ = nullptr;
};

} // namespace blendwright::ui::editors
