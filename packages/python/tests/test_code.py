import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
import scipy.sparse

import gaugekit


def commutators(left, right):
    a, b = (scipy.sparse.csr_matrix(matrix).toarray().astype(int) for matrix in (left, right))
    return a @ np.roll(b, b.shape[1] // 2, axis=1).T % 2


def test_a_codes_operators_commute_as_they_should():
    code = gaugekit.code("tscc", size=4)
    assert (code.n, code.k, code.r, code.distance) == (192, 2, 128, 4)
    assert code.gauge_generators.shape == (384, 384)
    assert not commutators(code.stabilizers, code.gauge_generators).any()
    assert not commutators(code.logicals, code.gauge_generators).any()
    np.testing.assert_array_equal(commutators(code.logicals, code.logicals), np.kron(np.eye(2), [[0, 1], [1, 0]]))
    assert ElementTree.fromstring(code._repr_svg_()).tag.endswith("svg")


def test_options_reach_the_lattice():
    assert gaugekit.code("subsystem-surface", lattice="planar", size=np.int64(3)).n == 21
    assert gaugekit.code("subsystem-surface", lattice="planar", size=3, height=5).n == 37
    with pytest.raises(gaugekit.InputError, match='Did you mean "height"'):
        gaugekit.code("subsystem-surface", lattice="planar", size=3, hieght=5)


def test_corrects_every_single_error():
    code = gaugekit.code("subsystem-surface", size=3)
    errors = np.eye(2 * code.n, dtype=np.uint8)
    for chain in ("correlated", "paper"):
        residuals = code.decoder(0.01, chain).decode_batch(commutators(errors, code.stabilizers)) ^ errors
        assert not commutators(residuals, scipy.sparse.vstack([code.stabilizers, code.logicals])).any()


def test_erasures_guide_the_correction():
    code = gaugekit.code("custom", gauge=["XXXX", "ZZZZ"])
    decoder = code.decoder(0.1, "bp-osd", noise="erasure")
    assert decoder.decode([0, 1], erasures=[0, 0, 1, 0]).tolist() == [0, 0, 1, 0, 0, 0, 0, 0]
    with pytest.raises(gaugekit.InputError, match="erasures"):
        decoder.decode([0, 1])


@pytest.mark.parametrize("convert", [np.array, scipy.sparse.csr_matrix, lambda rows: np.array(rows, dtype=bool)])
def test_codes_from_matrices(convert):
    hamming = [[1, 0, 1, 0, 1, 0, 1], [0, 1, 1, 0, 0, 1, 1], [0, 0, 0, 1, 1, 1, 1]]
    steane = gaugekit.code_from_matrices(convert(hamming), convert(hamming), size=3)
    assert (steane.n, steane.k, steane.distance) == (7, 1, 3)
    again = gaugekit.code_from_matrices(symplectic=steane.gauge_generators)
    np.testing.assert_array_equal(again.gauge_generators.toarray(), np.kron(np.eye(2), hamming))


@pytest.mark.parametrize(
    ("matrices", "message"),
    [
        ({"x": [[1, 2]], "z": [[1, 1]]}, "found 2 in row 0, column 1"),
        ({"x": [[1, 1]], "z": [[1, 1, 0]]}, "columns"),
        ({"x": [[1, 1]]}, "x and z"),
        ({"symplectic": [[1, 0, 1]]}, "even number"),
    ],
)
def test_refuses_wrong_matrices(matrices, message):
    with pytest.raises(gaugekit.InputError, match=message):
        gaugekit.code_from_matrices(**matrices)


def test_stim_finds_the_same_model_for_a_schedule():
    code = gaugekit.code("subsystem-surface", lattice="planar", size=3)
    settings = {"schedule": "ZZXX", "rounds": 2, "basis": "Z", "bias": float("inf")}
    ours, circuit = code.detector_error_model(0.01, **settings), code.circuit(0.01, **settings)
    theirs = circuit.detector_error_model(approximate_disjoint_errors=True)
    rates = [model.compile_sampler(seed=1).sample(20_000)[0].mean(axis=0) for model in (ours, theirs)]
    np.testing.assert_allclose(*rates, atol=0.015)


def test_warns_where_matching_loses_distance():
    shift = np.roll(np.eye(6, dtype=int), 1, axis=1)
    x, y = np.kron(shift, np.eye(6, dtype=int)), np.kron(np.eye(6, dtype=int), shift)
    a, b = x @ x @ x + y + y @ y, y @ y @ y + x + x @ x
    bicycle = gaugekit.code_from_matrices(np.hstack([a, b]), np.hstack([b.T, a.T]))
    with pytest.warns(gaugekit.GaugekitWarning, match="loses distance"):
        bicycle.decoder(0.04, "correlated")
    assert bicycle.decoder(0.04).chain == "bp-osd"
