#pragma once

#include "ui/document/document.h"

#include <QWidget>

class QLabel;
class QPushButton;

namespace blendwright::ui::editors {

/// A line above the sheets that offers the next step towards certified tanks: to certify them where spec steps need
/// it, and to estimate the analyses that are lacking. It is hidden while there is nothing to offer.
class CertifyOffer : public QWidget {
    Q_OBJECT
public:
    explicit CertifyOffer(Document& document, QWidget* parent = nullptr);

signals:
    void aboutToEdit();
    void estimated(const QString& note);
    void refused(const QString& reason);

private:
    void review();
    void take();

    Document& document_;
    QLabel* text_;
    QPushButton* button_;
};

} // namespace blendwright::ui::editors
