"""Replaces a file in one step, so that a failure leaves the old one whole."""

import contextlib
import errno
import os
import stat


def write_atomically(path: str, data: bytes) -> None:
    """Keeps the file's permissions and owner, and writes through a symbolic link. Raises OSError."""
    try:
        old = os.stat(path)
    except FileNotFoundError:
        old = None
    if old and not stat.S_ISREG(old.st_mode):
        # A device or a pipe, such as /dev/stdout, must not be replaced by a file.
        with open(path, "wb") as stream:
            stream.write(data)
        return
    if old and not os.access(path, os.W_OK):
        raise PermissionError(errno.EACCES, "The file is read-only", path)
    target = os.path.realpath(path)
    temporary = os.path.join(os.path.dirname(target), f".chatls-{os.urandom(6).hex()}.tmp")
    flags = os.O_WRONLY | os.O_CREAT | os.O_EXCL | getattr(os, "O_BINARY", 0)
    try:
        with open(os.open(temporary, flags, 0o600 if old else 0o666), "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if old:
            with contextlib.suppress(AttributeError, OSError):
                os.chown(temporary, old.st_uid, old.st_gid)
            os.chmod(temporary, stat.S_IMODE(old.st_mode))
        os.replace(temporary, target)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
