#include "ui/editors/what_if/question_dialog.h"

#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/editors/grid/cell_editor.h"
#include "ui/editors/sheets/problem_set.h"
#include "ui/editors/sheets/sheet_layout.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QPushButton>

namespace blendwright::ui::editors {
namespace {

bool isSubject(const schema::Column& field) {
    return field.type == schema::Type::Reference && field.required;
}

} // namespace

QuestionDialog::QuestionDialog(Question question, plant::Scenario scenario, const QString& acceptText, QWidget* parent)
    : QDialog(parent), question_(std::move(question)), scenario_(std::move(scenario)), text_(scenario_, true),
      form_(new QFormLayout), verdict_(plainLabel()) {
    setWindowTitle(question_.title);
    setMinimumWidth(fontMetrics().averageCharWidth() * 62);
    QLabel* help = mutedLabel(question_.help);
    help->setWordWrap(true);
    verdict_->setObjectName("verdict");
    verdict_->setWordWrap(true);
    verdict_->setAlignment(Qt::AlignTop);
    verdict_->setMinimumHeight(2 * fontMetrics().lineSpacing());

    QVBoxLayout* column = columnLayout(this, 12, 10);
    column->addWidget(help);
    column->addLayout(form_);
    form_->setSpacing(8);
    for (const schema::Column& field : question_.fields) {
        addField(field);
    }
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    accept_ = buttons->addButton(acceptText, QDialogButtonBox::AcceptRole); // NOLINT(*-prefer-member-initializer)
    accept_->setObjectName("accept");
    accept_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    column->addWidget(verdict_, 1);
    column->addWidget(buttons);
    suggest();
}

void QuestionDialog::addOption(QWidget* option) {
    form_->addRow(QString(), option);
    setTabOrder(lastOption_ != nullptr ? lastOption_ : inputs_.back(), option);
    lastOption_ = option;
}

void QuestionDialog::addField(const schema::Column& field) {
    if (isSubject(field)) {
        auto* box = new QComboBox;
        box->addItems(text_.choices(field));
        connect(box, &QComboBox::currentIndexChanged, this, &QuestionDialog::suggest);
        inputs_ << box;
    } else {
        auto* line = new CellEditor(field, text_, this);
        line->setFrame(true);
        line->setPlaceholderText(translated(field.whenEmpty));
        connect(line, &QLineEdit::textChanged, this, &QuestionDialog::tryAnswers);
        inputs_ << line;
    }
    inputs_.back()->setObjectName(qs(std::string(field.key)));
    const QString unit = text_.dateOf(field, 0.0).isValid() ? QString() : qs(schema::unitText(field.unit, scenario_));
    QLabel* label =
        plainLabel(translated(field.title) + (unit.isEmpty() ? unit : " (" + QString(unit).replace('&', "&&") + ')'));
    label->setBuddy(inputs_.back());
    form_->addRow(label, inputs_.back());
}

QString QuestionDialog::typed(std::size_t place) const {
    const QWidget* input = inputs_[static_cast<qsizetype>(place)];
    return input->property(isSubject(question_.fields[place]) ? "currentText" : "text").toString();
}

void QuestionDialog::suggest() {
    Answers suggested(question_.fields.size());
    bool allChosen = true;
    for (std::size_t place = 0; place < suggested.size(); ++place) {
        if (isSubject(question_.fields[place])) {
            suggested[place] = typed(place).toStdString();
            allChosen = allChosen && !typed(place).isEmpty();
        }
    }
    if (allChosen) {
        question_.suggest(scenario_, suggested);
    }
    for (std::size_t place = 0; place < suggested.size(); ++place) {
        // A time that the user has typed holds for any choice; a figure belongs to the old one.
        auto* line = qobject_cast<QLineEdit*>(inputs_[static_cast<qsizetype>(place)]);
        if (line != nullptr && !(line->isModified() && question_.fields[place].unit == schema::Unit::Time)) {
            line->setText(text_.exact(question_.fields[place], suggested[place]));
        }
        if (const schema::Column& field = question_.fields[place]; field.advanced) {
            const bool offered = field.type == schema::Type::Reference && !text_.choices(field).isEmpty();
            form_->setRowVisible(static_cast<int>(place), offered || !typed(place).isEmpty());
        }
    }
    tryAnswers();
}

void QuestionDialog::applyAnswers() {
    answers_.clear();
    for (const schema::Column& field : question_.fields) {
        answers_.push_back(text_.parse(field, typed(answers_.size())));
        if (field.required && field.refersTo && text_.choices(field).isEmpty()) {
            const schema::Table& table = schema::table(*field.refersTo);
            const QString lack = tr("Add a row to %1 first.").arg(translated(table.title));
            throw Refusal(table.advanced ? lack + ' ' + tr("It is under “More sheets” on the Inputs page.") : lack);
        }
        if (field.required && schema::isEmpty(answers_.back())) {
            throw Refusal(tr("“%1” is needed.").arg(translated(field.title)));
        }
    }
    changed_ = scenario_;
    name_ = question_.apply(changed_, answers_);
    if (const QString problem = firstNew(plant::validate); !problem.isEmpty()) {
        throw Refusal(problem);
    }
}

QString QuestionDialog::firstNew(std::vector<plant::Problem> (*check)(const plant::Scenario&)) const {
    const std::vector<plant::Problem> before = check(scenario_);
    for (const plant::Problem& problem : check(changed_)) {
        // An upset that makes estimates says so itself, and their warnings would hide what it is about.
        if (problem.place.field() != "quality_estimated" && std::ranges::find(before, problem) == before.end()) {
            const Slot slot = slotOf(changed_, problem.place);
            return whereIs(changed_, slot) + ": " + inSheetWords(problem, slot.row.table);
        }
    }
    return {};
}

void QuestionDialog::tryAnswers() {
    bool sound = true;
    try {
        applyAnswers();
        verdict_->setText(firstNew(plant::warnings));
    } catch (const Refusal& refusal) {
        sound = false;
        verdict_->setText(refusal.reason);
    }
    setTone(verdict_, sound ? Tone::Warning : Tone::Bad);
    accept_->setEnabled(sound);
    onset_ = sound && question_.onset ? std::max(0.0, question_.onset(scenario_, answers_)) : 0;
    emit answered();
}

} // namespace blendwright::ui::editors
