"""MkDocs's hooks, which make a site of pages that are written to be read in the repository.

The README is the index, and its tables under "Manual" are the navigation. Any other file outside docs/ that a
page links to becomes a page under source/. A link to a missing file stays, and fails the strict build.
"""

import json
import logging
import os
import re
from collections.abc import Iterator
from pathlib import Path

from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

ROOT = Path(__file__).resolve().parents[2]
DOCS, README = ROOT / "docs", ROOT / "README.md"
LINK = re.compile(r"(?<=\]\()(?!\w+:)[^)#\s]+(?=[)#])")

origins: dict[str, Path] = {}  # of the pages that are made here, by their place in the site


def anchor_of(heading: str, separator: str) -> str:
    """GitHub's rule, so that one link serves there and here."""
    kept = (c for c in heading.lower() if c.isalpha() or c.isdecimal() or c in "_- ")
    return "".join(kept).replace(" ", separator)


def place_of(path: Path) -> str:
    if path.is_relative_to(DOCS):
        return path.relative_to(DOCS).as_posix()
    return "index.md" if path == README else f"source/{path.relative_to(ROOT).as_posix().lstrip('.')}.md"


def linked_files(path: Path) -> Iterator[Path]:
    targets = ((path.parent / link).resolve() for link in LINK.findall(path.read_text()))
    return (target for target in targets if target.is_file() and not target.is_relative_to(DOCS))


def cell_text(cell: dict[str, list[dict[str, list[str]]]]) -> Iterator[str]:
    source = "".join(map(str, cell["source"]))
    yield f"```python\n{source}\n```" if "outputs" in cell else source
    for output in cell.get("outputs", []):
        yield f"```\n{''.join(output.get('text', []))}```"


def page_of(path: Path) -> str:
    text = path.read_text()
    if path.suffix == ".md":
        return text
    if path.suffix == ".ipynb":
        return "\n\n".join(part for cell in json.loads(text)["cells"] for part in cell_text(cell))
    return f"# `{path.relative_to(ROOT)}`\n\n````\n{text}\n````\n"


def on_startup(command: str, dirty: bool) -> None:
    """A strict build fails by counting its warnings, which --quiet would hide."""
    log = logging.getLogger("mkdocs")
    log.setLevel(min(log.getEffectiveLevel(), logging.WARNING))


def on_config(config: MkDocsConfig) -> None:
    config.mdx_configs.setdefault("toc", {}).update(slugify=anchor_of, permalink=True)
    parts = README.read_text().partition("\n## Manual\n")[2].split("\n### ")[1:]
    sections = [{part.partition("\n")[0]: re.findall(r"\]\(docs/([^)]+)\)", part)} for part in parts]
    config.nav = [{"Overview": "index.md"}, *sections]


def on_files(files: Files, config: MkDocsConfig) -> None:
    origins.clear()
    waiting = [README, *(target for page in DOCS.glob("*.md") for target in linked_files(page))]
    while waiting:
        path = waiting.pop()
        if place_of(path) not in origins:
            origins[place_of(path)] = path
            files.append(File.generated(config, place_of(path), content=page_of(path)))
            waiting += linked_files(path) if path.suffix == ".md" else []


def on_page_markdown(markdown: str, page: Page, config: MkDocsConfig, files: Files) -> str:
    place = page.file.src_uri
    origin = origins.get(place, DOCS / place)

    def moved(link: re.Match[str]) -> str:
        target = (origin.parent / link[0]).resolve()
        return (
            os.path.relpath(place_of(target), os.path.dirname(place) or ".") if target.is_file() else link[0]
        )

    return LINK.sub(moved, markdown) if origin.suffix == ".md" else markdown
