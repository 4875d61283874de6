#pragma once

#include "ui/views/gantt/chart_view.h"

class QComboBox;
class QToolButton;

namespace blendwright::ui {

/// A chart under a strip with its title, its choice of rows and its legend. A click on the title folds it away.
class ChartPane : public QWidget {
    Q_OBJECT
public:
    ChartPane(ViewState& viewState, const QString& title, const QStringList& modes, QWidget* parent = nullptr);

    [[nodiscard]] ChartView* view() const { return view_; }
    [[nodiscard]] QString title() const;
    [[nodiscard]] int mode() const;
    [[nodiscard]] QString modeName() const;
    void setMode(int mode);
    /// Keeps the mode if it is still among them, and signals nothing.
    void setModes(const QStringList& modes);
    void offerModes(bool offered);
    [[nodiscard]] bool isOpen() const { return !view_->isHidden(); }
    void setOpen(bool open);
    [[nodiscard]] const std::vector<Bar>& legend() const { return legend_; }
    void setLegend(std::vector<Bar> legend);
    [[nodiscard]] int stripHeight() const;

signals:
    /// The mode was changed, or the pane folded or opened.
    void rearranged();

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    QToolButton* title_;
    QComboBox* modes_;
    ChartView* view_;
    std::vector<Bar> legend_;
};

} // namespace blendwright::ui
