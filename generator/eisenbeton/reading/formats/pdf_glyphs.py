"""The characters of a PDF page, and whether a viewer shows them (ISO 32000-1, 8.5.4, 9.4, 14.11.2)."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdffont import PDFFont, PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFGraphicState, PDFPageInterpreter, PDFResourceManager, PDFTextState
from pdfminer.pdfpage import PDFPage
from pdfminer.pdftypes import PDFStream, int_value, resolve1, stream_value
from pdfminer.utils import Matrix, Point, Rect, apply_matrix_pt, mult_matrix

from eisenbeton.core import limits
from eisenbeton.core.messages import message
from eisenbeton.reading.formats.pdf_limits import unpacked_size

# The rendering modes that paint nothing, as in a scan's layer of OCR text; and the one that only fills.
_UNPAINTED, _FILLED = (3, 7), 0
_WHITES = {"DeviceGray": (1,), "DeviceRGB": (1, 1, 1), "DeviceCMYK": (0, 0, 0, 0)}
_EVERYWHERE = (-math.inf, -math.inf, math.inf, math.inf)


class Glyph(NamedTuple):
    """`x` and `y` are the start of its baseline, from the top left of the page as it is shown.

    `angle` is in degrees, anticlockwise. One that `is_cut` lies beyond the page or a clipping path.
    """

    text: str
    x: float
    y: float
    advance: float
    size: float
    angle: float
    is_painted: bool
    is_cut: bool
    is_white_on_white: bool


class Drawn(NamedTuple):
    glyphs: list[Glyph]
    width: float
    height: float
    has_images: bool
    has_curves: bool


def drawn_on(page: PDFPage, resources: PDFResourceManager, name: str) -> Drawn:
    media, crop = (_around([box[:2], box[2:]]) for box in (page.mediabox, page.cropbox))
    shown = _common(media, crop)
    if shown[0] >= shown[2] or shown[1] >= shown[3]:
        shown = media
    # pdfminer measures from the corner of the MediaBox, and viewers show the CropBox.
    page.mediabox = shown
    width, height = shown[2] - shown[0], shown[3] - shown[1]
    if page.rotate in (90, 270):
        width, height = height, width
    device = _Device(resources, width, height, name)
    _Interpreter(resources, device).process_page(page)
    return Drawn(device.glyphs, width, height, device.has_images, device.has_curves)


def _around(points: Iterable[Point]) -> Rect:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _common(one: Rect, other: Rect) -> Rect:
    return max(one[0], other[0]), max(one[1], other[1]), min(one[2], other[2]), min(one[3], other[3])


def _holds(box: Rect, point: Point) -> bool:
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]


def _extent(path: Sequence[Any], matrix: Matrix) -> Rect:
    """Each of pdfminer's segments is a letter and its coordinates."""
    points = [point for segment in path for point in zip(segment[1::2], segment[2::2], strict=False)]
    return _around(apply_matrix_pt(matrix, point) for point in points) if points else _EVERYWHERE


def _is_white(state: PDFGraphicState) -> bool:
    colour = tuple(state.ncolor) if isinstance(state.ncolor, tuple | list) else (state.ncolor,)
    return colour == _WHITES.get(state.ncs.name)


class _Device(PDFTextDevice):
    def __init__(self, resources: PDFResourceManager, width: float, height: float, name: str) -> None:
        super().__init__(resources)
        self.height, self.name = height, name
        self.clip: Rect = (0, 0, width, height)
        self.glyphs: list[Glyph] = []
        # Where there is something other than white paper, on which white text shows.
        self.backgrounds: list[Rect] = []
        self.has_images = self.has_curves = False
        self.mode = _FILLED
        self.content_bytes = 0

    def begin_figure(self, name: str, bbox: Rect, matrix: Matrix) -> None:
        assert self.ctm
        left, bottom, right, top = map(resolve1, bbox)
        corners = [("l", left, bottom, left, top, right, top, right, bottom)]
        self.clip = _common(self.clip, _extent(corners, mult_matrix(matrix, self.ctm)))

    def render_image(self, name: str, stream: PDFStream) -> None:
        """PDFium will unpack it if the page is rendered."""
        self.has_images = True
        self.backgrounds.append(self.clip)
        for image in (stream, *map(resolve1, (stream.get("SMask"), stream.get("Mask")))):
            if isinstance(image, PDFStream):
                width, height = (
                    int_value(image.get_any(keys, 0)) for keys in (("Width", "W"), ("Height", "H"))
                )
                limits.within(width * height, limits.IMAGE_PIXELS, message("files.pixels-in", name=self.name))
                what = message("files.unpacked-bytes-in", name=self.name)
                limits.within(unpacked_size(image), limits.UNPACKED_BYTES, what)

    def paint_path(
        self, graphicstate: PDFGraphicState, stroke: bool, fill: bool, evenodd: bool, path: Sequence[Any]
    ) -> None:
        assert self.ctm
        self.has_curves = self.has_curves or any(segment[0] in "cvy" for segment in path)
        if fill and not _is_white(graphicstate):
            self.backgrounds.append(_extent(path, self.ctm))

    def render_string(self, textstate: PDFTextState, *arguments: Any, **keywords: Any) -> None:
        self.mode = textstate.render
        super().render_string(textstate, *arguments, **keywords)
        limits.within(
            len(self.glyphs), limits.PAGE_CHARACTERS, message("files.page-characters", name=self.name)
        )

    def render_char(
        self,
        matrix: Matrix,
        font: PDFFont,
        fontsize: float,
        scaling: float,
        rise: float,
        cid: int,
        ncs: object,
        graphicstate: PDFGraphicState,
    ) -> float:
        try:
            text = font.to_unichr(cid)
        except PDFUnicodeNotDefined:
            text = "\N{REPLACEMENT CHARACTER}"
        advance = font.char_width(cid) * fontsize * scaling
        a, b, c, d, _, _ = matrix
        x, y = apply_matrix_pt(matrix, (0, rise))
        middle = apply_matrix_pt(matrix, (advance / 2, rise + fontsize / 3))
        forward, stretch = math.copysign(1, fontsize * scaling), math.hypot(a, b)
        is_white = self.mode == _FILLED and _is_white(graphicstate)
        glyph = Glyph(
            text,
            x,
            self.height - y,
            abs(advance) * stretch,
            abs(fontsize * (a * d - b * c)) / (stretch or 1),
            math.degrees(math.atan2(forward * b, forward * a)),
            is_painted=self.mode not in _UNPAINTED,
            is_cut=not _holds(self.clip, middle),
            is_white_on_white=is_white and not any(_holds(box, middle) for box in reversed(self.backgrounds)),
        )
        self.glyphs.append(glyph)
        return advance


class _Interpreter(PDFPageInterpreter):
    """Adds the clipping path to the graphics state, as the rectangle around it."""

    device: _Device

    def __init__(self, resources: PDFResourceManager, device: _Device) -> None:
        super().__init__(resources, device)
        self.clips: list[Rect] = []

    def execute(self, streams: Sequence[object]) -> None:
        # A form counts each time that it is drawn.
        self.device.content_bytes += sum(len(stream_value(stream).get_data()) for stream in streams)
        what = message("files.page-content", name=self.device.name)
        limits.within(self.device.content_bytes, limits.PAGE_CONTENT_BYTES, what)
        super().execute(streams)

    def do_q(self) -> None:
        self.clips.append(self.device.clip)
        super().do_q()

    def do_Q(self) -> None:
        if self.clips:
            self.device.clip = self.clips.pop()
        super().do_Q()

    def do_W(self) -> None:
        self.device.clip = _common(self.device.clip, _extent(self.curpath, self.ctm))

    do_W_a = do_W

    def do_sh(self, name: object) -> None:
        self.device.backgrounds.append(self.device.clip)

    def do_Do(self, xobjid_arg: Any) -> None:
        self.do_q()
        super().do_Do(xobjid_arg)
        self.do_Q()

    def do_EI(self, obj: Any) -> None:
        self.do_q()
        super().do_EI(obj)
        self.do_Q()
