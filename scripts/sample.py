"""Writes the default handbook, and three of its pages side by side, into output/sample/."""

import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image, ImageOps

import eisenbeton

SHOWN = ("Table I: rectangular sections", "Abb. 7: rectangles", "Examples 4, 5, 6")
SAMPLE = Path("output/sample")

with tempfile.TemporaryDirectory() as folder:
    pdf = eisenbeton.build(out=folder)[0].read_bytes()
SAMPLE.mkdir(parents=True, exist_ok=True)
(SAMPLE / "handbook.pdf").write_bytes(pdf)

sheets = list(pypdfium2.PdfDocument(pdf))[2:]  # Past the contents, which name them all.
pages = [next(page for page in sheets if title in page.get_textpage().get_text_range()) for title in SHOWN]
images = [ImageOps.expand(page.render(scale=1.2).to_pil().convert("L"), 1, 170) for page in pages]
width, height = images[0].size
picture = Image.new("L", (len(images) * (width + 12) - 12, height), 255)
for index, image in enumerate(images):
    picture.paste(image, (index * (width + 12), 0))
picture.quantize(16).save(SAMPLE / "pages.png", optimize=True)
