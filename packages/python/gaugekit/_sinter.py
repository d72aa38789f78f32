from typing import Any

import sinter
import stim

from gaugekit._arrays import Bits
from gaugekit._connection import Plugins, plugin_paths
from gaugekit._decoders import Decoder


class _CompiledForSinter(sinter.CompiledDecoder):
    def __init__(self, decoder: Decoder) -> None:
        self._decoder = decoder

    def decode_shots_bit_packed(self, *, bit_packed_detection_event_data: Bits) -> Bits:
        return self._decoder.decode_batch(
            bit_packed_detection_event_data, bit_packed_shots=True, bit_packed_predictions=True
        )


class SinterDecoder(sinter.Decoder):
    """Any chain as a decoder for sinter, with the arguments of `Decoder`.

    >>> sinter.collect(..., decoders=["mine"], custom_decoders={"mine": gaugekit.SinterDecoder("bp-osd", order=4)})
    """

    def __init__(self, chain: str, *, plugins: Plugins = (), **options: Any) -> None:
        self._chain = chain
        self._plugins = plugin_paths(plugins)
        self._options = options

    def compile_decoder_for_dem(self, *, dem: stim.DetectorErrorModel) -> sinter.CompiledDecoder:
        return _CompiledForSinter(Decoder(dem, self._chain, plugins=self._plugins, **self._options))


def sinter_decoders() -> dict[str, sinter.Decoder]:
    """For sinter's `custom_decoders`, or its flag `--custom_decoders_module_function gaugekit:sinter_decoders`."""
    return {f"gaugekit-{chain}": SinterDecoder(chain) for chain in ("symmetry", "correlated", "precise", "bp-osd")}
