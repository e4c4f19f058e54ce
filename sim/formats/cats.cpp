#include "sim/formats/text/documents.hpp"
#include "sim/formats/text/lines.hpp"
#include "sim/formats/text/scalars.hpp"
#include "sim/model/limits.hpp"

#include <map>

namespace bidwidth {
namespace {

struct CatsBid {
    Value offer;
    std::optional<std::uint64_t> dummy;
};

CatsBid read_cats_bid(const std::vector<Value>& words, std::uint64_t goods) {
    if (words.size() < 4 || words.back().text() != "#")
        words.front().reject("syntax", "a bid is its number, its price, its goods and a closing #");
    CatsBid bid;
    std::vector<Value> bundle;
    for (const Value& word : std::span{words}.subspan(2, words.size() - 3)) {
        const std::uint64_t good = read_whole({word, "a good"}, 0, ~std::uint64_t{0});
        if (good < goods) {
            bundle.push_back(Value::text(std::to_string(good), word.where()));
        } else if (std::exchange(bid.dummy, good)) {
            word.reject("two_dummies",
                        "this bid has two dummy goods, so it is not one bidder's XOR bid");
        }
    }
    const Location& where = words.front().where();
    bid.offer = Value::map(
        {entry("bundle", Value::list(std::move(bundle), where)), entry("value", words[1])}, where);
    return bid;
}

} // namespace

bool looks_like_cats(std::string_view text) {
    constexpr std::size_t head_bytes = 20'000;
    const std::string head = lower_case(text.substr(0, head_bytes));
    for (const std::string_view line : split(head, '\n')) {
        const std::string_view words = trimmed(line);
        if (words.empty() || words.starts_with('%')) continue;
        return words.starts_with("goods") &&
               parse_number(words.substr(std::string_view{"goods"}.size()));
    }
    return false;
}

CatsAuction read_cats(const TextFile& file, Notes& notes) {
    std::map<std::string, std::uint64_t> header;
    std::vector<std::vector<Value>> offers;
    std::map<std::uint64_t, std::size_t> bidder_of_dummy;
    std::uint64_t bids = 0;
    std::uint64_t parts = 0;
    std::vector<Value> words;
    for (LineScanner lines{file, "%"}; lines.next(words);) {
        const std::string key = lower_case(words.front().text());
        if (words.size() == 2 && bids == 0 && (key == "goods" || key == "bids" || key == "dummy")) {
            header[key] =
                read_whole({words[1], key}, 0, key == "goods" ? limits::nodes : limits::bidders);
            continue;
        }
        ++bids;
        parts += words.size();
        if (parts > limits::values)
            words.front().reject("limit", "more than the limit of {} values", limits::values);
        CatsBid bid = read_cats_bid(words, header["goods"]);
        const std::size_t bidder =
            bid.dummy ? bidder_of_dummy.try_emplace(*bid.dummy, offers.size()).first->second
                      : offers.size();
        if (bidder == offers.size()) offers.emplace_back();
        offers[bidder].push_back(std::move(bid.offer));
    }
    if (header["bids"] != bids)
        add_note(notes, file.start, "wrong_count", "the header says {} bids, and there are {}",
                 header["bids"], bids);

    std::vector<Value> goods;
    for (std::uint64_t good = 0; good < header["goods"]; ++good)
        goods.push_back(Value::text(std::to_string(good), file.start));
    std::vector<Value> bidders;
    for (std::vector<Value>& own : offers) {
        const Location where = own.front().where();
        bidders.push_back(
            own.size() == 1
                ? own.front()
                : Value::map({entry("xor", Value::list(std::move(own), where))}, where));
    }
    return {Value::list(std::move(goods), file.start), Value::list(std::move(bidders), file.start)};
}

} // namespace bidwidth
