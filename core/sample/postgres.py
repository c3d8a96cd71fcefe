"""A private PostgreSQL server with PostGIS, reached only through a socket of its own: for the demo, tests and bench."""

from __future__ import annotations

import hashlib
import os
import shlex
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ..errors import IsohyetError

USER = "isohyet"
DATABASE = "isohyet"


def _as_owner() -> dict[str, Any]:
    """PostgreSQL refuses to run as root."""
    if os.getuid():
        return {}
    import pwd

    nobody = pwd.getpwnam("nobody")
    return {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}


@dataclass(frozen=True)
class PrivatePostgres:
    folder: Path

    @classmethod
    def near(cls, folder: Path) -> PrivatePostgres:
        """In this folder, unless the server could not reach it or its socket's path would be too long."""
        folder = folder.resolve()
        hidden = not os.getuid() and any(not parent.stat().st_mode & 0o001 for parent in folder.parents)
        if hidden or len(os.fsencode(folder)) > 85 or set(str(folder)) & set("'\", \\"):
            lasting = Path("/var/tmp" if os.path.isdir("/var/tmp") else tempfile.gettempdir())
            folder = lasting / f"isohyet-postgres-{hashlib.sha256(os.fsencode(folder)).hexdigest()[:12]}"
        return cls(folder)

    def connection(self, user: str = USER, database: str = DATABASE) -> str:
        return f"host='{self.folder}' port=5432 dbname={database} user={user}"

    def _arguments(self, program: str, *arguments: str) -> list[str]:
        if not (path := shutil.which(program)):
            raise IsohyetError(f"PostgreSQL's {program} was not found. Use ./run with micromamba, mamba or conda.")
        return [path, *arguments]

    def _call(self, program: str, *arguments: str, check: bool = True) -> int:
        environment = {name: value for name, value in os.environ.items() if not name.startswith("PG")}
        options = {"cwd": "/", "env": environment, "stdin": subprocess.DEVNULL, **_as_owner()}
        done = subprocess.run(self._arguments(program, *arguments), capture_output=True, text=True, **options)
        if check and done.returncode:
            raise IsohyetError(f"{program} failed: {done.stderr.strip()} Its log is in {self.folder}.")
        return int(done.returncode)

    def _control(self, *action: str) -> tuple[str, ...]:
        return ("pg_ctl", "-D", str(self.folder / "data"), "-l", str(self.folder / "log"), "-w", *action)

    def command(self, action: str) -> str:
        """What to type to start or stop the server."""
        prefix = ["runuser", "-u", "nobody", "--"] if _as_owner() else []
        projections = [f"{name}={os.environ[name]}" for name in ("PROJ_DATA",) if name in os.environ]
        return shlex.join([*prefix, "env", *projections, *self._arguments(*self._control(action))])

    def start(self) -> None:
        """Create the server on first use."""
        fresh = not (self.folder / "data" / "PG_VERSION").exists()
        if fresh:
            self.folder.mkdir(parents=True, exist_ok=True)
            self.folder.chmod(0o700)  # the server trusts whoever can reach its socket
            if owner := _as_owner():
                os.chown(self.folder, owner["user"], owner["group"])
            self._call(
                "initdb", "-D", str(self.folder / "data"), "-U", USER, "-A", "trust", "-E", "UTF8", "--locale=C", "-N"
            )
            with (self.folder / "data" / "postgresql.conf").open("a") as file:
                file.write(f"listen_addresses = ''\nunix_socket_directories = '{self.folder}'\n")
        if self._call(*self._control("status"), check=False):
            self._call(*self._control("start"))
        if fresh:
            self.sql(f"CREATE DATABASE {DATABASE}", "postgres")
            self.sql("CREATE EXTENSION postgis; CREATE EXTENSION postgis_raster")

    def sql(self, statements: str, database: str = DATABASE) -> None:
        self._call("psql", "-X", "-v", "ON_ERROR_STOP=1", "-c", statements, self.connection(database=database))

    def stop(self, mode: str = "fast") -> None:
        self._call(*self._control("stop", "-m", mode), check=False)
