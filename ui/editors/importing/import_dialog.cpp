#include "ui/editors/importing/import_dialog.h"

#include "io/tables/fields.h"
#include "studies/refresh/refresh.h"
#include "studies/refresh/source_list.h"
#include "ui/common/actions.h"
#include "ui/common/settings.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/editors/importing/outcome_panel.h"
#include "ui/editors/importing/preview_table.h"
#include "ui/editors/importing/reading_form.h"
#include "ui/editors/sheets/sheet_layout.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QPushButton>
#include <QSplitter>

namespace blendwright::ui::editors {
namespace {

/// A file of analyses, specs or rates seldom has those of the whole plant, and must not wipe out the others.
io::ImportMode usualMode(const schema::Table& table) {
    const bool partial = table.id == schema::TableId::Supply || io::tables::matrixOf(table) != nullptr;
    return partial ? io::ImportMode::Update : io::ImportMode::Replace;
}

} // namespace

ImportDialog::ImportDialog(Document& document, io::ImportSource source, QWidget* parent)
    : QDialog(parent), document_(document), source_(std::move(source)), table_(new QComboBox), mode_(new QComboBox),
      reading_(new ReadingForm), rows_(new PreviewTable), panel_(new OutcomePanel),
      remember_(new QCheckBox(tr("&Keep this file for Refresh"))), outcome_(plainLabel()) {
    setWindowTitle(tr("Import from %1").arg(qs(source_.name)));
    remember_->setObjectName("remember");
    remember_->setToolTip(tr("The scenario remembers the file and these settings, to read it again another day"));
    remember_->setChecked(!source_.path.empty());
    auto* halves = new QSplitter(Qt::Vertical);
    halves->setChildrenCollapsible(false);
    halves->addWidget(rows_);
    halves->addWidget(panel_);
    halves->setSizes({1000, 1000});
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    import_ = buttons->addButton(tr("&Import"), QDialogButtonBox::AcceptRole); // NOLINT(*-prefer-member-initializer)
    import_->setObjectName("import");
    import_->setDefault(true);

    QVBoxLayout* column = columnLayout(this, 12, 10);
    column->addLayout(makeTargetRow());
    column->addWidget(reading_);
    column->addWidget(halves, 1);
    auto* last = new QHBoxLayout;
    last->addWidget(outcome_, 1);
    last->addWidget(remember_);
    last->addSpacing(12);
    last->addWidget(buttons);
    column->addLayout(last);
    remember_->setVisible(!source_.path.empty());
    resize(1080, 680);

    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ImportDialog::reject);
    connect(table_, &QComboBox::currentIndexChanged, this, &ImportDialog::recall);
    connect(mode_, &QComboBox::currentIndexChanged, this, &ImportDialog::tryImport);
    connect(reading_, &ReadingForm::changed, this, &ImportDialog::tryImport);
    // Queued, for the new preview replaces the drop-down that is signalling.
    connect(rows_, &PreviewTable::mapped, this, &ImportDialog::remap, Qt::QueuedConnection);
    connect(panel_, &OutcomePanel::problemChosen, this,
            [this](int place) { rows_->goTo(preview_.problems.at(static_cast<std::size_t>(place))); });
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

void ImportDialog::reviseSource(std::size_t place) {
    const plant::SourceFile& source = document_.scenario().sourceFiles.at(place);
    const io::ImportOptions kept = studies::importOptionsOf(source);
    revised_ = place;
    setWindowTitle(tr("How %1 is read").arg(qs(source_.name)));
    import_->setText(tr("&Keep these settings"));
    remember_->hide();
    const QSignalBlocker quietTable(table_);
    const QSignalBlocker quietMode(mode_);
    if (const schema::Table* held = io::tables::tableCalled(source.table)) {
        if (table_->findData(static_cast<int>(held->id)) < 0) { // the command line imports forms too
            table_->addItem(translated(held->title), static_cast<int>(held->id));
        }
        table_->setCurrentIndex(table_->findData(static_cast<int>(held->id)));
    }
    mode_->setCurrentIndex(static_cast<int>(kept.mode));
    reading_->setOptions(kept);
    mapping_.clear();
    for (const auto& [header, field] : kept.mapping) {
        mapping_[qs(header)] = qs(field);
    }
    tryImport();
}

QString ImportDialog::tableKey() const {
    return qs(std::string(table().key));
}

void ImportDialog::recall() {
    mapping_ = settings::importMapping(tableKey()).value();
    const QSignalBlocker quiet(mode_);
    const int usual = static_cast<int>(usualMode(table()));
    mode_->setCurrentIndex(std::clamp(settings::importMode(tableKey()).valueOr(usual), 0, mode_->count() - 1));
    tryImport();
    // A list of prices or gauges lacks the columns of whole rows, and can only be meant as an update.
    io::ImportOptions updating = options();
    updating.mode = io::ImportMode::Update;
    if (!preview_.scenario && options().mode == io::ImportMode::Replace &&
        io::previewImport(source_, document_.scenario(), table().id, updating).scenario) {
        mode_->setCurrentIndex(static_cast<int>(updating.mode));
        tryImport();
    }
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

io::ImportOptions ImportDialog::options() const {
    io::ImportOptions chosen = reading_->options();
    chosen.mode = static_cast<io::ImportMode>(mode_->currentIndex());
    for (auto entry = mapping_.cbegin(); entry != mapping_.cend(); ++entry) {
        chosen.mapping[entry.key().toStdString()] = entry.value().toString().toStdString();
    }
    return chosen;
}

void ImportDialog::tryImport() {
    const io::ImportOptions chosen = revised_ ? studies::asRepeated(options()) : options();
    preview_ = io::previewImport(source_, document_.scenario(), table().id, chosen);
    reading_->showGuesses(preview_);
    rows_->present(preview_);
    showOutcome();
}

void ImportDialog::showOutcome() {
    QStringList problems;
    for (const io::ImportProblem& problem : preview_.problems) {
        problems << inDialogWords(problem.text, source_.name);
    }
    QStringList notes;
    for (const std::string& note : preview_.notes) {
        notes << inDialogWords(note, source_.name);
    }
    const std::optional<plant::Scenario>& imported = preview_.scenario;
    panel_->present(imported ? studies::importChanges(document_.scenario(), *imported)
                             : std::vector<studies::ImportChange>(),
                    problems, notes);
    // A source's problems may be such as an earlier source will settle.
    import_->setEnabled(imported || revised_);
    outcome_->setText(imported ? tr("Rows: %1 added, %2 updated, %3 removed.")
                                     .arg(preview_.added)
                                     .arg(preview_.updated)
                                     .arg(preview_.removed)
                               : tr("Nothing is imported until the problems are settled, here or in the source."));
    setTone(outcome_, imported ? Tone::Plain : Tone::Bad);
}

void ImportDialog::accept() {
    const bool done = attempt(this, tr("The file cannot be kept for Refresh."), [this] {
        if (revised_) {
            keepRevision(*revised_);
        } else if (preview_.scenario) {
            importRows(*preview_.scenario);
        }
    });
    if (done && import_->isEnabled()) {
        QDialog::accept();
    }
}

void ImportDialog::importRows(plant::Scenario imported) {
    if (remember_->isChecked()) {
        studies::remember(imported.sourceFiles, studies::sourceFileOf(source_, table().id, options(), preview_));
    }
    document_.edit(tr("Import %1").arg(translated(table().title)),
                   [&](plant::Scenario& scenario) { scenario = std::move(imported); });
    settings::importMapping(tableKey()).set(mapping_);
    if (table_->isEnabled()) {
        settings::importMode(tableKey()).set(mode_->currentIndex());
    }
}

void ImportDialog::keepRevision(std::size_t place) {
    const plant::SourceFile old = document_.scenario().sourceFiles.at(place);
    plant::SourceFile revised = studies::sourceFileOf(source_, table().id, options(), preview_);
    revised.digest = old.digest;
    if (revised != old) {
        revised.digest.reset(); // it has not yet been read in this way
    }
    document_.edit(tr("Change how %1 is read").arg(qs(source_.name)),
                   [&](plant::Scenario& scenario) { scenario.sourceFiles[place] = revised; });
}

} // namespace blendwright::ui::editors
