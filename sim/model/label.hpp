#pragma once

#include <functional>
#include <string>
#include <string_view>

namespace bidwidth {

/// A name that many bidders share, such as that of a class or a customer. Each text is kept once,
/// for the life of the process, so a label is as cheap to copy and compare as a pointer.
class Label {
public:
    /// The empty label.
    Label() = default;
    /// Thread-safe.
    explicit Label(std::string_view text);

    bool empty() const { return text_ == nullptr; }
    std::string_view text() const { return empty() ? std::string_view{} : *text_; }
    bool operator==(const Label&) const = default;

private:
    friend struct std::hash<Label>;

    const std::string* text_ = nullptr;
};

} // namespace bidwidth

template <>
struct std::hash<bidwidth::Label> {
    std::size_t operator()(bidwidth::Label label) const noexcept {
        return std::hash<const std::string*>{}(label.text_);
    }
};
