"""The tree rules: which constituents join, and what the join costs beyond its morphs.

A state is a category and a structure, such as NOUN.compound. A listed complex word is one leaf
whose state remembers how it was formed.
"""

from collections.abc import Iterator, Sequence

from fstmorph.grammar import Rule
from fstmorph.notation import Tree, operation_of

from .affixes import Prefix, Suffix
from .compounding import HYPHEN, LINK_STATES
from .conversion import CONVERSIONS
from .costs import Costs, Features
from .lexeme import Lexeme
from .tuning import number

_LISTED = ("simplex", "listed-derived", "listed-compound")
_DERIVED = ("prefixed", "suffixed", "converted")
_STRUCTURES = {
    "NOUN": (*_LISTED, *_DERIVED, "compound", "hyphenated", "guessed", "participant"),
    "ADJ": (*_LISTED, *_DERIVED, "compound", "hyphenated", "guessed"),
    "VERB": ("simplex", "listed-derived", *_DERIVED, "guessed"),
    "PROPN": (*_LISTED, "compound", "hyphenated", "guessed"),
    "ADV": _LISTED,
    "NUM": ("simplex",),
    "FORMATIVE": ("root",),
}
STATES = {pos: [f"{pos}.{name}" for name in names] for pos, names in _STRUCTURES.items()}
# A hyphen marks the main joint, so it is seldom inside a part of an unhyphenated one.
_BURIED_HYPHEN = number("buried hyphen")
# These compete with inflected forms (erklärte), of which a treebank of lemmas can say nothing.
_LIKE_INFLECTION = ("CONVERSION.participle", "CONVERSION.adjective", "CONVERSION.infinitive")
_MAKE_NO_VERBS = ("prefixed", ".compound", "hyphenated", "guessed")
# A feminine in -in heads nothing, so that the suffix takes the whole: (Tier + Arzt) + -in.
FEMININE = "NOUN.feminine"
# A participle that is used as a noun: Studierende, Geschädigte.
PARTICIPANT = "NOUN.participant"
COMPOUNDS = frozenset(
    state
    for states in STATES.values()
    for state in states
    if state.endswith(("compound", "hyphenated"))
)


def listed_state(lexeme: Lexeme, parts: Sequence[Tree]) -> str:
    if lexeme.pos == "VERB":
        return "VERB.listed-derived" if parts or "|" in lexeme.stems else "VERB.simplex"
    if not parts:
        return f"{lexeme.pos}.simplex"
    if parts[-1].lemma == "-in":
        return FEMININE
    if lexeme.inflection == "adjectival" and len(parts) == 1 and lexeme.lemma.endswith("nde"):
        return PARTICIPANT
    is_compound = operation_of([part.category for part in parts]) == "compound"
    return f"{lexeme.pos}.listed-{'compound' if is_compound else 'derived'}"


def rules(prefixes: Sequence[Prefix], suffixes: Sequence[Suffix], costs: Costs) -> list[Rule]:
    found = {*compounds(), *prefixations(prefixes), *suffixations(suffixes), *conversions()}
    return [rule._replace(cost=rule.cost + costs.weigh(features(rule))) for rule in sorted(found)]


def compounds() -> Iterator[Rule]:
    """The head is on the right. Long compounds branch to the left more often than not."""
    modifiers = [state for states in STATES.values() for state in states]
    modifiers += [FEMININE, "FORMATIVE.first"]
    heads = {state: pos for pos in ("NOUN", "ADJ", "PROPN") for state in STATES[pos]}
    heads |= {"FORMATIVE.noun": "NOUN", "FORMATIVE.adjective": "ADJ"}
    for left in modifiers:
        for right, pos in heads.items():
            cost = number("compound as head") * right.endswith(".compound")
            cost += number("prefixed head") * right.endswith(".prefixed")
            cost += number("participle as a noun head") * (right == PARTICIPANT)
            cost += _BURIED_HYPHEN * ("hyphenated" in left + right)
            if right.startswith("FORMATIVE") and not left.startswith("FORMATIVE"):
                cost += number("formative after a word")
            yield Rule((left, right), f"{pos}.compound", cost)
            yield from (Rule((left, link, right), f"{pos}.compound", cost) for link in LINK_STATES)
            yield Rule((left, HYPHEN, right), f"{pos}.hyphenated", _hyphen_cost(left, right))
    for left in (*STATES["NOUN"], *STATES["PROPN"], "NUM.simplex"):  # Formel-1-Rennen
        yield Rule((left, HYPHEN, "NUM.simplex"), "PROPN.hyphenated")


def _hyphen_cost(left: str, right: str) -> float:
    """Names and numbers join their neighbour first: (Thomas-Mann)-Straße, (3-Zimmer)-Wohnung."""
    if right.endswith("hyphenated"):
        return 6.0 if left.startswith(("NUM", "PROPN")) else 2.0
    return -4.0 if left.startswith("PROPN") and right == "PROPN.simplex" else 0.0


def prefixations(prefixes: Sequence[Prefix]) -> Iterator[Rule]:
    for prefix in prefixes:
        for pos in prefix.bases:
            for base in STATES[pos]:
                # Ab-buchung is less likely than abbuch-ung, and Un-glücksfall than Unglücks-fall.
                is_derived = base.endswith(("derived", "suffixed", "converted"))
                cost = (1.0 + 3.0 * is_derived + 1.5 * ("compound" in base)) * (pos == "NOUN")
                cost += _BURIED_HYPHEN * ("hyphenated" in base)
                yield Rule((prefix.state, base), f"{pos}.prefixed", cost)
                if prefix.kind == "nominal":
                    yield Rule((prefix.state, HYPHEN, base), f"{pos}.prefixed")
        if prefix.kind == "nominal" and "NOUN" in prefix.bases:  # Anti-Hitler-Koalition
            yield Rule((prefix.state, HYPHEN, "PROPN.simplex"), "NOUN.prefixed", 2.0)


def suffixations(suffixes: Sequence[Suffix]) -> Iterator[Rule]:
    for suffix in suffixes:
        state = FEMININE if suffix.lemma == "-in" else f"{suffix.lexeme.pos}.suffixed"
        for base in STATES[suffix.base]:
            is_simplex = base.endswith("simplex")
            if suffix.structure == ("derived" if is_simplex else "simplex"):
                continue
            if suffix.prefix:
                yield Rule((f"PREFIX.circumfix:{suffix.prefix}", base, suffix.state), state)
                continue
            # A suffix joins its neighbour first: Kunst-(maler), not (kunstmal)-er.
            cost = number("suffix on a compound") * ("compound" in base and suffix.lemma != "-in")
            cost += number("agent suffix on a compound") * (
                "compound" in base and suffix.lemma in ("-er", "-e", "-ist")
            )
            is_quality = base == "ADJ.listed-compound" and suffix.lemma in ("-heit", "-keit")
            cost += number("quality of a listed compound") * is_quality
            yield Rule((base, suffix.state), state, cost)
            links = ["LINK.t"] * (suffix.lemma in ("-isch", "-lich", "-ik", "-isieren"))
            links += ["LINK.s", "LINK.n", "LINK.e", "LINK.er"] * ("linked" in suffix.stems)
            yield from (Rule((base, link, suffix.state), state, cost) for link in links)


def conversions() -> Iterator[Rule]:
    for conversion in CONVERSIONS:
        for base in STATES[conversion.base]:
            if conversion.kind == "stem" and base not in ("VERB.listed-derived", "VERB.prefixed"):
                continue
            if conversion.kind == "collective":  # Ge-brüll, Ge-paddel: the circumfix without its -e
                if base == "VERB.simplex":
                    yield Rule(("PREFIX.circumfix:ge-", base, conversion.state), "NOUN.prefixed")
                continue
            if conversion.sample.pos == "VERB" and base.endswith(_MAKE_NO_VERBS):
                continue
            is_prefixed = conversion.kind == "participle" and base == "VERB.prefixed"
            cost = number("participle of an unlisted particle verb") * is_prefixed
            is_participant = (conversion.kind, base) == ("adjective", "ADJ.converted")
            cost += number("participle as a noun") * is_participant
            state = PARTICIPANT if is_participant else f"{conversion.sample.pos}.converted"
            yield Rule((base, conversion.state), state, cost)


def features(rule: Rule) -> Features:
    """What the trained weights can tell apart."""
    children = rule.children
    first, last = children[0], children[-1]
    if last == PARTICIPANT:  # it competes with the adjective, and must not lose by training
        last = "ADJ.converted"
    if last in _LIKE_INFLECTION:
        return {}
    if last.startswith(("SUFFIX", "CONVERSION")):
        base = children[1] if first.startswith("PREFIX") else first
        names = [last, f"{last} after {base}", f"{last.partition('.')[0]} after {base}"]
    elif first.startswith("PREFIX"):
        kind = first.partition(">")[0]
        names = [first, f"{first} before {last}", f"{kind} before {last}"]
    else:
        link = children[1] if len(children) == 3 else "no link"
        classes = f"{first.partition('.')[0]} and {last.partition('.')[0]}"
        names = [f"{first} first", f"{last} last", f"{first} and {last}", f"{classes}, {link}"]
        names += [f"{first} before {link}", f"{last} after {link}"]
    return dict.fromkeys(names, 1.0)
