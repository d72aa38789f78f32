"""Decodes shots with a peer. Reads a request as JSON, and writes the predictions and the seconds of decoding."""

import base64
import json
import sys
import time

import numpy
import stim

LDPC_SETTINGS = {
    # The belief propagation that ldpc's sinter decoder defaults to, and the kind that bp-osd uses.
    "ldpc-min-sum": {"bp_method": "minimum_sum", "ms_scaling_factor": 0.625, "schedule": "parallel"},
    "ldpc-sum-product": {"bp_method": "product_sum", "schedule": "serial"},
}


def compile_ldpc(settings, model):
    from ldpc import BpOsdDecoder
    from ldpc.ckt_noise.dem_matrices import detector_error_model_to_check_matrices

    matrices = detector_error_model_to_check_matrices(model, allow_undecomposed_hyperedges=True)
    decoder = BpOsdDecoder(
        matrices.check_matrix,
        error_channel=list(matrices.priors),
        max_iter=20,
        osd_method="osd_cs",
        osd_order=10,
        **settings,
    )

    def decode(shots):
        syndromes = numpy.unpackbits(shots, axis=1, count=model.num_detectors, bitorder="little")
        faults = numpy.array([decoder.decode(syndrome) for syndrome in syndromes])
        return numpy.packbits((matrices.observables_matrix @ faults.T).T % 2, axis=1, bitorder="little")

    return decode


def compile_peer(name, model):
    if name in LDPC_SETTINGS:
        return compile_ldpc(LDPC_SETTINGS[name], model)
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
shots = (
    numpy.frombuffer(base64.b64decode(request["shots"]), numpy.uint8).reshape(-1, (model.num_detectors + 7) // 8).copy()
)
decode(numpy.zeros_like(shots[:1]))  # A peer may finish compiling on its first shot.
start = time.perf_counter()
predictions = decode(shots)
seconds = time.perf_counter() - start
json.dump({"predictions": base64.b64encode(predictions.tobytes()).decode(), "seconds": seconds}, sys.stdout)
