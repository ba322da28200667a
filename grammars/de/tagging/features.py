"""Which attributes get a weight together. Each group is one kind of evidence."""

from fstmorph.archive.syntax import Lookout, Summary

PATTERNS = {"ending": "(e[mnrs]?|[^e]?)$", "last_part": r"-(\w+)$"}

SUMMARIES = {
    "best": Summary("kind", 0.0),
    "kinds": Summary("kind", 4.5),
    "cases": Summary("case", 4.5),
    "genders": Summary("noungender", 3.0),
    "persons": Summary("finiteperson", 4.0),
    "verbforms": Summary("verbform", 3.0),
    "fullverbs": Summary("fullverb", 1.0),
    "contents": Summary("content", 3.0),
    "boundaries": Summary("boundary", 0.0),
    "joints": Summary("joint", 0.0),
}

LOOKOUTS = {
    "next_finite": Lookout("persons", "boundaries"),
    "next_verbform": Lookout("verbforms", "boundaries"),
    "next_gender": Lookout("genders", "boundaries"),
    "last_verbform": Lookout("verbforms", "joints", farthest=True),
    "last_word": Lookout("contents", "boundaries", farthest=True),
}

DERIVED = {
    "same_case": "same case open_case",
    "same_gender": "same gender open_gender",
    "case_as_last": "same case last_case",
    "gender_as_last": "same gender last_gender",
    "agrees_with_verb": "same person verb_person",
    "agrees_with_subject": "same person subject",
    "agrees_with_recent": "same person recent",
    "listed_verb": "particle_verbs main_verb lower",
    # What company.py has learnt from a corpus.
    "cluster": "clusters form",
    "next_cluster": "clusters form+1",
    "last_cluster": "clusters form-1",
    "group": "groups cluster",
    "next_group": "groups next_cluster",
    "profile": "profiles form",
    "next_profile": "profiles form+1",
    "next_after_name": "after_name next_profile",
    **{
        name: f"{name} profile"
        for name in ("determined", "after_name", "before_name", "located", "capitalised")
    },
}

THE_READING = [
    *("* source", "* kind", "* kind shape", "* role kind1 shape", "kind cost source", "tag"),
    *("lemma kind", "kind kinds", "kind source shape best", "pos shape length source"),
]
THE_FORM = [
    *("kind lower", "kind shape", "kind source suffix2", "kind suffix3", "pos last_part"),
    *("tag ending", "case cases role"),
]
THE_NEIGHBOURS = [
    *("kind lower-1", "kind lower+1", "kind kinds+1", "kind best+1 best+2", "kind shape shape+1"),
    *("kind shape shape-1", "pos shape-1 shape shape+1", "kind lower kinds+1"),
    *("kind lower lower+1", "kind kinds kinds+1", "kind ending+1 best+1", "case role lower-1"),
    *("case role kinds+1", "case role cases+1", "gender role next_gender", "person mood lower+1"),
    *("person mood lower-1", "pos source lower-1", "pos source shape kind1"),
]
THE_CORPUS = [
    *("kind cluster", "kind group", "kind group best", "kind next_cluster", "kind next_group"),
    *("pos group kind1", "pos determined best", "pos determined after_name"),
    *("pos before_name next_after_name", "pos after_name kind1", "pos capitalised kind1"),
    "pos determined source shape",
]
THE_SEQUENCE = [
    *("kind kind1", "kind kind1 kind2", "kind word1", "word kind kind1", "kind kind1 kinds+1"),
    *("kind kind1 shape cost", "kind kind1 kinds", "kind lower kind1", "tag tag1"),
]
NOUN_PHRASES = [
    *("kind place", "kind place kind1", "same_case same_gender kind place"),
    *("same_case role kind1 place", "same_gender role gender open_gender"),
    *("case gender ending endings role place", "case role place kind1"),
    *("case prep_cases place role", "case prep place", "case prep main_verb place"),
    *("case prep verb_type place", "case prep_cases kind1 role"),
    *("case_as_last place kind kind1 last_prep", "case_as_last gender_as_last place kind"),
    *("case last_case place role last_prep", "case_as_last place role next_verbform gap"),
    "gender_as_last kind",
]
THE_SUBJECT = [
    *("case place clause subject verb_type gap", "case place clause agrees_with_verb subject"),
    *("case place clause agrees_with_verb role gap", "case place accusative dative verb_type"),
    *("case place kind clause subject accusative", "case place person next_finite clause"),
    *("case place recent gap next_verbform", "case place word kind1", "case place main_verb"),
    *("case place clause bracket kind1", "kind clause agrees_with_subject gap"),
    *("kind clause agrees_with_recent gap", "person mood subject clause"),
    *("person mood recent gap", "role mood lemma", "mood clause verb_type gap"),
    *("role clause subject accusative verbtype", "verb clause accusative dative"),
    "boundary clause subject accusative verb_type bracket",
    *("boundary clause subject verb_person", "boundary main_verb accusative bracket"),
]
THE_VERBAL_BRACKET = [
    *("kind clause gap", "kind clause verb_type bracket", "kind clause kind1"),
    *("kind clause best+1", "kind verb_type gap kinds+1", "kind word clause last_word"),
    *("kind clause next_verbform", "kind verbtype last_verbform clause", "kind verbtype kind1"),
    *("kind lemma verb_type", "kind main_verb", "kind word verb_type last_verbform"),
    *("kind clause verb_type subject next_verbform", "kind listed_verb bracket"),
    *("kind listed_verb best+1 verb_type", "kind listed_verb clause gap", "kind word main_verb"),
    *("kind listed_verb clause kind1", "kind place best+1 ending"),
    *("kind kind1 next_gender ending", "kind source verb_type last_verbform"),
    "kind kinds verb_type bracket best+1",
]

FEATURES = [
    *THE_READING,
    *THE_FORM,
    *THE_NEIGHBOURS,
    *THE_CORPUS,
    *THE_SEQUENCE,
    *NOUN_PHRASES,
    *THE_SUBJECT,
    *THE_VERBAL_BRACKET,
]
