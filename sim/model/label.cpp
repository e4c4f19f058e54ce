#include "sim/model/label.hpp"

#include <mutex>
#include <set>

namespace bidwidth {

Label::Label(std::string_view text) {
    if (text.empty()) return;
    static std::mutex mutex;
    static std::set<std::string, std::less<>> texts;
    const std::scoped_lock lock{mutex};
    const auto known = texts.find(text);
    text_ = known != texts.end() ? &*known : &*texts.emplace(text).first;
}

} // namespace bidwidth
