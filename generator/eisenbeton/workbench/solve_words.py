"""Messages that name a form's fields and tasks in words, where a command's name flags and IDs."""

import re
from dataclasses import dataclass

from eisenbeton.core.edition import Edition
from eisenbeton.core.language import entries
from eisenbeton.core.markup import printable
from eisenbeton.core.messages import Fact, Message, worded
from eisenbeton.publish.calculations.words import in_words
from eisenbeton.workbench.context import Complaint, capitalised

_FLAG = re.compile(r"(?<![\w'-])--([a-z][a-z0-9-]*)")
# The fields of the refusals whose wordings name none.
_FIELDS_MEANT = {
    "findings.slab-thicker": ["slab_thickness"],
    "findings.web-wider": ["web_width"],
    "findings.more-steel-than-section": ["steel", "bent_bars", "top_steel"],
    "findings.negative-design-moment": ["moment"],
    "findings.hogging-needs-web": ["neglect_web"],
    "findings.implausible-prices": ["steel_price"],
    "findings.impossible-cap": ["overstress_cap"],
    "findings.flanges-overlap": ["top_flange_ratio"],
    "findings.load-beyond-span": ["point_load"],
    "findings.no-load": ["load"],
    "findings.shear-never-falls": ["load"],
    "findings.too-many-struts": ["load"],
    "errors.solve-code-unfit": ["code"],
}
# Refusals of a form that is only not filled in yet.
_UNFINISHED = (
    "errors.solve-needs",
    "errors.solve-not-in-code",
    "errors.solve-code-incomplete",
    "errors.solve-economy-needs",
    "errors.solve-grade-needs",
    "errors.solve-prestress-needs",
    "errors.solve-shear-needs",
    "errors.code-needs",
)


@dataclass(frozen=True)
class FormEdition(Edition):
    """Its `caller` is the command, whose flags it replaces. It needs no request, so jobs use it too."""

    def word(self, fact: Fact) -> str:
        return in_words(self._raw(fact), Edition(self.lang))

    def caption(self, name: str) -> str:
        """Of an option's field, marked up. Empty if it has none."""
        for topic in ("solve-labels", "labels", "names"):
            if name in entries(topic):
                return capitalised(self._wording(f"{topic}.{name}"))
        return ""

    def complaint(self, fact: Fact) -> Complaint:
        meant = _FIELDS_MEANT.get(fact.key, []) if isinstance(fact, Message) else []
        named = [_name(flag) for flag in _FLAG.findall(self._raw(fact))]
        return Complaint(text=capitalised(printable(self.word(fact)).strip()), fields=[*meant, *named])

    def _raw(self, fact: Fact) -> str:
        return worded(fact, self.lang, self.caller)

    def _wording(self, key: str, **facts: Fact) -> str:
        return self._raw(Message(key, facts))


def _name(flag: str) -> str:
    return flag.replace("-", "_")


def is_unfinished(fact: Fact) -> bool:
    return isinstance(fact, Message) and fact.key in _UNFINISHED
