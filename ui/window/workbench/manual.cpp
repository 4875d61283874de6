#include "ui/window/workbench/manual.h"

#include "ui/common/theme.h"
#include "ui/common/widgets.h"

#include <QDesktopServices>
#include <QFile>
#include <QLineEdit>
#include <QListWidget>
#include <QPushButton>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

namespace blendwright::ui {
namespace {

constexpr int manualPictureWidth = 760;
const char* const userGuide = "qrc:/docs/user-guide.md";

/// Screenshots are larger than the page, and Qt would neither fit them to it nor scale them smoothly.
class ManualPage : public QTextBrowser {
public:
    QVariant loadResource(int type, const QUrl& name) override {
        if (type != QTextDocument::ImageResource) {
            return QTextBrowser::loadResource(type, name);
        }
        QImage image(":/docs/images/" + name.fileName());
        const double scale = devicePixelRatio();
        image =
            image.scaledToWidth(qRound(std::min(image.width(), manualPictureWidth) * scale), Qt::SmoothTransformation);
        image.setDevicePixelRatio(scale);
        return image;
    }
};

/// A heading as GitHub writes it in a link.
QString anchorOf(const QString& heading) {
    QString anchor = heading.toLower().replace(' ', '-');
    return anchor.removeIf([](QChar each) { return !each.isLetterOrNumber() && each != '-'; });
}

void ruleTables(const QTextDocument& document) {
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format = table->format();
            format.setBorderCollapse(true);
            format.setBorder(1);
            format.setBorderBrush(theme().border);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setCellSpacing(0);
            format.setCellPadding(4);
            format.setTopMargin(6);
            format.setBottomMargin(8);
            table->setFormat(format);
        }
    }
}

} // namespace

Manual::Manual(QWidget* parent) : QWidget(parent, Qt::Window), contents_(new QListWidget), page_(new ManualPage) {
    setWindowTitle(tr("Manual"));
    resize(1080, 680);
    auto* home = new QPushButton(tr("User guide"));
    auto* search = new QLineEdit;
    search->setPlaceholderText(tr("Find, then Enter"));
    search->setAccessibleName(tr("Find"));
    contents_->setAccessibleName(tr("Contents"));
    contents_->setFixedWidth(230);
    contents_->setSpacing(2);
    contents_->setWordWrap(true);
    contents_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    page_->setAccessibleName(tr("Page"));
    page_->setOpenLinks(false);
    page_->setFont(scaledFont(font(), 1.12));
    page_->document()->setDocumentMargin(18);
    auto* side = columnLayout(nullptr, 0, 6);
    side->addWidget(home);
    side->addWidget(search);
    side->addWidget(contents_);
    auto* layout = rowLayout(this, 8, 8);
    layout->addLayout(side);
    layout->addWidget(page_, 1);

    connect(home, &QPushButton::clicked, this, [this] { openLink(QUrl(userGuide)); });
    connect(page_, &QTextBrowser::anchorClicked, this, &Manual::openLink);
    connect(contents_, &QListWidget::currentTextChanged, this,
            [this](const QString& heading) { page_->scrollToAnchor(anchorOf(heading)); });
    connect(search, &QLineEdit::returnPressed, this, [this, search] {
        if (!page_->find(search->text())) {
            page_->moveCursor(QTextCursor::Start);
            page_->find(search->text());
        }
    });
    openLink(QUrl(userGuide));
}

void Manual::openLink(const QUrl& link) {
    const QUrl target = page_->source().resolved(link);
    if (target.scheme() != "qrc") {
        QDesktopServices::openUrl(target);
    } else if (QFile::exists(':' + target.path())) {
        page_->setSource(target.adjusted(QUrl::RemoveFragment), QTextDocument::MarkdownResource);
        typeset();
        page_->scrollToAnchor(target.fragment());
    }
}

void Manual::typeset() {
    const QSignalBlocker quiet(contents_);
    contents_->clear();
    ruleTables(*page_->document());
    for (QTextBlock block = page_->document()->begin(); block.isValid(); block = block.next()) {
        QTextBlockFormat format = block.blockFormat();
        if (format.headingLevel() > 0) {
            QTextCursor cursor(block);
            format.setTopMargin(20);
            format.setBottomMargin(6);
            cursor.setBlockFormat(format);
            QTextCharFormat named;
            named.setAnchor(true);
            named.setAnchorNames({anchorOf(block.text())});
            cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
            cursor.mergeCharFormat(named);
            auto* entry = new QListWidgetItem(block.text(), contents_);
            entry->setFont(scaledFont(font(), 1, format.headingLevel() < 3 ? QFont::DemiBold : QFont::Normal));
        }
    }
}

} // namespace blendwright::ui
