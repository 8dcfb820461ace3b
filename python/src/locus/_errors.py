"""What can go wrong."""


class LocusError(Exception):
    """The base of all errors of locus."""


class InputError(LocusError, ValueError):
    """The data or a keyword is wrong. The message says where, and what to do."""


class NoAnswerError(LocusError):
    """No solver takes the question, memory ran out, or there is no plan to write."""


class EngineError(LocusError):
    """The engine could not be started, has stopped, or has a fault."""


class LocusWarning(UserWarning):
    """Something was assumed, dropped or skipped, which may bear on the answer."""
