#include "ui/panels/steering/record_dialogs.h"

#include "plant/validation.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/panels/pages/recipe_editor.h"
#include "ui/panels/pages/time_field.h"
#include "ui/views/fact_sheets/trial_sheet.h"
#include "ui/views/tables/fact_sheet_view.h"

#include "ui/views/fact_sheets/commerce_tables.h"
#include <QCheckBox>
#include <QComboBox>
#include <QDialog>
#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QFormLayout>
#include <QPushButton>

namespace blendwright::ui {
namespace {

/// A form whose fields write straight into a record.
class RecordForm : public QDialog {
    Q_DECLARE_TR_FUNCTIONS(RecordForm)
public:
    RecordForm(QWidget* window, const ShownPlan& plan, const QString& title)
        : QDialog(window), plan_(plan), form_(new QFormLayout), body_(rowLayout(nullptr, 0, 12)), rate_(plainLabel()),
          buttons_(new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel)) {
        setWindowTitle(title);
        body_->addLayout(form_, 1);
        auto* layout = columnLayout(this, 12, 10);
        layout->addLayout(body_, 1);
        layout->addWidget(buttons_);
        connect(buttons_, &QDialogButtonBox::accepted, this, &QDialog::accept);
        connect(buttons_, &QDialogButtonBox::rejected, this, &QDialog::reject);
    }

    template <class Row>
    QComboBox* addChoice(const QString& label, const std::vector<Row>& rows, std::string& name) {
        auto* box = new QComboBox;
        for (const Row& row : rows) {
            box->addItem(qs(row.name));
        }
        box->setCurrentIndex(placeOf(rows, name));
        box->setAccessibleName(label);
        connect(box, &QComboBox::currentTextChanged, this, [this, &name](const QString& text) {
            name = text.toStdString();
            changed_();
        });
        form_->addRow(label, box);
        return box;
    }

    /// The tanks, and then the orders that take a direct run. Choosing an order also chooses its grade.
    void addDestination(plant::Blend& run, QComboBox* grades) {
        const plant::Scenario& scenario = plan_.scenario;
        std::vector<Item> choices;
        auto* box = new QComboBox;
        for (std::size_t place = 0; place < scenario.tanks.size(); ++place) {
            choices.push_back({Item::Kind::Tank, place});
            box->addItem(qs(scenario.tanks[place].name));
        }
        for (std::size_t place = 0; place < scenario.orders.size(); ++place) {
            if (const plant::Order& order = scenario.orders[place]; !order.direct.empty() || order.name == run.order) {
                choices.push_back({Item::Kind::Order, place});
                box->addItem(tr("Straight to %1").arg(qs(order.name)));
            }
        }
        const auto current = std::ranges::find(choices, plan_.destinationOf(run));
        box->setCurrentIndex(current != choices.end() ? static_cast<int>(current - choices.begin()) : -1);
        box->setAccessibleName(choices.size() > scenario.tanks.size() ? tr("Destination") : tr("Into tank"));
        connect(box, &QComboBox::currentIndexChanged, this, [this, &run, grades, choices](int index) {
            const Item chosen = choices.at(static_cast<std::size_t>(index));
            const bool direct = chosen.kind == Item::Kind::Order;
            run.tank = direct ? std::string() : plan_.scenario.tanks[chosen.index].name;
            run.order = direct ? plan_.scenario.orders[chosen.index].name : std::string();
            if (direct) {
                grades->setCurrentIndex(placeOf(plan_.scenario.grades, plan_.scenario.orders[chosen.index].grade));
            }
            changed_();
        });
        form_->addRow(box->accessibleName(), box);
    }

    void addQuantity(double& quantity, double least) {
        auto* box = new QDoubleSpinBox;
        box->setDecimals(3);
        box->setRange(least, plant::largestMagnitude);
        box->setValue(quantity);
        box->setAccessibleName(tr("Quantity"));
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, &quantity](double value) {
            quantity = value;
            changed_();
        });
        form_->addRow(tr("Quantity"), box);
        form_->addRow(tr("Rate"), rate_);
    }

    void addNote(const QString& text) {
        QLabel* note = mutedLabel(text);
        note->setWordWrap(true);
        form_->addRow(note);
    }

    template <class Record>
    void addFlow(Record& record, double& quantity) {
        addTime(tr("Start"), record.start);
        addTime(tr("End"), record.end);
        addQuantity(quantity, 0.001);
        auto* pin = new QCheckBox(tr("Pinned: a re-solve keeps it as it is"));
        auto* firm = new QCheckBox(tr("Firm: a re-solve moves it only as far as it must"));
        pin->setChecked(record.pinned);
        firm->setChecked(record.firm && !record.pinned);
        for (QCheckBox* box : {pin, firm}) {
            connect(box, &QCheckBox::toggled, this, [&record, pin, firm, other = box == pin ? firm : pin](bool ticked) {
                other->setChecked(other->isChecked() && !ticked);
                record.pinned = pin->isChecked();
                record.firm = firm->isChecked();
            });
            form_->addRow(box);
        }
    }

    void addBeside(QWidget* below, QWidget* right) {
        auto* scroller = new QScrollArea; // a plant may have more components than a small screen has room for
        scroller->setWidget(below);
        scroller->setWidgetResizable(true);
        scroller->setFrameShape(QFrame::NoFrame);
        scroller->setMinimumSize(below->sizeHint().boundedTo({440, 300}) + QSize(14, 2));
        form_->addRow(scroller);
        body_->addWidget(right, 1);
    }

    /// Shows the rate, and lets the dialog be accepted only if the record has one and is `complete`.
    void showRate(double quantity, double hours, bool complete) {
        const bool lasts = hours >= plant::shortestRecord;
        rate_->setText(lasts ? plan_.units.rate(quantity / hours) : tr("It must end after it starts."));
        setTone(rate_, lasts ? Tone::Plain : Tone::Bad);
        buttons_->button(QDialogButtonBox::Ok)->setEnabled(lasts && complete);
    }

    bool run(std::function<void()> changed) {
        changed_ = std::move(changed);
        changed_();
        return exec() == Accepted;
    }

private:
    void addTime(const QString& label, double& hour) {
        auto* field = new TimeField(label);
        field->setScenario(plan_.scenario);
        field->setHour(hour);
        connect(field, &TimeField::edited, this, [this, field, &hour] {
            hour = field->hour();
            changed_();
        });
        form_->addRow(label, field);
    }

    const ShownPlan& plan_;
    QFormLayout* form_;
    QHBoxLayout* body_;
    QLabel* rate_;
    QDialogButtonBox* buttons_;
    std::function<void()> changed_;
};

template <class Row, class Suits>
const Row& preferred(const std::vector<Row>& rows, const Item& row, Item::Kind kind, Suits suits) {
    const auto found = std::ranges::find_if(rows, suits);
    return row.kind == kind ? rows.at(row.index) : (found != rows.end() ? *found : rows.at(0));
}

bool mayHold(const plant::Tank& tank, const std::string& grade) {
    return std::ranges::find(tank.grades, grade) != tank.grades.end();
}

template <class Record>
void placeAt(Record& record, double hour, double hours, double horizon) {
    record.end = std::min(hour + std::max(hours, 0.25), horizon);
    record.start = std::max(0.0, record.end - std::max(hours, 0.25));
}

double missingFrom(const ShownPlan& plan, const plant::Order& order) {
    return plan.outcomes[static_cast<std::size_t>(&order - plan.scenario.orders.data())].shortBy;
}

/// Gives a run the recipe and size of another of its grade, if there is one.
void copyRecipe(plant::Blend& blend, const ShownPlan& plan, double usualSize) {
    const auto like = std::ranges::find(plan.schedule.blends, blend.grade, &plant::Blend::grade);
    blend.components = like != plan.schedule.blends.end() ? like->components
                                                          : Recipe{{plan.scenario.components.at(0).name, usualSize}};
}

/// The order must name a blender for direct runs.
plant::Blend proposedDirectRun(const ShownPlan& plan, const plant::Order& order, double hour) {
    const plant::Blender& blender = *plant::findNamed(plan.scenario.blenders, order.direct.front());
    const double quantity = missingFrom(plan, order) > 0 ? missingFrom(plan, order) : order.quantity;
    plant::Blend blend{.blender = blender.name, .grade = order.grade, .order = order.name};
    copyRecipe(blend, plan, quantity);
    const double factor = blend.quantity() > 0 ? quantity / blend.quantity() : 1;
    for (auto& part : blend.components) {
        part.value *= factor;
    }
    placeAt(blend, hour, quantity / std::min(blender.maxRate, order.maxRate.value_or(plant::unlimited)),
            plan.scenario.horizon);
    return blend;
}

/// What is in its certified tank as a run starts that takes the place of `original`.
plant::Mix heelBefore(const ShownPlan& plan, const plant::Blend& original, const plant::Blend& run, std::size_t tank) {
    plant::Schedule schedule = plan.verdict.priced() ? plan.schedule : plant::Schedule{};
    std::erase(schedule.blends, original);
    schedule.blends.push_back(run);
    const auto contents = plant::tankContents(plan.scenario, plan.batches.model(), schedule, tank);
    return std::ranges::find(contents, std::optional(schedule.blends.size() - 1), &plant::TankContent::blend)->heel;
}

FactSheet editedRunSheet(const ShownPlan& plan, const plant::Blend& original, const plant::Blend& run,
                         const Recipe& fractions, double quantity) {
    Trial trial{plant::findNamed(plan.scenario.grades, run.grade), fractions, run.start, run.end};
    if (run.end > run.start) {
        trial.rate = quantity / (run.end - run.start);
    }
    const Item destination = plan.destinationOf(run);
    if (destination.kind != Item::Kind::Tank || !plan.scenario.certifiesTanks()) {
        return recipeSheet(plan.scenario, trial);
    }
    return additionSheet(plan.scenario, plan.batches.model(), trial,
                         {heelBefore(plan, original, run, destination.index), quantity}, Width::Wide);
}

} // namespace

std::optional<plant::Blend> askBlend(QWidget* window, const ShownPlan& plan, const plant::Blend& blend) {
    const plant::Scenario& scenario = plan.scenario;
    plant::Blend edited = blend;
    double quantity = blend.quantity();
    RecordForm form(window, plan, RecordForm::tr("Run"));
    QComboBox* grades = form.addChoice(RecordForm::tr("Grade"), scenario.grades, edited.grade);
    form.addChoice(RecordForm::tr("Blender"), scenario.blenders, edited.blender);
    form.addDestination(edited, grades);
    form.addFlow(edited, quantity);
    auto* recipe = new RecipeEditor;
    auto* qualities = new FactSheetView;
    qualities->setMinimumWidth(scenario.certifiesTanks() ? 500 : 360);
    recipe->setComponents(scenario, plant::findNamed(scenario.grades, blend.grade));
    form.addBeside(recipe, qualities);
    recipe->setRecipe(blend.components);
    const Recipe original = recipe->fractions();
    const auto show = [&] {
        const plant::Grade* grade = plant::findNamed(scenario.grades, edited.grade);
        recipe->setComponents(scenario, grade);
        const Recipe fractions = recipe->fractions();
        qualities->setSheet(fractions.empty() ? FactSheet{} : editedRunSheet(plan, blend, edited, fractions, quantity));
        form.showRate(quantity, edited.end - edited.start, !fractions.empty());
    };
    QObject::connect(recipe, &RecipeEditor::edited, &form, show);
    if (!form.run(show)) {
        return {};
    }
    if (quantity != blend.quantity() || recipe->fractions() != original) {
        edited.components = recipe->fractions();
        for (auto& part : edited.components) {
            part.value *= quantity;
        }
    }
    return edited;
}

std::optional<plant::Delivery> askDelivery(QWidget* window, const ShownPlan& plan, const plant::Delivery& delivery) {
    plant::Delivery edited = delivery;
    RecordForm form(window, plan, RecordForm::tr("Delivery"));
    form.addChoice(RecordForm::tr("Order"), plan.scenario.orders, edited.order);
    form.addChoice(RecordForm::tr("From tank"), plan.scenario.tanks, edited.tank);
    form.addFlow(edited, edited.quantity);
    const bool accepted = form.run([&] { form.showRate(edited.quantity, edited.end - edited.start, true); });
    return accepted ? std::optional(edited) : std::nullopt;
}

std::optional<double> askTraded(QWidget* window, const ShownPlan& plan, const plant::Trade& trade) {
    double quantity = plan.schedule.traded(trade.name);
    const QString offer = trade.side == plant::Side::Sell ? RecordForm::tr("%1: sell %2 of %3 at %4.")
                                                          : RecordForm::tr("%1: buy %2 of %3 at %4.");
    RecordForm form(window, plan, RecordForm::tr("Trade"));
    form.addNote(offer.arg(qs(trade.name), rangeText(plan.units, trade.minQuantity.value_or(0), trade.maxQuantity),
                           qs(trade.component), plan.units.price(trade.price)));
    form.addQuantity(quantity, 0);
    form.addNote(RecordForm::tr(
        "A re-solve may change it. To fix it, give the trade the same min and max quantity in the inputs."));
    const bool accepted =
        form.run([&] { form.showRate(quantity, std::max(trade.to - trade.from, plant::shortestRecord), true); });
    return accepted ? std::optional(quantity) : std::nullopt;
}

plant::Blend proposedBlend(const ShownPlan& plan, const Item& row, double hour) {
    const plant::Scenario& scenario = plan.scenario;
    for (std::size_t place = 0; place < scenario.orders.size(); ++place) {
        const bool wanted =
            row == Item{Item::Kind::Order, place} || (row && row == plan.outletOf(place) && plan.isShort(place));
        if (!scenario.orders[place].direct.empty() && (wanted || scenario.tanks.empty())) {
            return proposedDirectRun(plan, scenario.orders[place], hour);
        }
    }
    const plant::Blender& blender = preferred(scenario.blenders, row, Item::Kind::Blender, [](auto&) { return true; });
    const plant::Grade& grade = preferred(scenario.grades, row, Item::Kind::Grade, [&](const plant::Grade& each) {
        return plant::findNamed(blender.grades, each.name) != nullptr &&
               (row.kind != Item::Kind::Tank || mayHold(scenario.tanks[row.index], each.name));
    });
    const plant::Tank& tank = preferred(scenario.tanks, row, Item::Kind::Tank,
                                        [&](const plant::Tank& each) { return mayHold(each, grade.name); });
    plant::Blend blend{blender.name, grade.name, tank.name};
    copyRecipe(blend, plan, std::max(tank.max / 2, 1.0));
    placeAt(blend, hour, blend.quantity() / blender.maxRate, scenario.horizon);
    return blend;
}

plant::Delivery proposedDelivery(const ShownPlan& plan, const Item& row, double hour) {
    const plant::Scenario& scenario = plan.scenario;
    const auto isShort = [&](const plant::Order& order) {
        return missingFrom(plan, order) > 0 &&
               (row.kind != Item::Kind::Outlet || order.outlet == scenario.outlets[row.index].name);
    };
    const plant::Order& order = preferred(scenario.orders, row, Item::Kind::Order, isShort);
    const plant::Tank& tank = preferred(scenario.tanks, row, Item::Kind::Tank,
                                        [&](const plant::Tank& each) { return mayHold(each, order.grade); });
    plant::Delivery delivery{.order = order.name,
                             .tank = tank.name,
                             .quantity = missingFrom(plan, order) > 0 ? missingFrom(plan, order) : order.quantity};
    placeAt(delivery, hour,
            delivery.quantity / std::min(tank.maxDeliveryRate, order.maxRate.value_or(plant::unlimited)),
            scenario.horizon);
    return delivery;
}

} // namespace blendwright::ui
