"""What `audit` and `explain` return."""

import json
import os
from pathlib import Path
from typing import Any

import pandas as pd

from bidwidth import _native
from bidwidth._results import frame_of


class Audit:
    """The result of `audit`. Printed, it is the program's text. Finding no lie is not a proof.

    Attributes:
        summary: A row for each mechanism: what it claims, and how much was tried.
        findings: A row for each profitable lie, lack of monotonicity, or wrong payment.
        replays: By the name in `findings.replay`, a scenario in YAML that replays the finding.
    """

    def __init__(self, json_text: str, text: str, inputs: list[str]) -> None:
        found = json.loads(json_text)
        self._text = text
        self._inputs = inputs
        self.summary = frame_of(found["summary"])
        self.findings = pd.DataFrame(
            found.get("findings", []),
            columns=["mechanism", "kind", "gain", "description", "replay"],
        )
        self.replays: dict[str, str] = found.get("replays", {})

    def __repr__(self) -> str:
        return self._text.rstrip()

    @property
    def found_anything(self) -> bool:
        """Whether the program would exit with status 3."""
        return not self.findings.empty

    def save(self, folder: str | os.PathLike[str], *, force: bool = False) -> list[Path]:
        """Write the replays, and return their paths. `force` replaces earlier, unedited ones."""
        return [
            Path(_native.save_replay(text, os.fspath(folder), name, force, self._inputs))
            for name, text in self.replays.items()
        ]


class Explanation:
    """The result of `explain`. Printed, it is the program's text.

    Attributes:
        data: All that `bidwidth explain --json` prints. docs/explain.md has the keys.
        steps: A row for each iteration, or for each tick of a clock.
        winners: A row for each winner, unless one bidder was asked about.
        without_it: For that bidder, the value that would have won each iteration.
    """

    def __init__(self, json_text: str, text: str) -> None:
        self._text = text
        self.data: dict[str, Any] = json.loads(json_text)
        self.steps = frame_of(self.data["steps"])
        self.winners = frame_of(self.data.get("winners", []))
        self.without_it = frame_of(self.data.get("without_it", []))

    def __repr__(self) -> str:
        return self._text.rstrip()

    @property
    def won(self) -> bool:
        """Whether the bidder that was asked about won."""
        return bool(self._of_the_bidder("won"))

    @property
    def critical_value(self) -> float | None:
        """The least value with which that bidder wins. None if there is none, or it is unknown."""
        value = self._of_the_bidder("critical_value")
        return None if value is None else float(value)

    def _of_the_bidder(self, key: str) -> Any:
        if key not in self.data:
            raise AttributeError(f"{key} needs explain(..., bidder=ID)")
        return self.data[key]
