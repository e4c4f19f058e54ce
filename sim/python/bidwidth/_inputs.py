"""The arguments of a call, as an order for the engine."""

import contextlib
import copy
import dis
import functools
import inspect
import json
import os
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from types import CodeType
from typing import Any, TypeAlias, TypedDict

import numpy as np
import pandas as pd

from bidwidth._auction import Rule
from bidwidth._errors import InputError
from bidwidth._plain import Converter, Plain

Scenario: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]
"""The name of a shipped scenario, a path, or a dict with a scenario's keys."""

Mechanism: TypeAlias = str | Rule | type
"""A name, a function, an object that can be called, or the class of one."""

Mechanisms: TypeAlias = Mechanism | Iterable[Mechanism] | Mapping[str, Rule | type]

Override: TypeAlias = tuple[str, Plain, str]
"""A dotted key, its value, and what messages call it."""


class Options(TypedDict, total=False):
    """The options of every call that takes a scenario. `help(bidwidth.run)` describes them."""

    topology: Any
    bidders: pd.DataFrame | Iterable[Mapping[str, Any]] | Mapping[str, Any] | None
    set: Mapping[str, Any] | None
    seed: int | None
    payments: bool | None
    sample_payments: int | None
    bound: bool | None
    plugins: Mapping[str, str | Rule | type] | None
    threads: int | None
    quiet: bool


@dataclass
class Plugin:
    """A user's mechanism: a shell command, or else `start`, which returns the rule for one run."""

    name: str
    command: str = ""
    start: Callable[[], Rule] | None = None
    fingerprint: str = ""


def _definition_of(rule: object) -> Any:
    """The function or the class that a rule was written as."""
    while isinstance(rule, functools.partial):
        rule = rule.func
    return rule if hasattr(rule, "__name__") else type(rule)


def _constants_of(code: CodeType, outer: Mapping[str, object]) -> Iterator[object]:
    """What the code spells out, and the numbers and strings that it reads from outside."""
    for step in dis.get_instructions(code):
        if step.opname in ("LOAD_GLOBAL", "LOAD_DEREF"):
            yield from filter(np.isscalar, [outer.get(step.argval)])
    for constant in code.co_consts:
        yield from _constants_of(constant, outer) if isinstance(constant, CodeType) else [constant]


def _fingerprint_of(rule: object) -> str:
    """Of a rule's source, its arguments and attributes, and the constants that it names."""
    definition = _definition_of(rule)
    try:
        source = inspect.getsource(definition)
    except (OSError, TypeError):
        source = definition.__name__
    values = [getattr(rule, part, None) for part in ("args", "keywords", "__dict__")]
    for one in filter(
        inspect.isfunction, [definition, *dict(inspect.getmembers(definition)).values()]
    ):
        outer = dict(one.__globals__)
        with contextlib.suppress(ValueError):  # for a variable that is not yet assigned
            outer |= inspect.getclosurevars(one).nonlocals
        values += [*_constants_of(one.__code__, outer), one.__defaults__]
    with contextlib.suppress(ValueError):  # for an attribute that contains itself
        source += json.dumps(values, skipkeys=True, default=_as_json)
    return f"{zlib.crc32(source.encode(errors='replace')):08x}"


def _as_json(value: object) -> object:
    return value.tolist() if isinstance(value, np.ndarray | np.generic) else type(value).__name__


class Order:
    """A call's arguments in the form that `_native` reads, like a parsed command line."""

    def __init__(self, scenario: Scenario, mechanisms: Mechanisms | None, options: Options) -> None:
        if unknown := sorted(options.keys() - Options.__optional_keys__):
            raise TypeError(
                f"unexpected keyword argument {unknown[0]!r}; "
                f"a scenario key goes into set={{{unknown[0]!r}: ...}}"
            )
        self._converter = Converter()
        self.files = self._converter.files
        self.scenario = self.plain(scenario, "scenario")
        self.threads = self.plain(options.get("threads"), "threads")
        self.quiet = bool(options.get("quiet"))
        self.names_its_mechanisms = False
        self._chosen: list[str] = []
        self.plugins: list[Plugin] = []
        self.latest_rules: dict[str, Rule] = {}
        self.overrides = self.entries(options.get("set") or {}, "set")

        for name, plugin in (options.get("plugins") or {}).items():
            self._add_plugin(name, plugin)
        if mechanisms is not None:
            self._choose(list(self._names_of(mechanisms)))
        keys = ("topology", "bidders", "seed", "payments", "sample_payments", "bound")
        self.overrides += self.keywords({key: options.get(key) for key in keys})

    def plain(self, value: object, name: str) -> Plain:
        """Convert an argument for the engine. Messages call it `name`."""
        return self._converter.plain(value, name, name)

    def keywords(self, arguments: Mapping[str, object]) -> list[Override]:
        """An override for each argument that is not None, of the key with the same name."""
        given = ((key, value) for key, value in arguments.items() if value is not None)
        return [(key, self.plain(value, key), key) for key, value in given]

    def entries(self, changes: Mapping[str, object], name: str) -> list[Override]:
        """The overrides in an argument that maps dotted keys to values."""
        plain = self.plain(changes, name)
        if not isinstance(plain, dict):
            raise InputError(f'{name}: expected a dict of scenario keys, such as {{"B": ...}}')
        return [(key, value, f'{name}["{key}"]') for key, value in plain.items()]

    def expect_one_mechanism(self) -> None:
        """Raise InputError if several mechanisms were chosen."""
        if len(self._chosen) > 1:
            raise InputError(f"mechanism: expected one, not {', '.join(self._chosen)}")

    def leave_to_the_caller(self, name: str) -> None:
        """Run no mechanism, since the caller will choose the winners."""
        self.plugins.append(Plugin(name))
        self._choose([name])

    def _choose(self, names: list[str]) -> None:
        self._chosen = names
        self.names_its_mechanisms = True
        self.overrides.append(("mechanisms", list(names), "mechanisms"))

    def _names_of(self, mechanisms: Mechanisms) -> Iterable[str]:
        if isinstance(mechanisms, str):
            yield from map(str.strip, mechanisms.split(","))
        elif isinstance(mechanisms, Mapping):
            for name, rule in mechanisms.items():
                if isinstance(rule, str):
                    raise InputError(
                        f"mechanisms[{name!r}]: expected a function; a variant of a built-in "
                        "mechanism goes under `parameters`, and a command under `plugins`"
                    )
                yield self._add_plugin(name, rule)
        elif callable(mechanisms) or not isinstance(mechanisms, Iterable):
            yield self._add_plugin(_definition_of(mechanisms).__name__.strip("<>"), mechanisms)
        else:
            for mechanism in mechanisms:
                yield from self._names_of(mechanism)

    def _add_plugin(self, name: str, given: Any) -> str:
        def start() -> Rule:
            # A copy, so that no run learns from another.
            rule: Rule = given() if isinstance(given, type) else _copy_of(given, name)
            self.latest_rules[name] = rule
            return rule

        if any(plugin.name == name for plugin in self.plugins):
            raise InputError(
                f'mechanisms: two are named "{name}"; name them in a dict, as in {{"mine": rule}}'
            )
        if isinstance(given, str):
            self.plugins.append(Plugin(name, command=given))
        elif callable(given):
            self.plugins.append(Plugin(name, start=start, fingerprint=_fingerprint_of(given)))
        else:
            raise InputError(
                f"mechanisms: expected a name or a function, not a {type(given).__name__}; "
                "an object needs the method __call__(self, auction)"
            )
        return name


def _copy_of(rule: Rule, name: str) -> Rule:
    try:
        return copy.deepcopy(rule)
    except (TypeError, copy.Error) as error:
        raise InputError(
            f"mechanisms: each run needs its own copy of {name}, which cannot be copied ({error}); "
            "pass its class, or a function that calls it"
        ) from error
