"""The numbers of the digitised originals. Each file names its source."""

from pathlib import Path

ORIGINALS = {path.stem: path for path in sorted(Path(__file__).parent.glob("*.tsv"))}
