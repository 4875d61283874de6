#pragma once

#include "ui/session/session.h"
#include "ui/views/gantt/record_drag.h"

namespace blendwright::ui {

/// Changes to the schedule on show, each one undo step. The first makes a copy that is marked as edited, so what
/// the solver found stays as it was; pins alone are set in place.
class HandEdits {
    Q_DECLARE_TR_FUNCTIONS(HandEdits)
public:
    explicit HandEdits(Session& session) : session_(session) {}

    /// False while the views follow a running solve, or have no plan.
    [[nodiscard]] bool possible() const;

    void move(const RecordMove& move);
    /// Replaces a record, or with no `item` adds one.
    void put(const Item& item, const plant::Blend& blend);
    void put(const Item& item, const plant::Delivery& delivery);
    void setTraded(const std::string& trade, double quantity);
    void remove(const Item& record);
    void setPinned(const std::set<Item>& records, bool pinned);
    /// A record is pinned or firm, never both.
    void setFirm(const std::set<Item>& records, bool firm);
    /// Makes a copy of the schedule that is judged by the scenario as it is now. Throws if that has problems.
    void checkAgainstCurrentInputs();

private:
    void mark(const QString& text, const std::set<Item>& records, bool pinned, bool firm);
    void change(const QString& text, const std::function<void(store::Solve&)>& edit);

    Session& session_;
};

} // namespace blendwright::ui
