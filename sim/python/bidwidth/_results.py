"""Results, and their tables as DataFrames."""

import base64
import html
import json
import os
import sys
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from bidwidth import _native
from bidwidth._auction import Rule
from bidwidth._errors import InputError

_FIGURES_IN_A_NOTEBOOK = 4


def _column_of(kind: str, cells: bytearray, texts: list[str], zone: str) -> Any:
    if kind == "number":
        return np.frombuffer(cells, np.float64)
    whole = np.frombuffer(cells, np.int64)
    if kind == "count":
        return whole.view(np.uint64) if (whole < 0).any() else whole
    if kind == "text":
        return pd.Series(np.array([*texts, np.nan], dtype=object)[whole], dtype=str, copy=False)
    dates = pd.Series(whole.view("datetime64[us]"))
    return dates.dt.tz_localize("UTC").dt.tz_convert(zone) if kind == "instant" else dates


def frame_of(rows: Iterable[Mapping[str, Any]], columns: list[str] | None = None) -> pd.DataFrame:
    """From JSON objects. A figure that was not computed is NaN, as it is from a CSV file."""
    frame = pd.DataFrame(list(rows), columns=columns)
    return frame.astype({name: float for name in frame if frame[name].isna().all()})


@dataclass(frozen=True)
class Figure:
    """A figure of the report. A notebook draws it."""

    title: str
    caption: str = field(repr=False)
    svg: str = field(repr=False)

    def _repr_html_(self) -> str:
        # An image, since notebooks strip inline SVG or restyle it.
        image = base64.b64encode(self.svg.encode(errors="replace")).decode()
        return (
            '<figure style="display: inline-block; vertical-align: top; max-width: 480px; '
            f'margin: 0.5em"><img alt="{html.escape(self.title)}" '
            f'src="data:image/svg+xml;base64,{image}">'
            f"<figcaption><small>{html.escape(self.caption)}</small></figcaption></figure>"
        )


class Result:
    """The result of `run`. Its tables have the columns of the files in docs/results.md.

    Printed, it is the program's table. A notebook shows that table and the first figures.

    Attributes:
        mechanisms: By name, the copy of each Python mechanism as its last run left it.
    """

    def __init__(self, results: _native.Results, inputs: list[str]) -> None:
        self._results = results
        self._inputs = inputs
        self._tables: dict[str, pd.DataFrame] = {}
        self.mechanisms: dict[str, Rule] = {}

    def __repr__(self) -> str:
        return self._results.text().rstrip()

    def _repr_html_(self) -> str:
        table, figures = self._report
        shown = [figure._repr_html_() for figure in figures.values()][:_FIGURES_IN_A_NOTEBOOK]
        rest = html.escape(", ".join(list(figures)[_FIGURES_IN_A_NOTEBOOK:]))
        more = f"<p><small>Also in <code>.figures</code>: {rest}.</small></p>" if rest else ""
        return f"<div>{table}{''.join(shown)}{more}</div>"

    def __getstate__(self) -> dict[str, Any]:
        """Leave out users' functions, which may not pickle, and the expanded tables."""
        return {"_results": self._results, "_inputs": self._inputs, "_tables": {}, "mechanisms": {}}

    @cached_property
    def summary(self) -> pd.DataFrame:
        """A row for each run, as in summary.json."""
        frame = frame_of(self._summary["runs"])
        varied = frame.columns.intersection(self._summary.get("study", {}).get("vary", []))
        if len(varied) and len(runs := self._table("sweep")) == len(frame):
            frame[varied] = runs[varied]  # which have the types of the values
        return frame

    @cached_property
    def remarks(self) -> pd.DataFrame:
        """Caveats about the figures. `run` is the row of `summary`."""
        rows = (
            {"run": place, **run, **kind, "remark": text}
            for place, run in enumerate(self._summary["runs"])
            for kind, text in zip(run["remark_kinds"], run["remarks"], strict=True)
        )
        return pd.DataFrame(
            list(rows), columns=["run", "mechanism", "topology", "seed", "kind", "about", "remark"]
        )

    @property
    def notes(self) -> list[str]:
        """What was assumed while the input was read."""
        return list(self._summary["notes"])

    @property
    def rounds(self) -> pd.DataFrame:
        """rounds.csv: a row for each round."""
        return self._table("rounds")

    @property
    def bids(self) -> pd.DataFrame:
        """bids.csv: a row for each bid in a round."""
        return self._table("bids")

    @property
    def links(self) -> pd.DataFrame:
        """links.csv: a row for each link in a round. It is made when it is first asked for."""
        return self._table("links")

    @property
    def groups(self) -> pd.DataFrame:
        """groups.csv: the figures by class, customer, hops, size and notice."""
        return self._table("groups", "a network")

    @property
    def disruptions(self) -> pd.DataFrame:
        """disruptions.csv: a row for each flow that a failure hit."""
        return self._table("disruptions")

    @property
    def holds(self) -> pd.DataFrame:
        """holds.csv: a row for each stretch of time that a booking holds."""
        return self._table("holds", "bookings, and in a study details=True")

    @property
    def prices(self) -> pd.DataFrame:
        """prices.csv: the mean price that was paid for each link and round."""
        return self._table(
            "prices", "calendar-price or forecast-price, and in a study details=True"
        )

    @property
    def upgrades(self) -> pd.DataFrame:
        """upgrades.csv: the shadow price of each link."""
        return self._table("upgrades", "a network and bound=True")

    @property
    def steps(self) -> pd.DataFrame:
        """steps.csv: the gain from each upgrade that was tried."""
        return self._table("steps", "a folder of `bidwidth upgrades`")

    @property
    def figures(self) -> dict[str, Figure]:
        """The report's figures, by name."""
        return dict(self._report[1])

    def save(self, folder: str | os.PathLike[str], *, force: bool = False) -> Path:
        """Write the folder that `--out` writes, with its report, and return its path.

        Raises:
            InputError: The folder holds results. `force` replaces those that were not edited.
        """
        self._results.save(self._inputs, os.fspath(folder), force)
        return Path(folder)

    @cached_property
    def _summary(self) -> Any:
        return json.loads(self._results.summary())

    @cached_property
    def _report(self) -> tuple[str, dict[str, Figure]]:
        table, figures = self._results.report()
        return table, {name: Figure(*parts) for name, *parts in figures}

    def _table(self, name: str, needs: str = "details=True") -> pd.DataFrame:
        if name in self._tables:
            return self._tables[name]
        if not (columns := self._results.columns(name)):
            raise AttributeError(f"this result has no {name}.csv, which is gone or needs {needs}")
        varied = self._summary.get("study", {}).get("vary", [])
        frame: dict[str, Any] = {}
        for heading, kind, cells, texts in columns:
            values = _column_of(kind, cells, texts, self._results.time_zone())
            if heading in varied and texts and {*texts} <= {"true", "false"}:
                values = values == "true"
            frame[heading + ".1" * (heading in frame)] = values
        return self._tables.setdefault(name, pd.DataFrame(frame, copy=False))


class Study(Result):
    """The result of `sweep` or `compare`."""

    @property
    def runs(self) -> pd.DataFrame:
        """sweep.csv: a row for each run."""
        return self._table("sweep")

    @property
    def means(self) -> pd.DataFrame:
        """means.csv: the means over the seeds, with half of each 95% interval as `_margin`."""
        return self._table("means")

    @property
    def pooled(self) -> pd.DataFrame:
        """pooled.csv: the means over the topologies, each of which weighs the same."""
        return self._table("pooled", "several topologies")


def load(folder: str | os.PathLike[str], *, quiet: bool = False) -> Result:
    """Open a run, a study or a shard that any release wrote. The folder is never changed.

    A study or a shard gives a Study. Notes on edited files and on missing runs go to standard
    error, unless `quiet`.

    Raises:
        InputError: The folder holds no results, or they were edited beyond use.
    """
    results, notes = _native.load(os.fspath(folder))
    for note in [] if quiet else notes:
        print("note:", note, file=sys.stderr)
    return (Study if results.is_a_study() else Result)(results, [])


def merge(shards: Iterable[str | os.PathLike[str]]) -> Study:
    """Join the folders of a sweep's shards. `save` writes the whole study.

    Raises:
        InputError: A shard is missing, duplicated, unfinished, or of another sweep or release.
    """
    given = [] if isinstance(shards, str) else list(shards)
    if not given or not all(isinstance(shard, str | os.PathLike) for shard in given):
        raise InputError("shards: expected a list of the folders that were their `out`")
    folders = [os.path.abspath(shard) for shard in given]
    return Study(_native.merge(folders), [os.path.join(one, "runs.jsonl") for one in folders])
