from contextlib import ExitStack

import pytest

from fstmorph.corpus.documents import Document
from fstmorph.corpus.index import CorpusIndex
from fstmorph.corpus.indexing import add_documents
from tests.corpus.toy import ToyReader


@pytest.fixture
def index_of(tmp_path):
    """Add texts or Documents to this test's index, and open it."""
    with ExitStack() as stack:

        def build(*texts, reader=None):
            documents = [Document(text) if isinstance(text, str) else text for text in texts]
            add_documents(tmp_path / "corpus.db", documents, reader or ToyReader())
            return stack.enter_context(CorpusIndex(tmp_path / "corpus.db"))

        yield build
