#include "ui/panels/pages/calculator_page.h"

#include "plant/validation.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/panels/pages/addition_fields.h"
#include "ui/panels/pages/time_field.h"
#include "ui/views/plan/refresher.h"
#include "ui/views/tables/fact_sheet_view.h"

#include <QComboBox>
#include <QFormLayout>
#include <QPushButton>

namespace blendwright::ui {

CalculatorPage::CalculatorPage(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), form_(new QWidget), grades_(new QComboBox), time_(new TimeField(tr("Time"))),
      recipe_(new RecipeEditor), cheapest_(new QPushButton(tr("Find the cheapest on spec"))),
      fromRun_(new QPushButton(tr("Take the selected run"))), answer_(mutedLabel()), sheet_(new FactSheetView) {
    cheapest_->setObjectName("cheapest");
    fromRun_->setObjectName("fromRun");
    time_->setToolTip(tr("The specs and the components' qualities are taken at this time, or throughout a run that "
                         "has been taken from the schedule."));
    auto* buttons = rowLayout(nullptr, 0, 6);
    buttons->addWidget(cheapest_);
    buttons->addWidget(fromRun_);
    auto* form = new QFormLayout(form_);
    form->setContentsMargins(12, 12, 12, 12);
    form->addRow(tr("Grade"), grades_);
    form->addRow(tr("Time"), time_);
    addition_ = new AdditionFields(form);
    form->addRow(buttons);
    form->addRow(recipe_);
    form->addRow(answer_);
    auto* scroller = new QScrollArea;
    scroller->setWidget(form_);
    scroller->setWidgetResizable(true);
    scroller->setFrameShape(QFrame::NoFrame);
    auto* layout = rowLayout(this);
    layout->addWidget(scroller, 1);
    layout->addWidget(sheet_, 1);

    const auto recalculate = [this] {
        dropQuestion();
        calculate();
    };
    connect(grades_, &QComboBox::currentIndexChanged, this, recalculate);
    connect(time_, &TimeField::edited, this, [this, recalculate] {
        runHours_ = 0;
        recalculate();
    });
    connect(recipe_, &RecipeEditor::edited, this, recalculate);
    connect(addition_, &AdditionFields::edited, this, recalculate);
    connect(addition_, &AdditionFields::tankChosen, this, [this, recalculate] {
        takeGradeOfTank();
        recalculate();
    });
    connect(cheapest_, &QPushButton::clicked, this, &CalculatorPage::findCheapest);
    connect(fromRun_, &QPushButton::clicked, this, &CalculatorPage::takeSelectedRun);
    connect(&session.document(), &Document::scenarioChanged, new Refresher(this, [this] { followScenario(); }),
            &Refresher::invalidate);
    session.viewState().watch(this, {&ViewState::planChanged, &ViewState::selectionChanged}, [this] {
        fromRun_->setEnabled(session_.viewState().selection().item.kind == Item::Kind::Blend);
    });
}

const plant::Grade* CalculatorPage::grade() const {
    return plant::findNamed(scenario_->grades, grades_->currentText().toStdString());
}

void CalculatorPage::followScenario() {
    const Document& document = session_.document();
    scenario_ = plant::validate(document.scenario()).empty() ? document.snapshot() : nullptr;
    form_->setEnabled(scenario_ != nullptr);
    dropQuestion();
    if (scenario_) {
        const QSignalBlocker quiet(grades_);
        const QString chosen = grades_->currentText();
        grades_->clear();
        for (const auto& each : scenario_->grades) {
            grades_->addItem(qs(each.name));
        }
        grades_->setCurrentText(chosen);
        time_->setScenario(*scenario_);
        runHours_ = std::min(runHours_, scenario_->horizon - time_->hour());
        addition_->setScenario(scenario_);
    }
    calculate();
}

void CalculatorPage::calculate() {
    if (!scenario_) {
        sheet_->setSheet({.subtitle = tr("Mend the problems under Inputs first.")});
        return;
    }
    recipe_->setComponents(*scenario_, grade());
    addition_->setGrade(grade());
    const Trial trial{grade(), recipe_->fractions(), time_->hour(), time_->hour() + runHours_};
    const auto tank = addition_->tank();
    cheapest_->setText(tank ? tr("Find the cheapest addition") : tr("Find the cheapest on spec"));
    if (tank) {
        sheet_->setSheet(sheetOfTank(*tank, trial));
    } else if (trial.fractions.empty()) {
        sheet_->setSheet({tr("Blend calculator"), tr("Type a recipe to see its qualities and cost, or ask for the "
                                                     "cheapest one that meets a grade's spec.")});
    } else {
        sheet_->setSheet(recipeSheet(*scenario_, trial));
    }
}

FactSheet CalculatorPage::sheetOfTank(std::size_t place, const Trial& trial) const {
    const store::Snapshot inputs = addition_->scenario();
    const plant::Tank& tank = inputs->tanks[place];
    const plant::BlendModel model(*inputs);
    const Addition addition{plant::scaledTo(model.openingContent(place), addition_->level()), addition_->quantity(),
                            tank.max - addition_->level()};
    FactSheet sheet = additionSheet(*inputs, model, trial, addition, Width::Wide);
    if (addition.quantity == 0 || trial.fractions.empty()) {
        const QString hint = tr("Type a recipe and the size of its run, or ask for the cheapest addition.");
        sheet.subtitle = (sheet.subtitle + '\n' + hint).trimmed();
    }
    if (tank.qualityEstimated.value_or(false)) {
        sheet.tables.insert(
            sheet.tables.begin(),
            {.note = tr("The quality of this tank's opening stock is an estimate."), .noteTone = Tone::Warning});
    }
    return sheet;
}

void CalculatorPage::takeGradeOfTank() {
    if (const auto tank = addition_->tank()) {
        const QSignalBlocker quiet(grades_);
        grades_->setCurrentText(qs(addition_->scenario()->tanks[*tank].initialGrade.value_or("")));
    }
}

void CalculatorPage::takeSelectedRun() {
    const plant::Blend& run =
        session_.viewState().plan()->printed.get().blends.at(session_.viewState().selection().item.index);
    grades_->setCurrentText(qs(run.grade));
    time_->setHour(std::clamp(run.start, 0.0, scenario_->horizon));
    runHours_ = run.end - run.start;
    recipe_->setRecipe(run.components);
    addition_->takeHeel(*session_.viewState().plan(), session_.viewState().selection().item.index);
    dropQuestion();
    calculate();
}

void CalculatorPage::findCheapest() {
    const auto exact = [](double value) { return QString::number(value, 'g', 17); };
    const auto tank = addition_->tank();
    runHours_ = 0;
    QStringList options{"--grade=" + grades_->currentText(), "--hour=" + exact(time_->hour())};
    if (tank) {
        options << "--tank=" + qs(scenario_->tanks[*tank].name) << "--level=" + exact(addition_->level())
                << "--min-addition=" + exact(addition_->leastAddition());
    }
    question_ = std::make_unique<jobs::QueryJob>(jobs::Query{"recipe", addition_->scenario(), {}, options});
    connect(question_.get(), &jobs::QueryJob::answered, this, &CalculatorPage::showCheapest);
    setTone(answer_, Tone::Muted);
    answer_->setText(tank ? tr("Looking for the cheapest addition…") : tr("Looking for the cheapest recipe…"));
}

void CalculatorPage::showCheapest(const QJsonObject& answer, const QString& failure) {
    const QString status = answer["status"].toString();
    const QJsonObject fractions = answer["fractions"].toObject();
    if (answer["on_spec"].toBool()) {
        addition_->setQuantity(0);
        answer_->setText(tr("The tank is on spec with its margins to spare, so nothing needs to be added."));
        calculate();
        return;
    }
    if (fractions.isEmpty()) {
        setTone(answer_, Tone::Bad);
        answer_->setText(status == "infeasible" ? answer["reason"].toString()
                                                : tr("No recipe was found. %1").arg(failure));
        return;
    }
    Recipe recipe;
    for (auto part = fractions.begin(); part != fractions.end(); ++part) {
        recipe.push_back({part.key().toStdString(), part.value().toDouble()});
    }
    recipe_->setRecipe(recipe);
    QString found =
        status == "optimal" ? tr("This is the cheapest recipe on spec.") : tr("This is the cheapest recipe found.");
    if (addition_->tank()) {
        addition_->setQuantity(answer["quantity"].toDouble());
        found = status == "optimal" ? tr("This is the cheapest addition that puts the tank on spec.")
                                    : tr("This is the cheapest addition found.");
    }
    answer_->setText(found + ' ' + tr("It takes no account of what is in stock."));
    calculate();
}

void CalculatorPage::dropQuestion() {
    question_.reset();
    answer_->clear();
    setTone(answer_, Tone::Muted);
}

} // namespace blendwright::ui
