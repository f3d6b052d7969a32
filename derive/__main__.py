"""The entry point of `derive` and `python -m derive`."""

import sys


def main() -> None:
    try:
        from derive import cli  # here, so that Ctrl-C during the import prints no traceback either

        cli.main()
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
