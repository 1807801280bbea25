"""The folder of catalog files, in the format that catalog/format.cpp reads."""

from pathlib import Path

from .entry import Entry, Pattern, Size, levels_text, merged, parse_levels

HEAD = "oasolve-catalog 1"
DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
BOUND_MARK = " The lower bound is by "


def numbers(text: str) -> Pattern:
    return tuple(int(word) for word in text.split())


def parse_entry(text: str) -> Entry:
    levels, *lines = filter(None, text.splitlines())
    pairs = [line.split(" ", 1) for line in lines if " " in line]
    fields = {key: value for key, value in pairs}
    how, _, bound_how = fields["how"].partition(BOUND_MARK)
    return Entry(levels=parse_levels(levels),
                 columns=tuple(tuple(map(DIGITS.index, line)) for line in lines if " " not in line),
                 pattern=numbers(fields["scaled-gwp"]), how=how, command=fields["command"], by=fields["by"],
                 proved=fields["status"] == "proved", weak=fields["status"] != "best-known",
                 classes=int(fields.get("classes", 0)),
                 assumes=tuple(value for key, value in pairs if key == "assumes"),
                 confirmed=fields.get("confirmed", ""), cost=fields.get("cost", ""),
                 lower_bound=numbers(fields.get("lower-bound", "")), bound_how=bound_how,
                 route=fields.get("route", ""), certified="certified" in fields)


def entry_text(entry: Entry) -> str:
    fields = [("entry", levels_text(entry.levels)), ("scaled-gwp", " ".join(map(str, entry.pattern))),
              ("status", entry.status), ("classes", str(entry.classes or "")),
              ("lower-bound", " ".join(map(str, entry.lower_bound))), ("by", entry.by),
              ("how", entry.how + (BOUND_MARK + entry.bound_how if entry.bound_how else "")),
              *(("assumes", fact) for fact in entry.assumes),
              ("route", entry.route), ("command", entry.command), ("confirmed", entry.confirmed),
              ("certified", "yes" if entry.certified else ""), ("cost", entry.cost)]
    lines = [f"{key} {' '.join(value.split())}" for key, value in fields if value.strip()]
    return "\n".join(lines + ["".join(DIGITS[level] for level in column) for column in entry.columns]) + "\n"


def listing_order(entry: Entry) -> tuple[object, ...]:
    """Arrays with one level count first; then by the level counts, and by how many columns have each."""
    kinds = sorted(set(entry.levels), reverse=True)
    return len(kinds), kinds, [entry.levels.count(kind) for kind in kinds]


class Store:
    """All entries. They can only improve."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.entries: dict[Size, Entry] = {}
        self.changed: set[Size] = set()
        self._unsaved: set[int] = set()
        for path in folder.glob("*.txt"):
            head, *texts = path.read_text(encoding="utf-8").split("\nentry ")
            if not head.startswith(HEAD + "\n"):
                raise ValueError(f"{path} does not begin with '{HEAD}'")
            self.entries.update((entry.size, entry) for entry in map(parse_entry, texts))

    def offer(self, entry: Entry) -> bool:
        """Says whether the catalog gained anything."""
        if max(entry.levels) > len(DIGITS):
            raise ValueError(f"{entry.name}: the catalog takes at most {len(DIGITS)} levels")
        old = self.entries.get(entry.size)
        new = merged(old, entry) if old else entry
        if new == old:
            return False
        self.entries[entry.size] = new
        self.changed.add(entry.size)
        self._unsaved.add(entry.size[0])
        return True

    def save(self) -> None:
        """Each file is replaced whole or not at all."""
        self.folder.mkdir(parents=True, exist_ok=True)
        while self._unsaved:
            runs = self._unsaved.pop()
            entries = sorted((entry for size, entry in self.entries.items() if size[0] == runs), key=listing_order)
            draft = self.folder / f"{runs:03}.new"
            draft.write_text("\n".join([f"{HEAD}\nruns {runs}\n", *map(entry_text, entries)]), encoding="utf-8")
            draft.replace(draft.with_suffix(".txt"))
