"""Starting up, and following changes to the settings."""

import os

from lsprotocol import types

from chatls.files.config import CONFIG_NAME, find_config
from chatls.lsp.arguments import Arguments
from chatls.lsp.open_file import OpenFile
from chatls.lsp.protocol import Json
from chatls.lsp.server import ChatServer


def _register_pull(server: ChatServer) -> None:
    options = types.DiagnosticOptions(inter_file_dependencies=False, workspace_diagnostics=False)

    @server.feature(types.TEXT_DOCUMENT_DIAGNOSTIC, options)
    def pull(params: types.DocumentDiagnosticParams) -> Json:
        file: OpenFile | None = server.files.get(params.text_document.uri)
        return Json(f'{{"kind":"full","items":{server.diagnose(file) if file else "[]"}}}')


def register(server: ChatServer) -> None:
    def use_editor_settings(given: object) -> None:
        server.configuration.set_editor_settings(given)
        server.settings_changed()

    def ask_for_settings() -> None:
        def use(answer: object) -> None:
            if isinstance(answer, list | tuple) and answer and answer[0] is not None:
                use_editor_settings(answer[0])

        if server.supports("workspace.configuration"):
            server.workspace_configuration(types.ConfigurationParams([types.ConfigurationItem(section="chatls")]), use)

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        server.configuration.set_editor_settings(params.initialization_options)
        if server.client_pulls:
            _register_pull(server)

    @server.feature(types.INITIALIZED)
    def initialized(_params: types.InitializedParams) -> None:
        if server.supports("workspace.did_change_watched_files.dynamic_registration"):
            options = {"watchers": [{"globPattern": f"**/{CONFIG_NAME}"}]}
            watch = types.Registration("config", types.WORKSPACE_DID_CHANGE_WATCHED_FILES, options)
            server.client_register_capability(types.RegistrationParams([watch]))

    @server.feature(types.WORKSPACE_DID_CHANGE_CONFIGURATION)
    def settings_changed(params: types.DidChangeConfigurationParams) -> None:
        if isinstance(params.settings, dict):
            use_editor_settings(params.settings)
        else:
            ask_for_settings()

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def config_changed(_params: types.DidChangeWatchedFilesParams) -> None:
        server.settings_changed()

    @server.on_command("chatls.status")
    def status(arguments: Arguments) -> object:
        file = arguments.file
        server.configuration.update(file)
        config = find_config(os.path.dirname(file.path)) if file.path else None
        return {"profile": file.document.settings.profile, "configFile": config, "version": server.version}
