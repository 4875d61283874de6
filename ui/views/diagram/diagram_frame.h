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
    };

    std::array<std::vector<Node>, 4> columns; ///< components, blenders, tanks, orders
    std::vector<Pipe> pipes;
};

/// Of the orders, it has those being lifted and then the unfinished ones that are due soonest.
DiagramFrame diagramFrameAt(const ShownPlan& plan, double hour);

} // namespace blendwright::ui
