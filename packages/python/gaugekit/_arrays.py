"""Checks users' arrays, and packs their bits as Stim does: eight to a byte, the lowest first."""

import io
from typing import Any

import numpy as np
import numpy.typing as npt
import scipy.io
import scipy.sparse

from gaugekit._errors import InputError

Bits = npt.NDArray[np.uint8]


def _as_array(value: npt.ArrayLike, name: str, dimensions: int) -> npt.NDArray[Any]:
    try:
        array = np.asarray(value)
    except ValueError:
        raise InputError(f"The rows of {name} must all have the same length.") from None
    if array.ndim != dimensions:
        raise InputError(f"Expected {name} as a {dimensions}-dimensional array, but got the shape {array.shape}.")
    return array


def as_one_shot(value: npt.ArrayLike, name: str) -> npt.NDArray[Any]:
    return _as_array(value, name, 1)[np.newaxis]


def pack(value: npt.ArrayLike, width: int, name: str, *, is_packed: bool = False) -> Bits:
    """Rows of `width` bits, packed unless they are already."""
    array = _as_array(value, name, 2)
    columns = (width + 7) // 8 if is_packed else width
    if array.shape[1] != columns:
        unit = f"bytes, for {width} packed bits," if is_packed else "bits"
        raise InputError(f"Expected {columns} {unit} in each of {name}, but got {array.shape[1]}.")
    if array.size == 0:
        return np.zeros((len(array), (width + 7) // 8), dtype=np.uint8)
    if is_packed:
        if array.dtype != np.uint8:
            raise InputError(f"Bit-packed {name} must have the type uint8, not {array.dtype}.")
        if width % 8 and array[:, -1].max() >> width % 8:
            raise InputError(f"One of {name} sets a bit past its {width}. Pack with bitorder='little'.")
        return array
    if array.dtype.kind not in "biu":
        raise InputError(f"Expected {name} as booleans or integers, not {array.dtype}.")
    if array.dtype.kind != "b" and (array.max() > 1 or (array.dtype.kind == "i" and array.min() < 0)):
        raise InputError(f"Expected only 0 and 1 in {name}, but found {array[(array < 0) | (array > 1)][0]}.")
    return np.packbits(array, axis=1, bitorder="little")


def unpack(rows: Bits, width: int) -> Bits:
    return np.unpackbits(rows, axis=1, count=width, bitorder="little")


def to_matrix_market(matrix: Any, name: str) -> str:
    array = matrix if scipy.sparse.issparse(matrix) else _as_array(matrix, name, 2)
    if array.dtype.kind not in "biuf":
        raise InputError(f"Expected {name} as numbers, not {array.dtype}.")
    entries = scipy.sparse.coo_matrix(array, dtype=np.float64, copy=True)
    entries.sum_duplicates()
    wrong = np.flatnonzero((entries.data != 0) & (entries.data != 1))
    if len(wrong):
        row, column, value = entries.row[wrong[0]], entries.col[wrong[0]], entries.data[wrong[0]]
        raise InputError(f"Expected only 0 and 1 in {name}, but found {value:g} in row {row}, column {column}.")
    text = io.BytesIO()
    scipy.io.mmwrite(text, entries.astype(np.int64), symmetry="general")
    return text.getvalue().decode()


def from_matrix_market(text: str) -> scipy.sparse.csr_matrix:
    return scipy.sparse.csr_matrix(scipy.io.mmread(io.BytesIO(text.encode())), dtype=np.uint8)
