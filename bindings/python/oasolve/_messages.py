"""The library's messages and failures, in Python's words."""

import functools
import re

from . import _native


class CheckError(RuntimeError):
    """A result did not pass its own check, such as the audit. Do not use it.

    >>> import oasolve
    >>> try:
    ...     oasolve.enumerate(12, columns=5, audit=True).complete
    ... except oasolve.CheckError:
    ...     print("the counts are wrong")
    True
    """


class DesignNotFound(RuntimeError):
    """No array was found for a design, though one may exist. The message names sizes that work.

    >>> import oasolve
    >>> try:
    ...     oasolve.design(columns=7, runs=8).runs
    ... except oasolve.DesignNotFound:
    ...     print("try more runs")
    8
    """


FAILURES: dict[str, type[Exception]] = {
    "input": ValueError, "check": CheckError, "resource": OSError, "not found": DesignNotFound,
    "stopped": TimeoutError, "memory": MemoryError, "other": RuntimeError}


def keyword_for(option: str) -> str:
    name = option.lstrip("-").replace("-", "_")
    return "from_" if name == "from" else name


@functools.cache
def options_of(function: str) -> dict[str, bool]:
    """The keywords that the function's command has as options, and whether each is required."""
    for command, options in _native.options().items():
        if keyword_for(command.replace(" ", "_")) == function:
            return {keyword_for(name): required for name, _, required in options}
    return {}


@functools.cache
def _keywords() -> dict[str, str]:
    """By the name of the option, by its letter, and by the name of the request's field."""
    known = {name: name for name in ("source", "other", "kind", "rows", "folders", "files")}
    for options in _native.options().values():
        for name, letter, _ in options:
            if name.startswith("--"):
                known |= dict.fromkeys(filter(None, (name, letter, name[2:].replace("-", "_"))), keyword_for(name))
    return known


def _with_value(keyword: str, value: str | None) -> str:
    if value is None:
        return keyword
    return f"{keyword}={value}" if re.fullmatch(r"[\d.]+|[A-Z]+", value) else f'{keyword}="{value}"'


def in_keywords(message: str) -> str:
    """The library names a field in backticks: `from`, `select=all`. Those become from_ and select="all"."""
    def spell(match: re.Match[str]) -> str:
        keyword = _keywords().get(match[1])
        return _with_value(keyword, match[2]) if keyword else match[0]

    return re.sub(r"`(\w+)(?:=([^`]*))?`", spell, message)


def advice_in_keywords(sentence: str) -> str:
    """The sentences about a design name options: --criterion resolution, -N 12."""
    def spell(match: re.Match[str]) -> str:
        keyword = _keywords().get(match[1])
        return _with_value(keyword, match[2]) if keyword else match[0]

    return re.sub(r"(?<![^\s(])(--[a-z][a-z-]*|-[Nkst])\b(?: (\d+\b|(?<=--criterion )\w+))?", spell, sentence)
