#pragma once

#include "ui/panels/steering/hand_edits.h"

namespace blendwright::ui {

class SchedulePage;

/// Editing and pinning the schedule by hand: the commands, and the charts' drags and context menu.
class SteeringCommands : public QObject {
    Q_OBJECT
public:
    SteeringCommands(Session& session, SchedulePage& page, QWidget* window);

    /// Edits a record, or asks for the inputs of anything else.
    void open(const Item& item);

signals:
    void inputsWanted(const QString& name);
    void said(const QString& message);

private:
    enum class Mark { None, Firm, Pinned };

    void addRecordCommands(SchedulePage& page);
    void addPinCommands(SchedulePage& page);
    void addFirmCommands(SchedulePage& page);
    void edit(const Item& record);
    void add(Item::Kind kind, const Item& row, double hour);
    void showMenu(const QPoint& position, const Item& row, double hour);
    /// Makes a change, and says what it breaks and what it costs.
    void apply(const std::function<void()>& change);
    [[nodiscard]] std::set<Item> records(Mark mark, double startingBefore = plant::unlimited) const;
    [[nodiscard]] std::set<Item> unpinnedBeforeCursor() const;
    void enable();

    Session& session_;
    QWidget* window_;
    HandEdits edits_;
};

} // namespace blendwright::ui
