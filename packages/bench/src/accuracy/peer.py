"""Decodes shots with a peer. Reads a request as JSON, and writes the predictions and the seconds of decoding."""

import base64
import json
import sys
import time

import numpy
import stim


def compile_peer(name, model):
    if name == "pymatching-correlated":
        import pymatching

        matching = pymatching.Matching.from_detector_error_model(model, enable_correlations=True)
        return lambda shots: matching.decode_batch(
            shots, bit_packed_shots=True, bit_packed_predictions=True, enable_correlations=True
        )
    import tesseract_decoder

    compiled = tesseract_decoder.make_tesseract_sinter_decoders_dict()[name].compile_decoder_for_dem(dem=model)
    return lambda shots: compiled.decode_shots_bit_packed(bit_packed_detection_event_data=shots)


request = json.load(sys.stdin)
model = stim.DetectorErrorModel(request["model"])
decode = compile_peer(request["decoder"], model)
shots = numpy.frombuffer(base64.b64decode(request["shots"]), numpy.uint8).reshape(-1, (model.num_detectors + 7) // 8).copy()
decode(numpy.zeros_like(shots[:1]))  # A peer may finish compiling on its first shot.
start = time.perf_counter()
predictions = decode(shots)
seconds = time.perf_counter() - start
json.dump({"predictions": base64.b64encode(predictions.tobytes()).decode(), "seconds": seconds}, sys.stdout)
