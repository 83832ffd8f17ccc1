"""A table or a chart, worked out for the page or as a file. All of this runs in a job."""

from eisenbeton.aids.catalogue import TABLES
from eisenbeton.aids.generate import generate
from eisenbeton.core.edition import Edition
from eisenbeton.publish.document import publish_pages
from eisenbeton.publish.tables.pages import table_pages


def warm_up() -> None:
    """Loads the libraries and fonts that every sheet needs."""
    publish_pages(table_pages(generate(TABLES["pasternak-1"], {}, Edition())), "html", Edition())
