"""Hover."""

from lsprotocol import types

from chatls.features.hover import hover
from chatls.lsp.open_file import OpenFile
from chatls.lsp.server import ChatServer


def register(server: ChatServer) -> None:
    @server.on_file(types.TEXT_DOCUMENT_HOVER)
    def answer(file: OpenFile, params: types.HoverParams) -> types.Hover | None:
        # The client lists its formats with the best first.
        kind = next(iter(server.supports("text_document.hover.content_format") or ()), types.MarkupKind.PlainText)
        found = hover(file.document, file.position(params.position), markdown=kind == types.MarkupKind.Markdown)
        return found and types.Hover(types.MarkupContent(kind, found.text), file.lsp_range(found.range))
