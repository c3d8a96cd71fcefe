"""A private PostgreSQL server with PostGIS, reached only through a socket of its own: for the demo, tests and bench."""

from __future__ import annotations

import hashlib
import os
import shlex
import shutil
import stat
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import IsohyetError

USER = "isohyet"
DATABASE = "isohyet"
PORT = "5432"  # it only names the socket

_LONGEST_FOLDER_BYTES = 85  # a socket's whole path must stay under about 100
_AWKWARD_CHARACTERS = "'\", \\"  # in the server's settings or in a connection string


def _is_root() -> bool:
    return os.getuid() == 0


def _as_owner() -> dict[str, Any]:
    """The keywords with which subprocess runs a program as the server's owner. PostgreSQL refuses to run as root."""
    if not _is_root():
        return {}
    import pwd

    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


def _suits_a_server(folder: Path) -> bool:
    if _is_root() and not all(parent.stat().st_mode & stat.S_IXOTH for parent in folder.parents):
        return False  # the user nobody could not reach it
    return len(os.fsencode(folder)) <= _LONGEST_FOLDER_BYTES and set(str(folder)).isdisjoint(_AWKWARD_CHARACTERS)


def _program(name: str) -> str:
    path = shutil.which(name)
    if not path:
        raise IsohyetError(f"PostgreSQL's {name} was not found. Use ./run with micromamba, mamba or conda.")
    return path


@dataclass(frozen=True)
class PrivatePostgres:
    """A server whose data, log and socket are all in one folder."""

    folder: Path

    @classmethod
    def near(cls, folder: Path) -> PrivatePostgres:
        """A server in this folder, or in a temporary one named after it if the server could not work here."""
        folder = folder.resolve()
        if _suits_a_server(folder):
            return cls(folder)
        lasting = Path("/var/tmp" if os.path.isdir("/var/tmp") else tempfile.gettempdir())
        digest = hashlib.sha256(os.fsencode(folder)).hexdigest()
        return cls(lasting / f"isohyet-postgres-{digest[:12]}")

    def connection(self, user: str = USER, database: str = DATABASE) -> str:
        """The libpq keyword string that reaches it."""
        return f"host='{self.folder}' port={PORT} dbname={database} user={user}"

    def command(self, action: str) -> str:
        """What to type in a shell to "start" or "stop" the server."""
        as_owner = ["runuser", "-u", "nobody", "--"] if _is_root() else []
        variables = [f"PROJ_DATA={os.environ['PROJ_DATA']}"] if "PROJ_DATA" in os.environ else []
        return shlex.join([*as_owner, "env", *variables, _program("pg_ctl"), *self._control_options(), action])

    def start(self) -> None:
        """Start the server unless it is running. On first use it is created, with a database that has PostGIS."""
        is_new = not (self._data / "PG_VERSION").exists()
        if is_new:
            self._create()
        is_running = self._call("pg_ctl", [*self._control_options(), "status"], check=False)
        if not is_running:
            self._call("pg_ctl", [*self._control_options(), "start"])
        if is_new:
            self.sql(f"CREATE DATABASE {DATABASE}", database="postgres")
            self.sql("CREATE EXTENSION postgis; CREATE EXTENSION postgis_raster")

    def sql(self, statements: str, database: str = DATABASE) -> None:
        """Run statements as the server's superuser."""
        connection = self.connection(database=database)
        self._call("psql", ["--no-psqlrc", "--set=ON_ERROR_STOP=1", "--command", statements, connection])

    def stop(self, mode: str = "fast") -> None:
        """Stop the server if it is running. The mode "immediate" acts like a crash."""
        self._call("pg_ctl", [*self._control_options(), "stop", "-m", mode], check=False)

    @property
    def _data(self) -> Path:
        return self.folder / "data"

    def _control_options(self) -> list[str]:
        return ["-D", str(self._data), "-l", str(self.folder / "log"), "-w"]

    def _create(self) -> None:
        self.folder.mkdir(parents=True, exist_ok=True)
        self.folder.chmod(0o700)  # the server trusts whoever can reach its socket
        if owner := _as_owner():
            os.chown(self.folder, owner["user"], owner["group"])
        settings = [f"--username={USER}", "--auth=trust", "--encoding=UTF8", "--locale=C", "--no-sync"]
        self._call("initdb", ["-D", str(self._data), *settings])
        with (self._data / "postgresql.conf").open("a") as file:
            file.write(f"listen_addresses = ''\nunix_socket_directories = '{self.folder}'\n")

    def _call(self, program: str, arguments: list[str], check: bool = True) -> bool:
        """Run one of PostgreSQL's programs, and say whether it succeeded. With `check`, a failure is an error."""
        # The user's own PGHOST and the like must not lead it to another server.
        environment = {name: value for name, value in os.environ.items() if not name.startswith("PG")}
        done = subprocess.run(
            [_program(program), *arguments],
            cwd="/",
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            **_as_owner(),
        )
        if check and done.returncode:
            raise IsohyetError(f"{program} failed: {done.stderr.strip()} Its log is in {self.folder}.")
        return done.returncode == 0
