#include "ui/editors/importing/refresh_dialog.h"

#include "io/tables/fields.h"
#include "studies/refresh/source_list.h"
#include "ui/common/actions.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/editors/importing/import.h"
#include "ui/editors/importing/import_dialog.h"
#include "ui/editors/importing/outcome_panel.h"
#include "ui/editors/importing/source_table.h"

#include <QDialogButtonBox>
#include <QPushButton>
#include <QSplitter>

namespace blendwright::ui::editors {

RefreshDialog::RefreshDialog(Document& document, QWidget* parent, std::optional<io::schema::TableId> onlyTable)
    : QDialog(parent), document_(document), onlyTable_(onlyTable), files_(new SourceTable), panel_(new OutcomePanel),
      outcome_(plainLabel()) {
    setWindowTitle(tr("Refresh from source files"));
    outcome_->setObjectName("outcome");
    outcome_->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    apply_ = buttons->addButton(tr("&Refresh"), QDialogButtonBox::AcceptRole); // NOLINT(*-prefer-member-initializer)
    apply_->setObjectName("refresh");
    apply_->setDefault(true);

    auto* list = new QWidget;
    QVBoxLayout* listColumn = columnLayout(list, 0, 6);
    listColumn->addWidget(
        mutedLabel(tr("These files are read from the top down. Untick one to leave it out this time.")));
    listColumn->addWidget(files_, 1);
    listColumn->addLayout(makeTools());
    listColumn->addSpacing(6);
    auto* halves = new QSplitter(Qt::Vertical);
    halves->setChildrenCollapsible(false);
    halves->addWidget(list);
    halves->addWidget(panel_);
    halves->setSizes({700, 1000});
    QVBoxLayout* column = columnLayout(this, 12, 10);
    column->addWidget(halves, 1);
    auto* last = new QHBoxLayout;
    last->addWidget(outcome_, 1);
    last->addWidget(buttons);
    column->addLayout(last);
    resize(1080, 680);

    connect(buttons, &QDialogButtonBox::accepted, this, &RefreshDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &RefreshDialog::reject);
    connect(files_, &SourceTable::itemSelectionChanged, this, &RefreshDialog::enableTools);
    connect(panel_, &OutcomePanel::problemChosen, this,
            [this](int place) { files_->selectRow(rowsOfProblems_.at(static_cast<std::size_t>(place))); });
    // Queued, for the new list replaces the cell that is signalling.
    const auto tick = [this](int place, bool on) {
        const plant::SourceFile& source = sources().at(static_cast<std::size_t>(place));
        std::erase(leftOut_, source);
        leftOut_.insert(leftOut_.end(), on ? 0 : 1, source);
        readFiles();
    };
    connect(files_, &SourceTable::ticked, this, tick, Qt::QueuedConnection);
    readFiles();
    apply_->setFocus();
}

QLayout* RefreshDialog::makeTools() {
    QHBoxLayout* row = rowLayout(nullptr, 0, 6);
    QPushButton* add = addTool(row, "add", tr("&Import another…"), [this] { importChosenFile(document_, this); });
    toolsOfRow_ = {addTool(row, "revise", tr("&How it is read…"), [this] { revise(); }),
                   addTool(row, "locate", tr("&Locate…"), [this] { locate(); }),
                   addTool(row, "forget", tr("&Forget"), [this] { forget(); }),
                   addTool(row, "up", tr("Move &up"), [this] { shift(-1); }),
                   addTool(row, "down", tr("Move &down"), [this] { shift(1); })};
    row->addStretch();
    addTool(row, "again", tr("Read a&gain"), [] {})->setToolTip(tr("After you have mended or saved a file"));
    if (onlyTable_) {
        for (QPushButton* button : QList{add} + toolsOfRow_.last(2)) {
            button->hide();
        }
    }
    return row;
}

QPushButton* RefreshDialog::addTool(QBoxLayout* row, const char* name, const QString& text,
                                    const std::function<void()>& act) {
    auto* button = new QPushButton(text);
    button->setObjectName(name);
    button->setAutoDefault(false);
    connect(button, &QPushButton::clicked, this, [this, act] {
        attempt(this, tr("The file cannot be read."), act);
        readFiles();
    });
    row->addWidget(button);
    return button;
}

const std::vector<plant::SourceFile>& RefreshDialog::sources() const {
    return document_.scenario().sourceFiles;
}

bool RefreshDialog::isOffered(const plant::SourceFile& source) const {
    return !onlyTable_ || io::tables::tableCalled(source.table) == &io::schema::table(*onlyTable_);
}

std::size_t RefreshDialog::chosen() const {
    return static_cast<std::size_t>(files_->currentRow());
}

void RefreshDialog::readFiles() {
    std::set<std::size_t> skipped;
    for (std::size_t place = 0; place < sources().size(); ++place) {
        if (!isOffered(sources()[place]) || std::ranges::count(leftOut_, sources()[place]) > 0) {
            skipped.insert(place);
        }
    }
    refresh_ = studies::refresh(document_.scenario(), skipped);
    files_->present(sources(), refresh_.outcomes);
    for (std::size_t place = 0; place < sources().size(); ++place) {
        files_->setRowHidden(static_cast<int>(place), !isOffered(sources()[place]));
    }
    apply_->setEnabled(refresh_.scenario && skipped.size() < sources().size());
    showOutcome();
    if (!rowsOfProblems_.empty() && files_->selectedItems().isEmpty()) {
        files_->selectRow(rowsOfProblems_.front());
    }
    enableTools();
}

void RefreshDialog::showOutcome() {
    QStringList problems;
    QStringList notes;
    rowsOfProblems_.clear();
    bool doubtful = false;
    for (std::size_t place = 0; place < sources().size(); ++place) {
        const studies::SourceOutcome& outcome = refresh_.outcomes[place];
        const bool missing = outcome.state == studies::SourceOutcome::State::Missing;
        for (const std::string& problem : outcome.problems) {
            problems << (missing ? tr("%1. Locate it, forget it, or untick it.").arg(qs(problem))
                                 : inDialogWords(problem));
            rowsOfProblems_.push_back(static_cast<int>(place));
        }
        if (outcome.bringsBackOldFigures) {
            doubtful = true;
            notes.prepend(tr("%1 is as it was when last read, so it undoes what was edited or rolled since. Untick it "
                             "to keep that.")
                              .arg(fileNameOf(sources()[place])));
        }
        for (const std::string& note : outcome.notes) {
            notes << inDialogWords(note);
        }
    }
    panel_->present(refresh_.changes, problems, notes);
    outcome_->setText(summary());
    setTone(outcome_, !refresh_.scenario ? Tone::Bad : doubtful ? Tone::Warning : Tone::Plain);
}

QString RefreshDialog::summary() const {
    using State = studies::SourceOutcome::State;
    if (refresh_.outcomes.empty()) {
        return tr("This scenario has no source files yet. Import a file, and it is kept here with its settings.");
    }
    if (!refresh_.scenario) {
        return tr("Nothing is refreshed until the problems are settled, or their files are unticked.");
    }
    const auto filesThatAre = [this](State state) {
        return std::ranges::count(refresh_.outcomes, state, &studies::SourceOutcome::state);
    };
    return tr("Files: %1 changed, %2 unchanged. Changes to the scenario: %3.")
        .arg(filesThatAre(State::Changed))
        .arg(filesThatAre(State::Unchanged))
        .arg(refresh_.changes.size());
}

void RefreshDialog::enableTools() {
    for (QPushButton* button : std::as_const(toolsOfRow_)) {
        button->setEnabled(files_->currentRow() >= 0 && !files_->selectedItems().isEmpty());
    }
}

void RefreshDialog::revise() {
    ImportDialog dialog(document_, sourceOfFile(qs(sources().at(chosen()).file)), this);
    dialog.reviseSource(chosen());
    dialog.exec();
}

void RefreshDialog::locate() {
    const QString name = fileNameOf(sources().at(chosen()));
    if (const QString path = askTableFile(this, tr("Where is %1 now?").arg(name)); !path.isEmpty()) {
        document_.edit(tr("Locate %1").arg(name), [&](plant::Scenario& scenario) {
            studies::relocate(scenario.sourceFiles, chosen(), toPath(path));
        });
    }
}

void RefreshDialog::forget() {
    document_.edit(tr("Forget %1").arg(fileNameOf(sources().at(chosen()))), [&](plant::Scenario& scenario) {
        scenario.sourceFiles.erase(scenario.sourceFiles.begin() + files_->currentRow());
    });
    files_->clearSelection();
}

void RefreshDialog::shift(int rows) {
    const int to = files_->currentRow() + rows;
    if (to >= 0 && to < files_->rowCount()) {
        document_.edit(tr("Reorder the source files"), [&](plant::Scenario& scenario) {
            std::swap(scenario.sourceFiles.at(chosen()), scenario.sourceFiles.at(static_cast<std::size_t>(to)));
        });
        files_->selectRow(to);
    }
}

void RefreshDialog::accept() {
    if (const std::optional<plant::Scenario>& refreshed = refresh_.scenario) {
        const plant::Scenario& result = *refreshed;
        document_.edit(tr("Refresh"), [&](plant::Scenario& scenario) { scenario = result; });
        QDialog::accept();
    }
}

} // namespace blendwright::ui::editors
