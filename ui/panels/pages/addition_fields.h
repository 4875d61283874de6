#pragma once

#include "store/project.h"
#include "ui/views/plan/shown_plan.h"

#include <QObject>

class QCheckBox;
class QComboBox;
class QDoubleSpinBox;
class QFormLayout;

namespace blendwright::ui {

/// The calculator's rows for a certified tank: which one, how much it holds, and how much is added.
class AdditionFields : public QObject {
    Q_OBJECT
public:
    /// Adds its rows to the form. They show only where tanks are certified.
    explicit AdditionFields(QFormLayout* form);

    void setScenario(store::Snapshot scenario);
    /// Offers the smallest run of this grade, which may be null, as the least addition.
    void setGrade(const plant::Grade* grade);
    /// Chooses the heel that a run of a plan is mixed with, or no tank if it has none. Signals nothing.
    void takeHeel(const ShownPlan& plan, std::size_t blend);
    void setQuantity(double quantity);

    /// The inputs, with the chosen content as its tank's opening stock.
    [[nodiscard]] store::Snapshot scenario() const;
    /// The place of the chosen tank.
    [[nodiscard]] std::optional<std::size_t> tank() const;
    [[nodiscard]] double level() const { return level_; }
    [[nodiscard]] double quantity() const { return quantity_; }
    [[nodiscard]] double leastAddition() const;

signals:
    void tankChosen();
    void edited();

private:
    struct Content {
        std::size_t tank = 0;
        store::Snapshot scenario;
        bool isHeel = false;
    };

    [[nodiscard]] const Content* chosen() const;
    void takeLevelOfChoice();
    void showFields();

    QFormLayout* form_;
    QComboBox* choices_;
    QDoubleSpinBox* levelBox_;
    QDoubleSpinBox* quantityBox_;
    QCheckBox* wholeRun_;
    store::Snapshot inputs_;
    std::vector<Content> contents_; ///< for each choice after the first
    // These are more exact than their boxes, or an addition that just meets a spec would miss it.
    double level_ = 0;
    double quantity_ = 0;
    double smallestRun_ = 0;
};

} // namespace blendwright::ui
