class GaugekitError(Exception):
    """An error whose message names the cause and, where there is one, the cure."""


class InputError(GaugekitError, ValueError):
    """An argument is malformed or out of range, or a name is unknown."""


class LimitError(GaugekitError, ValueError):
    """An input is past a stated limit of size or time."""


class NotApplicableError(GaugekitError, ValueError):
    """A decoder or noise model is sound, but not for this code or model."""


class NoSolutionError(GaugekitError, ValueError):
    """No error can cause the given syndrome."""


class PluginError(GaugekitError, RuntimeError):
    """A plugin cannot be loaded, or breaks its contract."""


class ProcessError(GaugekitError, RuntimeError):
    """Node cannot be found or run, or its process died."""


class GaugekitWarning(UserWarning):
    """Something that can make results worse than they should be, such as a loss of distance."""


BY_CODE: dict[str, type[GaugekitError]] = {
    "bad-input": InputError,
    "unknown-name": InputError,
    "limit": LimitError,
    "not-applicable": NotApplicableError,
    "no-solution": NoSolutionError,
    "plugin": PluginError,
    "environment": ProcessError,
}
