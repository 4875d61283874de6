#pragma once

#include "ui/views/plan/shown_plan.h"
#include "ui/views/plan/time_range.h"

#include <QObject>

#include <functional>

namespace blendwright::ui {

/// What all the views share: the plan on show, one selection, one stretch of time and one time cursor.
class ViewState : public QObject {
    Q_OBJECT
public:
    using QObject::QObject;

    /// Null while the scenario has problems and no earlier solve.
    [[nodiscard]] const ShownPlanPtr& plan() const { return plan_; }
    /// Keeps the zoom, and the selection as far as the new plan has something like it.
    void setPlan(ShownPlanPtr plan);
    /// Another plan, drawn faintly behind this one. May be null.
    [[nodiscard]] const ShownPlanPtr& ghost() const { return ghost_; }
    void setGhost(ShownPlanPtr ghost);
    /// The solve that came before this plan's, against which its moves are listed. May be null.
    [[nodiscard]] const store::SolvePtr& forerunner() const { return forerunner_; }
    void setForerunner(store::SolvePtr solve);

    [[nodiscard]] const Selection& selection() const { return selection_; }
    void select(const Item& item);
    /// Selects, and pans to the item if it is out of sight.
    void reveal(const Item& item);

    [[nodiscard]] double horizon() const { return plan_ ? plan_->scenario.horizon : 1; }
    [[nodiscard]] const TimeRange& range() const { return range_; }
    /// The range is slid and cut to lie within the horizon.
    void setRange(TimeRange range);
    void pan(double hours) { setRange({range_.from + hours, range_.to + hours}); }
    /// A factor above 1 looks closer, keeping `hour` where it is.
    void zoom(double factor, double hour);
    /// The same about the selection, if that is in sight, or else the middle.
    void zoom(double factor);
    void zoomToFit() { setRange({0, horizon()}); }

    [[nodiscard]] double cursor() const { return cursor_; }
    void setCursor(double hour);

    /// Calls `refresh` after each of these signals while the view is visible, and when it is next shown otherwise.
    void watch(QWidget* view, std::initializer_list<void (ViewState::*)()> changes, std::function<void()> refresh);

signals:
    void planChanged();
    void forerunnerChanged();
    void selectionChanged();
    void rangeChanged();
    void cursorChanged();

private:
    ShownPlanPtr plan_;
    ShownPlanPtr ghost_;
    store::SolvePtr forerunner_;
    Selection selection_;
    TimeRange range_;
    double cursor_ = 0;
};

} // namespace blendwright::ui
