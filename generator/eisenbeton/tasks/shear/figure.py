"""The drawing of a beam in shear."""

from eisenbeton.core.units import LENGTH
from eisenbeton.drawing.beam import Beam, Strut, draw_beam
from eisenbeton.tasks.shear.labels import bars_label, stirrups_label
from eisenbeton.tasks.shear.layout import Layout
from eisenbeton.tasks.steps import Steps


def draw_layout(steps: Steps, beam: Layout) -> None:
    edition, frame = steps.edition, beam.frame

    def stretch(start: float, end: float, widest: float) -> tuple[float, float, float, str]:
        spacing = beam.chosen(widest)
        return start, end, spacing, stirrups_label(steps, edition.short(spacing / edition.size(LENGTH), 3))

    struts, stretches = [], []
    for bay in beam.bays:
        stretches.append(stretch(bay.start, bay.start + frame.bay, bay.stirrup_spacing))
        if bay.bars:
            label = bars_label((beam.bars[place] for place in bay.bars), edition)
            struts.append(Strut(bay.start, bay.start + frame.bay, bay.bend, frame.shear(bay.bars), label))
    rest = len(beam.bays) * frame.bay
    end = max(beam.peak, rest + 0.5 * frame.depth)
    stretches.append(stretch(rest, end, beam.midspan_spacing_needed))
    drawn = Beam(beam.loading, end, frame.depth, beam.concrete_shear, beam.secured_length, struts, stretches)
    names = ("support_shear", "concrete_shear", "secured_length")
    labels = {name: edition.symbols(steps.label(name)) for name in names}
    labels |= {name: edition.say(f"drawing.{name}") for name in ("by-bars", "by-stirrups")}
    steps.draw = lambda width, height: draw_beam(drawn, labels, width, height)
