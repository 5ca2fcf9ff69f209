from chatls.rules.examples import expand
from helpers import InProcessClient

TEXT = expand("a1 &b .")


def codes(client):
    return [found["code"] for found in client.diagnostics]


def test_changes_apply_without_a_restart(tmp_path):
    client, uri = InProcessClient(initializationOptions={"ignore": ["E220"]}), (tmp_path / "a.cha").as_uri()
    client.open(TEXT, uri)
    assert codes(client) == ["E207"]
    (tmp_path / "chatls.toml").write_text('profile = "legacy"')
    client.notify("workspace/didChangeWatchedFiles", {"changes": []})
    assert codes(client) == []
    assert client.command("chatls.status", uri=uri)["profile"] == "legacy"
    client.notify("workspace/didChangeConfiguration", {"settings": {"chatls": {"profile": "current", "ignore": []}}})
    assert codes(client) == ["E220", "E207"]


def test_settings_are_fetched_when_the_editor_sends_none():
    client = InProcessClient({"workspace": {"configuration": True}})
    client.open(TEXT)
    client.notify("workspace/didChangeConfiguration", {"settings": None})
    client.send({"id": client.received[-1]["id"], "result": [{"profile": "legacy"}]})
    assert codes(client) == ["E220"]


def test_wrong_settings_are_named_once(tmp_path):
    (tmp_path / "chatls.toml").write_text('ignore = ["E9999"]')
    client = InProcessClient(initializationOptions={"profle": "legacy", "ignore": ["E207"]})
    for name in ("a.cha", "b.cha"):
        client.open(TEXT, (tmp_path / name).as_uri())
    editor, config = (params["message"] for params in client.sent("window/showMessage"))
    assert "`profle`" in editor
    assert "`E9999`" in config
    assert codes(client) == ["E220"]
