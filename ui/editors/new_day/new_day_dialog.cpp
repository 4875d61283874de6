#include "ui/editors/new_day/new_day_dialog.h"

#include "ui/common/settings.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/editors/grid/cell_editor.h"
#include "ui/editors/new_day/order_changes.h"
#include "ui/editors/new_day/orders_page.h"
#include "ui/editors/new_day/readings_page.h"

#include <QDialogButtonBox>
#include <QDoubleSpinBox>
#include <QKeyEvent>
#include <QListWidget>
#include <QPushButton>
#include <QScreen>
#include <QTabWidget>

namespace blendwright::ui::editors {
namespace {

constexpr double usualFirmHours = 24;

const schema::Column& momentColumn() {
    return schema::cell({schema::TableId::Supply}, "from").description();
}

QDoubleSpinBox* hoursBox(const char* name) {
    auto* box = new QDoubleSpinBox;
    box->setObjectName(name);
    box->setRange(0, plant::longestHorizon);
    box->setDecimals(1);
    box->setSuffix(NewDayDialog::tr(" h"));
    box->setKeyboardTracking(false);
    return box;
}

void addLabelled(QHBoxLayout* row, const QString& text, QWidget* field) {
    QLabel* label = plainLabel(text);
    label->setBuddy(field);
    field->setAccessibleName(QString(text).remove('&'));
    row->addWidget(label);
    row->addWidget(field);
    row->addSpacing(10);
}

} // namespace

NewDayDialog::NewDayDialog(const plant::Scenario& scenario, const plant::Schedule& schedule, QString notice,
                           QWidget* parent)
    : QDialog(parent), morning_(scenario, schedule), notice_(std::move(notice)), extension_(hoursBox("extension")),
      span_(mutedLabel()), pages_(new QTabWidget), remarks_(new QListWidget), firmHours_(hoursBox("firmHours")) {
    setWindowTitle(tr("New day"));
    pages_->addTab(new ReadingsPage(morning_, Morning::Kind::Gauges), {});
    pages_->addTab(new ReadingsPage(morning_, Morning::Kind::Analyses), {});
    pages_->addTab(new OrdersPage(morning_), {});
    remarks_->setObjectName("remarks");
    remarks_->setAccessibleName(tr("Problems and notes"));
    remarks_->setWordWrap(true);
    remarks_->setSelectionMode(QAbstractItemView::NoSelection);
    remarks_->setFixedHeight(fontMetrics().height() * 9 / 2);

    QVBoxLayout* column = columnLayout(this, 12, 8);
    column->addLayout(makeTimesRow());
    column->addWidget(pages_, 1);
    column->addWidget(remarks_);
    column->addLayout(makeLastRow());
    resize(QSize(1040, 720).boundedTo(screen()->availableSize() - QSize(20, 60)));

    connect(&morning_, &Morning::changed, this, &NewDayDialog::showOutcome);
    connect(pages_, &QTabWidget::currentChanged, this, [this] {
        commitPendingEdit();
        pages_->currentWidget()->setFocus();
    });
    roll();
    pages_->currentWidget()->setFocus();
}

// The pages refer to the morning, which would otherwise go before them.
NewDayDialog::~NewDayDialog() {
    morning_.disconnect(this);
    pages_->disconnect(this);
    delete pages_;
}

QLayout* NewDayDialog::makeTimesRow() {
    const CellText text(morning_.yesterday(), true);
    start_ = new CellEditor(momentColumn(), text, this);
    start_->setObjectName("start");
    start_->setFrame(true);
    start_->setFixedWidth(fontMetrics().averageCharWidth() * 25);
    start_->setText(text.exact(momentColumn(), morning_.start()));
    extension_->setToolTip(tr("How much later than the old schedule the new one ends"));
    connect(start_, &QLineEdit::textChanged, this, &NewDayDialog::roll);
    connect(extension_, &QDoubleSpinBox::valueChanged, this, [this] {
        extensionChosen_ = true;
        roll();
    });
    QHBoxLayout* row = rowLayout(nullptr, 0, 6);
    addLabelled(row, morning_.yesterday().start ? tr("&New start") : tr("&New start, in hours"), start_);
    addLabelled(row, tr("E&xtend the end by"), extension_);
    row->addWidget(span_, 1);
    return row;
}

QLayout* NewDayDialog::makeLastRow() {
    firmHours_->setValue(settings::firmHours.valueOr(usualFirmHours));
    firmHours_->setToolTip(tr("Runs and deliveries that start in these hours keep their places, and move as little as "
                              "they must"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    solve_ = buttons->addButton(tr("&Solve the new day"), QDialogButtonBox::AcceptRole);
    solve_->setObjectName("accept");
    solve_->setDefault(true);
    connect(buttons, &QDialogButtonBox::accepted, this, &NewDayDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    QHBoxLayout* row = rowLayout(nullptr, 0, 6);
    addLabelled(row, tr("Keep &firm the next"), firmHours_);
    row->addStretch();
    row->addWidget(buttons);
    return row;
}

double NewDayDialog::firmHours() const {
    return firmHours_->value();
}

void NewDayDialog::commitPendingEdit() {
    for (EntryPage* page : pages_->findChildren<EntryPage*>()) {
        page->commitPendingEdit();
    }
}

void NewDayDialog::roll() {
    refusal_.clear();
    try {
        const schema::Value typed = CellText(morning_.yesterday(), true).parse(momentColumn(), start_->text());
        if (schema::isEmpty(typed)) {
            throw Refusal(tr("The new start is needed."));
        }
        const double start = std::get<double>(typed);
        const double extension = extensionChosen_ ? extension_->value() : morning_.usualExtension(start);
        morning_.rollTo(start, extension);
        const QSignalBlocker quiet(extension_);
        extension_->setValue(extension);
    } catch (const Refusal& refusal) {
        refusal_ = refusal.reason;
        showOutcome();
    }
}

void NewDayDialog::showOutcome() {
    const plant::Scenario& today = morning_.today();
    const QString hours = QLocale().toString(today.horizon, 'g', 5);
    const QString span =
        today.start ? tr("From %1 to %2, which is %3 h.")
                          .arg(qs(plant::describeHour(today, 0)), qs(plant::describeHour(today, today.horizon)), hours)
                    : tr("The new horizon is %1 h.").arg(hours);
    span_->setText(refusal_.isEmpty() ? span : QString());

    const auto entered = [this](Morning::Kind kind) {
        return std::ranges::count_if(morning_.readings(kind),
                                     [](const Reading& each) { return !each.typed.isEmpty(); });
    };
    int page = 0;
    for (const auto& [title, count] :
         {std::pair(tr("1. &Gauges"), entered(Morning::Kind::Gauges)),
          {tr("2. &Analyses"), entered(Morning::Kind::Analyses)},
          {tr("3. &Orders"), std::ssize(orderChanges(morning_.planned().scenario, today))}}) {
        pages_->setTabText(page++, count > 0 ? tr("%1 (%2)").arg(title).arg(count) : title);
    }

    std::vector<Remark> remarks{{refusal_, Tone::Bad}, {notice_, Tone::Warning}};
    std::ranges::copy(morning_.remarks(), std::back_inserter(remarks));
    remarks_->clear();
    for (const auto& [text, tone] : remarks) {
        if (!text.isEmpty()) {
            (new QListWidgetItem((tone == Tone::Bad ? "⚠ " : "") + text, remarks_))->setForeground(theme().of(tone));
        }
    }
    remarks_->setVisible(remarks_->count() > 0);
    solve_->setEnabled(refusal_.isEmpty() && morning_.isSound());
}

void NewDayDialog::accept() {
    commitPendingEdit();
    extension_->interpretText();
    firmHours_->interpretText();
    if (solve_->isEnabled()) {
        settings::firmHours.set(firmHours());
        QDialog::accept();
    }
}

// Enter ends a cell or a field. One too many must not start the solve.
void NewDayDialog::keyPressEvent(QKeyEvent* event) {
    const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (!enter || qobject_cast<QPushButton*>(focusWidget()) != nullptr) {
        QDialog::keyPressEvent(event);
    }
}

} // namespace blendwright::ui::editors
