#pragma once

#include <QWidget>

class QListWidget;
class QTextBrowser;

namespace blendwright::ui {

/// A window on the pages of docs/, which are compiled into the program. It opens at the user guide.
class Manual : public QWidget {
    Q_OBJECT
public:
    explicit Manual(QWidget* parent = nullptr);

private:
    void openLink(const QUrl& link);
    void typeset();

    QListWidget* contents_;
    QTextBrowser* page_;
};

} // namespace blendwright::ui
