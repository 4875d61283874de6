#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QCheckBox;
class QListWidget;

namespace blendwright::ui {

class FactSheetView;

/// Solves of the project side by side. Until the user ticks others, it sets the current solve against its parent
/// scenario's, or else against the one before it.
class ComparePage : public QWidget {
    Q_OBJECT
public:
    explicit ComparePage(Session& session, QWidget* parent = nullptr);

private:
    void refresh();
    void fillList();
    void tick(store::Id solve, bool ticked);
    void chooseGhost();
    [[nodiscard]] std::vector<store::Id> usualChoice() const;

    Session& session_;
    QListWidget* list_;
    QCheckBox* ghost_;
    FactSheetView* sheet_;
    std::vector<store::Id> chosen_; ///< in the order of ticking
    bool chosenByUser_ = false;
};

} // namespace blendwright::ui
