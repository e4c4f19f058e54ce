#include "sim/python/native/conversions.hpp"

#include "sim/plugin/answer.hpp"
#include "sim/plugin/holds.hpp"
#include "sim/plugin/rule.hpp"

#include <nlohmann/json.hpp>

namespace bidwidth::python {
namespace {

using Json = nlohmann::json;

py::object owned(PyObject* result) {
    if (result == nullptr) throw py::error_already_set{};
    return py::reinterpret_steal<py::object>(result);
}

std::string_view type_name_of(py::handle object) {
    return Py_TYPE(object.ptr())->tp_name;
}

bool is_a_collection(py::handle object) {
    return PyList_Check(object.ptr()) != 0 ||
           (!py::isinstance<py::str>(object) && !py::isinstance<py::dict>(object) &&
            py::isinstance<py::iterable>(object));
}

/// An item of the wrong type becomes text or an empty list, so that AnswerReader refuses it.
Json scalar_of(py::handle item) {
    if (item.is_none()) return nullptr;
    if (py::isinstance<py::str>(item)) return bytes_of(item);
    if (py::isinstance<py::bool_>(item)) return item.cast<bool>();
    if (!py::isinstance<py::float_>(item) && PyLong_Check(item.ptr()) == 0 && is_a_collection(item))
        return Json::array();
    if (PyIndex_Check(item.ptr()) != 0) {
        const Py_ssize_t whole = PyNumber_AsSsize_t(item.ptr(), nullptr);
        if (whole == -1 && PyErr_Occurred() != nullptr) throw py::error_already_set{};
        if (whole < 0) return whole;
        if (whole < PY_SSIZE_T_MAX) return static_cast<std::uint64_t>(whole);
    }
    if (PyNumber_Check(item.ptr()) != 0) return owned(PyNumber_Float(item.ptr())).cast<double>();
    return fmt::format("a {}", type_name_of(item));
}

Json links_of(py::handle route) {
    if (!is_a_collection(route)) return scalar_of(route);
    Json links = Json::array();
    for (const py::handle link : route) links.push_back(scalar_of(link));
    return links;
}

/// An attribute of an Award or a Hold. Throws PluginFault if the user passed something else.
py::object part_of(py::handle owner, const char* name, std::string_view kind) {
    PyObject* const part = PyObject_GetAttrString(owner.ptr(), name);
    if (part != nullptr) return owned(part);
    PyErr_Clear();
    throw PluginFault{"wrong_type", "it gave a {} in place of a bidwidth.{}", type_name_of(owner),
                      kind};
}

void add_routes(py::handle owner, std::string_view kind, Json& json) {
    json["route"] = links_of(part_of(owner, "route", kind));
    if (const py::object backup = part_of(owner, "backup_route", kind); !backup.is_none())
        json["backup_route"] = links_of(backup);
}

Json holds_of(py::handle holds) {
    if (!is_a_collection(holds)) return "no list";
    Json list = Json::array();
    for (const py::handle hold : holds) {
        Json& one = list.emplace_back();
        for (const char* const key : {"first_round", "last_round", "start", "finish"})
            one[key] = scalar_of(part_of(hold, key, "Hold"));
        add_routes(hold, "Hold", one);
    }
    return list;
}

} // namespace

std::string bytes_of(py::handle text) {
    return py::bytes{owned(PyUnicode_AsEncodedString(text.ptr(), "utf-8", "surrogateescape"))};
}

py::str to_str(std::string_view bytes) {
    return owned(PyUnicode_DecodeUTF8(bytes.data(), static_cast<Py_ssize_t>(bytes.size()),
                                      "surrogateescape"));
}

Value value_of(py::handle plain, const std::string& name) {
    const Location where = Location::of_option(name);
    if (plain.is_none()) return Value::nothing(where);
    if (py::isinstance<py::str>(plain)) return Value::text(bytes_of(plain), where);
    std::vector<Value> parts;
    const bool is_a_map = py::isinstance<py::dict>(plain);
    for (const py::handle item : plain) {
        const std::string inner = is_a_map ? fmt::format("{}[{}]", name, in_quotes(bytes_of(item)))
                                           : fmt::format("{}[{}]", name, parts.size());
        parts.push_back(value_of(item, inner));
        if (is_a_map) parts.push_back(value_of(py::object{plain[item]}, inner));
    }
    return is_a_map ? Value::map_of_pairs(std::move(parts), where)
                    : Value::list(std::move(parts), where);
}

std::optional<Field> field_of(py::handle plain, const std::string& name) {
    return plain.is_none() ? std::nullopt : std::optional{Field{value_of(plain, name), name}};
}

Json winner_of(py::handle award) {
    Json winner;
    add_routes(award, "Award", winner);
    winner["id"] = scalar_of(part_of(award, "id", "Award"));
    if (const py::object payment = part_of(award, "payment", "Award"); !payment.is_none())
        winner["payment"] = scalar_of(payment);
    if (const py::object holds = part_of(award, "holds", "Award"); !holds.is_none())
        winner["holds"] = holds_of(holds);
    return winner;
}

Sale read_awards(py::handle awards, const Round& round) {
    if (!is_a_collection(awards))
        throw PluginFault{
            "not_a_list",
            "its answer is a {}, and not a list of bidwidth.Award; [] refuses all bids",
            type_name_of(awards)};
    AnswerReader reader{round};
    for (const py::handle award : awards) reader.read(winner_of(award));
    return std::move(reader).sale();
}

LinkCosts<double> prices_of(py::handle prices, std::size_t links) {
    LinkCosts<double> costs(links, 1);
    if (prices.is_none()) return costs;
    const auto refuse = [](const std::string& cause) -> void {
        throw InputError{Location::of_option("prices"), "bad_prices", cause};
    };
    if (!is_a_collection(prices) || PySequence_Check(prices.ptr()) == 0)
        refuse(fmt::format("expected a list with a price for each link, not a {}",
                           type_name_of(prices)));
    // A copy, since converting a price may run code that changes a list.
    const py::tuple list = PyList_Check(prices.ptr()) == 0 && py::hasattr(prices, "tolist")
                               ? py::tuple{prices.attr("tolist")()}
                               : py::tuple{owned(PySequence_Tuple(prices.ptr()))};
    if (list.size() != links)
        refuse(fmt::format("expected one for each of the {} links, not {}", links, list.size()));
    for (const LinkId link : costs.ids()) {
        costs[link] =
            PyFloat_AsDouble(PyTuple_GET_ITEM(list.ptr(), static_cast<Py_ssize_t>(index_of(link))));
        if (costs[link] >= 0) continue;
        if (PyErr_Occurred() != nullptr) throw py::error_already_set{};
        refuse(fmt::format("link {} has the price {}; a price is 0 or more, and math.inf leaves "
                           "the link out",
                           index_of(link), costs[link]));
    }
    return costs;
}

py::list list_of(const Route& route) {
    py::list links{route.size()};
    for (std::size_t place = 0; place < route.size(); ++place)
        links[place] = index_of(route[place]);
    return links;
}

py::list list_of(const Schedule& schedule, Ticks period) {
    py::list holds;
    for (const auto& [time, route] : schedule) {
        const auto [first, last] = rounds_of(time, period);
        const py::object none = py::none{};
        holds.append(
            py::make_tuple(first, last ? py::int_{*last} : none, list_of(route), none,
                           Time::from_ticks(time.start).units(),
                           last ? py::float_{Time::from_ticks(time.finish).units()} : none));
    }
    return holds;
}

py::tuple mbps_of(const LinkBandwidths& rooms) {
    py::tuple numbers{rooms.size()};
    for (const LinkId link : rooms.ids()) numbers[index_of(link)] = rooms[link].mbps();
    return numbers;
}

} // namespace bidwidth::python
