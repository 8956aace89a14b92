"""Changes to a control structure: the edits that a fix consists of."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Literal

import networkx as nx

from advisor.plant.control import Control
from advisor.plant.model import Loop, Selector
from advisor.plant.ordering import by_name
from advisor.plant.plant import Plant
from advisor.prose import listed

MOST_SHOWN = 8


@dataclass(frozen=True)
class Edit:
    """A loop as it should be. ``mv`` is None to remove it, and a tuple for a split range."""

    loop: str
    cv: str
    mv: str | tuple[str, ...] | None
    limit: Literal["min", "max"] | None = None
    ratio_to: str | None = None
    gain: Literal["positive", "negative"] | None = None

    def to_json(self) -> dict[str, Any]:
        """``loop``, ``cv`` and ``mv``, and the other keys that are set."""
        found = {key: value for key, value in vars(self).items() if value or key == "mv"}
        return found | {"mv": list(self.mv)} if isinstance(self.mv, tuple) else found


@dataclass(frozen=True)
class SelectorEdit:
    """A selector as it should be."""

    selector: str
    type: Literal["min", "max"]
    mv: str


Edits = tuple[Edit | SelectorEdit, ...]


def edited(plant: Plant, edits: Iterable[Edit | SelectorEdit]) -> Plant:
    """The plant with these edits. What they do not mention stays as it is."""
    loops, selectors = dict(plant.loops), dict(plant.spec.selectors)
    for edit in edits:
        if isinstance(edit, SelectorEdit):
            old = selectors.get(edit.selector) or Selector(type=edit.type, mv=edit.mv)
            selectors[edit.selector] = old.model_copy(update={"type": edit.type, "mv": edit.mv})
        elif edit.mv is None:
            loops.pop(edit.loop, None)
        else:
            mv = (edit.mv,) if isinstance(edit.mv, str) else edit.mv
            keys = {k: v for k, v in vars(edit).items() if v and k != "loop"} | {"mv": mv}
            loop = loops.get(edit.loop) or Loop(cv=edit.cv, mv=mv)
            if (loop.cv, loop.mv) != (edit.cv, mv):  # these were for the old pairing
                keys = {"gain": None} | ({"setpoint": None} if loop.cv != edit.cv else {}) | keys
            loops[edit.loop] = loop.model_copy(update=keys)
    tpm = None if plant.spec.tpm in plant.loops.keys() - loops else plant.spec.tpm
    return plant.with_control(loops, selectors=selectors, tpm=tpm)


def edits_between(old: Plant, new: Plant) -> Edits:
    """The edits that turn one structure into another."""

    def found() -> Iterator[Edit | SelectorEdit]:
        for name, loop in (by_name(old.loops) | new.loops).items():
            if name not in new.loops:
                yield Edit(name, loop.cv, None)
            elif loop != old.loops.get(name):
                mv = loop.mv if len(loop.mv) > 1 else loop.mv[0]
                yield Edit(name, loop.cv, mv, loop.limit, loop.ratio_to, loop.gain)
        for name, selector in new.spec.selectors.items():
            if selector != old.spec.selectors.get(name):
                yield SelectorEdit(name, selector.type, selector.mv)

    return tuple(found())


def edit_in_words(plant: Plant, edit: Edit | SelectorEdit) -> str:
    """Such as ``move LC1 (T1.level) from V4 to V3``."""
    if isinstance(edit, SelectorEdit):
        if edit.selector in plant.spec.selectors:
            return f"make {edit.selector} a {edit.type} selector"
        return f"put a {edit.type} selector, {edit.selector}, before {edit.mv}"
    old = plant.loops.get(edit.loop)
    if edit.mv is None:
        return f"remove {edit.loop} ({edit.cv})"
    mv = edit.mv if isinstance(edit.mv, str) else listed(edit.mv)
    mv = f"the set point of {mv}" if mv in plant.loops else mv
    if old and old.cv == edit.cv:
        return f"move {edit.loop} ({edit.cv}) from {old.mv[0]} to {mv}"
    if edit.limit:
        # A selector only chooses: what guards the limit is the controller that feeds it.
        on_valves = isinstance(edit.mv, tuple) or edit.mv in plant.valves
        guard = mv if on_valves else f"the override {edit.loop} (output to {mv})"
        return f"guard the {edit.limit}imum of {edit.cv} with {guard}"
    ratio = f" in ratio to {edit.ratio_to}" if edit.ratio_to else ""
    return f"hold {edit.cv}{ratio} with {mv}"


@dataclass(frozen=True)
class Repair:
    """Edits to ``plant`` that have been checked together. ``outcome`` says what they leave."""

    plant: Plant
    edits: Edits
    outcome: str

    def about(self, *names: str) -> Edits:
        """The edits that concern these loops, valves or variables, with those that they need."""
        linked: nx.utils.UnionFind[str] = nx.utils.UnionFind()
        for edit in self.edits:
            linked.union(*self._names(edit))
        wanted = {linked[name] for name in names}
        return tuple(edit for edit in self.edits if linked[self._names(edit)[0]] in wanted)

    def _names(self, edit: Edit | SelectorEdit) -> list[str]:
        if isinstance(edit, SelectorEdit):
            return [edit.selector, edit.mv]
        old = self.plant.loops[edit.loop].mv if edit.loop in self.plant.loops else ()
        return [
            edit.loop,
            edit.cv,
            *old,
            *([edit.mv] if isinstance(edit.mv, str) else edit.mv or ()),
        ]

    def advice(self, edits: Edits) -> str:
        """Some of the edits as an instruction."""
        text = listed((edit_in_words(self.plant, edit) for edit in edits), most=MOST_SHOWN)
        together = " together with the other fixes" if len(edits) < len(self.edits) else ""
        freed = listed(self._freed(edits))
        left = f", which leaves {freed} with no loop" if freed else ""
        return f"{text[0].upper()}{text[1:]}{left}. Checked{together}: {self.outcome}."

    def _freed(self, edits: Edits) -> list[str]:
        """The valves of removed loops that nothing moves afterwards."""
        removed = (edit.loop for edit in edits if isinstance(edit, Edit) and edit.mv is None)
        valves = [mv for name in removed for mv in self.plant.loops[name].mv]
        above = Control(edited(self.plant, self.edits)).above if valves else {}
        return [name for name in valves if name in self.plant.valves and not above.get(name)]
