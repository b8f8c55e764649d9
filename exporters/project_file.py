"""The text of a project file that changes nothing: every guess is there, commented out."""

import json
import re
import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence

from ..domain.building import Element
from ..domain.findings import Assumption, Message
from ..domain.project import Role
from ..domain.results import Results
from ..domain.structure import Structure
from ..domain.units import UNITS, Dimension
from ..domain.wording import Wording, catalogue

_WIDTH = 98
_EXAMPLES = 3
_MOST_LISTED = 12
_OVERRIDE = "override."
_FROM_A_STUDY = ("seismic.site", "soil.")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_DIMENSION = re.compile(r"\{value:(\w+)\}")
_ROLES = {"wall": "partition", "other": "load"}
_RELEASES = {"assumed-pinned": "both", "assumed-monolithic": "none"}


def project_text(results: Results, model_name: str, words: Wording) -> str:
    """Prose follows `##`; a line that follows `# ` is TOML, ready to be uncommented."""
    blocks = [
        _prose(words("init-title", name=model_name), words("init-how")),
        _prose(*_found(results, words)),
        [f"code = {_quoted(results.basis.code)}"],
        *_tables(results, words),
        _prose(words("init-overrides")),
        *_overrides(results, words),
    ]
    return "\n\n".join("\n".join(block) for block in blocks) + "\n"


def _prose(*paragraphs: str) -> list[str]:
    return [
        line
        for paragraph in paragraphs
        for line in textwrap.wrap(
            _UNPRINTABLE.sub(" ", paragraph), _WIDTH, initial_indent="## ", subsequent_indent="## "
        )
    ]


def _quoted(text: str) -> str:
    quoted = json.dumps(text, ensure_ascii=False)
    return _UNPRINTABLE.sub(lambda found: f"\\u{ord(found[0]):04x}", quoted)


def _found(results: Results, words: Wording) -> Iterator[str]:
    building = results.building
    levels = (
        f"{level.name} ({words.quantity(level.elevation - building.datum, Dimension.LENGTH)})"
        for level in results.levels
    )
    lists = {
        "init-elements": _counted(words(f"kind-{element.kind}") for element in results.elements),
        "init-levels": "; ".join(levels),
        "init-materials": _counted(_material(e, words) for e in building.elements if e.shape),
        "init-uses": _counted(f"{space.name} ({space.use})" for space in building.spaces),
    }
    return (words(code, items=items) for code, items in lists.items() if items)


def _counted(names: Iterable[str]) -> str:
    counts = sorted(Counter(names).items(), key=lambda pair: (-pair[1], pair[0]))
    more = ["…"] if counts[_MOST_LISTED:] else []
    return "; ".join([f"{name}: {count}" for name, count in counts[:_MOST_LISTED]] + more)


def _material(element: Element, words: Wording) -> str:
    material = element.material
    read = words(f"material-{material.kind}" if material.kind else "init-unknown")
    if material.strength:
        read += f", {words.quantity(material.strength, Dimension.STRESS)}"
    return f"{material.name} ({read})" if material.name else read


def _tables(results: Results, words: Wording) -> Iterator[list[str]]:
    tables: dict[str, dict[str, list[Assumption]]] = defaultdict(lambda: defaultdict(list))
    for assumption in results.assumptions:
        if not assumption.key.startswith(_OVERRIDE):
            table, _, key = assumption.key.partition(".")
            tables[table][key].append(assumption)
    for table, keys in sorted(tables.items()):
        lines = [f"[{table}]"] if any(keys) else []
        for key, assumptions in keys.items():
            lines += _prose(*(words.text(assumption.message) for assumption in assumptions))
            if assumptions[0].key.startswith(_FROM_A_STUDY):
                lines += _prose(words("init-from-a-study"))
            value = next(filter(None, (_value(each, results, words) for each in assumptions)), "")
            if key and value:
                lines.append(f"# {key} = {value}")
            else:
                lines += _prose(words("init-key", key=assumptions[0].key))
        yield lines


def _value(assumption: Assumption, results: Results, words: Wording) -> str:
    """What was assumed, as the project file would say it; empty if it has no one value."""
    basis, message = results.basis, assumption.message
    match assumption.key:
        case "seismic.site":
            return _inline(basis.site)
        case "concrete.E":
            return _quantity(basis.concrete.modulus, Dimension.STRESS, words)
        case "analysis.stiffness":
            beam, column = basis.analysis.beam_stiffness, basis.analysis.column_stiffness
            return _inline({"beam": beam, "column": column})
    value = message.values.get("value")
    if isinstance(value, Message):
        # A choice is worded by a code such as `use-offices`.
        return _quoted(value.code.partition("-")[2].replace("-", "_"))
    if value is None or isinstance(value, str):
        return _quoted(value) if value else ""
    dimension = _DIMENSION.search(catalogue()[message.code]["en"])
    if dimension and dimension[1] in set(Dimension) - {Dimension.RATIO}:
        return _quantity(value, Dimension(dimension[1]), words)
    return f"{value:g}"


def _quantity(value: float, dimension: Dimension, words: Wording) -> str:
    unit = UNITS[words.units][dimension]
    return _quoted(f"{round(value / unit.in_si, 2):.9g} {unit.symbol.replace('²', '2')}")


def _inline(values: Mapping[str, float]) -> str:
    return "{ " + ", ".join(f"{key} = {value:g}" for key, value in values.items()) + " }"


def _overrides(results: Results, words: Wording) -> Iterator[list[str]]:
    guesses = [
        (each.message, each.key.removeprefix(_OVERRIDE), each.elements)
        for each in results.assumptions
        if each.key.startswith(_OVERRIDE)
    ]
    guesses += [
        (finding.message, "role", finding.elements)
        for finding in results.findings
        if finding.message.code == "ifc-reclassified"
    ]
    roles = _roles(results.structure) if results.structure else {}
    for role in ("bearing_wall", "partition"):
        if walls := tuple(key for key, taken in roles.items() if taken == role):
            code = "init-" + role.replace("_", "-")
            guesses.append((Message(code, {"count": len(walls)}), "role", walls))
    for message, key, ids in guesses:
        lines = _prose(words.text(message))
        for select, element in _selectors(ids, results.building.elements):
            taken = {
                "role": roles.get(element.id) or _ROLES.get(element.kind, element.kind),
                "material": results.by_id[element.id].material,
                "releases": _RELEASES.get(message.code),
            }.get(key)
            if taken:
                lines += ["# [[override]]", f"# select = {_quoted(select)}"]
                lines.append(f"# {key} = {_quoted(taken)}")
        yield lines


def _roles(structure: Structure) -> dict[str, str]:
    """A wall bears if it is in the frame."""
    bearing = {p.id for p in structure.members.parts if p.role is Role.PARTITION}
    return {p.id: Role.BEARING_WALL if p.id in bearing else p.role for p in structure.parts}


def _selectors(ids: Sequence[str], elements: Sequence[Element]) -> list[tuple[str, Element]]:
    """The few that reach most of these elements and no other, each with one that it reaches."""
    chosen, every = set(ids), defaultdict[str, set[str]](set)
    for element in elements:
        for name in (element.type_name, element.name):
            every[name.casefold()].add(element.id)
    exact = {
        name
        for name, reached in every.items()
        if name and name == name.strip() and reached <= chosen and not set(name) & set("*?")
    }
    groups: dict[str, list[Element]] = defaultdict(list)
    for element in elements:
        if element.id in chosen:
            names = (n for n in (element.type_name, element.name) if n.casefold() in exact)
            groups[next(names, element.id)].append(element)
    largest = sorted(groups, key=lambda select: (-len(groups[select]), select))
    return [(select, groups[select][0]) for select in largest[:_EXAMPLES]]
