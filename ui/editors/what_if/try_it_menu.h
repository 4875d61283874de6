#pragma once

#include "ui/document/document.h"

#include <QMenu>

namespace blendwright::ui {
namespace editors {
struct Question;
} // namespace editors

/// The usual upsets, each in one step.
class TryItMenu : public QMenu {
    Q_OBJECT
public:
    explicit TryItMenu(Document& document, QWidget* parent = nullptr);

signals:
    /// The current scenario has been changed or branched, and should be solved from the nearest schedule.
    /// What starts before `firmUntil` is to stay as it is, if it can.
    void solveWanted(double firmUntil);

private:
    void tryUpset(const editors::Question& upset);

    Document& document_;
};

} // namespace blendwright::ui
