#pragma once

#include "ui/views/diagram/plant_diagram.h"

#include <QTimer>

class QLabel;
class QSlider;

namespace blendwright::ui {

/// The plant diagram, with a slider for the time cursor and a button that plays the schedule.
class PlantPage : public QWidget {
    Q_OBJECT
public:
    explicit PlantPage(ViewState& viewState, QWidget* parent = nullptr);
    [[nodiscard]] PlantDiagram* diagram() const { return diagram_; }

protected:
    void hideEvent(QHideEvent* event) override;

private:
    void showCursor();
    void followSelection();
    void setPlaying(bool playing);

    ViewState& viewState_;
    PlantDiagram* diagram_;
    QSlider* slider_;
    QLabel* time_;
    QAction* play_;
    QTimer clock_;
};

} // namespace blendwright::ui
