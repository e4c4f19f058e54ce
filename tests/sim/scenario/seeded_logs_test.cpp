// Random logs, written as people and their programs save them.
#include "sim/formats/text/dates.hpp"
#include "support/checks.hpp"
#include "support/networks.hpp"
#include "support/scenarios.hpp"

using namespace test;

namespace {

using Cells = std::vector<Strings>;

const Strings sites{"Ada", "New York", "Zürich", "Łódź"};

struct SeededLog {
    Dice dice;
    std::string separator = pick({",", ";", "\t", "|"});
    bool has_decimal_commas = separator != "," && sometimes();
    std::string date_form =
        pick({"2031-05-{0:02} {1:02}:00", "2031-05-{0:02}T{1:02}:00:00", "{0}.5.2031 {1}:00",
              "{0}/05/2031 {1:02}:00", "5/{0}/31 {1}:00", "{0} May 2031 {1}:00"});
    std::string units =
        pick({"in the cells", "in the heading", "in a column", "in a row", "nowhere"});
    Strings header;
    Cells rows;
    Cells meant; ///< for each row: source, target, Mb/s, value, and the three times in hours

    explicit SeededLog(int seed) : dice(seed) {
        header = {pick({"source", "From", "SRC", "Source node"}),
                  pick({"target", "To", "DESTINATION"}),
                  pick({"demand", "Bandwidth", "RATE"}) +
                      (units == "in the heading" ? pick({" (Gbps)", "_gbps", " in Gb/s"}) : ""),
                  pick({"value", "Value (EUR)"}),
                  pick({"arrival", "Submitted at", "Order date"}),
                  pick({"start", "Planned start"}),
                  pick({"End", "until", "end_time"}),
                  "Remarks"};
        if (units == "in a column") header.push_back(pick({"Unit", "units"}));
        for (int row = dice.between(2, 6); row > 0; --row) add_row();
    }

    bool sometimes() { return dice.between(0, 2) == 0; }
    std::string pick(const Strings& options) {
        return options.at(dice.between(0, static_cast<int>(options.size()) - 1));
    }

    void add_row() {
        const int from = dice.between(0, 3);
        const int to = (from + dice.between(1, 3)) % 4;
        const int mbps = 250 * dice.between(1, 20);
        const double value = dice.between(1, 40'000) / 8.0;
        std::array<int, 3> hours{dice.between(0, 400)};
        for (const int next : {1, 2}) hours.at(next) = hours.at(next - 1) + dice.between(1, 100);
        const auto number = [&](double amount) {
            std::string text = fmt::format("{}", amount);
            if (has_decimal_commas) std::ranges::replace(text, '.', ',');
            return text;
        };
        const Strings spellings{"ADA", "new york", "Zu\u0308rich", "ŁÓDŹ"};
        Strings& cells = rows.emplace_back(Strings{
            (sometimes() ? spellings : sites).at(from), sites.at(to),
            units == "nowhere" ? number(mbps)
                               : number(mbps / 1000.0) + (units == "in the cells" ? " Gbps" : ""),
            number(value)});
        meant.push_back(
            {sites.at(from), sites.at(to), std::to_string(mbps), fmt::format("{}", value)});
        for (const int hour : hours) {
            cells.push_back(fmt::format(fmt::runtime(date_form), 1 + (hour / 24), hour % 24));
            meant.back().push_back(std::to_string(hour));
        }
        cells.push_back(pick({"", "call first", "a, b; c"}));
        if (units == "in a column") cells.emplace_back("Gbps");
    }

    /// The same `layout` gives the same title, empty rows and total.
    std::string text(const Cells& cells, int layout) const {
        Dice extras(layout);
        const auto line = [&](const Strings& row) {
            std::string all;
            for (const std::string& cell : row)
                all += (cell.find(separator) != std::string::npos ? '"' + cell + '"' : cell) +
                       separator;
            return all.substr(0, all.size() - 1) + (extras.between(0, 4) == 0 ? "\n\n" : "\n");
        };
        std::string whole =
            extras.between(0, 1) == 0 ? "" : "Orders, by date\n" + line({"Exported", "2031-06-01"});
        whole += line(header);
        if (units == "in a row") whole += line({"", "", "Gbps", "EUR"});
        for (const Strings& row : cells) whole += line(row);
        return extras.between(0, 2) == 0 ? whole + line({"Total", "", "99", "9999"}) : whole;
    }
};

/// The rows in the form of `meant`, or the kind of the refusal.
std::variant<Cells, std::string> reading_of_log(const std::string& text) try {
    Reading reading;
    reading.files->add("log.csv", {Location::of_file("log.csv"), text});
    const Scenario scenario =
        read_scenario(
            parse_yaml({{},
                        "topology: {links: [{from: Ada, to: New York}, {from: Zürich, to: Łódź}]}\n"
                        "default_capacity: 1G\nbidders: {file: log.csv}"}),
            std::move(reading))
            .scenario;
    const NetworkMarket& market = *scenario.network();
    const Instant first_of_may = parse_date("2031-05-01", DateOrder::day_first).value().wall_clock;
    const auto hour_of = [&](std::optional<Time> time) {
        return time && market.dating
                   ? fmt::format("{}", time->units() +
                                           std::chrono::duration<double, std::ratio<3600>>{
                                               market.dating->origin - first_of_may}
                                               .count())
                   : "";
    };
    Cells rows(std::get<PackedBidders>(market.bidders).size());
    for (const Bidder& bidder : std::get<PackedBidders>(market.bidders)) {
        const Request& request = bidder.request;
        rows.at(std::stoul(bidder.name.substr(1))) = {
            market.topology.nodes[request.terminals[0]].name,
            market.topology.nodes[request.terminals[1]].name,
            fmt::format("{}", request.demand.mbps()),
            fmt::format("{}", request.value),
            hour_of(bidder.arrival),
            hour_of(bidder.earliest),
            hour_of(bidder.deadline)};
    }
    return rows;
} catch (const InputError& error) {
    return std::string{error.kind().name};
}

const Strings any_cells{"",
                        "7",
                        "2,5",
                        "2.5",
                        "1.500",
                        "1,500",
                        "1 500",
                        "3000000000",
                        "47969",
                        "NULL",
                        "Ada",
                        "ada",
                        "5 Gbps",
                        "Mbps",
                        "13/05/2031 08:00",
                        "05/13/2031 08:00",
                        "2031-05-29 08:00",
                        "2031-05-29T08:00Z",
                        "08:00",
                        "cancelled"};

} // namespace

TEST_SUITE_BEGIN("sim");

TEST_CASE("a seeded log is read as it was meant, unless no cell proves its marks or its order") {
    int read = 0;
    for (int seed = 0; seed < 300; ++seed) {
        const SeededLog log{seed};
        INFO(log.text(log.rows, seed));
        const auto reading = reading_of_log(log.text(log.rows, seed));
        if (const auto* const kind = std::get_if<std::string>(&reading)) {
            CHECK_MESSAGE(is_among(*kind, {"ambiguous_date", "ambiguous_number"}), *kind);
            continue;
        }
        CHECK(std::get<Cells>(reading) == log.meant);
        ++read;
    }
    CHECK(read > 280);
}

TEST_CASE("changing one cell of a log changes no other, unless it held the only proof") {
    int read = 0;
    for (int seed = 0; seed < 1500; ++seed) {
        SeededLog log{seed};
        const auto row =
            static_cast<std::size_t>(log.dice.between(0, static_cast<int>(log.rows.size()) - 1));
        const auto place = static_cast<std::size_t>(log.dice.between(0, 7));
        Cells changed = log.rows;
        changed[row][place] = log.pick(any_cells);
        INFO(log.text(changed, seed));
        auto reading = reading_of_log(log.text(changed, seed));
        auto* const cells = std::get_if<Cells>(&reading);
        if (cells == nullptr) continue;
        ++read;
        if (place < 7) cells->at(row).at(place) = log.meant[row][place];
        // A window that closes before the bid's own new arrival is cut at time 0.
        if (place == 4) cells->at(row) = log.meant[row];
        if (*cells == log.meant) continue;
        // Then the other rows by themselves must have had two readings.
        log.rows.erase(log.rows.begin() + static_cast<std::ptrdiff_t>(row));
        const auto alone = reading_of_log(log.text(log.rows, seed));
        CHECK((alone.index() == 1 && std::get<std::string>(alone).starts_with("ambiguous_")));
    }
    CHECK(read > 300);
}

TEST_CASE("changing one cell of an edge list changes no other link") {
    int read = 0;
    for (int seed = 0; seed < 400; ++seed) {
        SeededLog made{seed};
        made.header = {"from", "to", "capacity", "length", "Remarks"};
        made.units = "nowhere";
        const std::string mark = made.has_decimal_commas ? "," : ".";
        Cells rows{{"a", "b", "1" + mark + "500", "2" + mark + "5", "x"},
                   {"b", "c", "40", "1" + mark + "25", ""},
                   {"c", "d", "10G", "300", ""},
                   {"d", "e", "2" + mark + "250", "", ""}};
        const auto links = [&] {
            const ReadNetwork network = network_in(made.text(rows, seed));
            const std::string yaml = network.yaml.substr(network.yaml.find("links:"));
            const Words lines = split(yaml, '\n');
            return Strings{lines.begin() + 1, lines.end() - 1};
        };
        Strings before = links();
        const int row = made.dice.between(0, 3);
        rows.at(row).at(made.dice.between(0, 4)) = made.pick(any_cells);
        INFO(made.text(rows, seed));
        if (network_refusal(made.text(rows, seed)) != "accepted") continue;
        ++read;
        before.at(row) = links().at(row);
        CHECK(links() == before);
    }
    CHECK(read > 150);
}
