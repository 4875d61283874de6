#include "ui/editors/importing/reading_form.h"

#include "io/limits.h"
#include "io/spreadsheet/worksheet.h"
#include "io/text/encoding.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"

#include <QCheckBox>
#include <QComboBox>
#include <QSpinBox>

namespace blendwright::ui::editors {
namespace {

std::optional<char> chosenMark(const QComboBox& box) {
    const QString mark = box.currentData().toString();
    return mark.isEmpty() ? std::nullopt : std::optional(mark.front().toLatin1());
}

QString markText(const std::optional<char>& mark) {
    return mark.value_or(0) != 0 ? QString(QChar(*mark)) : QString();
}

QString dateOrderText(const std::optional<io::DateOrder>& order) {
    if (!order) {
        return {};
    }
    return order == io::DateOrder::DayFirst ? "day" : "month";
}

void chooseOrAdd(QComboBox& box, const QString& value) {
    if (!value.isEmpty() && box.findData(value) < 0) {
        box.addItem(value, value);
    }
    box.setCurrentIndex(value.isEmpty() ? 0 : box.findData(value));
}

void showGuess(QComboBox& box, const QString& guess) {
    if (box.currentIndex() == 0) {
        const int known = box.findData(guess);
        box.setItemText(0, guess.isEmpty() ? ReadingForm::tr("Automatic")
                                           : ReadingForm::tr("Auto: %1").arg(known > 0 ? box.itemText(known) : guess));
    }
}

} // namespace

ReadingForm::ReadingForm(QWidget* parent)
    : QWidget(parent), headerRow_(new QSpinBox), ignoreUnits_(new QCheckBox(tr("Ignore"))) {
    rowLayout(this, 0, 10);
    QList<std::pair<QString, QString>> encodings;
    for (const std::string_view name : io::usualEncodings()) {
        encodings.emplace_back(qs(std::string(name)), qs(std::string(name)));
    }
    // NOLINTBEGIN(cppcoreguidelines-prefer-member-initializer): they need the layout
    sheet_ = addChoice("sheet", tr("&Sheet"), {});
    encoding_ = addChoice("encoding", tr("&Encoding"), encodings);
    separator_ = addChoice("separator", tr("Se&parator"),
                           {{tr("Comma"), ","}, {tr("Semicolon"), ";"}, {tr("Tab"), "\t"}, {tr("Bar"), "|"}});
    decimalMark_ = addChoice("decimalMark", tr("&Numbers"), {{"1,234.5", "."}, {"1.234,5", ","}});
    dateOrder_ = addChoice("dateOrder", tr("&Dates"), {{tr("Day first"), "day"}, {tr("Month first"), "month"}});
    // NOLINTEND(cppcoreguidelines-prefer-member-initializer)
    headerRow_->setRange(0, static_cast<int>(io::mostRows));
    headerRow_->setKeyboardTracking(false);
    addField("headerRow", tr("&Header row"), headerRow_);
    ignoreUnits_->setToolTip(tr("Take the figures as they are and convert none, whatever unit the table states"));
    addField("ignoreUnits", tr("&Units"), ignoreUnits_);
    connect(headerRow_, &QSpinBox::valueChanged, this, &ReadingForm::changed);
    connect(ignoreUnits_, &QCheckBox::toggled, this, &ReadingForm::changed);
}

void ReadingForm::addField(const char* name, const QString& label, QWidget* field) {
    auto* group = new QWidget;
    QLabel* caption = mutedLabel(label);
    caption->setBuddy(field);
    field->setObjectName(name);
    QVBoxLayout* column = columnLayout(group, 0, 2);
    column->addWidget(caption);
    column->addWidget(field);
    layout()->addWidget(group);
}

QComboBox* ReadingForm::addChoice(const char* name, const QString& label,
                                  const QList<std::pair<QString, QString>>& entries) {
    auto* box = new QComboBox;
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    box->addItem(tr("Automatic"));
    for (const auto& [text, value] : entries) {
        box->addItem(text, value);
    }
    addField(name, label, box);
    connect(box, &QComboBox::currentIndexChanged, this, &ReadingForm::changed);
    return box;
}

io::ImportOptions ReadingForm::options() const {
    io::ImportOptions options;
    options.sheet = sheet_->currentData().toString().toStdString();
    options.read.encoding = encoding_->currentData().toString().toStdString();
    options.read.separator = chosenMark(*separator_);
    options.read.decimalMark = chosenMark(*decimalMark_);
    options.read.ignoreUnits = ignoreUnits_->isChecked();
    if (dateOrder_->currentIndex() > 0) {
        options.read.dateOrder =
            dateOrder_->currentData() == "day" ? io::DateOrder::DayFirst : io::DateOrder::MonthFirst;
    }
    if (headerRow_->value() > 0) {
        options.headerRow = static_cast<std::size_t>(headerRow_->value());
    }
    return options;
}

void ReadingForm::setOptions(const io::ImportOptions& options) {
    const QSignalBlocker quiet(this);
    chooseOrAdd(*sheet_, qs(options.sheet));
    chooseOrAdd(*encoding_, qs(options.read.encoding));
    chooseOrAdd(*separator_, markText(options.read.separator));
    chooseOrAdd(*decimalMark_, markText(options.read.decimalMark));
    chooseOrAdd(*dateOrder_, dateOrderText(options.read.dateOrder));
    ignoreUnits_->setChecked(options.read.ignoreUnits);
    headerRow_->setValue(static_cast<int>(options.headerRow.value_or(0)));
}

void ReadingForm::showGuesses(const io::ImportPreview& preview) {
    for (const std::string& name : preview.sheets) {
        if (sheet_->findData(qs(name)) < 0) {
            sheet_->addItem(qs(name), qs(name));
        }
    }
    const bool workbook = sheet_->count() > 1;
    sheet_->parentWidget()->setVisible(workbook);
    encoding_->parentWidget()->setVisible(!workbook);
    separator_->parentWidget()->setVisible(!workbook);

    showGuess(*sheet_, qs(preview.sheet));
    showGuess(*encoding_, qs(preview.read.encoding));
    showGuess(*separator_, markText(preview.read.separator));
    showGuess(*decimalMark_, markText(preview.read.decimalMark));
    showGuess(*dateOrder_, dateOrderText(preview.read.dateOrder));
    if (headerRow_->value() == 0) {
        const QString found = preview.transposed && preview.headerRow > 0
                                  ? tr("Auto: column %1").arg(qs(io::columnLetters(preview.headerRow - 1)))
                                  : tr("Auto: %1").arg(preview.headerRow);
        headerRow_->setSpecialValueText(preview.headerRow > 0 ? found : tr("Automatic"));
    }
}

} // namespace blendwright::ui::editors
