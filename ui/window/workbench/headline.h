#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QLabel;

namespace blendwright::ui {

/// The plan's status and main figures in one line. Where it is too narrow, the last ones are left out.
class Headline : public QWidget {
    Q_OBJECT
public:
    explicit Headline(Session& session, QWidget* parent = nullptr);

    /// The value shown under this label, or an empty string.
    [[nodiscard]] QString valueOf(const QString& label) const;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Tile {
        QWidget* box;
        QLabel* label;
        QLabel* value;
    };

    void refresh();
    void fit();

    Session& session_;
    std::vector<Tile> tiles_;
    std::tuple<ShownPlanPtr, bool, bool> shown_; ///< the plan, and whether it was live and out of date
};

} // namespace blendwright::ui
