from functools import cache

import pytest

import eisenbeton


@pytest.fixture(scope="session")
def built_book(tmp_path_factory):
    """Builds the whole handbook, once for each choice of options, and gives its files with the PDF first."""

    @cache
    def built(lang, units, paper, n, /):
        return eisenbeton.build(out=tmp_path_factory.mktemp("book"), lang=lang, units=units, paper=paper, n=n)

    return built
