#include "ui/panels/pages/addition_fields.h"

#include "plant/validation.h"
#include "ui/common/text.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDoubleSpinBox>
#include <QFormLayout>

namespace blendwright::ui {
namespace {

std::vector<plant::StockPart> stockPartsOf(const plant::Scenario& scenario, const plant::Mix& mix) {
    std::vector<plant::StockPart> parts;
    for (const plant::Portion& portion : mix) {
        plant::StockPart& part = parts.emplace_back(plant::StockPart{portion.quantity / plant::quantityOf(mix)});
        for (std::size_t place = 0; place < scenario.properties.size(); ++place) {
            if (!scenario.properties[place].isDerived()) {
                part.values.push_back({scenario.properties[place].name, portion.values[place]});
            }
        }
    }
    return parts;
}

} // namespace

AdditionFields::AdditionFields(QFormLayout* form)
    : QObject(form), form_(form), choices_(new QComboBox), levelBox_(new QDoubleSpinBox),
      quantityBox_(new QDoubleSpinBox), wholeRun_(new QCheckBox) {
    choices_->setAccessibleName(tr("Add to"));
    levelBox_->setAccessibleName(tr("Heel"));
    levelBox_->setToolTip(tr("All that the tank holds, down to its floor"));
    quantityBox_->setAccessibleName(tr("Run"));
    quantityBox_->setToolTip(tr("How much of the recipe is added"));
    for (QWidget* field : std::initializer_list<QWidget*>{choices_, levelBox_, quantityBox_}) {
        form->addRow(field->accessibleName(), field);
    }
    form->addRow(QString(), wholeRun_);
    for (const auto& [box, figure] : {std::pair(levelBox_, &level_), std::pair(quantityBox_, &quantity_)}) {
        box->setDecimals(3);
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, target = figure](double value) {
            *target = value;
            emit edited();
        });
    }
    connect(wholeRun_, &QCheckBox::toggled, this, &AdditionFields::edited);
    connect(choices_, &QComboBox::currentIndexChanged, this, [this] {
        takeLevelOfChoice();
        emit tankChosen();
    });
    showFields();
}

void AdditionFields::setScenario(store::Snapshot scenario) {
    const QSignalBlocker quiet(choices_);
    const QString before = choices_->currentText();
    const double opening = chosen() != nullptr ? chosen()->scenario->tanks[chosen()->tank].initial : 0;
    inputs_ = std::move(scenario);
    contents_.clear();
    choices_->clear();
    choices_->addItem(tr("No tank: the recipe by itself"));
    for (std::size_t place = 0; inputs_->certifiesTanks() && place < inputs_->tanks.size(); ++place) {
        if (inputs_->tanks[place].initial > 0) {
            contents_.push_back({place, inputs_});
            choices_->addItem(tr("%1, opening stock").arg(qs(inputs_->tanks[place].name)));
        }
    }
    choices_->setCurrentText(before);
    if (chosen() == nullptr || inputs_->tanks[chosen()->tank].initial != opening) {
        takeLevelOfChoice();
    }
    showFields();
}

void AdditionFields::setGrade(const plant::Grade* grade) {
    smallestRun_ = plant::unlimited;
    for (const plant::Blender& blender : inputs_->blenders) {
        if (const auto* terms = grade != nullptr ? plant::findNamed(blender.grades, grade->name) : nullptr) {
            const double shortest = terms->value.minHours.value_or(0) * blender.minRate.value_or(0);
            smallestRun_ = std::min(smallestRun_, std::max(terms->value.minQuantity.value_or(0), shortest));
        }
    }
    smallestRun_ = std::isfinite(smallestRun_) ? smallestRun_ : 0;
    wholeRun_->setText(tr("Find no less than the smallest run, %1").arg(Units(*inputs_).quantity(smallestRun_)));
    form_->setRowVisible(wholeRun_, chosen() != nullptr && smallestRun_ > 0);
}

void AdditionFields::takeHeel(const ShownPlan& plan, std::size_t blend) {
    const QSignalBlocker quiet(choices_);
    if (!contents_.empty() && contents_.back().isHeel) {
        contents_.pop_back();
        choices_->removeItem(choices_->count() - 1);
    }
    choices_->setCurrentIndex(0);
    const plant::Blend& run = plan.schedule.blends[blend];
    const Batch* batch = plan.batches.filledBy(blend);
    plant::Scenario changed = *inputs_;
    plant::Tank* vessel = plant::findNamed(changed.tanks, run.tank);
    if (batch != nullptr && vessel != nullptr && !batch->content.heel.empty() && changed.certifiesTanks()) {
        vessel->initial = plant::quantityOf(batch->content.heel);
        vessel->initialGrade = batch->heelGrade;
        vessel->initialQuality.clear();
        vessel->initialParts = stockPartsOf(plan.scenario, batch->content.heel);
        // The plan may be of inputs that had other properties or grades.
        if (plant::validate(changed).empty()) {
            const auto place = static_cast<std::size_t>(vessel - changed.tanks.data());
            contents_.push_back({place, std::make_shared<const plant::Scenario>(std::move(changed)), true});
            choices_->addItem(tr("%1, before %2").arg(qs(run.tank), plan.nameOf({Item::Kind::Blend, blend})));
            choices_->setCurrentIndex(choices_->count() - 1);
        }
    }
    takeLevelOfChoice();
    setQuantity(run.quantity());
}

void AdditionFields::setQuantity(double quantity) {
    quantity_ = quantity;
    showFields();
}

store::Snapshot AdditionFields::scenario() const {
    return chosen() != nullptr ? chosen()->scenario : inputs_;
}

std::optional<std::size_t> AdditionFields::tank() const {
    return chosen() != nullptr ? std::optional(chosen()->tank) : std::nullopt;
}

double AdditionFields::leastAddition() const {
    return wholeRun_->isChecked() ? smallestRun_ : 0;
}

const AdditionFields::Content* AdditionFields::chosen() const {
    const int index = choices_->currentIndex();
    return index > 0 ? &contents_.at(static_cast<std::size_t>(index - 1)) : nullptr;
}

void AdditionFields::takeLevelOfChoice() {
    level_ = chosen() != nullptr ? chosen()->scenario->tanks[chosen()->tank].initial : 0;
    setQuantity(0);
}

void AdditionFields::showFields() {
    form_->setRowVisible(choices_, !contents_.empty());
    const QString unit = inputs_ ? Units(*inputs_).quantityUnit() : QString();
    for (const auto& [box, figure] : {std::pair(levelBox_, level_), std::pair(quantityBox_, quantity_)}) {
        const QSignalBlocker quiet(box);
        box->setMaximum(plant::largestMagnitude);
        box->setSuffix(unit.isEmpty() ? unit : ' ' + unit);
        box->setValue(figure);
        form_->setRowVisible(box, chosen() != nullptr);
    }
    form_->setRowVisible(wholeRun_, chosen() != nullptr && smallestRun_ > 0);
}

} // namespace blendwright::ui
