from hypothesis import given, settings
from hypothesis import strategies as st

from fstmorph.cli._json import json_record
from fstmorph.render.cells import json_line

TEXT = st.text(st.characters() | st.sampled_from('"\\\n\x00\x7f\x85\u2028\ud800ä'))
VALUES = st.recursive(
    st.none() | st.booleans() | st.integers(-(2**63), 2**63 - 1) | st.floats() | TEXT,
    lambda inner: st.lists(inner) | st.tuples(inner, inner) | st.dictionaries(TEXT, inner),
    max_leaves=10,
)


@settings(derandomize=True, deadline=None)
@given(st.dictionaries(TEXT, VALUES, max_size=3))
def test_a_record_is_written_as_the_standard_library_writes_it(record):
    assert json_record(record) == json_line(record)


def test_an_analysis_is_written_as_its_dict(german):
    analyses = german.analyze("Mietvertragsauflösungen") + german.analyze('"\x1b😀')
    expected = json_line({"analyses": [analysis.to_dict() for analysis in analyses]})
    assert json_record({"analyses": analyses}) == expected
