"""Build and decode subsystem quantum codes from Python, Stim and sinter.

The algorithms are gaugekit's TypeScript, which runs in a child process.
"""

from gaugekit._code import Code, code, code_from_matrices
from gaugekit._decoders import Decoder, SyndromeDecoder
from gaugekit._errors import (
    GaugekitError,
    GaugekitWarning,
    InputError,
    LimitError,
    NoSolutionError,
    NotApplicableError,
    PluginError,
    ProcessError,
)
from gaugekit._sinter import SinterDecoder, sinter_decoders

__all__ = [
    "Code",
    "Decoder",
    "GaugekitError",
    "GaugekitWarning",
    "InputError",
    "LimitError",
    "NoSolutionError",
    "NotApplicableError",
    "PluginError",
    "ProcessError",
    "SinterDecoder",
    "SyndromeDecoder",
    "code",
    "code_from_matrices",
    "sinter_decoders",
]
