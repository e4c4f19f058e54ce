"""Python's values as the engine's readers take them: text, lists, maps and files in memory."""

import datetime
import json
import math
import numbers
import os
from collections.abc import Iterable, Mapping
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from bidwidth._errors import InputError

Plain: TypeAlias = "None | str | list[Plain] | dict[str, Plain]"

_DEEPEST = 64


def _scalar_text(value: object) -> str | None:
    """How a scenario spells the value, or None if it is not a scalar."""
    if isinstance(value, bool | np.bool_):
        return "true" if value else "false"
    if isinstance(value, datetime.timedelta | np.timedelta64):
        return f"{_scalar_text(pd.Timedelta(value).total_seconds())} s"
    if isinstance(value, datetime.date) and not isinstance(value, datetime.datetime):
        return value.isoformat()
    if isinstance(value, datetime.date | np.datetime64):
        moment = pd.Timestamp(value)
        place = str(moment.tzinfo)
        # The offset fixes the instant, and the place says when clocks change.
        is_a_place = "/" in place and place.replace("/", "").replace("_", "").isalpha()
        return moment.isoformat() + (f"[{place}]" if is_a_place else "")
    if isinstance(value, str | numbers.Number):
        # pandas turns whole numbers into floats wherever a column has a gap.
        return str(value).removesuffix(".0") if isinstance(value, numbers.Real) else str(value)
    return os.fspath(value) if isinstance(value, os.PathLike) else None


def _is_missing(value: object) -> bool:
    is_nan = isinstance(value, float | np.floating) and math.isnan(value)
    return is_nan or value is None or value is pd.NA or value is pd.NaT


def _node_name(node: object) -> str:
    """A node of a grid is a tuple, and is named as Python prints it."""
    if isinstance(node, tuple):
        return f"({', '.join(map(_node_name, node))})"
    text = _scalar_text(node)
    return str(node) if text is None else text


def _terminals_text(nodes: Iterable[object]) -> str:
    names = (_node_name(node).replace("\\", "\\\\").replace('"', '\\"') for node in nodes)
    return " ".join(f'"{name}"' for name in names)


def _has_labelled_rows(frame: pd.DataFrame, key: str) -> bool:
    """Whether an index without a name says anything. Integers do only where they name nodes."""
    if not pd.api.types.is_integer_dtype(frame.index):
        return True
    if not all(map(pd.api.types.is_numeric_dtype, frame.dtypes)):
        return False
    rows, columns = set(map(str, frame.index)), set(map(str, frame.columns))
    return rows <= columns if key == "matrix_file" else rows == columns


def _cells_of(column: "pd.Series[Any]") -> Iterable[object]:
    """pandas keeps days as their midnights, which another column may give a time."""
    if pd.api.types.is_datetime64_dtype(column) and column.equals(column.dt.normalize()):
        return list(column.dt.date)
    return list(column.array)


def _table_text(frame: pd.DataFrame, key: str, name_of_an_index: str) -> str:
    def cell(value: Any, column: object) -> str:
        if _is_missing(value):
            return ""
        if isinstance(value, set | frozenset):
            raise InputError(f"the column {column}: a set has no first node; use a list")
        is_a_list = isinstance(value, list | tuple | np.ndarray)
        if is_a_list and str(column).lower() == "terminals":
            return _terminals_text(value)
        return _node_name(value)

    if frame.index.names == [None] and _has_labelled_rows(frame, key):
        # A named index becomes a column, which the reader either uses or mentions in a note.
        frame = frame.rename_axis(name_of_an_index)
    if any(name is not None and name not in frame.columns for name in frame.index.names):
        frame = frame.reset_index()
    columns = [[cell(value, name) for value in _cells_of(column)] for name, column in frame.items()]
    text = pd.DataFrame(dict(enumerate(columns)), dtype=object)
    return text.to_csv(index=False, header=list(map(str, frame.columns)), lineterminator="\n")


def is_a_graph(value: object) -> bool:
    """Whether the value is a NetworkX graph. NetworkX need not be installed."""
    return hasattr(value, "is_multigraph")


def named(graph: Any, name: object) -> Any:
    """A copy of the graph with that name."""
    copy = graph.copy()
    copy.name = str(name)
    return copy


def _graph_text(graph: Any) -> str:
    """As node-link JSON, with a line for each node and link. A node is known by its key."""

    def usable(value: object) -> object:
        if isinstance(value, Mapping):
            return {_node_name(key): usable(inner) for key, inner in value.items()}
        if isinstance(value, list | tuple | set | np.ndarray):
            return [usable(item) for item in value]
        return None if _is_missing(value) else _scalar_text(value)

    def lines(items: Iterable[Mapping[str, object]]) -> str:
        return ",\n".join(json.dumps(usable(item), ensure_ascii=False) for item in items)

    nodes = lines(
        {**facts, "id": _node_name(node), "name": None, "label": None}
        for node, facts in graph.nodes(data=True)
    )
    # The reader leaves loops out, which would move the positions of the links after them.
    has_loops = any(source == target for source, target in graph.edges())
    edges = lines(
        ({"link_id": position} if has_loops else {})
        | {**facts, "source": _node_name(source), "target": _node_name(target)}
        for position, (source, target, facts) in enumerate(graph.edges(data=True))
    )
    return (
        f'{{"directed": {json.dumps(graph.is_directed())}, '
        f'"graph": {lines([{"demands": graph.graph.get("demands")}])},\n'
        f'"nodes": [\n{nodes}],\n"edges": [\n{edges}]}}\n'
    )


class Converter:
    """Makes values plain. A graph or a DataFrame becomes a file in `files`."""

    def __init__(self) -> None:
        self.files: dict[str, str] = {}

    def plain(self, value: Any, name: str, key: str = "", depth: int = 0) -> Plain:
        """`name` is for messages, and `key` is the scenario key that the value stands under."""
        if depth > _DEEPEST:
            raise InputError(f"{name.partition('[')[0]}: it is nested more than {_DEEPEST} deep")
        if value is None:
            return None
        if isinstance(value, tuple) and key in ("source", "target", "from", "to", "node", "id"):
            return _node_name(value)
        if (text := _scalar_text(value)) is not None:
            return text
        if isinstance(value, pd.DataFrame):
            has_bids = key in ("bidders", "forecast")
            text = _table_text(value, key, "index" if has_bids else "")
            path = self._add_file("DataFrame", f"{key or 'table'}.csv", text)
            return {"file": path} if has_bids else path
        if is_a_graph(value):
            stem = str(value.name).replace("/", "-") or "graph"
            return self._add_file("graph", f"{stem}.json", _graph_text(value))
        if isinstance(value, Mapping):
            return {
                _node_name(inner): self.plain(
                    item, f"{name}[{inner!r}]", str(inner).rpartition(".")[2], depth + 1
                )
                for inner, item in value.items()
                if not (key == "bidders" and _is_missing(item))  # a gap in a DataFrame's records
            }
        if isinstance(value, Iterable) and not isinstance(value, bytes | set | frozenset):
            of_items = "node" if key in ("terminals", "nodes") else key
            return [
                self.plain(item, f"{name}[{place}]", of_items, depth + 1)
                for place, item in enumerate(value)
            ]
        raise InputError(
            f"{name}: expected text, a number, a list or a dict, not a {type(value).__name__}"
        )

    def _add_file(self, kind: str, name: str, text: str) -> str:
        number = 1 + sum(path.startswith(f"<{kind}") for path in self.files)
        path = f"<{kind}{f' {number}' if number > 1 else ''}>/{name}"
        self.files[path] = text
        return path
