"""The publications that the aids come from."""

from typing import NamedTuple


class Source(NamedTuple):
    short: str
    author: str
    title: str
    published: str
    doi: str = ""

    @property
    def reference(self) -> str:
        """Enough to find it, on one line."""
        return f"{self.author}, {self.published}, doi:{self.doi}" if self.doi else self.citation

    @property
    def citation(self) -> str:
        return f"{self.author}, {self.title}. {self.published}." + (f" doi:{self.doi}" if self.doi else "")


SOURCES = {
    "pasternak": Source(
        "Pasternak 1922",
        "P. Pasternak",
        "Beiträge zur Berechnung von Eisenbeton-Querschnitten auf einheitlicher tabellarischer Grundlage",
        "Schweizerische Bauzeitung 79 (1922), no. 25",
        "10.5169/seals-38105",
    ),
    "ritter": Source(
        "Ritter 1938",
        "M. Ritter",
        "Wirtschaftliche Bemessung von Eisenbetonquerschnitten",
        "Schweizerische Bauzeitung 111/112 (1938), no. 14",
        "10.5169/seals-49809",
    ),
    "emperger": Source(
        "Emperger 1934",
        "F. Emperger",
        "Vereinfachte Berechnung des Eisenbetonbalkens",
        "Schweizerische Bauzeitung 103/104 (1934), no. 6",
        "10.5169/seals-83253",
    ),
    "jacobsohn": Source(
        "Jacobsohn 1952",
        "W. Jacobsohn",
        "Bemessung und Querschnittsgestaltung beim vorgespannten Beton",
        "Schweizerische Bauzeitung 70 (1952), no. 14",
        "10.5169/seals-59582",
    ),
    "schlueter": Source(
        "Schlüter 1917",
        "H. Schlüter",
        "Die Schubsicherung der Eisenbetonbalken durch abgebogene Hauptarmierung und Bügel",
        "Berlin: Meusser, 1917",
    ),
}
