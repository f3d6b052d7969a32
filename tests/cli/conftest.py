import pytest

from tests.support import command


@pytest.fixture
def start():
    return command.warm


@pytest.fixture
def derive(tmp_path, start):
    """Runs the command in an empty folder."""

    def run(*arguments):
        done = start(arguments, tmp_path)
        assert "Traceback" not in done.stderr
        return done

    return run
