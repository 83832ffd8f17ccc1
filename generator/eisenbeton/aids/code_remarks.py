"""How far a sheet follows a code, judged by the sheet's own figures so that it cannot claim too much."""

import math

from eisenbeton.aids.aid import Aid
from eisenbeton.aids.parameters import Parameters
from eisenbeton.core.attestation import CodeData, attestation, code_data, statement
from eisenbeton.core.codes import FIGURES, Code
from eisenbeton.core.edition import Edition

# A key that comes from a code is rounded to six digits.
_SAME = 1e-5


def code_remarks(aid: Aid, parameters: Parameters, edition: Edition) -> list[str]:
    """Marked-up paragraphs; none if the sheet uses no code."""
    found = [_remark(aid, parameters, parameters.code, edition)] if parameters.code else []
    attested = dict.fromkeys(attestation(rule, edition) for rule in parameters.rules)
    if attested:
        found.append(edition.say("rules.overstress", attestation="; ".join(attested)))
    return found


def codes_data(parameters: Parameters, edition: Edition) -> dict[str, list[CodeData]]:
    """What the JSON of a table or chart gains where it uses codes."""
    codes = [*filter(None, [parameters.code]), *parameters.rules]
    return {"codes": [code_data(code, edition) for code in codes]} if codes else {}


def _remark(aid: Aid, parameters: Parameters, code: Code, edition: Edition) -> str:
    declared = aid.parameters
    figures = {name: code.figures.get(declared.from_code.get(name, name)) for name in declared.names}
    sentences = []
    if "n_top" in declared.defaults and "n" in declared.defaults and not aid.own:
        n_top = code.n_top(parameters["n"])
        figures["n_top"] = float(parameters["n"] if n_top is None else n_top) - code.deducts_concrete
        if code.deducts_concrete:
            sentences.append(edition.say("rules.deducted", n_top=edition.short(parameters["n_top"] + 1, 4)))
    if declared.compresses_steel and (code.deducts_concrete or code.n_top(1.0) not in (None, 1)):
        sentences.append(edition.say("rules.no-n-top"))
    taken, others = [], bool(parameters.rules)
    for name in (name for name in declared.names if name in FIGURES):
        size = edition.size(FIGURES[name]) if aid.own else 1
        values = declared.values_of(name, parameters)
        same = [math.isclose(value * size, figures[name] or 0, rel_tol=_SAME) for value in values]
        others |= not all(same)
        if any(same):
            taken.append(
                aid.symbol(name) if all(same) else aid.state(name, values[same.index(True)], edition)
            )
    if others:
        key = "rules.only" if taken else "rules.none"
        sentences.insert(0, edition.say(key, symbols=edition.separator.join(taken)))
    elif taken:
        sentences.insert(0, edition.say("rules.taken", symbols=edition.separator.join(taken)))
    return " ".join([statement(code, edition), *sentences])
