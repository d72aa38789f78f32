"""Reads a JSON list of Stim circuits, and writes what Stim finds in each."""

import json
import sys

import stim


def decomposes(circuit):
    try:
        circuit.detector_error_model(decompose_errors=True)
    except ValueError:
        return False
    return True


def analyse(text):
    circuit = stim.Circuit(text)
    missing = circuit.flattened().missing_detectors(unknown_input=True)
    return {
        "model": str(circuit.detector_error_model().flattened()),
        "missing": [len(detector.targets_copy()) for detector in missing],
        "decomposes": decomposes(circuit),
        "coordinates": list(circuit.get_detector_coordinates().values()),
    }


json.dump([analyse(text) for text in json.load(sys.stdin)], sys.stdout)
