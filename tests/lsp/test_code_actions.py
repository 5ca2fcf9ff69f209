import pytest
from lsprotocol import types

from chatls.document import Document, Position, Range, TextEdit
from chatls.rules.examples import expand
from helpers import URI, InProcessClient, apply_edits

RESOLVES = {"textDocument": {"codeAction": {"resolveSupport": {"properties": ["edit"]}}}}
OLDER = expand("\n".join(["*CHI:\t&um # yes"] * 12))


def actions(client, line, only=None, uri=URI):
    where = {"start": {"line": line, "character": 0}, "end": {"line": line, "character": 99}}
    context = {"diagnostics": [], **({"only": only} if only else {})}
    return client.request("textDocument/codeAction", {"textDocument": {"uri": uri}, "range": where, "context": context})


def applied(text, workspace_edit):
    (edits,) = workspace_edit["changes"].values()
    spans = [
        Range(*(Position(edit["range"][end]["line"], edit["range"][end]["character"]) for end in ("start", "end")))
        for edit in edits
    ]
    return apply_edits(
        Document(text), [TextEdit(span, edit["newText"]) for span, edit in zip(spans, edits, strict=True)]
    )


async def test_a_quick_fix_names_its_diagnostic(client):
    client.text_document_did_open(
        types.DidOpenTextDocumentParams(types.TextDocumentItem(URI, "chat", 4, expand("XXX .")))
    )
    where = types.Range(types.Position(6, 7), types.Position(6, 7))
    context = types.CodeActionContext([], only=[types.CodeActionKind.QuickFix])
    (action,) = await client.text_document_code_action_async(
        types.CodeActionParams(types.TextDocumentIdentifier(URI), where, context)
    )
    (change,) = action.edit.document_changes
    assert (action.diagnostics[0].code, action.is_preferred) == ("E241", True)
    assert (change.text_document.version, change.edits[0].new_text) == (4, "xxx")


def test_one_of_a_kind_all_of_a_kind_and_all():
    client = InProcessClient()
    client.open(text := expand("XXX .\n*CHI:\tYYY don’t"))
    one, kind = actions(client, 6, ["quickfix"])
    (everything,) = actions(client, 6, ["source.fixAll"])
    assert applied(text, one["edit"]) == expand("xxx .\n*CHI:\tYYY don’t")
    assert applied(text, kind["edit"]) == expand("xxx .\n*CHI:\tyyy don’t")
    assert applied(text, everything["edit"]) == expand("xxx .\n*CHI:\tyyy don't")


@pytest.mark.parametrize("capabilities", [RESOLVES, {}])
def test_in_a_long_file_the_edits_wait_until_chosen(capabilities):
    client = InProcessClient(capabilities)
    client.open(text := expand("\n".join(["*CHI:\tXXX ."] * 600)))
    _, kind = actions(client, 6, ["quickfix"])
    assert "edit" not in kind
    if capabilities:
        edit = client.request("codeAction/resolve", kind)["edit"]
    else:
        assert client.command(kind["command"]["command"], **kind["command"]["arguments"][0]) == {"fixes": 600}
        edit = client.sent("workspace/applyEdit")[0]["edit"]
    assert applied(text, edit) == text.replace("XXX", "xxx")


def test_an_older_file_is_offered_an_upgrade_once():
    client = InProcessClient({"window": {"showMessage": {}}})
    client.open(OLDER)
    client.notify(
        "textDocument/didChange", {"textDocument": {"uri": URI, "version": 2}, "contentChanges": [{"text": OLDER}]}
    )
    (question,) = [message for message in client.received if message.get("method") == "window/showMessageRequest"]
    client.send({"id": question["id"], "result": question["params"]["actions"][0]})
    assert applied(OLDER, client.sent("workspace/applyEdit")[0]["edit"]) == OLDER.replace("&um #", "&-um (.)")


def test_an_offer_that_is_closed_is_not_repeated_in_that_folder():
    client = InProcessClient({"window": {"showMessage": {}}})
    client.open(OLDER, "file:///old/a.cha")
    (question,) = [message for message in client.received if message.get("method") == "window/showMessageRequest"]
    client.send({"id": question["id"], "result": None})
    client.open(OLDER, "file:///old/b.cha")
    assert len(client.sent("window/showMessageRequest")) == 1
    client.open(OLDER, "file:///other/c.cha")
    assert len(client.sent("window/showMessageRequest")) == 2


def test_treating_a_folder_as_legacy_keeps_its_other_settings(tmp_path):
    (tmp_path / "old").mkdir()
    (tmp_path / "chatls.toml").write_text('# ours\n[severity]\nE305 = "hint"\n')
    client, uri = InProcessClient(), (tmp_path / "old" / "a.cha").as_uri()
    client.open(OLDER, uri)
    (command,) = [action["command"] for action in actions(client, 0, ["source"], uri) if "legacy" in action["title"]]
    client.command(command["command"], **command["arguments"][0])
    assert {(found["code"], found["severity"]) for found in client.diagnostics} == {("E305", 4)}
    assert "# ours" in (tmp_path / "old" / "chatls.toml").read_text()
    assert "legacy" not in (tmp_path / "chatls.toml").read_text()
