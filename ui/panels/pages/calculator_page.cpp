#include "ui/panels/pages/calculator_page.h"

#include "plant/validation.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/panels/pages/time_field.h"
#include "ui/views/fact_sheets/recipe_tables.h"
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
    time_->setToolTip(tr("Component qualities are taken at this time."));
    auto* buttons = rowLayout(nullptr, 0, 6);
    buttons->addWidget(cheapest_);
    buttons->addWidget(fromRun_);
    auto* form = new QFormLayout(form_);
    form->setContentsMargins(12, 12, 12, 12);
    form->addRow(tr("Grade"), grades_);
    form->addRow(tr("Qualities at"), time_);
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
    connect(time_, &TimeField::edited, this, recalculate);
    connect(recipe_, &RecipeEditor::edited, this, recalculate);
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
    }
    calculate();
}

void CalculatorPage::calculate() {
    if (!scenario_) {
        sheet_->setSheet({.subtitle = tr("Mend the problems under Inputs first.")});
        return;
    }
    recipe_->setComponents(*scenario_, grade());
    const Recipe recipe = recipe_->fractions();
    sheet_->setSheet(
        recipe.empty() ? FactSheet{tr("Blend calculator"), tr("Type a recipe to see its qualities and cost, or ask for "
                                                              "the cheapest one that meets a grade's spec.")}
                       : recipeSheet(*scenario_, grade(), recipe, time_->hour(), time_->hour()));
}

void CalculatorPage::takeSelectedRun() {
    const plant::Blend& run =
        session_.viewState().plan()->schedule.blends.at(session_.viewState().selection().item.index);
    grades_->setCurrentText(qs(run.grade));
    time_->setHour(std::clamp(run.start, 0.0, scenario_->horizon));
    recipe_->setRecipe(run.components);
    dropQuestion();
    calculate();
}

void CalculatorPage::findCheapest() {
    const QStringList options{"--grade=" + grades_->currentText(), "--hour=" + QString::number(time_->hour(), 'g', 17)};
    question_ = std::make_unique<jobs::QueryJob>(jobs::Query{"recipe", scenario_, {}, options});
    connect(question_.get(), &jobs::QueryJob::answered, this, &CalculatorPage::showCheapest);
    answer_->setText(tr("Looking for the cheapest recipe…"));
}

void CalculatorPage::showCheapest(const QJsonObject& answer, const QString& failure) {
    const QString status = answer["status"].toString();
    const QJsonObject fractions = answer["fractions"].toObject();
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
    answer_->setText(status == "optimal"
                         ? tr("This is the cheapest recipe on spec. It takes no account of what is in stock.")
                         : tr("This is the cheapest recipe found. It takes no account of what is in stock."));
    calculate();
}

void CalculatorPage::dropQuestion() {
    question_.reset();
    answer_->clear();
    setTone(answer_, Tone::Muted);
}

} // namespace blendwright::ui
