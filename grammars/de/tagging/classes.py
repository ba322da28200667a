"""The labels of a reading: finer classes than the universal ones, and what words agree in."""

from collections.abc import Mapping

_FINITE = "pos=VERB|AUX VerbForm=Fin"
_ARTICLES = "pos=DET Case!="
_QUOTES = "\"|'|''|``|„|“|”|‚|‘|’|«|»|‹|›"
_ASKING = (
    "wo|wie|wann|warum|weshalb|wieso|weswegen|wohin|woher|wobei|wodurch|wofür|wogegen|womit|wonach"
    "|woran|worauf|woraus|worin|worüber|worum|wovon|wovor|wozu|inwiefern|inwieweit"
)

KINDS = [
    ("pos=END", "end"),
    ("particle=yes", "particle"),
    ("Hyph=Yes", "truncated"),
    ("pos=PUNCT lemma=,", "comma"),
    ("pos=PUNCT lemma=.|!|?|…|...|..|;", "stop"),
    ("pos=PUNCT lemma=:", "colon"),
    (f"pos=PUNCT lemma={_QUOTES}", "quote"),
    ("pos=PUNCT lemma=(|[", "opening"),
    ("pos=PUNCT lemma=)|]", "closing"),
    ("pos=PUNCT lemma=-|--|–|—", "dash"),
    ("pos=DET PronType=Rel", "whose"),
    (f"{_ARTICLES} Definite=Def", "article"),
    (f"{_ARTICLES} lemma=ein|kein|irgendein", "indefinite"),
    (f"{_ARTICLES} Poss=Yes", "possessive"),
    (f"{_ARTICLES} lemma=ander|beide|viel|wenig|meist|selbe|einige|mehrere|solcher", "quantifier"),
    (_ARTICLES, "determiner"),
    ("pos=ADJ Case!=", "attribute"),
    ("pos=PRON Reflex=Yes", "reflexive"),
    ("pos=PRON PronType=Prs Poss=", "personal"),
    ("pos=PRON PronType=Rel", "relative"),
    ("pos=PRON PronType=Int", "interrogative"),
    ("pos=PRON PronType=Dem", "demonstrative"),
    ("pos=ADP Number!=", "contraction"),
    (f"{_FINITE} Mood=Imp", "imperative"),
    (f"{_FINITE} pos=AUX", "auxiliary"),
    (_FINITE, "finite"),
    ("InfForm=Zu", "zu-infinitive"),
    ("VerbForm=Inf", "infinitive{pos}"),
    ("VerbForm=Part", "participle{pos}"),
    ("pos=PART lemma=zu", "zu"),
    ("pos=SCONJ lemma=um|ohne|statt|anstatt", "um"),
    (f"pos=ADV lemma={_ASKING}", "asking"),
    ("", "{pos}"),
]

# A word's part in a noun phrase or a clause.
ROLES = [
    ("kind=article|indefinite|possessive|determiner|contraction", "determiner"),
    ("kind=attribute|quantifier", "attribute"),
    ("kind=NOUN|PROPN", "noun"),
    ("pos=PRON", "pronoun"),
    ("kind=ADP", "preposition"),
    ("kind=finite|auxiliary|imperative", "finite"),
    ("pos=VERB|AUX", "nonfinite"),
    ("kind=quote", "quote"),
    ("pos=PUNCT|END", "mark"),
    ("", "other"),
]


def labels(government: Mapping[str, str]) -> dict[str, list[tuple[str, str]]]:
    """`government` gives each preposition's cases."""
    by_cases: dict[str, list[str]] = {}
    for preposition, cases in sorted(government.items()):
        by_cases.setdefault(cases, []).append(preposition)
    return {
        "kind": KINDS,
        "role": ROLES,
        # Closed classes behave word by word.
        "word": [("pos=NOUN|PROPN|ADJ|VERB|NUM|X|SYM|INTJ", "{kind}"), ("", "{lemma}")],
        "case": [("", "{Case}")],
        "gender": [("Case=", ""), ("Number=Plur", "Plur"), ("Gender!=", "{Gender}"), ("", "Sing")],
        "person": [
            ("Polite=Form pos=PRON", "3Plur"),
            ("pos=PRON|VERB|AUX Poss= Person!=", "{Person}{Number}"),
            ("Number!=", "3{Number}"),
            ("Case!=", "3Sing"),
        ],
        "mood": [("role=finite", "{Mood}{Tense}")],
        "tag": [("", "{kind} {case} {gender} {person} {mood} {Degree}")],
        # The endings that adjectives have after it.
        "declension": [
            ("kind=indefinite|possessive", "mixed"),
            ("role=determiner", "weak"),
        ],
        "governs": [
            *((f"pos=ADP lemma={'|'.join(words)}", cases) for cases, words in by_cases.items()),
            ("pos=ADP", "Gen"),
        ],
        "verb": [("pos=VERB|AUX", "{lemma}")],
        "verbtype": [
            ("lemma=sein", "sein"),
            ("pos=VERB lemma=werden|bleiben|heißen|scheinen", "copula"),
            ("pos=AUX lemma=haben", "haben"),
            ("pos=AUX lemma=werden", "werden"),
            ("pos=AUX", "modal"),
            ("pos=VERB lemma=lassen", "lassen"),
            ("pos=VERB", "full"),
        ],
        # For the summaries, by which a word is seen before its reading is chosen.
        "finiteperson": [("kind=finite|auxiliary", "{person}")],
        "verbform": [("role=finite", "{verbtype}"), ("role=nonfinite", "{kind}")],
        "fullverb": [("pos=VERB", "{lemma}")],
        "noungender": [("role=noun", "{gender}")],
        "boundary": [("kind=comma|stop|colon|dash|end|opening|closing", "yes")],
        "joint": [("kind=comma|stop|colon|dash|end|opening|closing|CCONJ", "yes")],
        "content": [("role!=mark|quote", "{kind}")],
    }
