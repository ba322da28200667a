cdef inline tuple fields_of(token):
    """A Token, for reading without its class."""
    if not isinstance(token, tuple) or len(<tuple>token) != 4 or not isinstance((<tuple>token)[0], str):
        raise TypeError("a Token is needed")
    return <tuple>token
