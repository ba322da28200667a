"""What the tagger remembers as it reads: the noun phrase that is open, and the clause.

    Mit  dem  Zug ,  der   heute  fährt ,  kommt  sie      an
    pp   np   after  sub          done     main   subject  particle of kommt

These updates only keep the books. The trained weights decide what each state is worth, so a
sentence that breaks a rule is still read.
"""

_NO_PHRASE = "open_case=no open_gender=no outer_case=no outer_gender=no prep=no prep_cases=no"
_NO_ARGUMENTS = "subject=no accusative=no dative=no"
_NO_CLAUSE = (
    f"{_NO_ARGUMENTS} recent=no gap=no bracket=no verb_type=no verb_person=no main_verb=no at="
)
# An inserted clause puts these aside.
_SAVED = ("clause", "subject", "accusative", "verb_type", "verb_person", "bracket")


def _values(assignments: str) -> dict[str, str]:
    return dict(assignment.split("=") for assignment in assignments.split())


MEMORY = {
    **dict.fromkeys(("kind1", "kind2", "word1", "tag1"), "start"),
    **_values(f"{_NO_PHRASE} {_NO_CLAUSE} place=free clause=start endings=strong"),
    **_values("last_case=no last_gender=no last_prep=no"),
    **{f"saved_{name}": "no" for name in _SAVED},
}


def neighbours() -> list[tuple[str, str]]:
    return [("role!=quote", "kind2=$kind1 kind1=$kind word1=$word tag1=$tag")]


def noun_phrases() -> list[tuple[str, str]]:
    """`place` is free, pp (after a preposition), np (before a noun), after (one), list or coord."""
    # die vom Staat bezahlten Kosten: the outer phrase waits for its noun.
    wait = "outer_case=$open_case outer_gender=$open_gender"
    return [
        ("role=preposition|determiner kind1=article|indefinite|possessive|determiner", wait),
        (
            "role=preposition",
            "prep=$lemma prep_cases=$governs place=pp open_case=no open_gender=no",
        ),
        ("kind=contraction", "prep=$lemma prep_cases=$governs"),
        ("role=determiner|attribute", "open_case=$case open_gender=$gender place=np"),
        ("role=determiner", "endings=$declension"),
        ("role=attribute place!=np", "endings=strong"),
        (
            "role=noun|pronoun",
            "open_case=$outer_case open_gender=$outer_gender outer_case=no outer_gender=no "
            "prep=no prep_cases=no place=after endings=strong",
        ),
        ("role=noun|pronoun case!=", "last_case=$case last_gender=$gender"),
        ("role=noun|pronoun place!=after|coord|list", "last_prep=$prep_cases"),
        ("role=noun|pronoun outer_case!=no", "place=np endings=weak"),
        ("role=other place=after", "place=free"),
        ("kind=CCONJ place=after", "place=coord"),
        ("kind=comma|opening|dash place=after", "place=list"),
        ("kind=comma place=pp", f"{_NO_PHRASE} place=free"),
        ("role=finite|nonfinite", f"{_NO_PHRASE} place=free last_case=no last_prep=no"),
        ("kind=SCONJ|um|stop|colon|particle", f"{_NO_PHRASE} place=free last_case=no last_prep=no"),
    ]


def arguments() -> list[tuple[str, str]]:
    """A phrase counts at its first word. A noun right after another is an apposition."""
    starts = (
        "place=free|list|coord kind!=contraction",
        "place=after role=determiner|attribute|pronoun kind!=contraction",
    )
    found = [
        ("case=Nom", "subject=$person recent=$person"),
        ("case=Acc", "accusative=yes"),
        ("case=Dat", "dative=yes"),
    ]
    return [
        *((f"{case} {start}", then) for case, then in found for start in starts),
        ("case=Nom place=coord last_case=Nom", "subject=several"),
        ("case=Nom place=pp kind1=NUM role=determiner|pronoun", "subject=$person recent=$person"),
    ]


def clauses() -> list[tuple[str, str]]:
    """`clause` is start, front (before the verb), main, sub or um (awaiting theirs), or done."""
    save = " ".join(f"saved_{name}=${name}" for name in _SAVED)
    restore = " ".join(f"{name}=$saved_{name} saved_{name}=no" for name in _SAVED)
    begin = f"{_NO_ARGUMENTS} verb_type=no verb_person=no bracket=no gap=no clause=sub"
    openers = (
        "kind=SCONJ|um|relative|whose",
        "kind=asking|interrogative kind1=comma",
        "kind=asking|interrogative kind1=ADP kind2=comma",
    )
    second = (
        "clause=main verb_type=$verbtype verb_person=$person main_verb=$lemma at=$position "
        "bracket=open gap=no recent=no"
    )
    return [
        ("clause=start role!=mark|quote kind!=CCONJ|INTJ", "clause=front"),
        ("kind=comma|CCONJ|dash", "recent=no"),
        ("kind=CCONJ gap!=comma clause=main|done", "gap=and"),
        ("kind=comma|dash clause!=start", "gap=comma"),
        *((f"{opener} clause!=done", save) for opener in openers),
        *((opener, begin) for opener in openers),
        ("kind=um", "clause=um"),
        *((f"{opener} case=Nom", "subject=$person") for opener in openers),
        *((f"{opener} case=Acc place!=pp", "accusative=yes") for opener in openers),
        ("role=finite clause!=sub", second),
        ("role=finite clause=main|done|um", f"{_NO_ARGUMENTS} subject=$recent"),
        ("role=finite clause=sub", "clause=done verb_type=$verbtype verb_person=$person gap=no"),
        ("role=nonfinite clause=um kind1=zu", "clause=done"),
        ("kind=zu-infinitive clause=um", "clause=done"),
        ("role=nonfinite", "bracket=$kind"),
        ("kind=particle", "bracket=particle"),
        ("kind=comma|dash clause=done saved_clause!=no", restore),
        ("kind=comma|dash clause=done saved_clause=start", "clause=fronted"),
        ("kind=stop|colon", f"{_NO_CLAUSE} clause=start"),
    ]


UPDATES = [*neighbours(), *noun_phrases(), *arguments(), *clauses()]
