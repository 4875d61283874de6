#include "ui/editors/importing/import_dialog.h"

#include "ui/common/settings.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/editors/importing/preview_table.h"
#include "ui/editors/importing/reading_form.h"
#include "ui/editors/sheets/sheet_layout.h"

#include <QComboBox>
#include <QDialogButtonBox>
#include <QListWidget>
#include <QPushButton>
#include <QRegularExpression>

namespace blendwright::ui::editors {
namespace {

/// The readers name the command line's flag that settles a doubt. Here the dialog's fields do that.
QString withoutFlags(const std::string& message) {
    static const QRegularExpression flag(QStringLiteral(R"( \(--[a-z][^()]*\))"));
    return qs(message).remove(flag);
}

} // namespace

ImportDialog::ImportDialog(Document& document, io::ImportSource source, QWidget* parent)
    : QDialog(parent), document_(document), source_(std::move(source)), table_(new QComboBox), mode_(new QComboBox),
      reading_(new ReadingForm), rows_(new PreviewTable), messages_(new QListWidget), outcome_(plainLabel()) {
    setWindowTitle(tr("Import from %1").arg(qs(source_.name)));
    messages_->setObjectName("messages");
    messages_->setAccessibleName(tr("Problems and notes"));
    messages_->setWordWrap(true);
    messages_->setMaximumHeight(fontMetrics().height() * 6);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole); // NOLINT(*-prefer-member-initializer)
    import_->setObjectName("import");
    import_->setDefault(true);

    QVBoxLayout* column = columnLayout(this, 12, 10);
    column->addLayout(makeTargetRow());
    column->addWidget(reading_);
    column->addWidget(rows_, 1);
    column->addWidget(messages_);
    auto* last = new QHBoxLayout;
    last->addWidget(outcome_, 1);
    last->addWidget(buttons);
    column->addLayout(last);
    resize(960, 600);

    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ImportDialog::reject);
    connect(table_, &QComboBox::currentIndexChanged, this, &ImportDialog::recall);
    connect(mode_, &QComboBox::currentIndexChanged, this, &ImportDialog::tryImport);
    connect(reading_, &ReadingForm::changed, this, &ImportDialog::tryImport);
    // Queued, for the new preview replaces the drop-down that is signalling.
    connect(rows_, &PreviewTable::mapped, this, &ImportDialog::remap, Qt::QueuedConnection);
    connect(messages_, &QListWidget::currentRowChanged, this, [this](int row) {
        if (row >= 0 && row < std::ssize(preview_.problems)) {
            rows_->goTo(preview_.problems[static_cast<std::size_t>(row)]);
        }
    });
    recall();
}

QLayout* ImportDialog::makeTargetRow() {
    for (const schema::TableId sheet : allSheets()) {
        if (kindOf(sheet) != SheetKind::Form) {
            table_->addItem(translated(schema::table(sheet).title), static_cast<int>(sheet));
        }
    }
    table_->setObjectName("table");
    table_->setMaxVisibleItems(table_->count());
    table_->setCurrentIndex(
        std::max(0, table_->findData(static_cast<int>(sheetOf(io::guessTable(source_, document_.scenario()))))));
    mode_->setObjectName("mode");
    // In the order of io::ImportMode.
    mode_->addItems(
        {tr("Replace its rows with these"), tr("Append these rows"), tr("Update rows by name, and add the others")});
    auto* row = new QHBoxLayout;
    for (const auto& [text, box] : {std::pair(tr("Into the &table"), table_), std::pair(tr("Ho&w"), mode_)}) {
        QLabel* label = plainLabel(text);
        label->setBuddy(box);
        row->addWidget(label);
        row->addWidget(box);
        row->addSpacing(12);
    }
    row->addStretch();
    return row;
}

const schema::Table& ImportDialog::table() const {
    return schema::table(static_cast<schema::TableId>(table_->currentData().toInt()));
}

void ImportDialog::confineTo(schema::TableId table, io::ImportMode mode) {
    table_->setCurrentIndex(table_->findData(static_cast<int>(table)));
    table_->setEnabled(false);
    mode_->setCurrentIndex(static_cast<int>(mode));
}

QString ImportDialog::tableKey() const {
    return qs(std::string(table().key));
}

void ImportDialog::recall() {
    mapping_ = settings::importMapping(tableKey()).value();
    const QSignalBlocker quiet(mode_);
    mode_->setCurrentIndex(std::clamp(settings::importMode(tableKey()).value(), 0, mode_->count() - 1));
    tryImport();
}

void ImportDialog::remap(const QString& header, const QString& field) {
    for (const io::ImportColumn& column : preview_.columns) {
        if (!field.isEmpty() && qs(column.field) == field) {
            mapping_[qs(column.header)] = QString(); // a field takes one column
        }
    }
    mapping_[header] = field;
    tryImport();
}

void ImportDialog::tryImport() {
    io::ImportOptions options = reading_->options();
    options.mode = static_cast<io::ImportMode>(mode_->currentIndex());
    for (auto entry = mapping_.cbegin(); entry != mapping_.cend(); ++entry) {
        options.mapping[entry.key().toStdString()] = entry.value().toString().toStdString();
    }
    preview_ = io::previewImport(source_, document_.scenario(), table().id, options);
    reading_->showGuesses(preview_);
    rows_->present(preview_);
    listMessages();

    const bool ready = preview_.scenario.has_value();
    import_->setEnabled(ready);
    outcome_->setText(ready ? tr("Rows: %1 added, %2 updated, %3 removed.")
                                  .arg(preview_.added)
                                  .arg(preview_.updated)
                                  .arg(preview_.removed)
                            : tr("Nothing is imported until the problems are settled, here or in the source."));
    setTone(outcome_, ready ? Tone::Plain : Tone::Bad);
}

void ImportDialog::listMessages() {
    messages_->clear();
    for (const io::ImportProblem& problem : preview_.problems) {
        (new QListWidgetItem(QStringLiteral("⚠ ") + withoutFlags(problem.text), messages_))->setForeground(theme().bad);
    }
    for (const std::string& note : preview_.notes) {
        messages_->addItem(withoutFlags(note));
    }
    messages_->setVisible(messages_->count() > 0);
}

void ImportDialog::accept() {
    if (const auto& imported = preview_.scenario) {
        const plant::Scenario& result = *imported;
        document_.edit(tr("Import %1").arg(translated(table().title)),
                       [&](plant::Scenario& scenario) { scenario = result; });
        settings::importMapping(tableKey()).set(mapping_);
        if (table_->isEnabled()) {
            settings::importMode(tableKey()).set(mode_->currentIndex());
        }
        QDialog::accept();
    }
}

} // namespace blendwright::ui::editors
