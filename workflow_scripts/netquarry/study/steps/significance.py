"""The p-values of one threshold's patterns."""

from netquarry.analyze.significance import p_values
from netquarry.formats.null_sizes import read_null_sizes
from netquarry.formats.stored import load_table
from netquarry.formats.table_writer import write_table
from netquarry.model.columns import make_table, numbers_of
from netquarry.model.null_sizes import NullSizes
from netquarry.study.job import Job


def test_patterns(job: Job) -> None:
    null = NullSizes.join([read_null_sizes(path) for path in job.paths("chunks")])
    table, _ = load_table(job.path("patterns"), ["pattern", "support", null.size_column])
    columns = {name: numbers_of(table[name]) for name in table.column_names}
    tested = make_table({"pattern": columns["pattern"], "p_value": p_values(null, columns)})
    write_table(tested, job.path("p_values"), metadata={"permutations": len(null.numbers)})
