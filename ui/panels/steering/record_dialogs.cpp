#include "ui/panels/steering/record_dialogs.h"

#include "plant/validation.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/panels/pages/recipe_editor.h"
#include "ui/panels/pages/time_field.h"
#include "ui/views/fact_sheets/recipe_tables.h"
#include "ui/views/tables/fact_sheet_view.h"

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
    void addChoice(const QString& label, const std::vector<Row>& rows, std::string& name) {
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
    }

    template <class Record>
    void addFlow(Record& record, double& quantity) {
        addTime(tr("Start"), record.start);
        addTime(tr("End"), record.end);
        auto* box = new QDoubleSpinBox;
        box->setDecimals(3);
        box->setRange(0.001, plant::largestMagnitude);
        box->setValue(quantity);
        box->setAccessibleName(tr("Quantity"));
        connect(box, &QDoubleSpinBox::valueChanged, this, [this, &quantity](double value) {
            quantity = value;
            changed_();
        });
        auto* pin = new QCheckBox(tr("Pinned: a re-solve keeps it as it is"));
        pin->setChecked(record.pinned);
        connect(pin, &QCheckBox::toggled, this, [&record](bool pinned) { record.pinned = pinned; });
        form_->addRow(tr("Quantity"), box);
        form_->addRow(tr("Rate"), rate_);
        form_->addRow(pin);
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

} // namespace

std::optional<plant::Blend> askBlend(QWidget* window, const ShownPlan& plan, const plant::Blend& blend) {
    const plant::Scenario& scenario = plan.scenario;
    plant::Blend edited = blend;
    double quantity = blend.quantity();
    RecordForm form(window, plan, RecordForm::tr("Run"));
    form.addChoice(RecordForm::tr("Grade"), scenario.grades, edited.grade);
    form.addChoice(RecordForm::tr("Blender"), scenario.blenders, edited.blender);
    form.addChoice(RecordForm::tr("Into tank"), scenario.tanks, edited.tank);
    form.addFlow(edited, quantity);
    auto* recipe = new RecipeEditor;
    auto* qualities = new FactSheetView;
    qualities->setMinimumWidth(360);
    recipe->setComponents(scenario, plant::findNamed(scenario.grades, blend.grade));
    form.addBeside(recipe, qualities);
    recipe->setRecipe(blend.components);
    const Recipe original = recipe->fractions();
    const auto show = [&] {
        const plant::Grade* grade = plant::findNamed(scenario.grades, edited.grade);
        recipe->setComponents(scenario, grade);
        const Recipe fractions = recipe->fractions();
        qualities->setSheet(fractions.empty() ? FactSheet{}
                                              : recipeSheet(scenario, grade, fractions, edited.start, edited.end));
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

plant::Blend proposedBlend(const ShownPlan& plan, const Item& row, double hour) {
    const plant::Scenario& scenario = plan.scenario;
    const plant::Blender& blender = preferred(scenario.blenders, row, Item::Kind::Blender, [](auto&) { return true; });
    const plant::Grade& grade = preferred(scenario.grades, row, Item::Kind::Grade, [&](const plant::Grade& each) {
        return plant::findNamed(blender.grades, each.name) != nullptr &&
               (row.kind != Item::Kind::Tank || mayHold(scenario.tanks[row.index], each.name));
    });
    const plant::Tank& tank = preferred(scenario.tanks, row, Item::Kind::Tank,
                                        [&](const plant::Tank& each) { return mayHold(each, grade.name); });
    plant::Blend blend{blender.name, grade.name, tank.name};
    const auto like = std::ranges::find(plan.schedule.blends, grade.name, &plant::Blend::grade);
    blend.components = like != plan.schedule.blends.end()
                           ? like->components
                           : Recipe{{scenario.components.at(0).name, std::max(tank.max / 2, 1.0)}};
    placeAt(blend, hour, blend.quantity() / blender.maxRate, scenario.horizon);
    return blend;
}

plant::Delivery proposedDelivery(const ShownPlan& plan, const Item& row, double hour) {
    const plant::Scenario& scenario = plan.scenario;
    const auto missing = [&](const plant::Order& order) {
        return order.quantity - plan.outcomes[static_cast<std::size_t>(&order - scenario.orders.data())].delivered;
    };
    const auto isShort = [&](const plant::Order& order) { return missing(order) > 1e-6 * order.quantity; };
    const plant::Order& order = preferred(scenario.orders, row, Item::Kind::Order, isShort);
    const plant::Tank& tank = preferred(scenario.tanks, row, Item::Kind::Tank,
                                        [&](const plant::Tank& each) { return mayHold(each, order.grade); });
    plant::Delivery delivery{
        .order = order.name, .tank = tank.name, .quantity = isShort(order) ? missing(order) : order.quantity};
    placeAt(delivery, hour,
            delivery.quantity / std::min(tank.maxDeliveryRate, order.maxRate.value_or(plant::unlimited)),
            scenario.horizon);
    return delivery;
}

} // namespace blendwright::ui
