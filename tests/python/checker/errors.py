"""The three ways in which a certificate is not accepted."""


class Malformed(Exception):
    """The text is not a certificate."""


class Rejected(Exception):
    """The claim is false, or a witness that is needed does not prove it."""


class Skipped(Exception):
    """The certificate is outside the scope of this checker, or past a limit."""


def require(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Rejected(otherwise)


def require_form(condition: bool, otherwise: str) -> None:
    if not condition:
        raise Malformed(otherwise)
