"""How German gets misspelt: a weighted edit transducer from what was written to what was meant.

    Stul ─ s, t, u, a forgotten length mark, l ─► stuhl

A cost is -ln of the chance of the slip where it can happen, on the scale of the lexicon's costs.
Writing by ear is likeliest, then missing a key, and any other edit comes last.
"""

from collections.abc import Iterator
from itertools import permutations
from typing import NamedTuple

import pynini

VOWELS = "aeiouäöüy"
CONSONANTS = "bcdfghjklmnpqrstvwxzß"
LETTERS = VOWELS + CONSONANTS
DOUBLED = "bdfgklmnprstz"
KEYBOARD = ("qwertzuiopü", "asdfghjklöä", "yxcvbnm")
# What a slip may follow, apart from a letter; and where nothing can follow.
START, OTHER, END = "^", "?", "$"
FIRST_LETTER_COST = 2.0  # added to a slip of the hand: people get the start of a word right


class Slip(NamedTuple):
    """`written` stands for `meant`: anywhere, or only after one of the letters `after`."""

    written: str
    meant: str
    cost: float
    after: str = ""
    final: bool = False  # only at the end of the word


def slips(cost: float, pairs: str, after: str = "", final: bool = False) -> Iterator[Slip]:
    """Read `f>v`, f written for v, and `f=v`, either written for the other."""
    for pair in pairs.split():
        written, meant = pair.replace("=", ">").split(">")
        yield Slip(written, meant, cost, after, final)
        if "=" in pair:
            yield Slip(meant, written, cost, after, final)


def doubled_consonants() -> Iterator[Slip]:
    """A short vowel doubles the next consonant, which nobody hears: Himel, Kammel, Müze."""
    for letter in DOUBLED:
        yield Slip("", letter, 2.5, after=letter)
        yield Slip(letter, "", 4.5, after=letter)
    yield from slips(3.0, "k>ck z>tz", after=VOWELS)
    yield from slips(4.5, "ck>k tz>z kk>ck zz>tz")
    yield from slips(6.0, "c>ck g>ck gg=ck ck>g t>tz ck>kk tz>zz")


def length_marks() -> Iterator[Slip]:
    """A long vowel takes h, e, its double, or nothing: Stul, Zwibel, Kahnal, Bere."""
    yield from slips(3.0, ">h", after=VOWELS)
    yield from slips(5.0, "h>", after=VOWELS)
    yield from slips(3.0, ">e", after="i")
    yield from slips(4.5, "e>", after="i")
    yield from slips(5.0, "ih=ie ah>aa eh>ee oh>oo")
    for vowel in "aeo":
        yield Slip("", vowel, 3.5, after=vowel)
        yield Slip(vowel, "", 6.5, after=vowel)
        yield Slip(vowel * 2, vowel + "h", 6.0)


def voicing() -> Iterator[Slip]:
    """Stops lose their voice at the end of a syllable (Lant), and in the south anywhere."""
    yield from slips(3.5, "t>d k>g p>b", final=True)
    yield from slips(4.5, "d>t g>k b>p", final=True)
    yield from slips(5.0, "t=d k=g p=b")
    yield from slips(4.0, "g>k", after="n")
    yield from slips(5.0, "ch=g", after="i")  # König sounds like freundlich
    yield from slips(6.0, "t>dt d>dt dt>t dt>d tt>dt dd=tt bb=pp")
    yield from slips(7.0, "ch=g ch=k f>w w>f b=w")


def sibilants() -> Iterator[Slip]:
    """Three spellings share the sound of s, and z, x and sch have several each."""
    yield from slips(3.5, "s>ß ss>ß ß>ss")
    yield from slips(5.5, "ß>s z>ts tz>ts ts>z ts>tz z>ds")
    yield from slips(6.5, "s=z z>ß sz>ß z>ss s>tz")
    yield from slips(5.0, "scht>st schp>sp sh>sch ch>sch sch>ch sc>sch zion>tion")
    yield from slips(6.5, "s>sch sch>s h>ch c>ch r=ch sch>g sch>j tsch>ch sch>sh")
    yield from slips(5.5, "x=chs x=ks x=cks x=gs ks=chs gs>chs cks>chs kw>qu q>qu ku>qu gw>qu")


def consonants_by_ear() -> Iterator[Slip]:
    """Folk, Fanne, Fysik; nasals take the place of their neighbour."""
    yield from slips(4.0, "f>v")
    yield from slips(5.0, "v>f w>v f>pf f>ph t>th r>rh k>c")
    yield from slips(6.5, "v>w pf>f ph>f th>t c>k z>c s>c k>ch j=y i=j p>pf")
    yield from slips(6.0, "n=m n>ng ng>n g>ng k>nk")


def umlauts() -> Iterator[Slip]:
    """The dots are forgotten or spelt out, and ä sounds like e: Gemuse, Kese, Geheuse."""
    yield from slips(3.5, "a>ä o>ö u>ü e>ä eu>äu")
    yield from slips(2.0, "ae>ä oe>ö ue>ü")
    yield from slips(5.5, "ä>e äu>eu")
    yield from slips(6.0, "ä>a ö>o ü>u")


def vowels_by_ear() -> Iterator[Slip]:
    """Diphthongs with two spellings, and vowels that lie close together."""
    yield from slips(5.0, "ei>ai ai>ei oi>eu oi>äu i>y ü>y ie=ei")
    yield from slips(7.0, "e=i o=u i=ü e=ö ö=ü a=e a=o y>i y>ü u>ou o>au ie>ü i>ee eu>oi")
    yield from slips(3.0, "é>e è>e ê>e á>a à>a â>a í>i ó>o ô>o ú>u ç>c ñ>n e>é e>è a>à c>ç")
    yield from slips(3.0, "ú>ü ù>ü û>ü ű>ü ó>ö ò>ö ô>ö ő>ö ø>ö á>ä à>ä â>ä å>ä æ>ä ë>e ï>i ı>i β>ß")
    yield from slips(5.5, "oy>eu oy>äu ay>ei ey>ei ao>au ow>au š>sch ş>sch")


def swallowed_sounds() -> Iterator[Slip]:
    """What speech drops or blurs: r after a vowel (Gaten), schwa (Löffl), one of a cluster."""
    yield from slips(5.0, ">r", after=VOWELS)
    yield from slips(7.0, "r> a>r", after=VOWELS)
    yield from slips(5.5, "a>er")
    yield from slips(7.0, "er>a ar>er")
    yield from slips(5.5, ">e", after=CONSONANTS)
    yield from slips(6.0, ">n", after=VOWELS + "r")
    yield from slips(6.0, ">t >d >g", after=CONSONANTS)
    yield from slips(6.5, ">ch")


def linking_elements() -> Iterator[Slip]:
    """A compound's link is left out or put in: Haushalthilfe, Schadensersatz."""
    yield from slips(5.5, ">s", after=CONSONANTS)
    yield from slips(8.0, "s> e>", after=CONSONANTS)
    yield from slips(8.0, "n>", after="e")


def neighbouring_keys() -> Iterator[tuple[str, str]]:
    """Each row of the keyboard lies half a key to the right of the one above."""
    places = {
        key: (row, column + row / 2)
        for row, keys in enumerate(KEYBOARD)
        for column, key in enumerate(keys)
    }
    for (one, (row, x)), (other, (other_row, other_x)) in permutations(places.items(), 2):
        if abs(row - other_row) <= 1 and abs(x - other_x) <= 1:
            yield one, other


def slips_of_the_hand() -> Iterator[Slip]:
    """Any letter left out, added, replaced or swapped with the next."""
    for letter in LETTERS + "-":
        yield Slip("", letter, 7.0)
        yield Slip(letter, "", 9.5)
        yield Slip(letter, "", 7.0, after=letter)
    for stray in " '’.,;#+0123456789":
        yield Slip(stray, "", 8.0)
    for one, other in permutations(LETTERS, 2):
        yield Slip(one, other, 9.0 if one in VOWELS and other in VOWELS else 10.5)
        yield Slip(one + other, other + one, 7.0)
    for one, other in neighbouring_keys():
        yield Slip(one, other, 8.5)
        yield Slip(one, "", 8.5, after=other)
    yield from slips(8.0, "y=z b=d")  # an English keyboard; mirror images


BY_EAR = (
    doubled_consonants,
    length_marks,
    voicing,
    sibilants,
    consonants_by_ear,
    umlauts,
    vowels_by_ear,
    swallowed_sounds,
    linking_elements,
)


class _Builder:
    """A final state remembers the last letter that was meant; a slip is a path between two."""

    def __init__(self) -> None:
        self.fst = pynini.Fst()
        self.after = {last: self.fst.add_state() for last in (START, OTHER, END, *LETTERS, "-")}
        self.fst.set_start(self.after[START])
        for state in self.after.values():
            self.fst.set_final(state)
        self._reading: dict[tuple[int, int], int] = {}

    def shared_state(self, cost_at_start: float) -> int:
        """Where the slips begin that may follow any letter."""
        shared: int = self.fst.add_state()
        for last, state in self.after.items():
            if last != END:
                self.fst.add_arc(state, pynini.Arc(0, 0, cost_at_start * (last == START), shared))
        return shared

    def add(self, slip: Slip, shared: int) -> None:
        target = self.after.get(END if slip.final else slip.meant[-1:], self.after[OTHER])
        for source in [self.after[last] for last in slip.after] or [shared]:
            self.add_path(source, slip.written.encode(), slip.meant.encode(), slip.cost, target)

    def add_path(self, state: int, written: bytes, meant: bytes, cost: float, target: int) -> None:
        """Read first, along a trie, and pay before writing, so that a search can stop early."""
        for byte in written:
            if (state, byte) not in self._reading:
                self._reading[state, byte] = self.fst.add_state()
                self.fst.add_arc(state, pynini.Arc(byte, 0, 0, self._reading[state, byte]))
            state = self._reading[state, byte]
        for byte in meant[:-1]:
            following = self.fst.add_state()
            self.fst.add_arc(state, pynini.Arc(0, byte, cost, following))
            state, cost = following, 0
        self.fst.add_arc(state, pynini.Arc(0, meant[-1] if meant else 0, cost, target))


def typos() -> pynini.Fst:
    """Any number of slips, over lower-case UTF-8 bytes. What is right is copied at no cost."""
    builder = _Builder()
    by_ear, by_hand = builder.shared_state(0), builder.shared_state(FIRST_LETTER_COST)
    for letter in LETTERS + "-":
        builder.add(Slip(letter, letter, 0), by_ear)
    for byte in set(range(1, 256)).difference(c.encode()[0] for c in LETTERS + "-" if c.isascii()):
        builder.add_path(by_ear, bytes([byte]), bytes([byte]), 0, builder.after[OTHER])
    for kind in BY_EAR:
        for slip in kind():
            builder.add(slip, by_ear)
    for slip in slips_of_the_hand():
        builder.add(slip, by_hand)
    return builder.fst.arcsort()
