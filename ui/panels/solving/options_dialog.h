#pragma once

#include "store/project.h"

#include <QDialog>
#include <QMap>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QGroupBox;
class QSpinBox;

namespace blendwright::ui {

/// What the window asks for until it is told otherwise. Unlike the command line, it tidies and stops at a stall.
store::SolveOptions usualSolveOptions();
/// The user's choice of method and limits, which lasts from one session to the next.
store::SolveOptions savedSolveOptions();
void saveSolveOptions(const store::SolveOptions& options);
/// The limits that the user has set on this method's loop, as arguments of `solve`. None for `auto`.
QStringList savedLoopLimits(const std::string& method);
/// The time limit and the cores, for the commands that take only those.
QStringList savedQueryLimits();

class OptionsDialog : public QDialog {
    Q_OBJECT
public:
    explicit OptionsDialog(const store::SolveOptions& options, QWidget* parent = nullptr);
    void save() const;

private:
    void addLoopLimits();
    void showMethod();
    void setOptions(const store::SolveOptions& options);

    QComboBox* method_;
    QDoubleSpinBox* timeLimit_;
    QDoubleSpinBox* gap_;
    QSpinBox* threads_;
    QSpinBox* seed_;
    QCheckBox* stopOnStall_;
    QCheckBox* tidy_;
    QGroupBox* loop_;
    QComboBox* partitions_;
    QMap<QString, QDoubleSpinBox*> loopLimits_; ///< by the name of their flag; 0 leaves it to the solver
};

} // namespace blendwright::ui
