"""pygls's protocol, less its document store, and with an answer for every request."""

import json
import logging
from collections.abc import Generator
from typing import TYPE_CHECKING, Any, NamedTuple

from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol, lsp_method

if TYPE_CHECKING:
    from chatls.lsp.server import ChatServer

logger = logging.getLogger("chatls")
MessageId = int | str
# The client is told that its parameters are wrong; pygls would also log a page of traceback.
logging.getLogger("pygls.protocol.json_rpc").addFilter(lambda record: "Unable to deserialize" not in str(record.msg))


class RequestError(JsonRpcException):
    """Fails a request, with a message for the user."""

    CODE = types.LSPErrorCodes.RequestFailed.value

    def __init__(self, message: str) -> None:
        super().__init__(message, self.CODE)


class ParameterError(RequestError):
    CODE = types.ErrorCodes.InvalidParams.value


class Json(NamedTuple):
    """A result that is already serialised."""

    text: str


class Job(NamedTuple):
    """A result that takes long. Other messages are handled at each `yield`; what it returns is the answer.

    If the request is cancelled, the generator is closed.
    """

    steps: Generator[None, None, object]


class ChatProtocol(LanguageServerProtocol):
    _server: "ChatServer"

    def __init__(self, *arguments: Any) -> None:
        self.jobs: dict[MessageId, Job] = {}
        self.exit_status: int | None = None
        super().__init__(*arguments)

    def receive(self, body: bytes) -> None:
        try:
            data = json.loads(body.decode(errors="replace"))
        except (ValueError, RecursionError):
            self.refuse(None, types.ErrorCodes.ParseError, "The message is not JSON.")
            return
        if not isinstance(data, dict) or not isinstance(data.get("id", 0), MessageId | None):
            self.refuse(None, types.ErrorCodes.InvalidRequest, "The message is not a JSON-RPC object.")
            return
        method = data.get("method")
        if method == types.EXIT:
            self.exit_status = self.status_on_leaving
        elif problem := self._problem_with(data):
            if "id" in data and "result" not in data and "error" not in data:
                self.refuse(data["id"], *problem)
        else:
            self._dispatch(data)

    @property
    def status_on_leaving(self) -> int:
        return 0 if self._shutdown else 1

    def _problem_with(self, data: dict[str, Any]) -> tuple[types.ErrorCodes, str] | None:
        method, is_response = data.get("method"), "result" in data or "error" in data
        if data.get("jsonrpc") != self.VERSION or not (isinstance(method, str) or is_response):
            return types.ErrorCodes.InvalidRequest, "The message is not a JSON-RPC 2.0 request."
        if self._shutdown:
            return types.ErrorCodes.InvalidRequest, "The server has been shut down."
        if self._workspace is None and method != types.INITIALIZE:
            return types.ErrorCodes.ServerNotInitialized, "The first request must be `initialize`."
        if self._workspace is not None and method == types.INITIALIZE:
            return types.ErrorCodes.InvalidRequest, "The server is already initialized."
        if not is_response and "id" in data and self.get_result_type(str(method)) is None:
            return types.ErrorCodes.MethodNotFound, f"chatls does not handle {method} as a request."
        is_known = method in self.fm.features or method in self.fm.builtin_features or method == types.CANCEL_REQUEST
        if not is_response and not is_known:
            return types.ErrorCodes.MethodNotFound, f"chatls does not handle {method}."
        return None

    def _dispatch(self, data: dict[str, Any]) -> None:
        try:
            message = self.structure_message(data)
        except JsonRpcException:
            if "id" in data and "method" in data:
                self.refuse(
                    data["id"], types.ErrorCodes.InvalidParams, f"The parameters of {data['method']} are not valid."
                )
            return
        if data.get("method") == types.SHUTDOWN:
            for request in list(self.jobs):
                self._handle_cancel_notification(request)
        self.handle_message(message)

    def refuse(self, request: MessageId | None, code: int, message: str) -> None:
        self._send_data({"jsonrpc": self.VERSION, "id": request, "error": {"code": int(code), "message": message}})

    def _send_text(self, body: str) -> None:
        if self.writer:
            data = body.encode()
            self.writer.write(b"Content-Length: %d\r\n\r\n%b" % (len(data), data))

    def notify_json(self, method: str, params: str) -> None:
        self._send_text(f'{{"jsonrpc":"2.0","method":"{method}","params":{params}}}')

    def _send_response(self, msg_id: MessageId, result: Any = None, error: types.ResponseError | None = None) -> None:
        if error is not None:
            self.refuse(msg_id, error.code, error.message)
        elif isinstance(result, Job):
            self.jobs[msg_id] = result
        else:
            text = result.text if isinstance(result, Json) else json.dumps(result, default=self._serialize_message)
            self._send_text(f'{{"jsonrpc":"2.0","id":{json.dumps(msg_id)},"result":{text}}}')

    def _send_handler_result(self, future: Any, *, msg_id: MessageId) -> None:
        # A refusal is an answer, so it is not logged as a failure.
        if not future.cancelled() and isinstance(error := future.exception(), RequestError):
            self.refuse(msg_id, error.code, error.message)
        else:
            super()._send_handler_result(future, msg_id=msg_id)

    def _handle_cancel_notification(self, msg_id: MessageId) -> None:
        if job := self.jobs.pop(msg_id, None):
            job.steps.close()
            self.refuse(msg_id, types.LSPErrorCodes.RequestCancelled, "The request was cancelled.")

    def step_jobs(self) -> None:
        for request, job in list(self.jobs.items()):
            try:
                next(job.steps)
                continue
            except StopIteration as done:
                self._send_response(request, done.value)
            except RequestError as error:
                self.refuse(request, error.code, error.message)
            except Exception as error:
                logger.exception("A long request failed")
                self.refuse(request, types.ErrorCodes.InternalError, f"{type(error).__name__}: {error}")
            del self.jobs[request]

    @lsp_method(types.TEXT_DOCUMENT_DID_OPEN)
    def lsp_text_document__did_open(self, params: types.DidOpenTextDocumentParams) -> None:
        self._server.open(params.text_document)

    @lsp_method(types.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: types.DidChangeTextDocumentParams) -> None:
        self._server.change(params.text_document, params.content_changes)

    @lsp_method(types.TEXT_DOCUMENT_DID_CLOSE)
    def lsp_text_document__did_close(self, params: types.DidCloseTextDocumentParams) -> None:
        self._server.close(params.text_document.uri)

    @lsp_method(types.WORKSPACE_EXECUTE_COMMAND)
    def lsp_workspace__execute_command(self, params: types.ExecuteCommandParams) -> Any:
        # pygls would spread and coerce the arguments. Ours take one object.
        return self._server.execute(params.command, params.arguments or ())
