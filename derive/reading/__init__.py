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

| modules                                          | job                                                         |
| ------------------------------------------------ | ----------------------------------------------------------- |
| `decoding`, `code_pages`, `syntax`, `tree`       | A file, text or dict as an `Entry`                          |
| `entry`, `keys`, `characters`, `limits`          | Entries with their lines and mistakes; keys and keywords    |
| `vocabulary`, `settings`, `file_format`, `schema` | The keys of a problem, those all files share, JSON Schemas  |
| `expression`, `units`, `measures`, `slips`       | Text to an exact number                                     |
| `quantities`, `values`, `dimensions`, `angles`   | One file's quantities and symbols                           |
| `facts`, `comparisons`                           | What is known of the symbols' order                         |
| `problem`, `grid*`                               | The order in which the parts of a problem are read          |
| `book*`, `chapter_text`                          | A book                                                      |
| `exam*`, `conditions`, `roster`                  | An exam                                                     |

The other modules read the parts of a problem. They refer to nodes, members and positions through `layout.Layout`.
"""

from derive.reading.problem import build_problem, load_problem, read_problem

__all__ = ["build_problem", "load_problem", "read_problem"]
