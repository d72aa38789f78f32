import pickle

import numpy as np
import pymatching
import pytest
import stim

import gaugekit

CHAIN = "error(0.1) D0 L0\nerror(0.1) D0 D1\nerror(0.1) D1 D2\nerror(0.1) D2"


def mistakes(predictions, actual):
    return np.any(predictions != actual, axis=1).sum()


def test_arrays_are_pymatchings():
    dem = stim.DetectorErrorModel("\n".join(f"error(0.{i + 1}) D{i % 11} L{i}" for i in range(4)) + "\ndetector D10")
    ours, theirs = gaugekit.Decoder(dem, "symmetry"), pymatching.Matching.from_detector_error_model(dem)
    events, _, _ = dem.compile_sampler(seed=2).sample(50)
    packed = np.packbits(events, axis=1, bitorder="little")
    for call in (
        lambda decoder: decoder.decode(events[3]),
        lambda decoder: decoder.decode_batch(events),
        lambda decoder: decoder.decode_batch(np.asfortranarray(events.astype(np.int64))),
        lambda decoder: decoder.decode_batch(events[:0]),
        lambda decoder: decoder.decode_batch(packed, bit_packed_shots=True, bit_packed_predictions=True),
    ):
        np.testing.assert_array_equal(call(ours), call(theirs), strict=True)


@pytest.mark.parametrize("decompose", [True, False])
def test_correlated_beats_plain_pymatching(surface, shots, decompose):
    events, actual = shots
    plain = pymatching.Matching.from_detector_error_model(surface.detector_error_model(decompose_errors=True))
    decoder = gaugekit.Decoder(surface.detector_error_model(decompose_errors=decompose), "correlated")
    assert 50 < mistakes(decoder.decode_batch(events), actual) < 0.9 * mistakes(plain.decode_batch(events), actual)


def test_gaps_are_the_odds_of_the_two_explanations():
    decoder = gaugekit.Decoder(CHAIN, "symmetry")
    predictions, gaps = decoder.decode_batch([[0, 0, 0], [1, 0, 0], [0, 1, 0]], return_gaps=True)
    assert predictions[:2].tolist() == [[0], [1]]
    np.testing.assert_allclose(gaps, np.log(9) * np.array([4, 2, 0]), atol=1e-3)
    assert decoder.decode([1, 0, 0], return_gap=True)[1] == gaps[1]


def test_a_batch_of_several_messages_keeps_its_order():
    events = np.random.default_rng(3).integers(2, size=(450_000, 3), dtype=np.uint8)
    decoder = gaugekit.Decoder("error(0.1) D0 L0\nerror(0.1) D1 L1\nerror(0.1) D2 L2", "symmetry")
    np.testing.assert_array_equal(decoder.decode_batch(events), events)


def test_survives_pickling_and_closing():
    with gaugekit.Decoder(CHAIN, "bp-osd", order=2) as decoder:
        copy = pickle.loads(pickle.dumps(decoder))
    assert [one.decode([1, 0, 0]).tolist() for one in (decoder, copy)] == [[1], [1]]


@pytest.fixture(scope="module")
def chain_decoder():
    return gaugekit.Decoder(CHAIN, "symmetry")


@pytest.mark.parametrize(
    ("events", "packed", "message"),
    [
        ([0, 0, 0], False, "2-dimensional"),
        ([[0, 0]], False, "Expected 3 bits"),
        ([[0, 0, 0], [0]], False, "same length"),
        ([[0, 0, 2]], False, "found 2"),
        ([[0, 0, -1]], False, "found -1"),
        ([[0, 0, 0.5]], False, "not float64"),
        ([["0", "0", "1"]], False, "booleans or integers"),
        ([[1]], True, "uint8"),
        (np.array([[128]], dtype=np.uint8), True, "past its 3"),
        (np.zeros((1, 3), dtype=np.uint8), True, "Expected 1 bytes"),
    ],
)
def test_refuses_wrong_arrays(chain_decoder, events, packed, message):
    with pytest.raises(gaugekit.InputError, match=message):
        chain_decoder.decode_batch(events, bit_packed_shots=packed)


@pytest.mark.parametrize(
    ("dem", "chain", "options", "error", "message"),
    [
        (CHAIN, "corelated", {}, gaugekit.InputError, 'Did you mean "correlated"'),
        (CHAIN, "bp-osd", {"ordre": 1}, gaugekit.InputError, 'Did you mean "order"'),
        (CHAIN, "two-step", {}, gaugekit.NotApplicableError, "needs a code"),
        ("error(2) D0", "symmetry", {}, gaugekit.InputError, "line 1"),
        (stim.Circuit(), "symmetry", {}, gaugekit.InputError, "detector_error_model"),
    ],
)
def test_errors_keep_their_messages(dem, chain, options, error, message):
    with pytest.raises(error, match=message):
        gaugekit.Decoder(dem, chain, **options)


def test_an_impossible_shot_is_named_and_the_decoder_goes_on():
    decoder = gaugekit.Decoder("error(0.1) D0 D1 L0", "symmetry")
    with pytest.raises(gaugekit.NoSolutionError, match="Shot 1"):
        decoder.decode_batch([[1, 1], [1, 0]])
    assert decoder.decode([1, 1]).tolist() == [1]


def test_a_plugin_loads_by_path_and_may_print(plugin):
    assert gaugekit.Decoder(CHAIN, "constant", plugins=[plugin], first_bit=True).decode([0, 0, 0]).tolist() == [1]
    assert gaugekit.code("ring", size=5, plugins=[plugin]).stabilizers.shape == (4, 10)
    with pytest.raises(gaugekit.PluginError, match="no such folder or file"):
        gaugekit.Decoder(CHAIN, "symmetry", plugins=["missing"])
