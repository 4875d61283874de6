#pragma once

#include "plant/scenario.h"

#include <QWidget>

class QDoubleSpinBox;
class QLabel;
class QSlider;

namespace blendwright::ui {

using Recipe = std::vector<plant::Named<double>>;

/// A percentage and a slider for each component of a scenario.
class RecipeEditor : public QWidget {
    Q_OBJECT
public:
    explicit RecipeEditor(QWidget* parent = nullptr);

    /// Keeps the shares of the components that remain. `grade` gives the limits shown, and may be null.
    void setComponents(const plant::Scenario& scenario, const plant::Grade* grade);
    /// Takes quantities or fractions, and keeps them more exactly than it shows them.
    void setRecipe(const Recipe& recipe);
    /// Scaled to add up to 1, without the components that are not used. Empty if none is.
    [[nodiscard]] Recipe fractions() const;

signals:
    void edited();

private:
    struct Line {
        std::string name;
        double percent = 0;
        plant::Limits limits;
        QSlider* slider = nullptr;
        QDoubleSpinBox* box = nullptr;
        QLabel* limitsLabel = nullptr;
    };

    void rebuild(const plant::Scenario& scenario);
    void setShare(std::size_t place, double percent);
    void showShares();
    [[nodiscard]] double total() const;

    std::vector<Line> lines_;
    QWidget* grid_ = nullptr;
    QLabel* total_;
};

} // namespace blendwright::ui
