"""What a page's own styles hide or raise. Style sheets in other files are not fetched."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from typing import Any
from xml.etree import ElementTree

from eisenbeton.reading.formats.xml_tree import Node

_TELLING = ("display", "visibility", "opacity", "vertical-align", "font-size")
_MAY_MATTER = re.compile(r"display\s*:\s*none|visibility|opacity|super|font-size\s*:\s*0(?!\.?\d)", re.I)
_NOUGHT = re.compile(r"0*\.?0+[a-z%]*")
_ON_SCREEN = ("", "all", "screen", "only screen")

# By property: whether it is !important, and its value.
Declarations = dict[str, tuple[bool, str]]


class Look(Enum):
    """What is `ABSENT` takes no room, and what is `INVISIBLE` leaves a gap."""

    ABSENT = auto()
    INVISIBLE = auto()
    RAISED = auto()


def looks_of(root: Node) -> dict[Node, Look]:
    """Those of the nodes that do not look plain."""
    sheets = (each for each in root.descendants("style") if each.get("media").lower() in _ON_SCREEN)
    css = "\n".join(sheet.text() for sheet in sheets)
    styled = _from_style_sheet(root, css) if _MAY_MATTER.search(css) else {}
    looks = {}
    for node in root.descendants():
        declared = styled.get(node, {})
        if (own := node.get("style")) and (declared or _MAY_MATTER.search(own)):
            declared = _cascaded(declared, _declarations(own))
        if look := _look(node, {name: value for name, (_, value) in declared.items()}):
            looks[node] = look
    return looks


def _look(node: Node, style: dict[str, str]) -> Look | None:
    if style.get("display", "none" if "hidden" in node.attributes else "") == "none":
        return Look.ABSENT
    if style.get("visibility") in ("hidden", "collapse") or _NOUGHT.fullmatch(style.get("opacity", "")):
        return Look.INVISIBLE
    # A wrapper may have no size only so that its children, which set their own, stand close.
    if _NOUGHT.fullmatch(style.get("font-size", "")) and not node.children():
        return Look.INVISIBLE
    if style.get("vertical-align") == "super" or node.tag == "sup":
        return Look.RAISED
    return None


def _cascaded(earlier: Declarations, later: Declarations) -> Declarations:
    important = {name: old for name, old in earlier.items() if old[0] and not later.get(name, (False,))[0]}
    return earlier | later | important


def _declarations(content: Any) -> Declarations:
    """`content` is a text, or tinycss2's tokens."""
    import tinycss2

    return {
        each.lower_name: (each.important, tinycss2.serialize(each.value).strip().lower())
        for each in tinycss2.parse_blocks_contents(content)
        if each.type == "declaration" and each.lower_name in _TELLING
    }


def _screen_rules(rules: list[Any]) -> Iterator[Any]:
    import tinycss2

    for rule in rules:
        if rule.type == "qualified-rule":
            yield rule
        elif rule.type == "at-rule" and rule.lower_at_keyword == "media" and rule.content:
            media = tinycss2.serialize(rule.prelude).lower().split(",")
            if any(medium.strip() in _ON_SCREEN for medium in media):
                yield from _screen_rules(tinycss2.parse_rule_list(rule.content))


def _from_style_sheet(root: Node, css: str) -> dict[Node, Declarations]:
    import cssselect2
    import tinycss2

    matcher = cssselect2.Matcher()
    for rule in _screen_rules(tinycss2.parse_stylesheet(css)):
        if declarations := _declarations(rule.content):
            try:
                selectors = cssselect2.compile_selector_list(rule.prelude)
            except cssselect2.SelectorError:
                continue  # A browser, too, drops a rule that it does not understand.
            for selector in selectors:
                if selector.pseudo_element is None:
                    matcher.add_selector(selector, declarations)
    nodes: dict[ElementTree.Element, Node] = {}

    def mirrored(node: Node) -> ElementTree.Element:
        element = ElementTree.Element(node.tag or "html", node.attributes)
        element.extend([mirrored(child) for child in node.children()])
        element.text = "".join(each.text for each in node.content if not isinstance(each, Node))
        nodes[element] = node
        return element

    styled: dict[Node, Declarations] = {}
    for wrapper in cssselect2.ElementWrapper.from_html_root(mirrored(root)).iter_subtree():
        node = nodes[wrapper.etree_element]
        for *_, declarations in matcher.match(wrapper):
            styled[node] = _cascaded(styled.get(node, {}), declarations)
    return styled
