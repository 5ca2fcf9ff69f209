import pytest
from lsprotocol import types

from helpers import URI, InProcessClient, at_cursor, document

FILE = types.TextDocumentIdentifier(URI)
OPTIONS = types.FormattingOptions(tab_size=4, insert_spaces=True)


def show(client, text):
    client.text_document_did_open(types.DidOpenTextDocumentParams(types.TextDocumentItem(URI, "chat", 1, text)))


def plain(edit):
    return edit.range.start.line, edit.range.start.character, edit.range.end.character, edit.new_text


async def test_completion_replaces_what_was_typed(client):
    show(client, document("𝒶 \\schwa [=!]\n*\n*MOT:\thi .\n%mor:\tintj|hi .\n*CHI:\thi .\n%mor:\t").text)

    async def first(line, character):
        params = types.CompletionParams(FILE, types.Position(line, character))
        return (await client.text_document_completion_async(params)).items[0]

    symbol = await first(6, 15)
    assert (symbol.label, symbol.filter_text, symbol.documentation) == ("ə \\schwa", "\\schwa", "Mid central vowel.")
    assert plain(symbol.text_edit) == (6, 9, 15, "ə")
    assert plain((await first(6, 19)).text_edit) == (6, 16, 20, "[=! $0]")
    speaker = await first(7, 1)
    assert (speaker.label, speaker.detail, speaker.text_edit.new_text) == ("*MOT:", "Mother", "*MOT:\t$0")
    assert plain((await first(11, 6)).text_edit) == (11, 6, 6, "intj|hi")


@pytest.mark.parametrize(("snippets", "text", "text_format"), [(True, "*A\\$\\}:\t$0", 2), (False, "*A$}:\t", None)])
def test_snippets_go_only_to_clients_that_have_them_and_are_escaped(snippets, text, text_format):
    editor = InProcessClient({"textDocument": {"completion": {"completionItem": {"snippetSupport": snippets}}}})
    doc, (line, column) = at_cursor("@Participants:\tA$} Child\n*¦")
    editor.open(doc.text)
    params = {"textDocument": {"uri": URI}, "position": {"line": line, "character": column}}
    (item,) = editor.request("textDocument/completion", params)["items"]
    assert (item["textEdit"]["newText"], item.get("insertTextFormat")) == (text, text_format)


async def test_formatting_of_a_document_a_range_and_a_colon(client):
    show(client, document("𝒶  b .\n*MOT: c .\n%com:").text)
    whole = await client.text_document_formatting_async(types.DocumentFormattingParams(FILE, OPTIONS))
    assert [*map(plain, whole)] == [(6, 9, 10, ""), (7, 5, 6, "\t")]
    span = types.Range(types.Position(7, 8), types.Position(7, 9))
    part = await client.text_document_range_formatting_async(types.DocumentRangeFormattingParams(FILE, span, OPTIONS))
    assert [*map(plain, part)] == [(7, 5, 6, "\t")]
    typing = types.DocumentOnTypeFormattingParams(FILE, types.Position(8, 5), ":", OPTIONS)
    assert [*map(plain, await client.text_document_on_type_formatting_async(typing))] == [(8, 5, 5, "\t")]
