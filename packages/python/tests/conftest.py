import pytest
import stim


@pytest.fixture(scope="session")
def surface():
    return stim.Circuit.generated(
        "surface_code:rotated_memory_z",
        distance=5,
        rounds=5,
        after_clifford_depolarization=0.007,
        before_round_data_depolarization=0.007,
        before_measure_flip_probability=0.007,
        after_reset_flip_probability=0.007,
    )


@pytest.fixture(scope="session")
def shots(surface):
    return surface.compile_detector_sampler(seed=1).sample(4000, separate_observables=True)


@pytest.fixture
def plugin(tmp_path):
    """A plugin with a family, a noisy decoder, and one that never returns. Its path would upset a shell."""
    path = tmp_path / "it's $(mine); really.mjs"
    path.write_text(
        """export default () => ({
          id: "mine",
          core: "^0.1.0",
          families: [{
            name: "ring", summary: "",
            build: ({ size }) => ({
              n: size, generators: Array.from({ length: size - 1 }, (_, at) => `Z${at}*Z${at + 1}`),
            }),
          }],
          decoders: [
            {
              name: "constant", summary: "",
              options: { type: "object", properties: { firstBit: { type: "boolean" } } },
              compile: (model, base, { firstBit }) => ({
                predict(detectors, observables) { console.log("chatter"); observables.set(0, firstBit); },
              }),
            },
            { name: "stuck", summary: "", compile: () => ({ predict() { console.error("busy"); for (;;); } }) },
          ],
        });"""
    )
    return path
