#include "ui/panels/pages/recipe_editor.h"

#include "plant/printed_recipes.h"
#include "plant/tolerance.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/views/fact_sheets/recipe_tables.h"

#include <QDoubleSpinBox>
#include <QGridLayout>
#include <QSlider>

namespace blendwright::ui {
namespace {

/// Takes as many decimals as a printed recipe can have, and shows those that its value needs.
class ShareBox : public QDoubleSpinBox {
public:
    ShareBox() { setDecimals(plant::mostShareDecimals); }

    [[nodiscard]] QString textFromValue(double value) const override {
        return locale().toString(value, 'f', plant::decimalsOfShare(value / 100));
    }
    [[nodiscard]] QSize sizeHint() const override {
        const int furtherDigits = fontMetrics().horizontalAdvance(QString(plant::mostShareDecimals - 2, '0'));
        return QDoubleSpinBox::sizeHint() + QSize(furtherDigits, 0);
    }
    [[nodiscard]] QSize minimumSizeHint() const override { return sizeHint(); }
};

} // namespace

RecipeEditor::RecipeEditor(QWidget* parent) : QWidget(parent), total_(mutedLabel()) {
    columnLayout(this, 0, 6)->addWidget(total_);
}

void RecipeEditor::setComponents(const plant::Scenario& scenario, const plant::Grade* grade) {
    if (grid_ == nullptr ||
        !std::ranges::equal(lines_, scenario.components, {}, &Line::name, &plant::Component::name)) {
        rebuild(scenario);
    }
    for (Line& line : lines_) {
        const auto* limits = grade != nullptr ? plant::findNamed(grade->recipe, line.name) : nullptr;
        line.limits = limits != nullptr ? limits->value : plant::Limits{};
        line.limitsLabel->setText(limitsText(line.limits, 100));
    }
    showShares();
}

void RecipeEditor::rebuild(const plant::Scenario& scenario) {
    const std::vector<Line> before = std::exchange(lines_, {});
    delete grid_;
    grid_ = new QWidget;
    auto* grid = new QGridLayout(grid_);
    grid->setContentsMargins({});
    grid->setVerticalSpacing(4);
    grid->setColumnStretch(1, 1);
    for (const auto& component : scenario.components) {
        const std::size_t place = lines_.size();
        const Line* earlier = plant::findNamed(before, component.name);
        const Line line{
            component.name, earlier != nullptr ? earlier->percent : 0, {}, new QSlider(Qt::Horizontal), new ShareBox,
            plainLabel()};
        line.slider->setRange(0, 200);
        line.slider->setMinimumWidth(50);
        line.slider->setFocusPolicy(Qt::NoFocus);
        line.box->setRange(0, 100);
        line.box->setSuffix(" %");
        line.box->setAlignment(Qt::AlignRight);
        line.box->setAccessibleName(qs(component.name));
        line.limitsLabel->setToolTip(tr("The grade's limits on this component, in percent"));
        connect(line.slider, &QSlider::valueChanged, this, [this, place](int value) { setShare(place, value / 2.0); });
        connect(line.box, &QDoubleSpinBox::valueChanged, this, [this, place](double value) { setShare(place, value); });
        QLabel* name = plainLabel(fontMetrics().elidedText(qs(component.name), Qt::ElideRight, 150));
        name->setToolTip(plainTip(qs(component.name)));
        int column = 0;
        for (QWidget* part : std::initializer_list<QWidget*>{name, line.slider, line.box, line.limitsLabel}) {
            grid->addWidget(part, static_cast<int>(place), column++);
        }
        lines_.push_back(line);
    }
    qobject_cast<QBoxLayout*>(layout())->insertWidget(0, grid_);
}

void RecipeEditor::setRecipe(const Recipe& recipe) {
    for (Line& line : lines_) {
        const auto* part = plant::findNamed(recipe, line.name);
        line.percent = part != nullptr ? std::max(part->value, 0.0) : 0;
    }
    if (const double sum = total(); sum > 0) {
        for (Line& line : lines_) {
            line.percent *= 100 / sum;
        }
    }
    showShares();
}

Recipe RecipeEditor::fractions() const {
    Recipe recipe;
    for (const Line& line : lines_) {
        if (line.percent > 0) {
            recipe.push_back({line.name, line.percent / total()});
        }
    }
    return recipe;
}

void RecipeEditor::setShare(std::size_t place, double percent) {
    lines_[place].percent = percent;
    showShares();
    emit edited();
}

void RecipeEditor::showShares() {
    const double sum = total();
    for (const Line& line : lines_) {
        const QSignalBlocker quietSlider(line.slider);
        const QSignalBlocker quietBox(line.box);
        line.slider->setValue(qRound(2 * line.percent));
        if (std::abs(line.box->value() - line.percent) > 1e-9) { // or it would rewrite what is being typed
            line.box->setValue(line.percent);
        }
        const double share = sum > 0 ? line.percent / sum : 0;
        const bool outside =
            plant::exceeds(share, line.limits.max.value_or(1)) || plant::exceeds(line.limits.min.value_or(0), share);
        setTone(line.limitsLabel, outside ? Tone::Bad : Tone::Muted);
    }
    const bool whole = std::abs(sum - 100) < 0.005 || sum == 0;
    total_->setText(whole ? tr("Total %1").arg(percent(sum / 100, 2))
                          : tr("Total %1: the shares are scaled to make 100%.").arg(percent(sum / 100, 2)));
}

double RecipeEditor::total() const {
    double sum = 0;
    for (const Line& line : lines_) {
        sum += line.percent;
    }
    return sum;
}

} // namespace blendwright::ui
