"""The routes. The page has no script and fetches nothing but its own style sheet."""

from collections.abc import Collection
from functools import partial
from itertools import pairwise
from urllib.parse import urlsplit

from flask import Flask, Response, abort, current_app, render_template, request, url_for
from markupsafe import Markup
from werkzeug.exceptions import HTTPException

from fstmorph.archive.folding import fold
from fstmorph.dictionary import forms, tables, text, thesaurus
from fstmorph.dictionary.articles import gender_of
from fstmorph.dictionary.bracketing import short_bracketing
from fstmorph.dictionary.lookup import LONGEST_QUERY, Dictionary
from fstmorph.errors import FstmorphError, InputError, WordTooLongError
from fstmorph.render.cells import json_line, printable
from fstmorph.render.svg import to_svg
from fstmorph.results import Node
from fstmorph.web.curve import plot

_UNBROKEN = 14  # characters
HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; img-src 'self'; "
    "form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}


def create_app(dictionary: Dictionary, hosts: Collection[str] | None = None) -> Flask:
    """With `hosts`, a request to any other host name is refused."""
    app = Flask(__name__)

    def picture(tree: Node) -> Markup:
        """The tree with its headwords linked. `to_svg` escapes all text."""

        def link(node: Node) -> str | None:
            return _link(node.lemma) if node is not tree and dictionary.is_part(node) else None

        return Markup(to_svg(tree, link))

    app.jinja_options = {"trim_blocks": True, "lstrip_blocks": True, "finalize": _shown}
    app.jinja_env.globals.update(
        bare=thesaurus.bare,
        bracketing=short_bracketing,
        capped=thesaurus.capped,
        cited=partial(forms.cited, known=dictionary.lexicography),
        describe_class=tables.describe_class,
        dotted=text.dotted,
        gender_of=gender_of,
        has_corpus=dictionary.has_corpus,
        language=dictionary.language,
        form_tables=partial(forms.form_tables, known=dictionary.lexicography),
        headwords=dictionary.headwords,
        which_form=forms.which_form,
        wrapped=_wrapped,
        link=_link,
        longest=LONGEST_QUERY,
        picture=picture,
        plot=plot,
        summary=text.summary,
    )

    app.jinja_env.filters["describe"] = tables.describe

    @app.before_request
    def check_host() -> None:
        if hosts is not None and _host_name() not in hosts:
            abort(400, "This server answers only to its loopback address and to localhost.")

    @app.get("/")
    def page() -> str:
        found = dictionary.lookup(request.args.get("q", ""))
        return render_template("lookup.html" if found.query else "start.html", found=found)

    @app.get("/api/lookup")
    def api() -> Response:
        found = dictionary.lookup(request.args.get("q", ""))
        if not found.query:
            raise InputError("give a query, as in /api/lookup?q=WORD")
        return _json(found.to_dict())

    app.register_error_handler(FstmorphError, _refuse)
    app.register_error_handler(HTTPException, _refuse)

    @app.after_request
    def protect(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response

    return app


def _host_name() -> str | None:
    try:
        return urlsplit(f"//{request.host}").hostname
    except ValueError:
        return None


def _link(query: str) -> str:
    return url_for("page", q=query)


def _wrapped(form: str, tree: Node) -> Markup:
    """A long form, with leave to break the line before each word of its compound."""
    starts = {0, len(form)}
    for node in tree.walk() if len(form) > _UNBROKEN else ():
        if node.operation == "compound":
            starts.add(max(fold(form).rfind(fold(node.children[-1].lemma[:4])), 0))
    # The style sheet adds the soft hyphen, so that a copied word has none.
    return Markup('<span class="joint"></span>').join(
        printable(form[a:b]) for a, b in pairwise(sorted(starts))
    )


def _shown(value: object) -> object:
    """Control characters and direction overrides are spelt out; Jinja then escapes the text."""
    return printable(value) if isinstance(value, str) and not isinstance(value, Markup) else value


def _json(value: object) -> Response:
    return Response(json_line(value), mimetype="application/json")


def _refuse(error: Exception) -> tuple[Response | str, int, dict[str, str]]:
    headers = {}
    if isinstance(error, HTTPException):
        headers = {name: value for name, value in error.get_headers() if name != "Content-Type"}
        message, status = error.description, error.code or 500
    elif isinstance(error, InputError):
        message, status = str(error), 414 if isinstance(error, WordTooLongError) else 400
    else:  # a damaged index, say: its path is for the operator's eyes
        current_app.logger.error("%s", error)
        message, status = "A file of the dictionary cannot be read; see the server's log.", 500
    if request.path.startswith("/api/"):
        return _json({"error": message}), status, headers
    return render_template("error.html", message=message), status, headers
