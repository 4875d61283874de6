#pragma once

#include "ui/session/session.h"

#include <QWidget>

namespace blendwright::ui {

/// For the status bar: which solve is running, how much of its time has gone, and how many wait.
class SolveStatus : public QWidget {
    Q_OBJECT
public:
    explicit SolveStatus(Session& session, QWidget* parent = nullptr);
};

} // namespace blendwright::ui
