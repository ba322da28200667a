"""Words in their sentences. The word that is asked about stands in brackets."""

import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest

import fstmorph
from fstmorph.results import Features
from tests.dutch import dutch_far  # noqa: F401


def marked(analyzer, sentence, **options):
    text = sentence.replace("[", "").replace("]", "")
    tokens = analyzer.analyze_text(text, **options)
    return next(token for token in tokens if token.start == sentence.index("["))


@pytest.mark.parametrize(
    ("sentence", "lemma", "pos"),
    [
        ("Ich [liebe] dich.", "lieben", "VERB"),
        ("Die [liebe] Tante kommt.", "lieb", "ADJ"),
        ("Es ist schön, frei zu [sein].", "sein", "AUX"),
        ("Das ist [sein] Hut.", "sein", "DET"),
        ("Das Rad [gehört] mir.", "gehören", "VERB"),
        ("Wir haben den Knall [gehört].", "hören", "VERB"),
        ("[Fragen] Sie doch den Wirt!", "fragen", "VERB"),
        ("[Fragen] beantwortet der Wirt.", "Frage", "NOUN"),
        ("Der Mann, [der] dort steht, wartet.", "der", "PRON"),
        ("Wir grüßen Herrn [Löffel] herzlich.", "Löffel", "PROPN"),
        ("Er wünscht uns nur [Gutes].", "Gute", "NOUN"),
        ("Sie kommt am [3.] Juni.", "3.", "ADJ"),
        ("Wir suchen [eine:n] Fahrer:in.", "ein", "DET"),
        ("Gesucht wird ein*e [Vorsitzende*r].", "Vorsitzende", "NOUN"),
        ("Wir wohnen in der [Lindenstr.] 4.", "Lindenstr.", "NOUN"),
    ],
)
def test_the_sentence_chooses_lemma_and_class(german, sentence, lemma, pos):
    token = marked(german, sentence)
    assert (token.lemma, token.pos) == (lemma, pos)
    assert (token.analyses[0].lemma, token.analyses[0].pos) == (lemma, pos)
    assert token.features in token.analyses[0].features


@pytest.mark.parametrize(
    ("sentence", "features"),
    [
        ("Sie hilft der [Frau].", "Case=Dat|Gender=Fem|Number=Sing"),
        ("Das Haus der [Frau] ist alt.", "Case=Gen|Gender=Fem|Number=Sing"),
        ("Den Hund sieht die [Frau].", "Case=Nom"),
        ("Der Hund sieht die [Frau].", "Case=Acc"),
        ("Er geht ohne [Schuhe].", "Case=Acc|Number=Plur"),
        ("Mit den [alten] Rädern fährt niemand.", "Case=Dat|Number=Plur"),
        ("Das [Gehalt] steigt.", "Gender=Neut"),
        ("Der [Gehalt] an Salz steigt.", "Gender=Masc"),
        ("Gestern [kam] ich spät.", "Person=1|Tense=Past"),
        ("Morgen [kommen] wir.", "Person=1|Number=Plur|VerbForm=Fin"),
        ("Sie will morgen [kommen].", "VerbForm=Inf"),
        ("Sie hat den Brief [erhalten].", "VerbForm=Part"),
    ],
)
def test_the_sentence_chooses_one_bundle(german, sentence, features):
    assert Features.parse(features).items() <= marked(german, sentence).features.items()


@pytest.mark.parametrize(
    ("sentence", "lemma", "full_lemma"),
    [
        ("Sie [fängt] am 3. Juni an.", "fangen", "anfangen"),
        ("Er [ruft] den Mann, der dort wohnt, morgen an.", "rufen", "anrufen"),
        ("Er ruft den Mann, der dort [wohnt], morgen an.", "wohnen", "wohnen"),
        ("Er [steht] auf und geht weg.", "stehen", "aufstehen"),
        ("Er steht auf und [geht] weg.", "gehen", "weggehen"),
        ("Das Kind [hört] auf seinen Vater.", "hören", "hören"),
        ("[Mach] die Tür zu!", "machen", "zumachen"),
        ("Wann [findet] das Fest statt?", "finden", "stattfinden"),
    ],
)
def test_a_verb_is_joined_with_its_particle(german, sentence, lemma, full_lemma):
    token = marked(german, sentence)
    assert (token.lemma, token.full_lemma) == (lemma, full_lemma)


@pytest.mark.parametrize(
    ("sentence", "full_lemma"),
    [
        ("Alle [Vor-] und Nachteile sind bekannt.", "Vorteil"),
        ("Es gibt [Haupt-], Real- und Gesamtschulen.", "Hauptschule"),
        ("Wir bauen [Ein-] und Zweifamilienhäuser.", "Einfamilienhaus"),
        ("Das gilt auf [Bundes-] wie auf Landesebene.", "Bundesebene"),
        ("Das ist [mittel-] und langfristig gut.", "mittelfristig"),
        ("Er kauft Küchenmöbel und [-geräte].", "Küchengerät"),
        ("Sie prüft Textinhalt, -aufbau und [-länge].", "Textlänge"),
        ("Er sagte nur [Haus-] .", "Haus"),
    ],
)
def test_a_truncated_word_is_completed_from_its_partner(german, sentence, full_lemma):
    assert marked(german, sentence).full_lemma == full_lemma


def test_tag_gives_one_token_for_each_word(german):
    words = ["Sie", "fängt", "morgen", "an", ".", "", "New York", ":-)"]
    tokens = german.tag(iter(words))
    assert [token.text for token in tokens] == words
    assert [" ".join(words)[token.start : token.end] for token in tokens] == words
    assert [token.is_word for token in tokens[3:]] == [True, False, False, True, False]
    assert (tokens[1].full_lemma, tokens[1].analyses[0].tree.span) == ("anfangen", (4, 9))
    assert german.tag([]) == []


def test_tag_refuses_a_string_and_what_is_no_word(german):
    with pytest.raises(fstmorph.InputError, match="analyze_text"):
        german.tag("Sie kommt")
    with pytest.raises(TypeError, match="int"):
        german.tag(["Haus", 3])
    with pytest.raises(fstmorph.InputError, match="n must be"):
        german.analyze_text("Haus", n=0)


def test_the_other_analyses_follow_the_chosen_one(german):
    analyses = marked(german, "Ich [liebe] dich.", n=3).analyses
    assert [a.lemma for a in analyses] == ["lieben", "lieb", "Liebe"]


def test_without_disambiguation_each_word_is_read_alone(german):
    token = marked(german, "Ich [liebe] dich.", disambiguate=False)
    assert (token.lemma, token.full_lemma) == (german.lemmatize("liebe"),) * 2 == ("lieb", "lieb")
    assert list(german.lemmatize_text("Ich liebe dich")) == ["ich", "lieben", "du"]
    assert list(german.lemmatize_text("Ich liebe dich", disambiguate=False))[1] == "lieb"


def test_an_archive_without_a_tagger_is_read_word_by_word(dutch_far):  # noqa: F811
    book, stop = fstmorph.load(dutch_far).tag(["boeken", "."])
    assert (book.lemma, book.full_lemma, book.features["Number"]) == ("boek", "boek", "Plur")
    assert stop.pos == "PUNCT"


def test_a_users_own_word_is_tagged(tmp_path):
    (tmp_path / "mine.csv").write_text("lemma,like\nQuölp,Tag\n", "utf-8")
    token = marked(fstmorph.load(user_lexicon=tmp_path / "mine.csv"), "Er spielt mit [Quölpen].")
    assert (token.lemma, token.features["Case"]) == ("Quölp", "Dat")


def test_another_tree_model_leaves_the_tags_alone(german):
    text = "Ich liebe die alten Gartentüren."
    assert list(fstmorph.load(model="dwds").analyze_text(text)) == list(german.analyze_text(text))


def test_tokens_are_immutable_values_that_pickle_with_their_trees(german):
    token = marked(german, "Er öffnet die [Haustüren].")
    copy = pickle.loads(pickle.dumps(token))
    assert (copy, hash(copy), copy.analyses) == (token, hash(token), token.analyses)
    with pytest.raises(AttributeError):
        token.lemma = "Hof"


def test_threads_share_the_tagger(german):
    texts = [f"Am {day}. Mai fängt Nummer {day * 7} mit der Arbeit an." for day in range(1, 30)] * 4
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda text: list(german.analyze_text(text)), texts))
    assert found == [list(german.analyze_text(text)) for text in texts]


def test_threads_read_alike_while_the_tagger_forgets_words(german):
    texts = [f"Am {day}. Mai fängt Nummer {day * 7} mit der Arbeit an." for day in range(1, 30)] * 4
    forgetful = fstmorph.load()
    forgetful._text._tagger.reader.size = 6
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda text: list(forgetful.analyze_text(text)), texts))
    assert found == [list(german.analyze_text(text)) for text in texts]
