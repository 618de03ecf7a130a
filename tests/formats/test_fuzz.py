from itertools import islice

import pytest

from controlviz.formats import Options, Source, load
from controlviz.formats.detect import READERS
from scripts.fuzz import cases, check
from tests.formats.examples import every_file


@pytest.mark.parametrize("seed", range(3))
def test_any_bytes_under_any_options_give_a_network_or_a_read_error(seed):
    for case in islice(cases(every_file(), seed), 700):
        check(case)


def test_the_fuzzer_starts_from_a_sound_file_for_every_reader(monkeypatch):
    used = set()
    monkeypatch.setattr(
        "controlviz.formats.import_module", lambda name: used.add(name) or __import__(name, fromlist="parse")
    )
    for name, data in every_file().items():
        load(Source(name, data), Options(format="snapshot" if name.endswith(".snapshot") else None))
    assert used == {f"controlviz.formats.{reader.module}" for reader in READERS.values()}
