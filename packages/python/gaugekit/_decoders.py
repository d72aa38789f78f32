import os
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, Literal, TypeVar, overload

import numpy as np
import numpy.typing as npt
import stim

from gaugekit._arrays import Bits, as_one_shot, pack, unpack
from gaugekit._connection import Connection, Message, Plugins, plugin_paths
from gaugekit._errors import InputError

Gaps = npt.NDArray[np.float64]
Self = TypeVar("Self", bound="_Compiled")

# About how much one message holds, which bounds the memory that a huge batch takes in Node.
_MESSAGE_BYTES = 1 << 22


class _Compiled:
    """A decoder in a process of its own, which ends with `close` or when the decoder is collected."""

    chain: str
    """The whole chain, such as `correlated:mwpm`."""
    reason: str | None
    """Where `default` chose the chain: why."""

    def __init__(self, plugins: tuple[str, ...], opening: Message) -> None:
        self._connection = Connection(plugins, opening)
        self._compiled = self._connection.open()
        self.chain = self._compiled["chain"]
        self.reason = self._compiled.get("reason")

    def close(self) -> None:
        """Ends the process. A later call starts another."""
        self._connection.close()

    def __enter__(self: Self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        return f"<gaugekit.{type(self).__name__} {self.chain}>"

    def _decode(self, rows: Bits, width: int, gaps: bool = False) -> tuple[Bits, Gaps]:
        """The packed answers, of `width` bits each, and the gaps if they are wanted."""
        answers = np.empty((len(rows), (width + 7) // 8), dtype=np.uint8)
        figures = np.empty(len(rows) if gaps else 0)
        for part in _slices(len(rows), rows.shape[1] + answers.shape[1]):
            request = {"first": part.start, "count": part.stop - part.start, "gaps": gaps}
            _, data = self._connection.call(Message("decode", request, rows[part].tobytes()))
            size = answers[part].size
            answers[part] = np.frombuffer(data[:size], dtype=np.uint8).reshape(answers[part].shape)
            figures[part] = np.frombuffer(data[size:], dtype=np.float64)
        return answers, figures


def _slices(count: int, row_bytes: int) -> Iterator[slice]:
    step = 1 + _MESSAGE_BYTES // (8 + row_bytes)
    return (slice(start, min(count, start + step)) for start in range(0, count, step))


def _model_message(dem: object, chain: str, options: Mapping[str, Any]) -> Message:
    if not isinstance(chain, str):
        raise InputError(f"A chain is text, such as 'correlated', not {type(chain).__name__}.")
    request = {"chain": chain, "options": options, "name": "The detector error model"}
    if isinstance(dem, os.PathLike):
        return Message("compileModel", {**request, "name": os.fspath(dem)}, Path(dem).read_bytes())
    if isinstance(dem, stim.DetectorErrorModel | str):
        return Message("compileModel", request, f"{dem}\n".encode())
    cure = " Use its detector_error_model()." if isinstance(dem, stim.Circuit) else ""
    raise InputError(f"Expected a stim.DetectorErrorModel, its text or a Path, not {type(dem).__name__}.{cure}")


class Decoder(_Compiled):
    """Predicts a Stim error model's observables from detection events. Arrays follow PyMatching's conventions.

    >>> decoder = gaugekit.Decoder(circuit.detector_error_model(), "correlated")
    >>> predictions = decoder.decode_batch(circuit.compile_detector_sampler().sample(1000))
    """

    num_detectors: int
    num_observables: int

    def __init__(
        self,
        dem: stim.DetectorErrorModel | str | os.PathLike[str],
        chain: str = "default",
        *,
        plugins: Plugins = (),
        **options: Any,
    ) -> None:
        """`options` are those of the chain's links, such as `order=4` for `bp-osd`."""
        super().__init__(plugin_paths(plugins), _model_message(dem, chain, options))
        self.num_detectors = self._compiled["detectors"]
        self.num_observables = self._compiled["observables"]

    @overload
    def decode(self, shot: npt.ArrayLike, *, return_gap: Literal[False] = False) -> Bits: ...
    @overload
    def decode(self, shot: npt.ArrayLike, *, return_gap: Literal[True]) -> tuple[Bits, float]: ...
    def decode(self, shot: npt.ArrayLike, *, return_gap: bool = False) -> Bits | tuple[Bits, float]:
        """The observables of one shot. The gap is ln of the odds of that answer against the next likeliest."""
        shots = as_one_shot(shot, "the shot")
        if not return_gap:
            prediction: Bits = self.decode_batch(shots)[0]
            return prediction
        predictions, gaps = self.decode_batch(shots, return_gaps=True)
        return predictions[0], float(gaps[0])

    @overload
    def decode_batch(
        self,
        shots: npt.ArrayLike,
        *,
        return_gaps: Literal[False] = False,
        bit_packed_shots: bool = False,
        bit_packed_predictions: bool = False,
    ) -> Bits: ...
    @overload
    def decode_batch(
        self,
        shots: npt.ArrayLike,
        *,
        return_gaps: Literal[True],
        bit_packed_shots: bool = False,
        bit_packed_predictions: bool = False,
    ) -> tuple[Bits, Gaps]: ...
    def decode_batch(
        self,
        shots: npt.ArrayLike,
        *,
        return_gaps: bool = False,
        bit_packed_shots: bool = False,
        bit_packed_predictions: bool = False,
    ) -> Bits | tuple[Bits, Gaps]:
        """A row of observables for each row of detection events."""
        rows = pack(shots, self.num_detectors, "the shots", is_packed=bit_packed_shots)
        packed, gaps = self._decode(rows, self.num_observables, return_gaps)
        predictions = packed if bit_packed_predictions else unpack(packed, self.num_observables)
        return (predictions, gaps) if return_gaps else predictions


class SyndromeDecoder(_Compiled):
    """Turns a code's syndromes into corrections. `Code.decoder` makes one.

    A syndrome has a bit for each row of `Code.stabilizers`. A correction has the X bit of every qubit, then the Z bits.
    """

    def __init__(self, plugins: tuple[str, ...], request: Mapping[str, Any], qubits: int) -> None:
        super().__init__(plugins, Message("compileCode", request))
        self._qubits = qubits

    def decode(self, syndrome: npt.ArrayLike, erasures: npt.ArrayLike | None = None) -> Bits:
        heralds = None if erasures is None else as_one_shot(erasures, "the erasures")
        correction: Bits = self.decode_batch(as_one_shot(syndrome, "the syndrome"), heralds)[0]
        return correction

    def decode_batch(self, syndromes: npt.ArrayLike, erasures: npt.ArrayLike | None = None) -> Bits:
        """Under erasure noise, `erasures` has a bit for each qubit in each shot."""
        rows = pack(syndromes, self._compiled["detectors"], "the syndromes")
        if (erasures is None) != (self._compiled["heralds"] == 0):
            raise InputError("Give erasures when the noise has heralds, as erasure noise does, and only then.")
        if erasures is not None:
            heralds = pack(erasures, self._compiled["heralds"], "the erasures")
            if len(heralds) != len(rows):
                raise InputError(f"Got {len(rows)} syndromes, but erasures for {len(heralds)}.")
            rows = np.hstack([rows, heralds])
        bits = unpack(self._decode(rows, 2 * self._qubits)[0], 2 * self._qubits)
        return np.hstack([bits[:, 0::2], bits[:, 1::2]])
