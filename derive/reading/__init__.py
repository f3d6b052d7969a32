"""Text to model. `load_problem`, `read_problem` and `build_problem` give a `Problem`, or raise one `InputError`.

The readers of other files use the same toolkit:

    KEYS = Keys(Key("title", TEXT, "The heading.", "name"), Key("file", TEXT, "A problem."), *SETTING_KEYS)

    root = load_tree(path)                  # any encoding; YAML with lines, within `limits`
    check_format(root)                      # `format: 2` asks for an upgrade
    entries = root.fields(KEYS)             # any letter case, synonyms, "did you mean", repeats
    settings = read_settings(entries)
    with root.attempt():                    # an InputError inside is noted, and reading goes on after the block
        problem = load_problem(entries["file"].path(), settings=settings)
    root.document.finish()                  # raises every noted mistake at once

| module        | gives                                                                                              |
| ------------- | -------------------------------------------------------------------------------------------------- |
| `decoding`    | `read_text(path)`, for files that are not YAML, such as a roster                                   |
| `tree`        | `load_tree`, `read_tree`, `build_tree`: a file, text or dict as an `Entry`                         |
| `entry`       | `.fields .pairs .items .split`; `.text .word .choice .whole .boolean .path`; `.error .note`        |
| `keys`        | `Key`, `Keys`, `Words`, each with its `.schema`; `TEXT`, `QUANTITY`, `list_of`, `either`           |
| `quantities`  | `Quantities(units).read(entry, dimension)`, `.number`, `.angle`; `parse_quantity` for bare text    |
| `units`       | `read_units`, `UnitSystem.of(problem.units)`, dimensions such as `FORCE`                           |
| `comparisons` | `read_comparisons`, for `0 < a <= L`                                                               |
| `settings`    | `SETTING_KEYS`, `read_settings`                                                                    |
| `schema`      | `file_schema(title, keys)`, `problem_schema()`                                                     |
| `problem`     | `problem_from(entry, values=, settings=)`: a problem inside another file, or one read many times   |

The other modules read the parts of a problem. They refer to nodes, members and positions through `layout.Layout`.
"""

from derive.reading.problem import build_problem, load_problem, read_problem

__all__ = ["build_problem", "load_problem", "read_problem"]
