#include "ui/window/application/welcome_page.h"

#include "ui/common/icons.h"
#include "ui/common/text.h"
#include "ui/common/widgets.h"
#include "ui/session/samples.h"
#include "ui/window/commands/file_commands.h"

#include <QDir>
#include <QGridLayout>
#include <QPushButton>

namespace blendwright::ui {
namespace {

constexpr int cardTextWidth = 340;
constexpr int samplesAbreast = 2;
constexpr int recentFilesShown = 4;

QPushButton* card(const QString& title, const QString& detail, int lines) {
    auto* button = new QPushButton;
    button->setProperty("card", true);
    button->setAccessibleName(title);
    button->setAccessibleDescription(detail);
    button->setCursor(Qt::PointingHandCursor);
    button->setAutoDefault(true); // so that Enter presses it
    QLabel* heading = headingLabel({}, 1.1);
    heading->setText(heading->fontMetrics().elidedText(title, Qt::ElideMiddle, cardTextWidth));
    QLabel* text = mutedLabel();
    text->setText(text->fontMetrics().elidedText(detail, Qt::ElideRight, lines * cardTextWidth - (lines - 1) * 30));
    text->setAlignment(Qt::AlignTop);
    auto* layout = columnLayout(button, 10, 3);
    layout->addWidget(heading);
    layout->addWidget(text, 1);
    button->setFixedSize(cardTextWidth + 22,
                         24 + heading->sizeHint().height() + lines * text->fontMetrics().lineSpacing());
    return button;
}

QLayout* masthead() {
    auto* logo = new QLabel;
    logo->setPixmap(icon("blendwright").pixmap(QSize(60, 60), qApp->devicePixelRatio()));
    auto* words = columnLayout(nullptr);
    words->addWidget(headingLabel("Blendwright", 2.4));
    words->addWidget(mutedLabel(WelcomePage::tr("Gasoline recipes, blend runs and deliveries at the least cost, with "
                                                "proof of how near the best they are.")));
    auto* row = rowLayout(nullptr, 0, 16);
    row->addWidget(logo);
    row->addLayout(words, 1);
    return row;
}

} // namespace

WelcomePage::WelcomePage(FileCommands& files, QWidget* parent) : QScrollArea(parent), files_(files) {
    setFrameShape(QFrame::NoFrame);
    setWidgetResizable(true);
    setAccessibleName(tr("Welcome"));
}

void WelcomePage::showEvent(QShowEvent* /*event*/) {
    QPushButton* fresh = card(tr("New plant"), tr("Begin from a small template, and type or paste your own."), 1);
    QPushButton* open = card(tr("Open…"), tr("A project, workbook or JSON file. Or drop one here."), 1);
    connect(fresh, &QPushButton::clicked, &files_, &FileCommands::startNew);
    connect(open, &QPushButton::clicked, &files_, &FileCommands::askAndOpen);
    auto* own = columnLayout(nullptr, 0, 8);
    own->addWidget(headingLabel(tr("Your plant"), 1.2));
    own->addWidget(fresh);
    own->addWidget(open);
    addRecentFiles(own);
    own->addStretch();
    auto* tries = columnLayout(nullptr, 0, 8);
    addSamples(tries);
    tries->addStretch();

    auto* columns = rowLayout(nullptr, 0, 32);
    columns->addLayout(own);
    columns->addLayout(tries);
    auto* middle = columnLayout(nullptr, 0, 28);
    middle->addStretch(2);
    middle->addLayout(masthead());
    middle->addLayout(columns);
    middle->addStretch(3);
    auto* body = new QWidget;
    auto* centred = rowLayout(body, 16);
    centred->addStretch(1);
    centred->addLayout(middle);
    centred->addStretch(1);
    setWidget(body);
}

void WelcomePage::addSamples(QBoxLayout* column) {
    column->addWidget(headingLabel(tr("Solve a sample"), 1.2));
    auto* grid = new QGridLayout;
    column->addLayout(grid);
    for (const Sample& sample : samples()) {
        QPushButton* button = card(sample.title, sample.description, 6);
        button->setObjectName(sample.key);
        connect(button, &QPushButton::clicked, &files_, [this, key = sample.key] { files_.trySample(key); });
        grid->addWidget(button, grid->count() / samplesAbreast, grid->count() % samplesAbreast);
    }
}

void WelcomePage::addRecentFiles(QBoxLayout* column) {
    const QStringList recent = FileCommands::recentFiles().mid(0, recentFilesShown);
    if (!recent.isEmpty()) {
        column->addSpacing(10);
        column->addWidget(headingLabel(tr("Recent"), 1.2));
    }
    for (const QString& path : recent) {
        QPushButton* button = card(QFileInfo(path).fileName(), QDir::toNativeSeparators(QFileInfo(path).path()), 1);
        button->setToolTip(plainTip(path));
        connect(button, &QPushButton::clicked, &files_, [this, path] { files_.open(path); });
        column->addWidget(button);
    }
}

} // namespace blendwright::ui
