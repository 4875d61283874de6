#pragma once

#include "ui/views/plan/shown_plan.h"

#include <array>

namespace blendwright::ui {

/// The plant at one moment of a plan.
struct DiagramFrame {
    struct Node {
        Item item;
        QString name;
        QString detail;
        std::optional<double> fill; ///< a tank's level or an order's progress, from 0 to 1
        QColor colour;
        Tone tone = Tone::Muted;
    };
    struct Pipe {
        Item from;
        Item to;
        double rate = 0; ///< 0: an idle pipe
        QColor colour;

        [[nodiscard]] bool passesTheTanks() const {
            return from.kind == Item::Kind::Blender && to.kind != Item::Kind::Tank;
        }
    };

    /// From the left. Outlets head the column of orders, and stand for the order that is at them.
    enum Column : std::size_t { Trades, Components, Blenders, Tanks, Orders, ColumnCount };

    std::array<std::vector<Node>, ColumnCount> columns;
    std::vector<Pipe> pipes;
};

/// Of the orders, it has those being lifted and then the unfinished ones that are due soonest.
/// Of many trades, it leaves out first those that are over.
DiagramFrame diagramFrameAt(const ShownPlan& plan, double hour);

} // namespace blendwright::ui
