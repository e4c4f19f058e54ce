"""The exceptions that carry the program's messages."""


class InputError(ValueError):
    """Bad input, or a mechanism that cannot run on it. The program would exit with status 2."""

    __module__ = "bidwidth"
    kind = "bad_argument"  # names the fault, whatever its wording


class MechanismError(RuntimeError):
    """A user's mechanism gave a wrong answer, such as a route that does not fit."""

    __module__ = "bidwidth"
    kind = "bad_argument"  # names the fault, whatever its wording
