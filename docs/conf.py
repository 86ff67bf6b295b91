"""The documentation site. `python -m sphinx -W --keep-going docs build/site` builds it, with no network."""

import inspect
import re
import textwrap

import click
from docutils import nodes
from docutils.utils.math import MathError
from docutils.utils.math.latex2mathml import tex2mathml
from sphinx.ext.napoleon import NumpyDocstring
from sphinx.util import logging

import permstat as ps
from permstat.cli import main
from permstat.views.result_tables import family_facts

project = "permstat"
release = ps.__version__
extensions = ["myst_parser", "sphinx.ext.autodoc", "sphinx.ext.autosummary", "sphinx.ext.napoleon"]

myst_enable_extensions = ["dollarmath"]
myst_heading_anchors = 3  # so that a link to a heading works here as it does on GitHub

default_role = "code"
autodoc_default_options = {
    "members": True,
    # Inherited members are shown, except those of these classes, which are Python's or have an entry of their own.
    "inherited-members": "object, list, tuple, frozenset, BaseException, Mapping, Sequence, "
    "MultiDiGraph, MultiGraph, DiGraph, Graph, Word, Family, Map, Registry, Findings",
}
autodoc_member_order = "bysource"
autodoc_typehints = "none"  # the docstrings give each type in a user's words
autosummary_generate = False
napoleon_custom_sections = [("Attributes", "params_style"), ("Other Parameters", "params_style")]
napoleon_google_docstring = False
toc_object_entries_show_parents = "hide"

html_theme = "furo"
html_title = f"permstat {release}"
html_math_renderer = "mathml"
html_static_path = ["site.css"]
html_css_files = ["site.css"]
html_show_copyright = False
html_copy_source = False


def write_mathml(translator, node):
    """Typeset a formula as MathML, which browsers display with no script and no download."""
    displayed = isinstance(node, nodes.math_block)
    tex = node.astext().replace(r"\log", r"\,\log\,")  # docutils leaves no space round an operator's name
    try:
        translator.body.append(tex2mathml(tex, as_block=displayed))
    except MathError as error:
        logging.getLogger(__name__).warning("cannot typeset %r: %s", node.astext(), error, location=node)
    raise nodes.SkipNode


def commands():
    """Markdown with the --help of the program and of each command."""
    program = click.Context(main, info_name="permstat", terminal_width=80, **main.context_settings)
    yield f"## The commands\n\n```text\n{program.get_help()}\n```\n"
    for name in main.list_commands(program):
        command = click.Context(main.get_command(program, name), program, info_name=name)
        yield f"### permstat {name}\n\n```text\n{command.get_help()}\n```\n"


def entries(registry):
    """reStructuredText with the docstring of each entry of a registry, such as ``"stats"``."""
    for name, entry in getattr(ps, registry).items():
        if type(entry) in (ps.Permutations, ps.SubexcedantSequences):  # it has no docstring but that of its class
            text = family_facts(name, entry)["definition"]
        elif registry == "theorems":
            text = f"{entry.title}.\n\n" + "\n".join(f"- ``{statement!r}``" for statement in entry.statements)
        else:
            text = str(NumpyDocstring(inspect.cleandoc(entry.__doc__)))
        if source := getattr(entry, "source", None):
            text += f"\n\nSource: {source}."
        yield f".. py:data:: {registry}.{name}\n\n{textwrap.indent(text, '   ')}\n"


def fill_in(app, page, source):
    """Replace a page's comment ``generated: WHAT`` by the commands' help, or by the entries of a registry."""

    def generated(comment):
        app.env.note_reread()  # the page changes with the package, though its file does not
        return "\n".join(commands() if comment[1] == "commands" else entries(comment[1]))

    source[0] = re.sub(r"(?m)^(?:<!--|\.\.) generated: (\w+).*$", generated, source[0])


def name_defaults(app, what, name, subject, options, signature, returns):
    """Show a default that is a class or a function by its name, and not as ``<class 'permstat.x.Permutations'>``."""
    return signature and re.sub(r"<(?:class|function) '?(?:\w+\.)*(\w+)[^>]*>", r"\1", signature), returns


def setup(app):
    app.add_html_math_renderer("mathml", (write_mathml, None), (write_mathml, None))
    app.connect("autodoc-process-signature", name_defaults)
    app.connect("source-read", fill_in)
