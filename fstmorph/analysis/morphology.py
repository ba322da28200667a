"""An archive, opened: its transducers, its morphs and its tree rules."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING

from fstmorph import engine
from fstmorph.archive.lexicography import Lexicography
from fstmorph.archive.lexicon import Lexicon
from fstmorph.archive.manifest import archive_files, read_manifest
from fstmorph.archive.rules import RuleIndex
from fstmorph.archive.runtime import Runtime
from fstmorph.trees.automaton import Model, TreeAutomaton

if TYPE_CHECKING:
    from fstmorph.archive.tagger import TaggerModel


class Morphology:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.manifest = read_manifest(path)
        crc32 = self.manifest["files"]["runtime"].get("crc32")
        self.runtime = Runtime(archive_files(path).runtime, crc32)
        if self.manifest["format_version"] == 1:
            from fstmorph.archive.upgrade import upgrade

            upgrade(self.runtime)
        self.facts = self.runtime.facts
        self.lexicon = Lexicon(self.runtime)
        self.lexicography = Lexicography(**self.facts.get("lexicography", {}))
        self.rules = RuleIndex(self.runtime)
        self.transducers = [engine.Trie(self.runtime.sections["trie"])]
        # Given a folded word and its forest, the test that its trees must pass: a user's splits.
        self.admission: Callable[[str, engine.Forest], Callable[..., bool]] | None = None
        self.network = self._network()

    def transducer(self, name: str) -> engine.Transducer:
        return engine.Transducer(*self.runtime.arrays(name))

    def tagger(self, path: Path | None = None) -> "TaggerModel | None":
        """The model in this file, or else the archive's own, if it has one."""
        from fstmorph.archive.tagger import read_tagger, unpack_tagger

        language, own = self.facts["language"], self.runtime.sections.get("tagger")
        if path is not None:
            return read_tagger(path, language)
        return None if own is None else unpack_tagger(own, self.path, language)

    def automaton(self, model: Model) -> TreeAutomaton:
        return TreeAutomaton(self.rules, self.facts["states"], self.lexicon, model)

    def add_overlay(self, overlay: engine.Trie, leaves: bytes) -> None:
        """Walk a second trie beside the first: same junctions, labels after the first's."""
        self.transducers[1:] = [overlay]
        self.network = self._network(overlay, leaves)

    def _network(self, overlay: engine.Trie | None = None, leaves: bytes = b"") -> engine.Network:
        sections = self.runtime.sections
        return engine.Network(
            self.transducer("spelling"),
            self.transducers[0],
            len(self.facts["junctions"]),
            self.facts["first_paradigm"],
            sections["labels"],
            sections["morphs"],
            sections["attested"],
            self.facts.get("head_byte_cost", 0.0),
            overlay,
            leaves,
        )
