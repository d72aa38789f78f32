import functools
import hashlib
import json
import warnings
from collections.abc import Mapping, Sequence
from typing import Any

import scipy.sparse
import sinter
import stim

from gaugekit._arrays import from_matrix_market, to_matrix_market
from gaugekit._connection import Connection, Message, Plugins, plugin_paths
from gaugekit._decoders import SyndromeDecoder
from gaugekit._errors import GaugekitWarning, InputError, LimitError, NotApplicableError

_DISTANCE_SECONDS = 60.0
_LONGEST_METADATA = 80


@functools.cache
def _shared_connection(plugins: tuple[str, ...]) -> Connection:
    """All the codes of one set of plugins share a process."""
    return Connection(plugins)


def _shorten(value: Any) -> Any:
    text = json.dumps(value, sort_keys=True)
    return value if len(text) <= _LONGEST_METADATA else f"sha256:{hashlib.sha256(text.encode()).hexdigest()[:16]}"


class Code:
    """A subsystem code, from `gaugekit.code` or `gaugekit.code_from_matrices`.

    Its matrices have a Pauli operator in each row: a column for X on each qubit, and then one for Z on each.
    Methods that take `noise` also take that model's options, such as `rounds=5` or `schedule="ZZXX"`.
    """

    n: int
    """Physical qubits."""
    k: int
    """Logical qubits."""
    r: int
    """Gauge qubits."""

    def __init__(self, request: Mapping[str, Any], plugins: Plugins) -> None:
        self._plugins = plugin_paths(plugins)
        built, _ = _shared_connection(self._plugins).call(Message("code", request))
        self._spec = built["spec"]
        self.n, self.k, self.r = built["n"], built["k"], built["r"]

    def __repr__(self) -> str:
        return f"<gaugekit.Code {self._spec['family']}, n={self.n}, k={self.k}, r={self.r}>"

    @functools.cached_property
    def gauge_generators(self) -> scipy.sparse.csr_matrix:
        return from_matrix_market(self._ask("matrix", operators="generators"))

    @functools.cached_property
    def stabilizers(self) -> scipy.sparse.csr_matrix:
        """In the order of a syndrome. Some may be redundant."""
        return from_matrix_market(self._ask("matrix", operators="stabilizers"))

    @functools.cached_property
    def logicals(self) -> scipy.sparse.csr_matrix:
        """The bare logical operators X₁, Z₁, X₂, Z₂, …"""
        return from_matrix_market(self._ask("matrix", operators="logicals"))

    @functools.cached_property
    def distance(self) -> int:
        """The exact dressed distance. Where a minute's search does not settle it, this raises a `LimitError`."""
        lower, upper = self.distance_bounds()
        if lower < upper:
            raise LimitError(f"The distance is from {lower} to {upper}. Use distance_bounds with a longer time_limit.")
        return lower

    def distance_bounds(self, time_limit: float = _DISTANCE_SECONDS) -> tuple[int, int]:
        """Proven bounds after at most this many seconds. They are equal when the distance is known."""
        bounds = self._ask("distance", timeLimit=time_limit)
        return bounds["lower"], bounds["upper"]

    def circuit(self, p: float, noise: str = "circuit", **options: Any) -> stim.Circuit:
        """A memory experiment under this noise."""
        return stim.Circuit(self._experiment(p, noise, options, circuit=True)["circuit"])

    def detector_error_model(self, p: float, noise: str = "circuit", **options: Any) -> stim.DetectorErrorModel:
        """The model of `circuit`. It is decomposed wherever the code has matching graphs, also where Stim's is not."""
        return self._with_model(p, noise, options, circuit=False)[1]

    def task(self, p: float, noise: str = "circuit", **options: Any) -> sinter.Task:
        """The circuit and its model for `sinter.collect`, with metadata that `gaugekit threshold` reads."""
        experiment, model = self._with_model(p, noise, options, circuit=True)
        spec = self._spec
        own = {f"code_{key}": value for key, value in spec.get("options", {}).items()}
        own |= {f"lattice_{key}": value for key, value in spec.get("latticeOptions", {}).items()}
        own |= {key: spec[key] for key in ("family", "lattice", "size", "transforms") if key in spec}
        own |= {key: experiment[key] for key in ("qubits", "observables")}
        metadata = experiment["options"] | own | {"n": self.n, "k": self.k, "noise": noise, "p": float(p)}
        return sinter.Task(
            circuit=stim.Circuit(experiment["circuit"]),
            detector_error_model=model,
            json_metadata={key: _shorten(value) for key, value in metadata.items()},
        )

    def decoder(
        self,
        p: float,
        chain: str = "default",
        *,
        noise: str = "depolarizing",
        noise_options: Mapping[str, Any] | None = None,
        **options: Any,
    ) -> SyndromeDecoder:
        """A decoder of perfect syndromes, weighted for this noise. `options` are those of the chain's links."""
        request = {"spec": self._spec, "p": p, "noise": noise, "noiseOptions": noise_options or {}}
        return SyndromeDecoder(self._plugins, {**request, "chain": chain, "options": options}, self.n)

    def draw(
        self,
        *,
        stabilizer: int | None = None,
        logical: int | None = None,
        numbers: bool = False,
        title: str | None = None,
    ) -> str:
        """An SVG of the code, perhaps with one stabilizer or logical on it. A notebook shows a code by itself."""
        options = {"stabilizer": stabilizer, "logical": logical, "numbers": numbers, "title": title}
        return str(self._ask("draw", options=options))

    def _repr_svg_(self) -> str | None:
        try:
            return self.draw()
        except LimitError:
            return None

    def _ask(self, method: str, **request: Any) -> Any:
        return _shared_connection(self._plugins).call(Message(method, {"spec": self._spec, **request}))[0]

    def _experiment(self, p: float, noise: str, options: Mapping[str, Any], **wanted: bool) -> Any:
        return self._ask("experiment", p=p, noise=noise, noiseOptions=options, **wanted)

    def _with_model(
        self, p: float, noise: str, options: Mapping[str, Any], *, circuit: bool
    ) -> tuple[Any, stim.DetectorErrorModel]:
        with warnings.catch_warnings():
            # The warning's advice is to bring the decomposed model along, which this does.
            warnings.filterwarnings("ignore", "Stim cannot decompose", GaugekitWarning)
            try:
                experiment = self._experiment(p, noise, options, circuit=circuit, model=True)
                return experiment, stim.DetectorErrorModel(experiment["model"])
            except NotApplicableError:
                experiment = self._experiment(p, noise, options, circuit=True)
        return experiment, stim.Circuit(experiment["circuit"]).detector_error_model(approximate_disjoint_errors=True)


def code(
    family: str,
    *,
    size: int | None = None,
    lattice: str | None = None,
    transforms: Sequence[str] = (),
    plugins: Plugins = (),
    **options: Any,
) -> Code:
    """A code of a family. `options` are those of the family and of its lattice.

    >>> gaugekit.code("tscc", size=8)
    >>> gaugekit.code("subsystem-surface", lattice="planar", size=5, height=7)
    >>> gaugekit.code("custom", gauge=["XXII", "IIXX", "ZIZI", "IZIZ"])
    """
    if family == "custom":
        options, size = {**options, "size": size}, None
    names = [transforms] if isinstance(transforms, str) else transforms
    return Code({"family": family, "size": size, "lattice": lattice, "transforms": names, "options": options}, plugins)


def code_from_matrices(
    x: Any = None, z: Any = None, *, symplectic: Any = None, plugins: Plugins = (), **options: Any
) -> Code:
    """A code from numpy or scipy matrices whose rows are gauge generators: `x` and `z`, or one `symplectic` matrix.

    `options` are the other keys of a code file, such as `name`, `size` and `schedule`.

    >>> gaugekit.code_from_matrices(x=[[1, 1, 0, 0], [0, 0, 1, 1]], z=[[1, 0, 1, 0], [0, 1, 0, 1]])
    """
    given = {name: matrix for name, matrix in {"x": x, "z": z, "symplectic": symplectic}.items() if matrix is not None}
    if list(given) not in (["x", "z"], ["symplectic"]):
        raise InputError("Give the matrices x and z, or else symplectic.")
    if "gauge" in options or "n" in options:
        raise InputError("The matrices give the gauge generators and n, so those cannot be options too.")
    matrices = {name: {"text": to_matrix_market(matrix, name), "fileName": name} for name, matrix in given.items()}
    return Code({"family": "custom", "options": options, "matrices": matrices}, plugins)
