import json
import pickle
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import sinter

import gaugekit

CLI = Path(__file__).parents[2] / "cli" / "bin" / "gaugekit.js"
SHOTS = 3000


def run(*command):
    return subprocess.run([str(word) for word in command], capture_output=True, text=True, check=True).stdout


def test_every_decoder_can_be_pickled_and_takes_packed_shots(surface, shots):
    events, actual = (np.packbits(bits[:300], axis=1, bitorder="little") for bits in shots)
    decoders = pickle.loads(pickle.dumps(gaugekit.sinter_decoders()))
    assert list(decoders) == ["gaugekit-symmetry", "gaugekit-correlated", "gaugekit-precise", "gaugekit-bp-osd"]
    for decoder in decoders.values():
        compiled = decoder.compile_decoder_for_dem(dem=surface.detector_error_model(decompose_errors=True))
        assert (compiled.decode_shots_bit_packed(bit_packed_detection_event_data=events) != actual).mean() < 0.09


@pytest.mark.filterwarnings("ignore::gaugekit.GaugekitWarning")
def test_sinter_decodes_each_familys_circuit_at_the_rate_of_simulate(tmp_path):
    cases = {
        "subsystem-surface": (4, 0.005, []),
        "tscc": (4, 0.0016, []),
        "uniform-rank3": (3, 0.0016, []),
        "five-squares": (4, 0.0014, []),
        "cubic": (6, 0.006, ["--schedule", "honeycomb"]),
    }
    simulated = {}
    for family, (size, p, more) in cases.items():
        flags = [family, "--size", size, "--noise", "circuit", "--p", p, "--rounds", 2, *more]
        run("node", CLI, "export", *flags, "--format", "stim", "--out", tmp_path / f"{family}.stim")
        study = ["--decoder", "correlated", "--shots", SHOTS, "--seed", 1, "--workers", 1, "--json"]
        simulated[family] = json.loads(run("node", CLI, "simulate", *flags, *study))["results"][0]["errors"]
    run(
        *[sys.executable, "-c", "import sinter._command._main as m; m.main()", "collect", "--quiet"],
        *["--circuits", *tmp_path.glob("*.stim"), "--decoders", "gaugekit-correlated"],
        *["--custom_decoders_module_function", "gaugekit:sinter_decoders", "--processes", 1],
        *["--max_shots", SHOTS, "--max_errors", SHOTS, "--save_resume_filepath", tmp_path / "stats.csv"],
    )
    stats = sinter.read_stats_from_csv_files(tmp_path / "stats.csv")
    collected = {Path(stat.json_metadata["path"]).stem: stat.errors * SHOTS / stat.shots for stat in stats}
    assert collected.keys() == simulated.keys()
    for family, errors in simulated.items():
        # sinter takes no seed, so the margin is five standard deviations.
        assert errors > 50
        assert abs(collected[family] - errors) < 5 * np.sqrt(2 * errors), family
