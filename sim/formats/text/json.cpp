#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/printable.hpp"

#include <nlohmann/json.hpp>

#include <array>
#include <sstream>

namespace bidwidth {
namespace {

class JsonBuilder final : public nlohmann::json_sax<nlohmann::json> {
public:
    JsonBuilder(const TextFile& file, std::streambuf& input)
        : lines_{file}, input_{&input}, open_(1) {}

    Value document() const { return open_.front().parts.front(); }

    bool null() override { return add(Value::nothing(here())); }
    bool boolean(bool flag) override { return add_text(flag ? "true" : "false"); }
    bool number_integer(std::int64_t number) override { return add_text(std::to_string(number)); }
    bool number_unsigned(std::uint64_t number) override { return add_text(std::to_string(number)); }
    bool number_float(double /*number*/, const std::string& text) override {
        return add_text(text);
    }
    bool string(std::string& text) override { return add_text(text); }
    bool key(std::string& text) override { return add_text(text); }
    bool binary(binary_t& /*bytes*/) override { return false; }
    bool start_object(std::size_t /*size*/) override { return open(); }
    bool start_array(std::size_t /*size*/) override { return open(); }
    bool end_object() override {
        return close(Value::map_of_pairs(std::move(open_.back().parts), open_.back().where));
    }
    bool end_array() override {
        return close(Value::list(std::move(open_.back().parts), open_.back().where));
    }

    bool parse_error(std::size_t offset, const std::string& token,
                     const nlohmann::detail::exception& /*error*/) override {
        throw InputError{lines_.at(offset - 1), "bad_json",
                         "not valid JSON near " + in_quotes(token) +
                             "; check its commas, brackets and quotes"};
    }

private:
    struct Open {
        Location where;
        std::vector<Value> parts;
    };

    /// The parser gives no positions, so this uses its offset in the stream.
    Location here() {
        return lines_.at(
            static_cast<std::size_t>(input_->pubseekoff(0, std::ios::cur, std::ios::in)) - 1);
    }
    bool add_text(const std::string& text) { return add(Value::text(text, here())); }
    bool add(Value value) {
        open_.back().parts.push_back(std::move(value));
        return true;
    }
    bool open() {
        check_nesting(open_.size(), here());
        open_.push_back({here(), {}});
        return true;
    }
    bool close(Value value) {
        open_.pop_back();
        return add(std::move(value));
    }

    LineIndex lines_;
    std::streambuf* input_;
    std::vector<Open> open_;
};

/// Python writes NaN and Infinity, which JSON lacks. Each becomes a string of the same length,
/// which preserves positions and is an error only if it is read as a number.
std::string with_python_numbers_quoted(std::string text) {
    constexpr std::array<std::array<std::string_view, 2>, 3> numbers{
        {{"NaN", R"("" )"}, {"Infinity", R"("inf"   )"}, {"-Infinity", R"("-inf"   )"}}};
    bool in_string = false;
    for (std::size_t next = 0; next < text.size(); ++next) {
        const char letter = text[next];
        if (letter == '"') in_string = !in_string;
        if (letter == '\\') ++next;
        if (in_string || (letter != 'N' && letter != 'I' && letter != '-')) continue;
        for (const auto& [word, quoted] : numbers) {
            if (!std::string_view{text}.substr(next).starts_with(word)) continue;
            text.replace(next, word.size(), quoted);
            next += word.size() - 1;
            break;
        }
    }
    return text;
}

} // namespace

Value parse_json(const TextFile& file) {
    check_markup_size(file, ",:[{");
    std::istringstream input{with_python_numbers_quoted(file.text)};
    JsonBuilder builder{file, *input.rdbuf()};
    constexpr bool skips_comments = true;
    nlohmann::json::sax_parse(input, &builder, nlohmann::json::input_format_t::json, true,
                              skips_comments);
    return builder.document();
}

std::string json_line(const Value& value) {
    const auto quoted = [](const std::string& text) -> std::string {
        return json_text(nlohmann::json(text));
    };
    if (value.is_nothing()) return "null";
    if (value.is_text()) {
        const nlohmann::json plain = nlohmann::json::parse(value.text(), nullptr, false);
        if (plain.is_number() || plain.is_boolean()) return plain.dump();
        // YAML also has numbers such as .5 and +2.
        const std::optional<double> number = parse_number(value.text());
        return number && !value.text().starts_with('0') ? nlohmann::json(*number).dump()
                                                        : quoted(value.text());
    }
    std::string parts;
    for (const Value& item : value.items()) parts += ',' + json_line(item);
    for (const auto& [key, inner] : value.entries()) {
        if (!inner.is_nothing()) parts += ',' + quoted(key.text()) + ':' + json_line(inner);
    }
    parts.erase(0, 1);
    return value.is_list() ? '[' + parts + ']' : '{' + parts + '}';
}

} // namespace bidwidth
