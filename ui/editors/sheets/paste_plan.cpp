#include "ui/editors/sheets/paste_plan.h"

#include "ui/common/text.h"
#include "ui/editors/sheets/headings.h"
#include "ui/editors/sheets/row_keys.h"

namespace blendwright::ui::editors {
namespace {

bool isBlankText(const QString& text) {
    return text.trimmed().isEmpty();
}

class PastePlanner {
    Q_DECLARE_TR_FUNCTIONS(PastePlanner)
public:
    PastePlanner(const SheetModel& model, Block block, const QRect& selection, std::function<bool(int, int)> isSelected)
        : model_(model), text_(model.cellText()), block_(std::move(block)), selection_(selection),
          isSelected_(std::move(isSelected)) {}

    PastePlan plan() {
        const bool rowHeadings = beginsWithRowHeadings();
        QStringList rowNames;
        for (QStringList& line : block_) {
            std::ranges::transform(line, line.begin(), unguardedText);
            if (rowHeadings) {
                rowNames << line.takeFirst();
            }
        }
        dropDerivedColumns();
        if (takeColumnHeadings() && rowHeadings) {
            rowNames.removeFirst();
        }
        if (rowHeadings) {
            placeByHeadings(rowNames);
        } else if (!hasKeys() || !placeByKeys()) {
            placeAtSelection();
        }
        plan_.note = notes_.join(' ');
        return std::move(plan_);
    }

private:
    /// A line of the block, and the row of the scenario that has its key.
    struct Match {
        int line = 0;
        QStringList key; ///< spelled as the sheet has it
        std::optional<schema::Row> row;
    };

    [[nodiscard]] std::vector<Line> allRows() const { return rowsOf(model_.scenario(), model_.sheet()); }

    [[nodiscard]] QStringList allRowTitles() const {
        QStringList titles;
        std::ranges::transform(allRows(), std::back_inserter(titles), &Line::title);
        return titles;
    }

    /// In a matrix or a form, whether the block's first column names the rows.
    [[nodiscard]] bool beginsWithRowHeadings() const {
        if (model_.kind() == SheetKind::List || block_.front().size() < 2) {
            return false;
        }
        const QStringList titles = allRowTitles();
        const auto isRow = [&](const QStringList& line) {
            return !headingsLike(titles, unguardedText(line.front())).isEmpty();
        };
        // A component may be called 92, but one limit of 92 among others does not make a column of names.
        const auto isWord = [](const QString& text) {
            return std::ranges::any_of(text, [](QChar c) { return c.isLetter(); });
        };
        // Tanks are often called by numbers, under a heading that is no property.
        const bool namesTanks = model_.sheet() == schema::TableId::TankQuality &&
                                columnsLike(model_.kind(), model_.columns(), block_.front().front()).isEmpty();
        return std::ranges::any_of(block_,
                                   [&](const QStringList& line) { return isWord(line.front()) && isRow(line); }) ||
               (block_.size() > 1 && isWord(block_.front().back()) &&
                (isBlankText(block_.front().front()) || (namesTanks && isRow(block_[1]))));
    }

    /// A lab's table has figures such as AKI too, which are worked out here.
    void dropDerivedColumns() {
        const bool analyses =
            model_.sheet() == schema::TableId::Quality || model_.sheet() == schema::TableId::TankQuality;
        QStringList derived;
        for (const plant::Property& property : model_.scenario().properties) {
            if (analyses && block_.size() > 1 && property.isDerived()) {
                derived << qs(property.name);
            }
        }
        QStringList dropped;
        for (qsizetype across = block_.front().size() - 1; across >= 0 && block_.front().size() > 1; --across) {
            const QString heading = block_.front()[across];
            const bool mayNameRow = across == 0 && model_.kind() == SheetKind::List;
            if (!mayNameRow && !headingsLike(derived, heading).isEmpty() &&
                columnsLike(model_.kind(), model_.columns(), heading).isEmpty()) {
                dropped.prepend(heading);
                for (QStringList& line : block_) {
                    line.removeAt(across);
                }
            }
        }
        if (!dropped.isEmpty()) {
            notes_ << tr("Left out, as worked out from other properties: %1.").arg(someOf(dropped));
        }
    }

    /// Settles the sheet's column for each of the block's. True if its first line was headings, and is gone.
    bool takeColumnHeadings() {
        const std::vector<Line> known(model_.columns().begin(), model_.columns().begin() + model_.valueColumnCount());
        QList<int> named;
        for (const QString& text : std::as_const(block_.front())) {
            const int under = selection_.left() + static_cast<int>(columns_.size());
            columns_ << under;
            const QList<int> places = columnsLike(model_.kind(), known, text);
            const int place = places.contains(under) ? under : (places.size() == 1 ? places.front() : -1);
            if (place >= 0 && !named.contains(place)) {
                named << place;
            }
        }
        if (block_.size() < 2 || named.size() != columns_.size()) {
            return false;
        }
        if (named != columns_) {
            notes_ << tr("The columns were matched by their headings.");
        }
        columns_ = named;
        columnsAreNamed_ = true;
        block_.removeFirst();
        return true;
    }

    void requireRoom(int height, int width, bool heightFits = true) const {
        const bool tooWide = !columnsAreNamed_ && selection_.left() + width > model_.valueColumnCount();
        if (heightFits && !tooWide) {
            return;
        }
        QString reason = tr("A block of %1 × %2 cells (rows × columns) does not fit here.").arg(height).arg(width);
        if (tooWide && model_.kind() == SheetKind::List && model_.allFields().size() > model_.columns().size()) {
            reason += ' ' + tr("Some columns are hidden: show them with “More columns”, or paste the headings too.");
        }
        throw Refusal(reason);
    }

    void placeAtSelection() {
        const auto span = [](int selected, qsizetype size) {
            return selected % size == 0 ? selected : static_cast<int>(size);
        };
        const int height = span(selection_.height(), block_.size());
        const int width = span(columnsAreNamed_ ? 1 : selection_.width(), columns_.size());
        requireRoom(height, width, model_.kind() == SheetKind::List || selection_.top() + height <= model_.rowCount());
        const bool single = !columnsAreNamed_ && block_.size() == 1 && columns_.size() == 1;
        for (int down = 0; down < height; ++down) {
            const QStringList& line = block_[down % block_.size()];
            for (int across = 0; across < width; ++across) {
                const int column = columnsAreNamed_ ? columns_[across] : selection_.left() + across;
                if (!single || isSelected_(selection_.top() + down, column)) {
                    plan_.cells.push_back({selection_.top() + down, column, line[across % line.size()]});
                }
            }
        }
        if (const QString changes = identityChanges(model_, plan_.cells); !changes.isEmpty()) {
            notes_ << changes;
        }
    }

    /// A row's position on the screen, where it is brought if the filter hides it.
    int positionOf(const Line& row) {
        if (positions_.empty()) {
            for (const Line& shown : model_.rows()) {
                positions_.emplace(shown.part, static_cast<int>(positions_.size()));
            }
        }
        const auto [found, hidden] = positions_.emplace(row.part, static_cast<int>(positions_.size()));
        if (hidden) {
            plan_.revealed.push_back(row);
        }
        return found->second;
    }

    void placeValues(int line, int position) {
        for (int across = 0; across < columns_.size(); ++across) {
            if (columns_[across] >= keyColumnCount(model_)) {
                plan_.cells.push_back({position, columns_[across], block_[line][across]});
            }
        }
    }

    void noteRows(const QStringList& matched, const QStringList& added) {
        if (!matched.isEmpty()) {
            notes_ << tr("Pasted by name into %1.").arg(someOf(matched));
        }
        if (!plan_.revealed.empty()) {
            notes_ << tr("The filter was hiding %1 of these rows.").arg(plan_.revealed.size());
        }
        if (!added.isEmpty()) {
            notes_ << tr("Added as new: %1.").arg(someOf(added));
        }
    }

    void placeByHeadings(const QStringList& names) {
        requireRoom(static_cast<int>(block_.size()), static_cast<int>(columns_.size()));
        const std::vector<Line> rows = allRows();
        const QStringList titles = allRowTitles();
        QStringList matched;
        for (int line = 0; line < block_.size(); ++line) {
            if (isBlankText(names[line] + block_[line].join(QString()))) {
                continue;
            }
            const Line& row = rows[rowHeaded(rows, titles, names[line])];
            if (matched.contains(row.title)) {
                throw Refusal(tr("The block has “%1” twice.").arg(row.title));
            }
            matched << row.title;
            placeValues(line, positionOf(row));
        }
        noteRows(matched, {});
    }

    static std::size_t rowHeaded(const std::vector<Line>& rows, const QStringList& titles, const QString& name) {
        const auto whole =
            std::ranges::find_if(rows, [&](const Line& row) { return name == row.title + " (" + row.subtitle + ')'; });
        if (whole != rows.end()) {
            return static_cast<std::size_t>(whole - rows.begin());
        }
        const QList<int> places = headingsLike(titles, name);
        if (places.size() != 1) {
            throw Refusal(places.isEmpty() ? tr("This sheet has no row “%1”.").arg(name)
                                           : tr("“%1” fits more than one row.").arg(name));
        }
        return static_cast<std::size_t>(places.front());
    }

    /// Whether the block says which row each line is for. The blender of a grade may be left to the selection.
    [[nodiscard]] bool hasKeys() const {
        const int last = keyColumnCount(model_) - 1;
        const qsizetype across = columns_.indexOf(last);
        return across >= 0 && (columns_.contains(0) || (namesTheRow(model_, last) && model_.recordCount() > 0)) &&
               std::ranges::any_of(block_, [&](const QStringList& line) { return !isBlankText(line[across]); });
    }

    [[nodiscard]] const schema::Column& keyColumn(int column) const {
        return model_.description(model_.index(0, column));
    }

    [[nodiscard]] QStringList keyOf(const schema::Row& row) const {
        QStringList key(keyColumnCount(model_) - 1, qs(schema::nameOf(model_.scenario(), row.owner())));
        return key << text_.exact(keyColumn(keyColumnCount(model_) - 1), schema::get(model_.scenario(), {row, 0}));
    }

    [[nodiscard]] QString keyCell(int line, int column, const TypedNameMatcher& names) const {
        const qsizetype across = columns_.indexOf(column);
        if (across < 0) {
            const int under = std::min(selection_.top() + line, model_.recordCount() - 1);
            return model_.index(under, column).data(Qt::EditRole).toString();
        }
        const QString& typed = block_[line][across];
        const schema::Column& about = keyColumn(column);
        if (isBlankText(typed)) {
            throw Refusal(tr("Line %1 of the block has nothing under %2.").arg(line + 1).arg(translated(about.title)));
        }
        return namesTheRow(model_, column) ? names.find(typed).value_or(typed.trimmed())
                                           : text_.exact(about, text_.parse(about, typed));
    }

    [[nodiscard]] std::vector<Match> keysOfLines() const {
        std::vector<TypedNameMatcher> finders;
        for (int column = 0; column < keyColumnCount(model_); ++column) {
            schema::Column about = keyColumn(column);
            about.refersTo = about.type == schema::Type::Name ? model_.sheet() : about.refersTo;
            finders.emplace_back(text_.choices(about));
        }
        std::vector<Match> matches;
        for (int line = 0; line < block_.size(); ++line) {
            if (!std::ranges::all_of(block_[line], isBlankText)) {
                matches.push_back({line});
                for (const TypedNameMatcher& names : finders) {
                    matches.back().key << keyCell(line, static_cast<int>(matches.back().key.size()), names);
                }
            }
        }
        return matches;
    }

    [[nodiscard]] std::optional<schema::Row> rowUnder(int line) const {
        const auto position = static_cast<std::size_t>(selection_.top()) + static_cast<std::size_t>(line);
        return position < model_.rows().size() ? std::optional(model_.rows()[position].part.row) : std::nullopt;
    }

    void findRows(std::vector<Match>& matches) const {
        QHash<QStringList, QList<schema::Row>> rows;
        for (const Line& row : allRows()) {
            rows[keyOf(row.part.row)] << row.part.row;
        }
        QSet<QString> seen;
        for (Match& match : matches) {
            const QList<schema::Row> found = rows.value(match.key);
            const auto under = rowUnder(match.line);
            if (under && found.contains(*under)) {
                match.row = under;
            } else if (found.size() > 1) {
                throw Refusal(tr("“%1” fits more than one row.").arg(labelOf(match)));
            } else if (found.size() == 1) {
                match.row = found.front();
            }
            const QString identity = match.row
                                         ? QStringLiteral("%1\n%2").arg(match.row->places[0]).arg(match.row->places[1])
                                         : looseKey(match.key);
            if (seen.contains(identity)) {
                throw Refusal(tr("The block has “%1” twice.").arg(labelOf(match)));
            }
            seen << identity;
        }
    }

    static QString looseKey(const QStringList& key) {
        return (key.size() > 1 ? key.front() : QString()) + '\t' + TypedNameMatcher::loose(key.back());
    }

    [[nodiscard]] QString labelOf(const Match& match) const {
        const bool timed = !namesTheRow(model_, keyColumnCount(model_) - 1);
        return timed ? tr("%1 from %2").arg(match.key.front(), match.key.back()) : match.key.join(" › ");
    }

    /// Whether new names are meant to replace those under them. With figures beside it a new name is a new thing,
    /// which must not inherit another's qualities, specs or piping; nothing hangs on an order.
    [[nodiscard]] bool overwrites(const std::vector<Match>& matches) const {
        if (columns_.size() == 1) {
            return std::ranges::all_of(
                matches, [&](const Match& match) { return !match.row || match.row == rowUnder(match.line); });
        }
        return model_.sheet() == schema::TableId::Orders &&
               std::ranges::none_of(matches, [](const Match& match) { return match.row.has_value(); });
    }

    /// False if the block is to go in at the selection after all.
    bool placeByKeys() {
        requireRoom(static_cast<int>(block_.size()), static_cast<int>(columns_.size()));
        std::vector<Match> matches = keysOfLines();
        findRows(matches);
        if (overwrites(matches)) {
            return false;
        }
        QStringList matched;
        bool displaced = false;
        for (const Match& match : matches) {
            displaced = displaced || match.row != rowUnder(match.line);
            if (match.row) {
                matched << labelOf(match);
                placeValues(match.line, positionOf({{*match.row}}));
            }
        }
        QStringList added;
        int position = model_.recordCount() + static_cast<int>(plan_.revealed.size());
        for (const Match& match : matches) {
            if (!match.row) {
                added << labelOf(match);
                for (int column = 0; column < match.key.size(); ++column) {
                    plan_.cells.push_back({position, column, match.key[column]});
                }
                placeValues(match.line, position++);
            }
        }
        if (plan_.cells.empty()) {
            notes_ << tr("Nothing has changed: the sheet already has %1.").arg(someOf(matched));
        } else if (displaced || !added.isEmpty()) {
            noteRows(matched, added);
        }
        return true;
    }

    const SheetModel& model_;
    CellText text_;
    Block block_;
    QRect selection_;
    std::function<bool(int, int)> isSelected_;
    QList<int> columns_; ///< the sheet's column for each of the block's
    bool columnsAreNamed_ = false;
    std::map<Slot, int> positions_;
    QStringList notes_;
    PastePlan plan_;
};

} // namespace

PastePlan planPaste(const SheetModel& model, Block block, const QRect& selection,
                    const std::function<bool(int row, int column)>& isSelected) {
    return PastePlanner(model, std::move(block), selection, isSelected).plan();
}

} // namespace blendwright::ui::editors
