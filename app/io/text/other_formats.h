#pragma once

#include <string>
#include <string_view>

namespace blendwright::io {

/// Throws an InputError that says what the file is, if it is of a kind that is often taken for a table or a model but
/// is not read: a web page, a web archive, an XML spreadsheet, a PDF, or a model in MPS format.
void refuseOtherFormat(std::string_view bytes, const std::string& source);

} // namespace blendwright::io
