#pragma once

#include "ui/editors/new_day/morning.h"

// Today's orders against those that the roll left open.
namespace blendwright::ui::editors {

struct OrderChange {
    QString order;
    QString what;
    QString planned;
    QString today;
    QString difference;
};

std::vector<OrderChange> orderChanges(const plant::Scenario& planned, const plant::Scenario& today);

/// Does to the orders of `target` what was done to those of `planned` to make `edited`. `target` starts `shift` hours
/// later than those two.
plant::Scenario withOrderEdits(plant::Scenario target, const plant::Scenario& planned, const plant::Scenario& edited,
                               double shift);

/// The orders that come in or wait, and those that look as if what has been lifted was entered again.
std::vector<Remark> remarksOnOrders(const plant::Scenario& yesterday, const plant::Scenario& planned,
                                    const plant::Scenario& today);

} // namespace blendwright::ui::editors
