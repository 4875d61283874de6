#include "io/spreadsheet/xls_records.h"

#include "io/error.h"
#include "io/spreadsheet/compound_file.h"

#include <algorithm>

namespace blendwright::io {

XlsRecords::XlsRecords(std::string_view stream, std::size_t offset, std::string source)
    : stream_(stream), offset_(offset), source_(std::move(source)) {}

XlsRecordType XlsRecords::next() {
    constexpr std::size_t headSize = 4;
    const auto typeAhead = [&] { return static_cast<XlsRecordType>(littleEndian(stream_, offset_, 2)); };
    const XlsRecordType type = typeAhead();
    data_.clear();
    joints_.clear();
    at_ = 0;
    for (bool more = true; more;) {
        const std::size_t size = littleEndian(stream_, offset_ + 2, 2);
        if (offset_ + headSize + size > stream_.size()) {
            refuseAsDamaged();
        }
        data_ += stream_.substr(offset_ + headSize, size);
        offset_ += headSize + size;
        joints_.push_back(data_.size());
        more = typeAhead() == XlsRecordType::Continuation;
    }
    return type;
}

std::string_view XlsRecords::bytes(std::size_t count) {
    if (count > bytesLeft()) {
        refuseAsDamaged();
    }
    at_ += count;
    return std::string_view(data_).substr(at_ - count, count);
}

std::size_t XlsRecords::number(std::size_t size) {
    return littleEndian(bytes(size), 0, size);
}

std::u16string XlsRecords::characters(std::size_t count, bool wide) {
    std::u16string text;
    while (text.size() < count) {
        if (std::ranges::binary_search(joints_, at_)) {
            wide = (number(1) & 1U) != 0;
        }
        text += static_cast<char16_t>(number(wide ? 2 : 1));
    }
    return text;
}

void XlsRecords::refuseAsDamaged() const {
    throw InputError(source_ + ": the .xls workbook is damaged or cut off; save it again");
}

} // namespace blendwright::io
